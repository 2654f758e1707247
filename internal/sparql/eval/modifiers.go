package eval

import (
	"math"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/sparql/algebra"
)

const unlimited = math.MaxInt64

// tuples numbers distinct lists of terms, all of one length, from 0 in order of arrival.
type tuples struct {
	width  int
	cells  []dict.ID
	latest map[uint64]int // of each hash, counting from 1
	before []int          // the previous tuple of the same hash
}

func newTuples(width int) *tuples { return &tuples{width: width, latest: map[uint64]int{}} }

func (t *tuples) len() int { return len(t.before) }

func (t *tuples) at(i int) []dict.ID { return t.cells[i*t.width : (i+1)*t.width] }

func (t *tuples) entryBytes() int { return entryBytes + idBytes*t.width }

func (t *tuples) add(values []dict.ID) (number int, fresh bool) {
	hash := (^columns(0)).hash(values)
	latest := t.latest[hash]
	for i := latest; i > 0; i = t.before[i-1] {
		if slices.Equal(t.at(i-1), values) {
			return i - 1, false
		}
	}
	t.cells, t.before = append(t.cells, values...), append(t.before, latest)
	t.latest[hash] = len(t.before)
	return len(t.before) - 1, true
}

func (s scope) distinct(p *algebra.Distinct, next step) step {
	slots, memory := s.slots(algebra.InScope(p)), account{m: s.machine}
	var seen *tuples
	var values []dict.ID
	inner := s.sequence(p.Inner, unlimited, func() bool {
		values = s.read(values[:0], slots)
		_, fresh := seen.add(values)
		return !fresh || memory.hold(seen.entryBytes()) && next()
	})
	return func() bool {
		seen = newTuples(len(slots))
		defer memory.release()
		return inner()
	}
}

func (s scope) slice(p *algebra.Slice, next step) step {
	last := int64(unlimited)
	if p.Limit >= 0 && p.Limit < unlimited-p.Offset {
		last = p.Offset + p.Limit
	}
	var count int64
	var more bool
	inner := s.sequence(p.Inner, last, func() bool {
		if count++; count > p.Offset {
			more = next()
		}
		return more && count < last
	})
	return func() bool {
		if count, more = 0, true; p.Limit != 0 {
			inner()
		}
		return more && s.err == nil
	}
}

// sequence compiles p, of whose solutions only the first few are wanted.
func (s scope) sequence(p algebra.Pattern, wanted int64, next step) step {
	if s.options.Plain {
		return s.compile(p, next)
	}
	distinct, rest := false, p
	if d, isDistinct := p.(*algebra.Distinct); isDistinct {
		distinct, rest = true, d.Inner
	}
	if project, isProject := rest.(*algebra.Project); isProject {
		if order, isOrder := project.Inner.(*algebra.OrderBy); isOrder && (!distinct || sortsBy(order, project.Variables)) {
			return s.within(project).orderBy(order, ordering{project.Variables, wanted, distinct}, next)
		}
	}
	if order, isOrder := p.(*algebra.OrderBy); isOrder {
		return s.orderBy(order, ordering{variables: algebra.InScope(p), wanted: wanted}, next)
	}
	return s.compile(p, next)
}
