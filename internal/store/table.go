package store

import (
	"slices"
	"sync"
)

// run is a sorted set of pairs. The nil run is empty.
type run struct {
	bySubject []Pair
	flip      sync.Once
	byObject  []Pair
}

func newRun(bySubject []Pair) *run {
	if len(bySubject) == 0 {
		return nil
	}
	return &run{bySubject: fitted(bySubject)}
}

func (r *run) pairs(order Order) []Pair {
	switch {
	case r == nil:
		return nil
	case order == BySubject:
		return r.bySubject
	}
	r.flip.Do(func() { r.byObject = flipped(r.bySubject) })
	return r.byObject
}

func (r *run) len() int { return len(r.pairs(BySubject)) }

// level is one change to the levels below it. It adds only pairs that they
// lack and deletes only pairs that they have, so counts are plain sums.
type level struct{ added, deleted *run }

func (l level) weight() int { return l.added.len() + l.deleted.len() }

// then returns the one level that does what l and next do in turn.
func (l level) then(next level) level {
	added, deleted := l.added.pairs(BySubject), l.deleted.pairs(BySubject)
	nextAdded, nextDeleted := next.added.pairs(BySubject), next.deleted.pairs(BySubject)
	return level{
		added:   newRun(union(difference(added, nextDeleted), difference(nextAdded, deleted))),
		deleted: newRun(union(difference(deleted, nextAdded), difference(nextDeleted, added))),
	}
}

// levelRatio is how many times heavier than the next a level must be to stay
// unmerged. It trades the cost of changes against that of lookups.
const levelRatio = 4

// Table is an immutable set of subject-object pairs. The nil Table is empty.
type Table struct {
	levels []level // oldest and heaviest first
	size   int
}

// NewTable takes over a sorted set of subject-object pairs.
func NewTable(sorted []Pair) *Table {
	if len(sorted) == 0 {
		return nil
	}
	return &Table{levels: []level{{added: newRun(sorted)}}, size: len(sorted)}
}

// Len returns the number of pairs.
func (t *Table) Len() int {
	if t == nil {
		return 0
	}
	return t.size
}

// Has reports whether t holds the subject-object pair p.
func (t *Table) Has(p Pair) bool {
	if t == nil {
		return false
	}
	for _, l := range slices.Backward(t.levels) {
		if contains(l.added.pairs(BySubject), p) {
			return true
		}
		if contains(l.deleted.pairs(BySubject), p) {
			return false
		}
	}
	return false
}

// Count returns the number of pairs in r.
func (t *Table) Count(r Range) int {
	if t == nil || r.low == 0 {
		return t.Len()
	}
	count := 0
	for _, l := range t.levels {
		count += len(r.of(l.added.pairs(r.Order))) - len(r.of(l.deleted.pairs(r.Order)))
	}
	return count
}

// Spans yields each pair in r once, in sorted stretches that must not be
// changed. The stretches come in no particular order. It returns false if
// yield did.
func (t *Table) Spans(r Range, yield func([]Pair) bool) bool {
	if t == nil {
		return true
	}
	for i, l := range t.levels {
		if !survivors(r.of(l.added.pairs(r.Order)), r.Order, t.levels[i+1:], yield) {
			return false
		}
	}
	return true
}

// survivors yields the stretches of span that no later level deletes.
func survivors(span []Pair, order Order, later []level, yield func([]Pair) bool) bool {
	for len(later) > 0 && later[0].deleted == nil {
		later = later[1:]
	}
	if len(span) == 0 || len(later) == 0 {
		return len(span) == 0 || yield(span)
	}
	deleted := later[0].deleted.pairs(order)
	for len(span) > 0 {
		if deleted = deleted[gallop(deleted, span[0]):]; len(deleted) == 0 {
			break
		}
		n := gallop(span, deleted[0])
		if !survivors(span[:n], order, later[1:], yield) {
			return false
		}
		if span = span[n:]; len(span) > 0 && span[0] == deleted[0] {
			span = span[1:]
		}
	}
	return survivors(span, order, later[1:], yield)
}

// Sorted returns all pairs in one slice, which must not be changed.
func (t *Table) Sorted(order Order) []Pair { return t.flat().pairs(order) }

func (t *Table) flat() *run {
	if t == nil {
		return nil
	}
	top := t.levels[len(t.levels)-1]
	for _, l := range slices.Backward(t.levels[:len(t.levels)-1]) {
		top = l.then(top)
	}
	return top.added
}

// Strip drops from sorted, in place, the subject-object pairs that t holds.
func (t *Table) Strip(sorted []Pair) []Pair {
	if t == nil {
		return sorted
	}
	if slices.ContainsFunc(t.levels, func(l level) bool { return l.deleted != nil }) {
		return slices.DeleteFunc(sorted, t.Has)
	}
	for _, l := range t.levels {
		sorted = appendDifference(sorted[:0], sorted, l.added.pairs(BySubject))
	}
	return sorted
}

// Minus returns the pairs of t that other lacks.
func (t *Table) Minus(other *Table) *Table {
	switch {
	case t == other || t == nil:
		return nil
	case other == nil:
		return t
	}
	rest := other.Strip(slices.Clone(t.Sorted(BySubject)))
	if len(rest) == t.size {
		return t
	}
	return NewTable(rest)
}

// With adds pairs, none of which t may hold.
func (t *Table) With(fresh *Table) *Table {
	switch {
	case t == nil:
		return fresh
	case fresh == nil:
		return t
	}
	return t.push(level{added: fresh.flat()}, t.size+fresh.size)
}

// Without deletes pairs, all of which t must hold.
func (t *Table) Without(held *Table) *Table {
	switch held.Len() {
	case 0:
		return t
	case t.size:
		return nil
	}
	return t.push(level{deleted: held.flat()}, t.size-held.size)
}

func (t *Table) push(top level, size int) *Table {
	below := t.levels
	for len(below) > 0 && below[len(below)-1].weight() < levelRatio*top.weight() {
		top, below = below[len(below)-1].then(top), below[:len(below)-1]
	}
	levels := append(make([]level, 0, len(below)+1), below...)
	if top.weight() > 0 {
		levels = append(levels, top)
	}
	return &Table{levels, size}
}

// Filter returns the subject-object pairs that keep accepts.
func (t *Table) Filter(keep func(Pair) bool) *Table {
	pairs := t.Sorted(BySubject)
	drop := func(p Pair) bool { return !keep(p) }
	if !slices.ContainsFunc(pairs, drop) {
		return t
	}
	return NewTable(slices.DeleteFunc(slices.Clone(pairs), drop))
}
