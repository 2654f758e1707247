package store

import (
	"cmp"
	"context"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/work"
)

// Builder gathers triples in any order, repeats included. The zero Builder is
// empty. It is for one goroutine.
type Builder struct {
	piles   []*Pile
	indexed map[dict.ID]*Pile // nil while the piles are few enough to scan
}

// Pile gathers the subject-object pairs of one predicate.
type Pile struct {
	predicate dict.ID
	settled   []Pair // sorted and unique
	loose     []Pair
}

// Add gathers one pair.
func (p *Pile) Add(pair Pair) {
	if len(p.loose) == cap(p.loose) {
		p.loose = slices.Grow(p.loose, len(p.loose)+1) // append grows too slowly
	}
	p.loose = append(p.loose, pair)
}

// AddAll gathers many pairs.
func (p *Pile) AddAll(pairs []Pair) { p.loose = append(p.loose, pairs...) }

func (p *Pile) settle(known Set) {
	p.settled, p.loose = union(p.settled, known.Table(p.predicate).Strip(SortUnique(p.loose))), nil
}

const scannedPiles = 8

// Pile returns the pile of a predicate.
func (b *Builder) Pile(predicate dict.ID) *Pile {
	if b.indexed == nil {
		for _, p := range b.piles {
			if p.predicate == predicate {
				return p
			}
		}
	} else if p := b.indexed[predicate]; p != nil {
		return p
	}
	pile := &Pile{predicate: predicate}
	b.piles = append(b.piles, pile)
	if b.indexed != nil {
		b.indexed[predicate] = pile
	} else if len(b.piles) > scannedPiles {
		b.indexed = make(map[dict.ID]*Pile)
		for _, p := range b.piles {
			b.indexed[p.predicate] = p
		}
	}
	return pile
}

// Add gathers one triple.
func (b *Builder) Add(t dict.Triple) { b.Pile(t.P).Add(MakePair(t.S, t.O)) }

// AddSettled gathers a set that holds none of the triples that Settle or
// SetWithout will be told to leave out.
func (b *Builder) AddSettled(s Set) {
	for predicate, table := range s.Tables {
		pile := b.Pile(predicate)
		pile.settled = union(pile.settled, table.Sorted(BySubject))
	}
}

// Absorb moves the triples of other into b.
func (b *Builder) Absorb(other *Builder) {
	for _, from := range other.piles {
		to := b.Pile(from.predicate)
		to.settled = union(to.settled, from.settled)
		if len(to.loose) < len(from.loose) {
			to.loose, from.loose = from.loose, to.loose
		}
		to.AddAll(from.loose)
	}
	*other = Builder{}
}

// Settle frees the memory of repeats and of triples in known, and returns how
// many are left. Later calls must pass the same known set.
func (b *Builder) Settle(known Set) int {
	left := 0
	for _, p := range b.piles {
		p.settle(known)
		left += len(p.settled)
	}
	return left
}

// Set empties the builder into a set.
func (b *Builder) Set() Set {
	b.Settle(Set{})
	return b.take()
}

// parallelFrom is the number of pairs that is worth starting goroutines for.
const parallelFrom = 1 << 14

// SetWithout empties the builder into a set that leaves out the known triples.
// It sorts on all workers.
func (b *Builder) SetWithout(ctx context.Context, known Set) (Set, error) {
	loose, workers := 0, 1
	for _, p := range b.piles {
		loose += len(p.loose)
	}
	if loose >= parallelFrom {
		workers = work.Workers(ctx)
		slices.SortFunc(b.piles, func(p, q *Pile) int { return cmp.Compare(len(q.loose), len(p.loose)) })
	}
	err := work.Each(workers, len(b.piles), func(_, i int) error {
		b.piles[i].settle(known)
		return ctx.Err()
	})
	if err != nil {
		return Set{}, err
	}
	return b.take(), nil
}

func (b *Builder) take() Set {
	var s Set
	for _, p := range b.piles {
		s = s.Put(p.predicate, NewTable(p.settled))
	}
	*b = Builder{}
	return s
}
