// Package alias lets one representative stand for all terms that are equal.
//
// A stored triple stands for every triple that has equal terms in its places, so
// a class of n names costs n, and not the n² of its pairs.
package alias

import (
	"iter"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
)

// Classes is an immutable partition of terms. In the zero value, each is alone.
// Values that are == are the same partition.
type Classes struct {
	aliases *store.Table // from each term that is no representative to its own
}

// Trivial reports whether each term is alone.
func (c Classes) Trivial() bool { return c.aliases == nil }

// Representative returns the term that is stored for id.
func (c Classes) Representative(id dict.ID) dict.ID {
	if c.aliases != nil && id != dict.None {
		c.aliases.Spans(store.Keyed(store.BySubject, id), func(span []store.Pair) bool {
			id = span[0].Value()
			return false
		})
	}
	return id
}

// Stored returns the triple, or pattern, that is stored for t.
func (c Classes) Stored(t dict.Triple) dict.Triple {
	return dict.Triple{S: c.Representative(t.S), P: c.Representative(t.P), O: c.Representative(t.O)}
}

// Size returns how many terms a representative stands for.
func (c Classes) Size(representative dict.ID) int {
	return 1 + c.aliases.Count(store.Keyed(store.ByObject, representative))
}

// Shared reports whether a term of t is not alone.
func (c Classes) Shared(t dict.Triple) bool {
	return c.aliases != nil && (c.Stored(t) != t || c.Size(t.S) > 1 || c.Size(t.P) > 1 || c.Size(t.O) > 1)
}

// Members yields a representative and its aliases.
func (c Classes) Members(representative dict.ID) iter.Seq[dict.ID] {
	return func(yield func(dict.ID) bool) {
		if !yield(representative) {
			return
		}
		c.aliases.Spans(store.Keyed(store.ByObject, representative), func(span []store.Pair) bool {
			for _, p := range span {
				if !yield(p.Value()) {
					return false
				}
			}
			return true
		})
	}
}

// Merge returns c with the class of each key of moves, a representative, added
// to that of its value, a representative that stays one.
func (c Classes) Merge(moves []store.Pair) Classes {
	var old, fresh []store.Pair
	for _, move := range moves {
		for member := range c.Members(move.Key()) {
			if fresh = append(fresh, store.MakePair(member, move.Value())); member != move.Key() {
				old = append(old, store.MakePair(member, move.Key()))
			}
		}
	}
	return Classes{c.aliases.Without(store.NewTable(store.SortUnique(old))).With(store.NewTable(store.SortUnique(fresh)))}
}

// Rename returns c under other numbers.
func (c Classes) Rename(rename func(dict.ID) dict.ID) Classes {
	var pairs []store.Pair
	for _, p := range c.aliases.Sorted(store.BySubject) {
		pairs = append(pairs, store.MakePair(rename(p.Key()), rename(p.Value())))
	}
	return Classes{store.NewTable(store.SortUnique(pairs))}
}

// Aliases returns each term that is no representative, paired with its own.
func (c Classes) Aliases() []store.Pair { return c.aliases.Sorted(store.BySubject) }

// Store returns the triples that are stored for the given ones.
func (c Classes) Store(triples store.Set) store.Set {
	if c.Trivial() {
		return triples
	}
	aliased := triples.Filter(func(t dict.Triple) bool { return c.Stored(t) != t })
	return triples.Without(aliased).Union(aliased.Rename(c.Representative))
}

// shared returns the stored triples that stand for more than themselves.
func (c Classes) shared(stored store.Set) store.Set {
	if c.Trivial() {
		return store.Set{}
	}
	if stored.Len() < c.aliases.Len() {
		return stored.Filter(c.Shared)
	}
	pairs := c.aliases.Sorted(store.ByObject)
	highest := pairs[len(pairs)-1].Key()
	representatives := make(store.Bits, highest/64+1)
	for _, p := range pairs {
		representatives.Add(p.Key())
	}
	has := func(id dict.ID) bool { return id <= highest && representatives.Has(id) }
	return stored.Filter(func(t dict.Triple) bool { return has(t.S) || has(t.P) || has(t.O) })
}

// Count returns how many triples the stored ones stand for.
func (c Classes) Count(stored store.Set) int {
	count := stored.Len()
	for t := range c.shared(stored).All {
		count += c.Size(t.S)*c.Size(t.P)*c.Size(t.O) - 1
	}
	return count
}

// Expand returns all triples that the stored ones stand for.
func (c Classes) Expand(stored store.Set) store.Set {
	var more store.Builder
	for t := range c.Match(c.shared(stored), dict.Triple{}) {
		more.Add(t)
	}
	return stored.Union(more.Set())
}

// Match yields those of the triples that stored stands for which agree with pattern.
func (c Classes) Match(stored store.Set, pattern dict.Triple) iter.Seq[dict.Triple] {
	if c.Trivial() {
		return stored.Match(pattern)
	}
	names := func(given, found dict.ID) iter.Seq[dict.ID] {
		if given != dict.None {
			return func(yield func(dict.ID) bool) { yield(given) }
		}
		return c.Members(found)
	}
	return func(yield func(dict.Triple) bool) {
		for t := range stored.Match(c.Stored(pattern)) {
			for p := range names(pattern.P, t.P) {
				for s := range names(pattern.S, t.S) {
					for o := range names(pattern.O, t.O) {
						if !yield(dict.Triple{S: s, P: p, O: o}) {
							return
						}
					}
				}
			}
		}
	}
}
