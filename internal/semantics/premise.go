package semantics

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/lean"
	"github.com/tacit/tacit/internal/live"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/rdf"
)

// Cached returns the normal form of a version, which is computed only once.
func Cached(ctx context.Context, v *live.Version) (*Form, error) {
	return live.Derive(ctx, v, func() (*Form, error) { return Normalize(ctx, v.State) })
}

// fewNewcomers is how many blank nodes of a premise are folded one by one.
const fewNewcomers = 32

// With returns the normal form of the merge with a premise, which may be
// generalized. Unless the premise could make old blank nodes fold, or says
// something of every name, it costs what the premise changes.
func (f *Form) With(ctx context.Context, premise *graph.Graph) (*Form, error) {
	if premise.Triples().Len() == 0 {
		return f, nil
	}
	builder := f.State.Terms().Extend()
	freshBlank := graph.FreshBlanks(builder, "premise")
	var newcomers []dict.ID
	triples := premise.Renumber(func(t rdf.Term) dict.ID {
		if t.Kind() != rdf.KindBlank {
			return builder.Intern(t)
		}
		newcomers = append(newcomers, freshBlank())
		return newcomers[len(newcomers)-1]
	})
	terms, err := builder.Dict()
	if err != nil {
		return nil, err
	}
	merged := func(ctx context.Context) (*fixpoint.State, error) {
		before, err := f.given(ctx)
		if err != nil {
			return nil, err
		}
		return before.Extend(ctx, terms, triples)
	}
	if len(newcomers) <= fewNewcomers {
		if next, err := f.extended(ctx, terms, triples, newcomers); err != nil {
			return nil, err
		} else if next != nil {
			next.given = merged
			return next, nil
		}
	}
	state, err := merged(ctx)
	if err != nil {
		return nil, err
	}
	return Normalize(ctx, state)
}

// extended is the quick way of With. It returns nil where it cannot be sure.
func (f *Form) extended(ctx context.Context, terms *dict.Dict, triples store.Set, newcomers []dict.ID) (*Form, error) {
	if f.Core == nil || Of(f.State).OWL {
		return nil, nil
	}
	state, difference, err := f.State.Apply(ctx, terms, store.Set{}, triples)
	if err != nil {
		return nil, err
	}
	for _, err := range Of(state).clashesAbout(ctx, state, difference.Added) {
		return nil, err
	}
	fresh := difference.Added.Without(state.Uncanonical(difference.Added)).Rename(f.Core.Witness).Minus(f.Core.Core)
	for t := range fresh.All {
		// A rule that compares terms may not carry over to a node's witness.
		if slices.ContainsFunc([]dict.ID{t.S, t.P, t.O}, f.isStandIn) || !state.Closure().Has(t) {
			return nil, nil
		}
	}
	guard := f.guard.Load()
	if guard == nil {
		made, err := lean.NewGuard(ctx, f.State.Terms(), f.Core.Core)
		if err != nil {
			return nil, err
		}
		guard = &made
		f.guard.Store(guard)
	}
	if !guard.Admits(fresh) {
		return nil, nil
	}
	if fresh, err = lean.Extend(ctx, state.Terms(), f.Core.Core, fresh, newcomers); err != nil {
		return nil, err
	}
	next := &Form{State: state, standIns: f.standIns, guard: new(atomic.Pointer[lean.Guard])}
	doubtful := f.idle.With(fresh)
	next.idle = f.standIns.idleIn(state, doubtful)
	next.Triples = f.Triples.With(doubtful.Without(next.idle))
	return next, nil
}

func (f *Form) isStandIn(id dict.ID) bool { return slices.Contains(f.standIns.all, id) }
