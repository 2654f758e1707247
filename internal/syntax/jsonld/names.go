package jsonld

import (
	"strings"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
)

// delimiters are what a plain term's IRI must end in to serve as a prefix.
const delimiters = ":/?#[]@"

func endsInDelimiter(text string) bool {
	return text != "" && strings.IndexByte(delimiters, text[len(text)-1]) >= 0
}

// usable reports whether both JSON-LD and Turtle could declare a prefix.
func usable(prefix syntax.Prefix) bool {
	first, _ := utf8.DecodeRuneInString(prefix.Name)
	return term.IsNameBase(first) && term.ValidLabel(prefix.Name) && validIRI(prefix.IRI)
}

// namer shortens IRIs for writing.
type namer struct {
	prefixes []syntax.Prefix
	byIRI    map[string]string
}

// newNamer keeps the prefixes that are safe. One named like the scheme of an
// IRI in the output is not, as that IRI would be read as a compact one.
func newNamer(declared []syntax.Prefix, schemes map[string]bool) namer {
	n := namer{byIRI: map[string]string{}}
	taken := map[string]bool{}
	for _, prefix := range declared {
		taken[schemeOf(prefix.IRI)] = true
	}
	for _, prefix := range declared {
		if usable(prefix) && endsInDelimiter(prefix.IRI) && !taken[prefix.Name] && !schemes[prefix.Name] && n.byIRI[prefix.IRI] == "" {
			taken[prefix.Name], n.byIRI[prefix.IRI] = true, prefix.Name
			n.prefixes = append(n.prefixes, prefix)
		}
	}
	return n
}

func schemeOf(iri string) string {
	scheme, _, _ := strings.Cut(iri, ":")
	return scheme
}

// name returns what JSON-LD calls the IRI or blank node with the given spelling.
func (n namer) name(text string) string {
	if text[0] != '<' {
		return text
	}
	iri := text[1 : len(text)-1]
	for end := len(iri); end > 0; end = strings.LastIndexAny(iri[:end-1], delimiters) + 1 {
		if prefix, ok := n.byIRI[iri[:end]]; ok && !strings.HasPrefix(iri[end:], "//") {
			return prefix + ":" + iri[end:]
		}
	}
	return iri
}
