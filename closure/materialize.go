package closure

import (
	"context"
	"iter"
	"slices"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/graph"
)

// Result holds the closure of each graph of a dataset. It is immutable.
type Result struct {
	settings *settings
	input    *graph.Dataset // numbered like the closures
	graphs   []closedGraph
}

type closedGraph struct {
	name  dict.ID
	state *fixpoint.State
}

// Materialize closes each graph of data on its own, so that inferences stay in
// the graph that they come from. To close them together, pass
// data.Union().Dataset(). An empty default graph beside named graphs stays
// empty. A limit counts the triples of all graphs.
func Materialize(ctx context.Context, data *engine.Dataset, regime Regime, options ...Option) (*Result, error) {
	s := newSettings(regime, options)
	config, err := s.config()
	if err != nil {
		return nil, err
	}
	input := (*graph.Dataset)(data)
	terms, prefixes := input.Default().Terms(), slices.Clip(input.Default().Prefixes())
	empty, err := fixpoint.Start(ctx, config, terms, graph.FreeScope(terms, 0))
	if err != nil {
		return nil, err
	}
	for _, schema := range s.schemas {
		prefixes = append(prefixes, schema.Prefixes()...)
	}
	result := &Result{settings: s, input: input.With(empty.Terms(), prefixes)}
	total := empty.Stored().Len()
	for name, triples := range input.Graphs {
		if name == dict.None && triples.Len() == 0 && input.Len() > 0 {
			continue
		}
		state, err := empty.Extend(ctx, empty.Terms(), triples)
		if err != nil {
			return nil, err
		}
		total += state.Stored().Len() - empty.Stored().Len()
		if err := s.limit.Check(total); err != nil {
			return nil, err
		}
		result.graphs = append(result.graphs, closedGraph{name, state})
	}
	return result, nil
}

// Clashes yields the clashes of every graph. A consistent dataset has none.
func (r *Result) Clashes(ctx context.Context) iter.Seq2[engine.Clash, error] {
	return func(yield func(engine.Clash, error) bool) {
		for _, g := range r.graphs {
			for clash, err := range g.state.Clashes(ctx) {
				if !yield(clash, err) || err != nil {
					return
				}
			}
		}
	}
}
