package reduce

import (
	"context"
	"iter"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/lean"
	"github.com/tacit/tacit/rdf"
)

// Core returns g without its redundant blank nodes: a smallest subgraph that g
// maps onto when blank nodes are replaced by other terms. It is unique up to
// the labels of blank nodes, and no inference takes part.
//
// The problem is NP-hard. If ctx ends during a search, the error wraps the
// context's and names the blank nodes that were being searched.
func Core(ctx context.Context, g *engine.Graph) (*engine.Graph, error) {
	core, _, err := CoreWithWitnesses(ctx, g)
	return core, err
}

// CoreWithWitnesses is [Core], and also yields each removed blank node with
// its witness. Replacing each by its witness turns g into the core.
func CoreWithWitnesses(ctx context.Context, g *engine.Graph) (*engine.Graph, iter.Seq2[rdf.Term, rdf.Term], error) {
	input := (*graph.Graph)(g)
	terms := input.Terms()
	result, err := lean.Core(ctx, terms, input.Triples())
	if err != nil {
		return nil, nil, err
	}
	witnesses := func(yield func(removed, witness rdf.Term) bool) {
		for removed, witness := range result.Removed {
			if !yield(terms.Term(removed), terms.Term(witness)) {
				return
			}
		}
	}
	return (*engine.Graph)(input.WithTriples(result.Core)), witnesses, nil
}

// IsLean reports whether g is its own core. It stops at the first redundant
// blank node, and fails like [Core].
func IsLean(ctx context.Context, g *engine.Graph) (bool, error) {
	input := (*graph.Graph)(g)
	return lean.IsLean(ctx, input.Terms(), input.Triples())
}
