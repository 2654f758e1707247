package fixpoint

import (
	"context"
	"errors"
	"iter"

	"go.uber.org/zap"

	"github.com/tacit/tacit/internal/alias"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/work"
)

// Difference is how one State differs from the one that it was made from.
type Difference struct {
	Asserted, Retracted store.Set
	// Added and Removed are stored triples. They are empty if the classes of equal
	// terms changed: Gained and Lost cover that too.
	Added, Removed store.Set

	before, after alias.Set
}

// Gained yields the triples that entered the closure.
func (d Difference) Gained() iter.Seq[dict.Triple] { return spelled(d.Added, d.after, d.before) }

// Lost yields the triples that left the closure.
func (d Difference) Lost() iter.Seq[dict.Triple] { return spelled(d.Removed, d.before, d.after) }

func spelled(stored store.Set, in, notIn alias.Set) iter.Seq[dict.Triple] {
	if in.Classes() != notIn.Classes() {
		return in.Minus(notIn)
	}
	return in.Classes().Match(stored, dict.Triple{})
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
	if next.closure, err = next.newRun(ctx).grow(s.Stored(), triples, nil); err != nil {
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
	for _, c := range []*closed{&next.base, &next.closure} {
		r := next.runOn(ctx, *c)
		r.limit, r.logger = 0, zap.NewNop() // these triples are not the user's
		var err error
		if *c, err = r.grow(c.Stored(), fresh, nil); err != nil {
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

	d := deletion{left: s.Stored()}
	var err error
	if lost.Len() > 0 {
		d, err = next.newRun(ctx).overdelete(s.Stored(), next.given, lost)
	}
	var gained store.Set
	afresh := errors.Is(err, work.ErrLimit)
	if afresh {
		next.closure, err = next.runOn(ctx, s.base).grow(s.base.Stored(), next.given, nil)
	} else if err == nil {
		next.closure, err = next.newRun(ctx).grow(d.left, d.back.Union(diff.Asserted), func(fresh store.Set) { gained = gained.With(fresh) })
	}
	if err != nil {
		return nil, Difference{}, err
	}
	switch {
	case next.closure.Classes() != s.closure.Classes():
		diff.before, diff.after = s.closure.Set, next.closure.Set
		return &next, diff, nil
	case afresh:
		diff.Added, diff.Removed = next.Stored().Minus(s.Stored()), s.Stored().Minus(next.Stored())
	default:
		diff.Added, diff.Removed = gained.Minus(d.taken), d.taken.Minus(gained)
	}
	diff.before = s.closure.Classes().Over(store.Set{}) // a kept Difference should not keep whole closures
	diff.after = diff.before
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
