// Package reduction finds a subset of a graph that is equivalent to it and from
// which no triple can go.
package reduction

import (
	"context"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/semantics"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/work"
)

// Of returns a reduction of the asserted triples of a consistent state. Ties
// are broken by term numbers.
func Of(ctx context.Context, state *fixpoint.State) (store.Set, error) {
	r := &reducer{ctx: work.WithProgress(ctx, func(work.Progress) {}), watched: ctx}
	asserted := state.Asserted()
	state, spellings, err := r.respell(state.Unwatched())
	if err != nil {
		return store.Set{}, err
	}
	goal := state.Asserted()
	if state, err = semantics.Supposing(r.ctx, state, asserted); err != nil {
		return store.Set{}, err
	}
	if state, err = r.dropDerived(state); err != nil {
		return store.Set{}, err
	}
	kept, err := r.dropFolded(state, goal)
	if err != nil {
		return store.Set{}, err
	}
	var restored store.Builder
	for t := range kept.Minus(asserted).All {
		restored.Add(spellings[t])
	}
	return kept.Intersect(asserted).With(restored.Set()), ctx.Err()
}

// reducer is one run of Of.
type reducer struct {
	// ctx keeps the many small closures from reporting progress; watched reports it.
	ctx, watched context.Context
}

func (r *reducer) report(phase string, done, total int) {
	work.Report(r.watched, work.Progress{Phase: phase, Unit: "triples", Done: int64(done), Total: int64(total)})
}

func (r *reducer) extend(state *fixpoint.State, triples store.Set) (*fixpoint.State, error) {
	return state.Extend(r.ctx, state.Terms(), triples)
}

func (r *reducer) retract(state *fixpoint.State, triples store.Set) (*fixpoint.State, fixpoint.Difference, error) {
	return state.Apply(r.ctx, state.Terms(), triples, store.Set{})
}

// respell returns a state that asserts the canonical spelling of each triple,
// and the way back to an original.
func (r *reducer) respell(state *fixpoint.State) (*fixpoint.State, map[dict.Triple]dict.Triple, error) {
	others := state.Uncanonical(state.Asserted())
	if others.Len() == 0 {
		return state, nil, nil
	}
	spellings := map[dict.Triple]dict.Triple{}
	for t := range others.All {
		spellings[dict.Triple{S: t.S, P: t.P, O: state.CanonicalID(t.O)}] = t
	}
	state, _, err := state.Apply(r.ctx, state.Terms(), others, state.Canonical(others))
	return state, spellings, err
}
