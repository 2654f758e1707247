package rdfxml

import (
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/xmlscan"
	"github.com/tacit/tacit/internal/term"
)

// namer gives predicates and classes the names of XML elements.
type namer struct {
	terms     *dict.Dict
	names     map[dict.ID]string
	prefixOf  map[string]string // by namespace
	taken     map[string]bool   // prefixes
	inUse     map[string]bool   // namespaces
	used      []xmlscan.Binding
	generated int
}

func newNamer(out syntax.Output) *namer {
	n := &namer{
		terms: out.Terms, names: map[dict.ID]string{},
		prefixOf: map[string]string{term.RDF: "rdf"}, taken: map[string]bool{"rdf": true}, inUse: map[string]bool{},
	}
	for _, p := range slices.Concat(out.Prefixes, prefixes.Standard()) {
		_, known := n.prefixOf[p.IRI]
		if !known && !n.taken[p.Name] && !isReserved(p.Name) && (p.Name == "" || xmlscan.IsName([]byte(p.Name))) {
			n.prefixOf[p.IRI], n.taken[p.Name] = p.Name, true
		}
	}
	n.prefix(term.RDF)
	return n
}

// name returns the element name for a term, or "" if it can have none.
func (n *namer) name(id dict.ID) string {
	name, known := n.names[id]
	if known || !id.IsIRI() {
		return name
	}
	if space, local := splitIRI(n.terms.Term(id).Value()); local != "" {
		if name = local; n.prefix(space) != "" {
			name = n.prefix(space) + ":" + local
		}
	}
	n.names[id] = name
	return name
}

func (n *namer) prefix(space string) string {
	prefix, known := n.prefixOf[space]
	for !known {
		n.generated++
		prefix = "ns" + strconv.Itoa(n.generated)
		known = !n.taken[prefix]
	}
	if !n.inUse[space] {
		n.prefixOf[space], n.inUse[space] = prefix, true
		n.used = append(n.used, xmlscan.Binding{Prefix: prefix, Space: space})
	}
	return prefix
}

// splitIRI cuts off the longest XML name that can stand for the end of iri.
// Local is empty if there is none.
func splitIRI(iri string) (space, local string) {
	if name, found := strings.CutPrefix(iri, term.RDF); found && isSyntaxName(name) {
		return iri, ""
	}
	for i := len(strings.TrimRightFunc(iri, xmlscan.IsNameChar)); i < len(iri); {
		r, size := utf8.DecodeRuneInString(iri[i:])
		if xmlscan.IsNameStart(r) && iri[:i] != xmlscan.XMLNSNamespace {
			return iri[:i], iri[i:]
		}
		i += size
	}
	return iri, ""
}

// nodeID turns a label into an XML name, which cannot begin with a digit.
// Labels that could clash with the result get an underscore too.
func nodeID(label string) string {
	if rest := strings.TrimLeft(label, "_"); rest != "" && rest[0] >= '0' && rest[0] <= '9' {
		return "_" + label
	}
	return label
}
