package eval

import (
	"cmp"
	"slices"
	"unsafe"

	"github.com/emirpasic/gods/trees/binaryheap"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/sparql/expr"
	"github.com/tacit/tacit/internal/sparql/optimize"
	"github.com/tacit/tacit/rdf"
)

// ordering is what the operators above need of a sort.
type ordering struct {
	variables []rdf.Term
	wanted    int64 // how many of the first rows
	distinct  bool  // only if sortsBy the variables
}

// sortsBy reports whether solutions that agree in the variables tie.
func sortsBy(p *algebra.OrderBy, variables []rdf.Term) bool {
	known := optimize.Variables{}.Add(variables...)
	return !slices.ContainsFunc(p.Keys, func(key algebra.OrderKey) bool {
		usage := optimize.UsageIn(key.Value)
		return usage.Volatile || len(known.Among(usage.Variables)) < len(usage.Variables)
	})
}

// sorter keeps the first rows of an order. Rows that tie stay as they came.
type sorter struct {
	ordering
	conditions []algebra.OrderKey
	memory     account
	rows       []*sortedRow
	// worst has the rows, the last on top, once there are as many as wanted.
	worst *binaryheap.Heap
	seen  *tuples
}

type sortedRow struct {
	keys     []expr.OrderKey
	values   []dict.ID
	arrival  int
	computed int // the bytes of keys that no dictionary holds
}

func (r *sortedRow) bytes() int {
	return int(unsafe.Sizeof(*r)) + len(r.keys)*int(unsafe.Sizeof(expr.OrderKey{})) + idBytes*len(r.values) + r.computed
}

func (s scope) orderBy(p *algebra.OrderBy, o ordering, next step) step {
	bind, keys := s.binder(o.variables...), make([]func() rdf.Term, len(p.Keys))
	for i, key := range p.Keys {
		keys[i] = s.value(key.Value)
	}
	var kept *sorter
	row := &sortedRow{keys: make([]expr.OrderKey, len(keys))}
	inner := s.compile(p.Inner, func() bool {
		row.values, row.arrival, row.computed = s.read(row.values[:0], bind.slots), row.arrival+1, 0
		for i, key := range keys {
			t := key()
			if _, isLeaf := p.Keys[i].Value.(*algebra.Leaf); !isLeaf {
				row.computed += len(t.String())
			}
			row.keys[i] = expr.KeyOf(t)
		}
		kept.add(row)
		return s.tick()
	})
	return func() bool {
		kept = &sorter{ordering: o, conditions: p.Keys, memory: account{m: s.machine}, seen: newTuples(len(bind.slots))}
		defer kept.memory.release()
		if !inner() {
			return false
		}
		slices.SortFunc(kept.rows, func(a, b *sortedRow) int {
			if !s.tick() {
				return 0 // the quickest way out of a sort
			}
			return kept.compare(a, b)
		})
		for _, r := range kept.rows {
			if !bind.with(r.values, next) {
				return false
			}
		}
		return true
	}
}

func (s *sorter) compare(a, b *sortedRow) int {
	for i := range a.keys {
		if order := a.keys[i].Compare(b.keys[i]); order != 0 {
			if s.conditions[i].Descending {
				return -order
			}
			return order
		}
	}
	return cmp.Compare(a.arrival, b.arrival)
}

// add copies the row if it may be among the wanted ones.
func (s *sorter) add(row *sortedRow) {
	if s.worst != nil {
		if top, _ := s.worst.Peek(); s.compare(row, asRow(top)) > 0 {
			return
		}
	}
	if s.distinct {
		if _, fresh := s.seen.add(row.values); !fresh {
			return
		}
		s.memory.hold(s.seen.entryBytes())
	}
	if s.worst != nil {
		top, _ := s.worst.Pop()
		s.memory.hold(row.computed - asRow(top).computed)
		s.worst.Push(row.copyTo(asRow(top)))
		return
	}
	s.memory.hold(row.bytes())
	if s.rows = append(s.rows, row.copyTo(&sortedRow{})); int64(len(s.rows)) == s.wanted {
		s.worst = binaryheap.NewWith(func(a, b any) int { return s.compare(asRow(b), asRow(a)) })
		for i := 0; i < len(s.rows) && s.memory.m.tick(); i++ {
			s.worst.Push(s.rows[i])
		}
	}
}

func (r *sortedRow) copyTo(to *sortedRow) *sortedRow {
	*to = sortedRow{append(to.keys[:0], r.keys...), append(to.values[:0], r.values...), r.arrival, r.computed}
	return to
}

// asRow undoes the heap's boxing.
func asRow(element any) *sortedRow {
	row, _ := element.(*sortedRow)
	return row
}
