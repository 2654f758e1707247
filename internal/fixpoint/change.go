package fixpoint

import (
	"context"
	"errors"

	"go.uber.org/zap"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/work"
)

// Difference is how one State differs from the one that it was made from.
type Difference struct {
	Added, Removed      store.Set // of the closure
	Asserted, Retracted store.Set
}

// Extend asserts triples, numbered by terms, which extends s.Terms. Unlike
// Apply, it spends nothing on telling what has changed.
func (s *State) Extend(ctx context.Context, terms *dict.Dict, triples store.Set) (*State, error) {
	next := *s
	if err := next.adopt(ctx, terms); err != nil {
		return nil, err
	}
	next.assert(triples)
	var err error
	if next.closure, err = next.newRun(ctx).saturate(s.closure, triples.Minus(s.closure), func(store.Set) {}); err != nil {
		return nil, err
	}
	return &next, nil
}

// Assume adds triples as facts: they are not asserted, and cannot be removed.
// They are numbered by terms, which extends s.Terms.
func (s *State) Assume(ctx context.Context, terms *dict.Dict, triples store.Set) (*State, error) {
	next := *s
	if err := next.adopt(ctx, terms); err != nil {
		return nil, err
	}
	fresh := triples.Minus(s.facts)
	next.facts, next.given, next.restated = s.facts.With(fresh), s.given.Union(fresh), s.restated.With(fresh.Intersect(s.given))
	r := next.newRun(ctx)
	r.limit, r.logger = 0, zap.NewNop() // these triples are not the user's
	for _, set := range []*store.Set{&next.base, &next.closure} {
		var err error
		if *set, err = r.saturate(*set, fresh.Minus(*set), func(store.Set) {}); err != nil {
			return nil, err
		}
	}
	return &next, nil
}

// Apply retracts one set of triples and asserts another, so a triple in both
// ends up asserted. They are numbered by terms, which extends s.Terms.
func (s *State) Apply(ctx context.Context, terms *dict.Dict, retract, assert store.Set) (*State, Difference, error) {
	next := *s
	if err := next.adopt(ctx, terms); err != nil {
		return nil, Difference{}, err
	}
	var diff Difference
	var lost store.Set
	diff.Retracted, lost = next.retract(retract.Minus(assert))
	diff.Asserted = next.assert(assert)

	d := deletion{left: s.closure}
	var err error
	if lost.Len() > 0 {
		d, err = next.newRun(ctx).overdelete(s.closure, next.given, lost)
	}
	r := next.newRun(ctx)
	switch {
	case errors.Is(err, work.ErrLimit):
		next.closure, err = r.saturate(s.base, next.given.Minus(s.base), func(store.Set) {})
		diff.Added, diff.Removed = next.closure.Minus(s.closure), s.closure.Minus(next.closure)
	case err == nil:
		var gained store.Set
		next.closure, err = r.saturate(d.left, d.back.Union(diff.Asserted.Minus(d.left)), func(fresh store.Set) { gained = gained.With(fresh) })
		diff.Added, diff.Removed = gained.Minus(d.taken), d.taken.Minus(gained)
	}
	if err != nil {
		return nil, Difference{}, err
	}
	return &next, diff, nil
}

// assert marks triples as asserted, and returns those that were not.
func (s *State) assert(triples store.Set) store.Set {
	fresh, restated := triples.Minus(s.given), triples.Intersect(s.facts).Minus(s.restated)
	s.given, s.restated = s.given.With(fresh), s.restated.With(restated)
	return fresh.With(restated)
}

// retract returns which of the triples were asserted, and which of those are
// no longer given.
func (s *State) retract(triples store.Set) (retracted, lost store.Set) {
	lost, restated := triples.Intersect(s.given).Minus(s.facts), triples.Intersect(s.restated)
	s.given, s.restated = s.given.Without(lost), s.restated.Without(restated)
	return lost.With(restated), lost
}
