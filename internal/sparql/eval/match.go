package eval

import (
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/join"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/sparql/optimize"
	"github.com/tacit/tacit/internal/sparql/view"
	"github.com/tacit/tacit/rdf"
)

// link ties a slot of the machine's row to one of a join's.
type link struct {
	outer int
	inner join.Slot
}

// basic matches a basic graph pattern, and tests conditions on its variables.
type basic struct {
	scope
	pattern    *algebra.BGP
	variables  []rdf.Term
	conditions []earlyTest
	evaluator  join.Evaluator

	graph *view.Graph // that the rest is prepared for
	query *join.Query
	links []link
	// literal tells the variables that are constants of the query, since a
	// literal is substituted for them and constants match by value.
	literal []bool
	start   join.Row
	free    []link
}

// earlyTest is a condition that can run as soon as its variables are bound.
type earlyTest struct {
	variables []rdf.Term
	holds     func() bool
}

func (s scope) basic(p *algebra.BGP, conditions []algebra.Expr, next step) step {
	b := &basic{scope: s, pattern: p, variables: algebra.InScope(p), evaluator: join.Evaluator{Poll: s.poll}}
	for _, v := range b.variables {
		b.links = append(b.links, link{outer: s.slot(v)})
	}
	b.literal = make([]bool, len(b.links))
	for _, condition := range conditions {
		b.conditions = append(b.conditions, earlyTest{optimize.UsageIn(condition).Variables, s.condition(condition)})
	}
	if len(p.Triples) == 0 {
		return next
	}
	var more, testLate bool
	fails := func(t earlyTest) bool { return !t.holds() }
	yield := func(row join.Row) bool {
		b.store(row)
		more = b.tick() && (testLate && slices.ContainsFunc(b.conditions, fails) || next())
		return more
	}
	return func() bool {
		b.load()
		more, testLate = true, b.graph.Respells()
		err := b.graph.Solve(&b.evaluator, b.query, b.start, yield)
		for _, l := range b.free {
			b.row[l.outer] = dict.None
		}
		if err != nil {
			return b.fail(err)
		}
		return more && b.err == nil
	}
}

// load fills the start of the join from the row.
func (b *basic) load() {
	stale := b.graph != b.active.graph
	for i, l := range b.links {
		literal := b.frame.fixed[l.outer].IsLiteral()
		stale, b.literal[i] = stale || literal != b.literal[i], literal
	}
	if stale {
		b.prepare()
	}
	b.free = b.free[:0]
	for i, l := range b.links {
		switch b.start[l.inner] = b.row[l.outer]; {
		case b.literal[i]:
			b.start[l.inner] = b.constant(b.term(b.row[l.outer]))
		case b.row[l.outer] == dict.None:
			b.free = append(b.free, l)
		}
	}
}

// store copies what the join has bound into the row.
func (b *basic) store(row join.Row) {
	for _, l := range b.free {
		b.row[l.outer] = row[l.inner]
	}
}

func (s scope) constant(t rdf.Term) dict.ID { return s.number(s.active.graph.Constant(t)) }

func (b *basic) prepare() {
	b.graph = b.active.graph
	layout := join.NewLayout(b.constant)
	atoms := layout.Atoms(b.pattern.Triples)
	start, wanted := layout.Start(), make([]join.Slot, len(b.links))
	for i, v := range b.variables {
		wanted[i] = layout.Slot(v)
		if b.links[i].inner = wanted[i]; b.literal[i] {
			start[wanted[i]] = b.row[b.links[i].outer]
		}
	}
	var filters []join.Filter
	if !b.graph.Respells() {
		for _, t := range b.conditions {
			filters = append(filters, b.joinFilter(t, layout))
		}
	}
	b.query, b.start = join.NewQuery(atoms, filters, start, wanted), slices.Clone(start)
}

func (b *basic) joinFilter(t earlyTest, layout *join.Layout) join.Filter {
	slots := make([]join.Slot, len(t.variables))
	for i, v := range t.variables {
		slots[i] = layout.Slot(v)
	}
	return join.Filter{Slots: slots, Holds: func(_ *dict.Dict, row join.Row) bool {
		b.store(row)
		return t.holds()
	}}
}

// end is the subject or object of a path.
type end struct {
	constant rdf.Term // rdf.Any for a variable
	slot     int
}

func (s scope) end(t rdf.Term) end {
	if t.Kind() == rdf.KindVariable {
		return end{slot: s.slot(t)}
	}
	return end{constant: t, slot: s.newSlot()} // a slot that nothing reads
}

// resolve returns the term at an end, if any, and whether it is a constant of the pattern.
func (s scope) resolve(e end) (id dict.ID, constant bool) {
	switch fixed := s.frame.fixed[e.slot]; {
	case e.constant != rdf.Any:
		return s.constant(e.constant), true
	case fixed.IsLiteral():
		return s.constant(s.term(fixed)), true
	case fixed != dict.None:
		return fixed, true
	case s.row[e.slot].IsLiteral() && s.active.graph.Respells():
		return dict.None, false // a walk would match it by value, and a join must not
	default:
		return s.row[e.slot], false
	}
}

func (s scope) path(p *algebra.PathPattern, next step) step {
	ends := [2]end{s.end(p.S), s.end(p.O)}
	bind := binder{m: s.machine, slots: []int{ends[0].slot, ends[1].slot}}
	var values [2]dict.ID
	return func() bool {
		var given [2]dict.ID
		var constant [2]bool
		for i, e := range ends {
			given[i], constant[i] = s.resolve(e)
		}
		// Only a constant can be the end of a path in a graph that lacks it.
		for i, id := range given {
			if id != dict.None && !constant[i] && !s.active.graph.HasNode(id) {
				if !constant[1-i] {
					return true
				}
				given[i] = dict.None
			}
		}
		more := true
		err := s.active.graph.Walk(s.ctx, p.Path, s.number, given[0], given[1], func(from, to dict.ID) bool {
			values = [2]dict.ID{from, to}
			for i := range values {
				if constant[i] {
					values[i] = dict.None
				}
			}
			more = bind.with(values[:], next)
			return more
		})
		if err != nil {
			return s.fail(err)
		}
		return more
	}
}
