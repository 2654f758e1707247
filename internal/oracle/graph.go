// Package oracle is the naive evaluator that tests compare the engine with. It
// is slow on purpose: plain maps of triples, and every rule tried on the whole
// graph in every round.
package oracle

import (
	"iter"
	"maps"
	"slices"

	"github.com/tacit/tacit/rdf"
)

// Graph is a set of generalized triples. It holds no false values.
type Graph map[rdf.Triple]bool

// Of returns the graph of the given triples.
func Of(triples ...rdf.Triple) Graph { return Collect(slices.Values(triples)) }

// Collect returns the graph of the triples that seq yields.
func Collect(seq iter.Seq[rdf.Triple]) Graph {
	g := Graph{}
	for t := range seq {
		g[t] = true
	}
	return g
}

// Sorted returns the triples in the order of rdf.Triple.Compare.
func (g Graph) Sorted() []rdf.Triple { return slices.SortedFunc(maps.Keys(g), rdf.Triple.Compare) }

func terms(t rdf.Triple) [3]rdf.Term { return [3]rdf.Term{t.S, t.P, t.O} }
