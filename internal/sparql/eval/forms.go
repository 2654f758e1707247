package eval

import (
	"context"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

// Rows yields the solutions of a Select as terms for q.Variables, with rdf.Any
// where one is unbound. It reuses the slice. An Ask has at most one row, which is empty.
func Rows(ctx context.Context, q *algebra.Query, d Dataset, o Options, yield func(row []rdf.Term) bool) error {
	s := newScope(ctx, q, d, o)
	if q.Form == algebra.Ask {
		return s.evaluate(q.Root, func() bool {
			if s.poll() == nil {
				yield(nil)
			}
			return false
		})
	}
	slots, terms := s.slots(q.Variables), make([]rdf.Term, len(q.Variables))
	return s.evaluate(q.Root, func() bool {
		for i, slot := range slots {
			terms[i] = s.term(s.row[slot])
		}
		return s.err == nil && yield(terms)
	})
}

// Triples yields the legal triples of a Construct, or the concise bounded
// descriptions that a Describe asks for. Each triple comes once.
func Triples(ctx context.Context, q *algebra.Query, d Dataset, o Options, yield func(rdf.Triple) bool) error {
	s := newScope(ctx, q, d, o)
	if q.Form == algebra.Describe {
		return s.describe(q, yield)
	}
	return s.construct(q, yield)
}

func (s scope) construct(q *algebra.Query, yield func(rdf.Triple) bool) error {
	slots := make([][3]int, len(q.Template))
	for i, t := range q.Template {
		slots[i] = [3]int{s.end(t.S).slot, s.end(t.P).slot, s.end(t.O).slot}
	}
	seen, blanks := map[dict.Triple]struct{}{}, map[rdf.Term]rdf.Term{}
	number := func(t rdf.Term, slot int) dict.ID {
		if t.Kind() == rdf.KindVariable {
			return s.row[slot]
		}
		return s.number(s.renamed(t, blanks))
	}
	return s.evaluate(q.Root, func() bool {
		clear(blanks)
		for i, t := range q.Template {
			made := dict.Triple{S: number(t.S, slots[i][0]), P: number(t.P, slots[i][1]), O: number(t.O, slots[i][2])}
			if made.S == dict.None || made.P == dict.None || made.O == dict.None || !made.Legal() {
				continue
			}
			before := len(seen)
			if seen[made] = struct{}{}; len(seen) > before && (!s.hold(entryBytes) || !s.tick() || !yield(s.triple(made))) {
				return false
			}
		}
		return true
	})
}

func (m *machine) triple(t dict.Triple) rdf.Triple {
	return rdf.Triple{S: m.term(t.S), P: m.term(t.P), O: m.term(t.O)}
}

func (s scope) describe(q *algebra.Query, yield func(rdf.Triple) bool) error {
	seen := map[dict.ID]bool{}
	var pending []dict.ID
	visit := func(id dict.ID) {
		if id != dict.None && !id.IsLiteral() && !seen[id] && s.hold(entryBytes) {
			seen[id], pending = true, append(pending, id)
		}
	}
	drain := func() bool {
		for i := 0; i < len(pending); i++ {
			for t := range s.data.Default.Match(dict.Triple{S: pending[i]}) {
				if !s.tick() || !yield(s.triple(t)) {
					return false
				}
				if t.O.IsBlank() {
					visit(t.O)
				}
			}
		}
		pending = pending[:0]
		return s.tick()
	}
	var slots []int
	for _, t := range q.Described {
		if t.Kind() == rdf.KindVariable {
			slots = append(slots, s.slot(t))
		} else {
			visit(s.constant(t))
		}
	}
	if s.poll() != nil || !drain() || len(slots) == 0 {
		return s.err
	}
	return s.evaluate(q.Root, func() bool {
		for _, slot := range slots {
			visit(s.row[slot])
		}
		return drain()
	})
}
