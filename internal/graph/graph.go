// Package graph ties sets of term numbers to their dictionary. Its types are
// what engine.Graph and engine.Dataset hide.
package graph

import (
	"github.com/tacit/tacit/internal/alias"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/syntax"
)

var noTerms dict.Dict

// Graph is an immutable set of generalized triples. The zero Graph is empty.
type Graph struct {
	terms    *dict.Dict
	triples  alias.Set
	prefixes []syntax.Prefix
	sorted   bool // written by subject, predicate and object; see Dataset.Sorted
}

// New returns the graph of triples, which terms numbers.
func New(terms *dict.Dict, triples store.Set, prefixes []syntax.Prefix) *Graph {
	return &Graph{terms: terms, triples: alias.Plain(triples), prefixes: prefixes}
}

// NewAliased is New for triples that are stored over representatives.
func NewAliased(terms *dict.Dict, triples alias.Set, prefixes []syntax.Prefix) *Graph {
	return &Graph{terms: terms, triples: triples, prefixes: prefixes}
}

// Aliased returns the triples without spelling out equal names.
func (g *Graph) Aliased() alias.Set { return g.triples }

// Terms returns the dictionary, which may also hold terms that g does not use.
func (g *Graph) Terms() *dict.Dict {
	if g.terms == nil {
		return &noTerms
	}
	return g.terms
}

// Triples returns the triples as numbers.
func (g *Graph) Triples() store.Set { return g.triples.Expanded() }

// Prefixes returns the prefixes of the documents that g came from.
func (g *Graph) Prefixes() []syntax.Prefix { return g.prefixes }

// WithTriples returns a graph of other triples over the same terms.
func (g *Graph) WithTriples(triples store.Set) *Graph {
	next := *g
	next.triples = alias.Plain(triples)
	return &next
}

// Dataset returns the dataset that has g for its default graph.
func (g *Graph) Dataset() *Dataset { return &Dataset{unnamed: *g} }
