package eval

import (
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/sparql/optimize"
	"github.com/tacit/tacit/internal/sparql/view"
	"github.com/tacit/tacit/rdf"
)

// columns is a set of the first 64 columns of a table. Others are never hashed.
type columns uint64

func boundColumns(values []dict.ID) (bound columns) {
	for i, id := range values {
		if id != dict.None {
			bound |= 1 << i
		}
	}
	return bound
}

func (c columns) hash(values []dict.ID) (hash uint64) {
	const multiplier = 0x9e3779b97f4a7c15
	for i, id := range values {
		if c>>i&1 == 1 {
			hash = (hash ^ hash>>32 ^ uint64(id)) * multiplier
		}
	}
	return hash
}

// table holds solutions, to be joined with the row. They are kept in parts by
// which columns they bind, so that unbound variables do not spoil the hashing.
type table struct {
	binder
	memory account
	parts  []*part
	byKind map[columns]*part
	probe  []dict.ID
}

type part struct {
	bound   columns
	cells   []dict.ID
	rows    int
	indexes map[columns]*index
}

// index chains the rows that have one hash. Rows count from 1.
type index struct {
	first map[uint64]int
	next  []int
}

// mostUnhashed is how many rows are quicker to try than to look up.
const mostUnhashed = 4

func (m *machine) newTable(slots []int) *table {
	return &table{binder: binder{m: m, slots: slots}, memory: account{m: m}, byKind: map[columns]*part{}}
}

func (t *table) add(values []dict.ID) bool {
	bound := boundColumns(values)
	p := t.byKind[bound]
	if p == nil {
		p = &part{bound: bound, indexes: map[columns]*index{}}
		t.byKind[bound], t.parts = p, append(t.parts, p)
	}
	p.cells, p.rows = append(p.cells, values...), p.rows+1
	return t.memory.hold(idBytes * len(values))
}

func (t *table) values(p *part, row int) []dict.ID {
	return p.cells[(row-1)*len(t.slots) : row*len(t.slots)]
}

func (t *table) index(p *part, key columns) *index {
	if p.indexes[key] == nil {
		x := &index{first: map[uint64]int{}, next: make([]int, p.rows+1)}
		for row := p.rows; row > 0 && t.m.tick() && t.memory.hold(entryBytes); row-- {
			hash := key.hash(t.values(p, row))
			x.next[row], x.first[hash] = x.first[hash], row
		}
		p.indexes[key] = x
	}
	return p.indexes[key]
}

// candidates yields at least the rows of p that are compatible with the probe.
func (t *table) candidates(p *part, yield func([]dict.ID) bool) bool {
	key := p.bound & boundColumns(t.probe)
	if key == 0 || p.rows <= mostUnhashed {
		for row := 1; row <= p.rows; row++ {
			if !yield(t.values(p, row)) {
				return false
			}
		}
		return true
	}
	x := t.index(p, key)
	for row := x.first[key.hash(t.probe)]; row > 0; row = x.next[row] {
		if !yield(t.values(p, row)) {
			return false
		}
	}
	return true
}

// join calls next for each solution that is compatible with the row.
func (t *table) join(next step) bool {
	t.probe = t.m.read(t.probe[:0], t.slots)
	for _, p := range t.parts {
		if !t.m.tick() || !t.candidates(p, func(values []dict.ID) bool { return t.with(values, next) }) {
			return false
		}
	}
	return t.m.err == nil
}

// overlaps reports whether some solution is compatible with the row and shares a
// variable with it. A variable that a term was substituted for is none.
func (t *table) overlaps(fixed []dict.ID) bool {
	t.probe = t.m.read(t.probe[:0], t.slots)
	for i, slot := range t.slots {
		if fixed[slot] != dict.None {
			t.probe[i] = dict.None
		}
	}
	apart := func(values []dict.ID) bool {
		shares := false
		for i, id := range values {
			if id != dict.None && t.probe[i] != dict.None {
				if shares = true; id != t.probe[i] {
					return t.m.tick()
				}
			}
		}
		return !shares && t.m.tick()
	}
	const hashable = 64
	return slices.ContainsFunc(t.parts, func(p *part) bool {
		disjoint := len(t.slots) <= hashable && p.bound&boundColumns(t.probe) == 0
		return !disjoint && !t.candidates(p, apart)
	})
}

// inline returns the table of some data, whose variables have the given slots.
func (m *machine) inline(data *algebra.Values, slots []int) *table {
	t, values := m.newTable(slots), make([]dict.ID, len(slots))
	for _, row := range data.Rows {
		for i, term := range row {
			values[i] = m.number(term)
		}
		if !m.tick() || !t.add(values) {
			break
		}
	}
	return t
}

func (s scope) hashJoin(p algebra.Pattern, next step) step {
	solutions := s.materialize(p, algebra.InScope(p))
	return func() bool { return solutions().join(next) }
}

// materialize returns a function that evaluates p apart from the row and keeps
// some variables. The table serves while the graph and the substitution are the same.
func (s scope) materialize(p algebra.Pattern, kept []rdf.Term) func() *table {
	slots, mentioned := s.slots(kept), s.slots(optimize.UsageOf(p).Variables)
	var filling *table
	var values []dict.ID
	s.bound, s.repeated = nil, false
	fill := s.compile(p, func() bool {
		values = s.read(values[:0], slots)
		return filling.add(values)
	})
	tables, substituted := map[*view.Graph]*table{}, make([]dict.ID, len(mentioned))
	return func() *table {
		for i, slot := range mentioned {
			if id := s.frame.fixed[slot]; id != substituted[i] {
				substituted[i] = id
				for _, stale := range tables {
					stale.memory.release()
				}
				clear(tables)
			}
		}
		if tables[s.active.graph] == nil {
			filling = s.newTable(slots)
			saved := slices.Clone(s.row)
			copy(s.row, s.frame.fixed)
			fill()
			copy(s.row, saved)
			tables[s.active.graph] = filling
		}
		return tables[s.active.graph]
	}
}
