package store

import (
	"math/bits"

	"github.com/tacit/tacit/internal/dict"
)

// Bits is a dense set of term numbers.
type Bits []uint64

// NewBits returns an empty set with room for every term of a dictionary.
func NewBits(terms *dict.Dict) Bits { return make(Bits, terms.Limit()/64+1) }

// Add puts id into the set.
func (b Bits) Add(id dict.ID) { b[id/64] |= 1 << (id % 64) }

// Has reports whether id is in the set.
func (b Bits) Has(id dict.ID) bool { return b[id/64]&(1<<(id%64)) != 0 }

// AddTerms puts every term of s into the set.
func (b Bits) AddTerms(s Set) {
	for predicate, table := range s.Tables {
		b.Add(predicate)
		table.Spans(Whole(BySubject), func(span []Pair) bool {
			for _, p := range span {
				b.Add(p.Key())
				b.Add(p.Value())
			}
			return true
		})
	}
}

// All yields the members in ascending order.
func (b Bits) All(yield func(dict.ID) bool) {
	for i, word := range b {
		for ; word != 0; word &= word - 1 {
			if !yield(dict.ID(i*64 + bits.TrailingZeros64(word))) {
				return
			}
		}
	}
}
