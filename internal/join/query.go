// Package join evaluates conjunctions of triple patterns. Rules, proofs and
// queries all use it.
//
// There is no fixed plan. At every step the evaluator counts, in the indexes,
// how many triples each remaining pattern matches under the bindings so far,
// and goes on with the fewest. So it needs no memory for intermediate results,
// and a cycle such as a triangle is walked from its narrow side.
package join

import (
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
)

// Slot is a place in a Row. Constants have slots too.
type Slot int32

// Scratch is the slot that no pattern uses.
const Scratch Slot = 0

// Row holds a term for each slot, or dict.None where none is bound.
type Row []dict.ID

// Atom is a triple pattern.
type Atom struct{ S, P, O Slot }

// Slots returns subject, predicate and object.
func (a Atom) Slots() [3]Slot { return [3]Slot{a.S, a.P, a.O} }

// Triple fills in the atom.
func (r Row) Triple(a Atom) dict.Triple { return dict.Triple{S: r[a.S], P: r[a.P], O: r[a.O]} }

// Unify binds slots so that the atom becomes t, and reports whether it can.
// After a failure some slots may be bound.
func (r Row) Unify(a Atom, t dict.Triple) bool {
	return r.bind(a.S, t.S) && r.bind(a.P, t.P) && r.bind(a.O, t.O)
}

func (r Row) bind(slot Slot, id dict.ID) bool {
	if r[slot] == dict.None {
		r[slot] = id
	}
	return r[slot] == id
}

// Filter is a test that runs as soon as its slots are bound.
type Filter struct {
	Slots []Slot
	Holds func(terms *dict.Dict, row Row) bool
}

// Query is a conjunction of atoms and filters. It is immutable.
type Query struct {
	atoms    []Atom
	filters  []Filter
	start    Row
	wanted   []Slot
	roles    []role
	projects bool // some variable is not wanted
}

type role struct {
	uses     int32 // by atoms and filters
	wanted   bool
	filtered bool
}

// NewQuery prepares a query. Start holds the constants. Solutions that differ
// only outside the wanted slots may be left out, and leave the others unbound.
func NewQuery(atoms []Atom, filters []Filter, start Row, wanted []Slot) *Query {
	q := &Query{atoms: atoms, filters: filters, start: start, roles: make([]role, len(start))}
	for _, a := range atoms {
		for _, slot := range a.Slots() {
			q.roles[slot].uses++
		}
	}
	for _, f := range filters {
		for _, slot := range f.Slots {
			q.roles[slot].uses++
			q.roles[slot].filtered = true
		}
	}
	for _, slot := range wanted {
		if start[slot] == dict.None && !q.roles[slot].wanted {
			q.roles[slot].wanted = true
			q.wanted = append(q.wanted, slot)
		}
	}
	for slot, r := range q.roles {
		q.projects = q.projects || r.uses > 0 && !r.wanted && start[slot] == dict.None
	}
	return q
}

// WantingAll returns the same query with every variable wanted.
func (q *Query) WantingAll() *Query {
	if !q.projects {
		return q
	}
	var all []Slot
	for _, a := range q.atoms {
		all = append(all, a.S, a.P, a.O)
	}
	return NewQuery(q.atoms, q.filters, q.start, all)
}

// Atoms returns the patterns, which must not be changed.
func (q *Query) Atoms() []Atom { return q.atoms }

// Start returns the row of constants, which must not be changed.
func (q *Query) Start() Row { return q.start }

// lonely reports whether an unbound slot constrains nothing but its own atom.
func (q *Query) lonely(slot Slot) bool { return q.roles[slot].uses == 1 }

// idle reports whether it is enough that an unbound slot has some value.
func (q *Query) idle(slot Slot) bool { return q.lonely(slot) && !q.roles[slot].wanted }

// Batch is a run of solutions that differ in at most two slots: each pair of
// Span puts its key into the slot Key and its value into the slot Value.
// It is valid until the callback that received it returns.
type Batch struct {
	Row        Row
	Span       []store.Pair
	Key, Value Slot // Scratch where that half of the pair binds nothing
	// Atom is the pattern that Span was read for, if it was read at all.
	Atom Atom
}

// Rows yields the solutions one by one, and returns false if yield did.
func (b *Batch) Rows(yield func(Row) bool) bool {
	more := true
	for i := 0; more && i < len(b.Span); i++ {
		b.Row[b.Key], b.Row[b.Value] = b.Span[i].Key(), b.Span[i].Value()
		more = yield(b.Row)
	}
	b.Row[b.Key], b.Row[b.Value] = dict.None, dict.None
	return more
}
