package fixpoint

import (
	"context"
	"errors"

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
	next.terms = terms
	next.assert(triples)
	var err error
	if next.closure, err = newRun(ctx, s.program, terms).saturate(s.closure, triples.Minus(s.closure), func(store.Set) {}); err != nil {
		return nil, err
	}
	return &next, nil
}

// Apply retracts one set of triples and asserts another, so a triple in both
// ends up asserted. They are numbered by terms, which extends s.Terms.
func (s *State) Apply(ctx context.Context, terms *dict.Dict, retract, assert store.Set) (*State, Difference, error) {
	next := *s
	next.terms = terms
	var diff Difference
	var lost store.Set
	diff.Retracted, lost = next.retract(retract.Minus(assert))
	diff.Asserted = next.assert(assert)

	d := deletion{left: s.closure}
	var err error
	if lost.Len() > 0 {
		d, err = newRun(ctx, s.program, terms).overdelete(s.closure, next.given, lost)
	}
	r := newRun(ctx, s.program, terms)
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
	fresh, restated := triples.Minus(s.given), triples.Intersect(s.program.facts).Minus(s.restated)
	s.given, s.restated = s.given.With(fresh), s.restated.With(restated)
	return fresh.With(restated)
}

// retract returns which of the triples were asserted, and which of those are
// no longer given.
func (s *State) retract(triples store.Set) (retracted, lost store.Set) {
	lost, restated := triples.Intersect(s.given).Minus(s.program.facts), triples.Intersect(s.restated)
	s.given, s.restated = s.given.Without(lost), s.restated.Without(restated)
	return lost.With(restated), lost
}
