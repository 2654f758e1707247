package reduce

import (
	"context"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/label"
	"github.com/tacit/tacit/internal/live"
	"github.com/tacit/tacit/internal/profile"
	"github.com/tacit/tacit/internal/reduction"
	"github.com/tacit/tacit/internal/semantics"
)

// Reduction returns a subset of the asserted triples that is equivalent to
// them and from which no triple can go. What the rules and schemas of r give
// is left out. An inconsistent graph is an error.
//
// A graph may have several reductions, of different sizes. The same input
// always gets the same one, which need not be the smallest.
//
// The regime [closure.OWLRL] is refused with [errors.ErrUnsupported].
func Reduction(ctx context.Context, r *closure.Reasoner) (*engine.Graph, error) {
	if r.Regime() == closure.OWLRL {
		return nil, profile.Reductions
	}
	version := (*live.Engine)(r.Engine).Current()
	if err := semantics.Consistent(ctx, version.State); err != nil {
		return nil, err
	}
	kept, err := reduction.Of(ctx, version.State)
	if err != nil {
		return nil, err
	}
	return (*engine.Graph)(version.Graph(kept)), nil
}

// CanonicalReduction returns a reduction of the [NormalForm], with canonical
// labels and order. Equivalent graphs get the same one. It may hold triples
// that were inferred and not asserted.
//
// The regime [closure.OWLRL] is refused with [errors.ErrUnsupported].
func CanonicalReduction(ctx context.Context, r *closure.Reasoner) (*engine.Graph, error) {
	if r.Regime() == closure.OWLRL {
		return nil, profile.Reductions
	}
	normal, err := NormalForm(ctx, r)
	if err != nil {
		return nil, err
	}
	if r, err = r.Over(ctx, normal); err != nil {
		return nil, err
	}
	kept, err := reduction.Of(ctx, (*live.Engine)(r.Engine).Current().State)
	if err != nil {
		return nil, err
	}
	labelled, err := label.Canonical(ctx, (*graph.Graph)(normal).WithTriples(kept))
	return (*engine.Graph)(labelled), err
}
