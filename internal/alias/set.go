package alias

import (
	"iter"
	"sync"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
)

// Set is an immutable set of triples that is stored over representatives. The
// zero Set is empty.
type Set struct {
	stored  store.Set
	classes Classes
	// These are nil if the classes are trivial.
	count    func() int
	expanded func() store.Set
}

// Over returns the set that the stored triples stand for.
func (c Classes) Over(stored store.Set) Set {
	s := Set{stored: stored, classes: c}
	if !c.Trivial() {
		s.count = sync.OnceValue(func() int { return c.Count(stored) })
		s.expanded = sync.OnceValue(func() store.Set { return c.Expand(stored) })
	}
	return s
}

// Plain returns the set of exactly the given triples.
func Plain(triples store.Set) Set { return Set{stored: triples} }

// Stored returns the triples over representatives.
func (s Set) Stored() store.Set { return s.stored }

// Classes returns which terms are equal.
func (s Set) Classes() Classes { return s.classes }

// Expanded spells out every triple. That is quadratic in the size of a class.
func (s Set) Expanded() store.Set {
	if s.expanded == nil {
		return s.stored
	}
	return s.expanded()
}

// Len returns the size of Expanded.
func (s Set) Len() int {
	if s.count == nil {
		return s.stored.Len()
	}
	return s.count()
}

// Has reports whether Expanded holds t.
func (s Set) Has(t dict.Triple) bool { return s.stored.Has(s.classes.Stored(t)) }

// Match yields the triples of Expanded that agree with pattern.
func (s Set) Match(pattern dict.Triple) iter.Seq[dict.Triple] {
	return s.classes.Match(s.stored, pattern)
}

// Minus yields the triples of s that other lacks.
func (s Set) Minus(other Set) iter.Seq[dict.Triple] {
	return func(yield func(dict.Triple) bool) {
		regrouped := map[dict.ID]bool{}
		for _, p := range s.classes.aliases.Minus(other.classes.aliases).Sorted(store.BySubject) {
			regrouped[p.Value()] = true
		}
		doubtful := s.stored.Minus(other.stored).Union(s.stored.Filter(func(t dict.Triple) bool {
			return regrouped[t.S] || regrouped[t.P] || regrouped[t.O]
		}))
		for t := range s.classes.Match(doubtful, dict.Triple{}) {
			if !other.Has(t) && !yield(t) {
				return
			}
		}
	}
}
