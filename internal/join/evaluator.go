package join

import (
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
)

// Evaluator runs queries one after another, reusing its memory. It is for one
// goroutine, and its callbacks must not run it again.
type Evaluator struct {
	// Terms is passed to filters.
	Terms *dict.Dict
	// Poll is called every few thousand steps. An error ends the run.
	Poll func() error

	query   *Query
	row     Row
	pending []cursor // the unmatched atoms come first
	yield   func(*Batch) bool
	batch   Batch
	steps   int
	probing bool // only asking whether the rest has a solution
	err     error
}

// cursor is an atom, the triples it reads, and its latest lookup.
type cursor struct {
	Atom
	source store.Set
	looked dict.Triple
	table  *store.Table
	count  int
}

const pollEvery = 1 << 12

var oneRow = []store.Pair{0}

// Run yields the solutions that extend start, in batches, until yield returns
// false. Start is the query's own row or a copy with more slots bound. Atom i
// is matched against source(i).
func (e *Evaluator) Run(q *Query, start Row, source func(atom int) store.Set, yield func(*Batch) bool) error {
	e.query, e.yield, e.err = q, yield, nil
	e.row, e.pending = append(e.row[:0], start...), e.pending[:0]
	for i, a := range q.atoms {
		set := source(i)
		if set.Len() == 0 {
			return nil
		}
		e.pending = append(e.pending, cursor{Atom: a, source: set})
	}
	for _, f := range q.filters {
		if !e.passes(f) {
			return nil
		}
	}
	e.solve(len(e.pending))
	return e.err
}

// Rows is Run for one set of triples and one solution at a time.
func (e *Evaluator) Rows(q *Query, start Row, source store.Set, yield func(Row) bool) error {
	return e.Run(q, start, func(int) store.Set { return source }, func(b *Batch) bool { return b.Rows(yield) })
}

// solve matches the first left pending atoms. It returns false to stop: at an
// error, when yield says so, or when a probe has found a solution.
func (e *Evaluator) solve(left int) bool {
	switch {
	case !e.step(1):
		return false
	case left == 0:
		return !e.probing && e.emit(Batch{Span: oneRow})
	case !e.probing && e.query.projects && e.wantedBound():
		e.probing = true
		found := !e.solve(left)
		e.probing = false
		return e.err == nil && (!found || e.solve(0))
	}
	best, settled := e.choose(left)
	if best < 0 {
		return true
	}
	e.pending[best], e.pending[left-1] = e.pending[left-1], e.pending[best]
	switch c := e.pending[left-1]; {
	case settled:
		return e.solve(left - 1)
	case e.row[c.P] == dict.None:
		return e.eachPredicate(c.P, c.source, left)
	default:
		return e.eachPair(c.Atom, c.table, left)
	}
}

func (e *Evaluator) step(cost int) bool {
	if e.steps += cost; e.steps >= pollEvery {
		e.steps, e.err = 0, e.Poll()
	}
	return e.err == nil
}

func (e *Evaluator) emit(b Batch) bool {
	e.batch, e.batch.Row = b, e.row
	return e.yield(&e.batch) && e.step(len(b.Span))
}

func (e *Evaluator) wantedBound() bool {
	for _, slot := range e.query.wanted {
		if e.row[slot] == dict.None {
			return false
		}
	}
	return true
}

// eachPredicate binds only the predicate and leaves the atom pending, so that
// the schema about a predicate is looked up once for its whole table.
func (e *Evaluator) eachPredicate(slot Slot, source store.Set, left int) bool {
	more := true
	source.Tables(func(predicate dict.ID, _ *store.Table) bool {
		e.row[slot] = predicate
		more = !e.filtersPass(slot) || e.solve(left)
		return more
	})
	e.row[slot] = dict.None
	return more
}

func (e *Evaluator) eachPair(a Atom, table *store.Table, left int) bool {
	q, r, key, value := e.query, store.Matching(e.row[a.S], e.row[a.O]), a.S, a.O
	switch {
	case e.row[a.S] != dict.None:
		key = Scratch
	case e.row[a.O] != dict.None:
		key, value = Scratch, a.S
	case left > 1 && q.idle(a.S):
		r, key, value = store.Whole(store.ByObject), a.O, a.S
	}
	if left == 1 && !e.probing && key != value && !q.roles[key].filtered && !q.roles[value].filtered {
		return table.Spans(r, func(span []store.Pair) bool {
			return e.emit(Batch{Span: span, Key: key, Value: value, Atom: a})
		})
	}
	onePerKey := q.idle(value)
	more := table.Spans(r, func(span []store.Pair) bool {
		for i, p := range span {
			if key == value && p.Key() != p.Value() || onePerKey && i > 0 && p.Key() == span[i-1].Key() {
				continue
			}
			e.row[key], e.row[value] = p.Key(), p.Value()
			if e.filtersPass(key) && e.filtersPass(value) && !e.solve(left-1) || !e.step(1) {
				return false
			}
		}
		return true
	})
	e.row[key], e.row[value] = dict.None, dict.None
	return more
}

// filtersPass runs the filters that the newly bound slot completes.
func (e *Evaluator) filtersPass(slot Slot) bool {
	if !e.query.roles[slot].filtered {
		return true
	}
	for _, f := range e.query.filters {
		if slices.Contains(f.Slots, slot) && !e.passes(f) {
			return false
		}
	}
	return true
}

// passes is true also for a filter that cannot run yet.
func (e *Evaluator) passes(f Filter) bool {
	for _, slot := range f.Slots {
		if e.row[slot] == dict.None {
			return true
		}
	}
	return f.Holds(e.Terms, e.row)
}
