package engine

import (
	"context"
	"io"
	"iter"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

// Graph is an immutable set of generalized triples. It remembers the prefixes
// of the documents that it came from. The zero Graph is empty.
type Graph graph.Graph

func (g *Graph) inner() *graph.Graph { return (*graph.Graph)(g) }

// NewGraph returns the graph of the given triples. An error wraps
// [rdf.ErrInvalid] if one is not valid RDF.
func NewGraph(triples ...rdf.Triple) (*Graph, error) {
	g, err := graph.Extend(context.Background(), &dict.Dict{}, triples)
	return (*Graph)(g), err
}

// Len returns the number of triples.
func (g *Graph) Len() int { return g.inner().Aliased().Len() }

// Contains reports whether g holds t.
func (g *Graph) Contains(t rdf.Triple) bool {
	numbered, known := g.inner().Terms().FindTriple(t)
	return known && g.inner().Aliased().Has(numbered)
}

// All yields every triple. The same calls give the same order.
func (g *Graph) All() iter.Seq[rdf.Triple] { return g.Match(rdf.Any, rdf.Any, rdf.Any) }

// Match yields the triples with the given subject, predicate and object, where
// [rdf.Any] matches every term. The first lookup by object alone builds an index.
func (g *Graph) Match(s, p, o rdf.Term) iter.Seq[rdf.Triple] {
	return func(yield func(rdf.Triple) bool) {
		terms := g.inner().Terms()
		var pattern [3]dict.ID
		for i, t := range [...]rdf.Term{s, p, o} {
			if pattern[i] = terms.Find(t); pattern[i] == dict.None && t != rdf.Any {
				return
			}
		}
		for t := range g.inner().Aliased().Match(dict.Triple{S: pattern[0], P: pattern[1], O: pattern[2]}) {
			if !yield(terms.Triple(t)) {
				return
			}
		}
	}
}

// Legal returns the triples that standard RDF can express.
func (g *Graph) Legal() *Graph { return (*Graph)(g.inner().WithTriples(g.inner().Triples().Legal())) }

// Prefixes returns the prefixes of the documents that g came from.
func (g *Graph) Prefixes() []parser.Prefix { return slices.Clone(g.inner().Prefixes()) }

// Dataset returns the dataset that has g for its default graph, and no other.
func (g *Graph) Dataset() *Dataset { return (*Dataset)(g.inner().Dataset()) }

// Write writes g like [Dataset.Write].
func (g *Graph) Write(ctx context.Context, w io.Writer, format parser.Format) error {
	return g.Dataset().Write(ctx, w, format)
}
