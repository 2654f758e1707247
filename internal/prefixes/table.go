// Package prefixes writes terms in the short forms of Turtle: prefixed names,
// bare numbers and booleans. Every form reads back as the same term.
package prefixes

import (
	"slices"
	"strings"

	iradix "github.com/hashicorp/go-immutable-radix/v2"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

var standard = []syntax.Prefix{
	{Name: "rdf", IRI: term.RDF},
	{Name: "rdfs", IRI: term.RDFS},
	{Name: "xsd", IRI: term.XSD},
	{Name: "owl", IRI: term.OWL},
}

// Standard returns the prefixes that need no declaration.
func Standard() []syntax.Prefix { return slices.Clone(standard) }

// Table shortens terms and remembers which prefixes that took. It is for one
// goroutine.
type Table struct {
	entries []*entry
	byIRI   *iradix.Node[*entry]
	key     []byte // reused, because the tree takes no strings
}

type entry struct {
	syntax.Prefix
	used bool
}

// New returns a table of the declared prefixes, followed by rdf, rdfs, xsd and
// owl. It skips a prefix that Turtle cannot declare, one named like a boolean,
// and one whose name or IRI an earlier prefix has taken.
func New(declared []syntax.Prefix) *Table {
	var entries []*entry
	names := map[string]bool{}
	byIRI := iradix.New[*entry]().Txn()
	for _, group := range [...][]syntax.Prefix{declared, standard} {
		for _, prefix := range group {
			_, named := byIRI.Get([]byte(prefix.IRI))
			if named || names[prefix.Name] || !usableName(prefix.Name) || rdf.IRI(prefix.IRI).Validate() != nil {
				continue
			}
			added := &entry{Prefix: prefix}
			entries = append(entries, added)
			names[prefix.Name] = true
			byIRI.Insert([]byte(prefix.IRI), added)
		}
	}
	return &Table{entries: entries, byIRI: byIRI.Commit().Root()}
}

// Shorten returns the Turtle form, on one line, of the term with the given
// canonical spelling. It never returns "a" or "()", which depend on position.
func (t *Table) Shorten(spelling string) string {
	switch {
	case strings.HasPrefix(spelling, "<"):
		return t.shortenIRI(spelling)
	case strings.HasPrefix(spelling, `"`) && strings.HasSuffix(spelling, ">"):
		lexical, datatype, _ := term.SplitLiteral(spelling)
		if readsBackBare(lexical, datatype) {
			return lexical
		}
		return spelling[:len(spelling)-len(datatype)] + t.shortenIRI(datatype)
	default:
		return spelling
	}
}

func (t *Table) shortenIRI(spelling string) string {
	iri := spelling[1 : len(spelling)-1]
	t.key = append(t.key[:0], iri...)
	_, prefix, found := t.byIRI.LongestPrefix(t.key)
	if !found {
		return spelling
	}
	local, ok := escapeLocal(iri[len(prefix.IRI):])
	if !ok {
		return spelling
	}
	prefix.used = true
	return prefix.Name + ":" + local
}

// Used returns the prefixes in the results of Shorten so far, in order of
// declaration.
func (t *Table) Used() []syntax.Prefix {
	var used []syntax.Prefix
	for _, e := range t.entries {
		if e.used {
			used = append(used, e.Prefix)
		}
	}
	return used
}

// Triple returns a triple or pattern on one line, without a final dot.
func (t *Table) Triple(triple rdf.Triple) string {
	predicate := "a"
	if triple.P != rdf.Type {
		predicate = t.Shorten(triple.P.String())
	}
	return t.Shorten(triple.S.String()) + " " + predicate + " " + t.Shorten(triple.O.String())
}
