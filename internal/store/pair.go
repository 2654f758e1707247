// Package store keeps immutable sets of triples of term numbers.
//
// A Set is a persistent catalogue from predicate to Table. A Table is a short
// stack of sorted runs of subject-object pairs. A change pushes a small run and
// shares everything else, so a snapshot is a pointer.
package store

import "github.com/tacit/tacit/internal/dict"

// Pair is two terms that sort by key, then value.
type Pair uint64

// MakePair packs a key and a value.
func MakePair(key, value dict.ID) Pair { return Pair(key)<<32 | Pair(value) }

// Key returns the term that sorts first.
func (p Pair) Key() dict.ID { return dict.ID(p >> 32) }

// Value returns the term that sorts second.
func (p Pair) Value() dict.ID { return dict.ID(p) }

// Flip swaps key and value.
func (p Pair) Flip() Pair { return p<<32 | p>>32 }

// Order says which end of a triple is the key of its pair.
type Order uint8

// The two orders of a table.
const (
	BySubject Order = iota
	ByObject
)

// Range selects the pairs of one order that lie between two bounds.
type Range struct {
	Order     Order
	low, high Pair // high is excluded
}

// Whole selects every pair.
func Whole(order Order) Range { return Range{order, 0, ^Pair(0)} }

// Keyed selects the pairs with the given key.
func Keyed(order Order, key dict.ID) Range {
	return Range{order, MakePair(key, 0), MakePair(key+1, 0)}
}

// Matching selects by subject and object, either of which may be dict.None.
func Matching(s, o dict.ID) Range {
	switch {
	case s != dict.None && o != dict.None:
		return Range{BySubject, MakePair(s, o), MakePair(s, o) + 1}
	case s != dict.None:
		return Keyed(BySubject, s)
	case o != dict.None:
		return Keyed(ByObject, o)
	default:
		return Whole(BySubject)
	}
}

func (r Range) of(sorted []Pair) []Pair {
	if r.low == 0 {
		return sorted
	}
	sorted = sorted[search(sorted, r.low):]
	return sorted[:gallop(sorted, r.high)]
}

// Triple rebuilds the triple behind a pair of this order.
func (o Order) Triple(predicate dict.ID, p Pair) dict.Triple {
	if o == ByObject {
		p = p.Flip()
	}
	return dict.Triple{S: p.Key(), P: predicate, O: p.Value()}
}
