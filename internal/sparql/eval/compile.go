package eval

import (
	"fmt"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/sparql/optimize"
	"github.com/tacit/tacit/internal/sparql/view"
	"github.com/tacit/tacit/rdf"
)

// scope is the place in a query for which an operator is compiled.
type scope struct {
	*machine
	names  *naming
	frame  *frame
	active *activeGraph
	// bound has the variables that operators to the left may have bound.
	bound optimize.Variables
	// repeated says that the step may run once for each of many solutions.
	repeated bool
}

// activeGraph is where patterns are matched. GRAPH sets it as it runs.
type activeGraph struct{ graph *view.Graph }

// naming gives variables their slots. Each subquery has its own, so a projection
// costs nothing: what it hides lies in slots that nothing above it knows.
type naming struct {
	slots  map[rdf.Term]int
	outer  *naming
	shared optimize.Variables // with outer
}

func (s scope) slot(variable rdf.Term) int {
	if slot, given := s.given[variable]; given {
		return slot
	}
	names := s.names
	for names.shared[variable] {
		names = names.outer
	}
	slot, known := names.slots[variable]
	if !known {
		slot = s.newSlot()
		names.slots[variable] = slot
	}
	return slot
}

func (s scope) slots(variables []rdf.Term) []int {
	slots := make([]int, len(variables))
	for i, v := range variables {
		slots[i] = s.slot(v)
	}
	return slots
}

func (s scope) binder(variables ...rdf.Term) *binder {
	return &binder{m: s.machine, slots: s.slots(variables)}
}

// after is the scope of what runs for each solution of p.
func (s scope) after(p algebra.Pattern) scope {
	s.bound, s.repeated = s.bound.With(algebra.InScope(p)...), true
	return s
}

// compile returns the step that joins the row with the solutions of p.
func (s scope) compile(p algebra.Pattern, next step) step {
	if s.poll() != nil {
		return next
	}
	if s.repeated && optimize.Whole(p) {
		return s.hashJoin(p, next)
	}
	if shielded := optimize.Shielded(p, s.bound); len(shielded) > 0 {
		return s.shield(shielded, p, next)
	}
	switch p := p.(type) {
	case *algebra.BGP:
		return s.basic(p, nil, next)
	case *algebra.PathPattern:
		return s.path(p, next)
	case *algebra.Join:
		return s.join(p, next)
	case *algebra.LeftJoin:
		return s.leftJoin(p, next)
	case *algebra.Union:
		left, right := s.compile(p.Left, next), s.compile(p.Right, next)
		return func() bool { return s.tick() && left() && right() }
	case *algebra.Minus:
		return s.minus(p, next)
	case *algebra.Filter:
		return s.filter(p, next)
	case *algebra.Extend:
		return s.extend(p, next)
	case *algebra.Graph:
		return s.graph(p, next)
	case *algebra.Values:
		t := s.inline(p, s.slots(p.Variables))
		return func() bool { return t.join(next) }
	case *algebra.Service:
		return s.service(p, next)
	case *algebra.Group:
		return s.group(p, next)
	case *algebra.OrderBy:
		return s.orderBy(p, ordering{variables: algebra.InScope(p), wanted: unlimited}, next)
	case *algebra.Project:
		return s.within(p).compile(p.Inner, next)
	case *algebra.Distinct:
		return s.distinct(p, next)
	case *algebra.Slice:
		return s.slice(p, next)
	}
	s.fail(fmt.Errorf("cannot evaluate %T", p))
	return next
}

func (s scope) within(p *algebra.Project) scope {
	s.names = &naming{slots: map[rdf.Term]int{}, outer: s.names, shared: optimize.Variables{}.Add(p.Variables...)}
	s.bound = s.bound.Among(p.Variables)
	return s
}

// shield evaluates p without the bindings of some variables, and joins with them afterwards.
func (s scope) shield(variables []rdf.Term, p algebra.Pattern, next step) step {
	outer := s.binder(variables...)
	var saved []dict.ID
	s.bound = s.bound.Without(variables)
	inner := s.compile(p, func() bool { return outer.with(saved, next) })
	return func() bool {
		saved = s.read(saved[:0], outer.slots)
		for _, slot := range outer.slots {
			s.row[slot] = s.frame.fixed[slot]
		}
		more := inner()
		for i, slot := range outer.slots {
			s.row[slot] = saved[i]
		}
		return more
	}
}

// operand compiles the right side of a join, by passing bindings sideways or by hashing.
func (s scope) operand(p algebra.Pattern, next step) step {
	usage := optimize.UsageOf(p)
	if s.bound.HasAny(usage.Endpoints) || !s.options.Plain && !usage.Volatile && optimize.Narrows(p, s.bound) {
		return s.compile(p, next)
	}
	return s.hashJoin(p, next)
}

func (s scope) join(p *algebra.Join, next step) step {
	left, right := p.Left, p.Right
	if awaited := optimize.Awaited(left); len(awaited) > 0 && (optimize.Variables{}).Add(awaited...).HasAny(algebra.InScope(right)) {
		left, right = right, left
	}
	return s.compile(left, s.after(left).operand(right, next))
}

func (s scope) leftJoin(p *algebra.LeftJoin, next step) step {
	matched := false
	match := func() bool {
		matched = true
		return next()
	}
	if p.Condition != nil {
		match = s.test(p.Condition, match)
	}
	right := s.after(p.Left).operand(p.Right, match)
	return s.compile(p.Left, func() bool {
		matched = false
		return right() && (matched || next())
	})
}

func (s scope) minus(p *algebra.Minus, next step) step {
	shared := []rdf.Term{}
	left := optimize.Variables{}.Add(algebra.InScope(p.Left)...)
	for _, v := range algebra.InScope(p.Right) {
		if left[v] {
			shared = append(shared, v)
		}
	}
	right := s.materialize(p.Right, shared)
	return s.compile(p.Left, func() bool {
		removed := right().overlaps(s.frame.fixed)
		return s.err == nil && (removed || next())
	})
}

func (s scope) graph(p *algebra.Graph, next step) step {
	s.active = &activeGraph{}
	var inner step
	enter := func(name dict.ID) bool {
		if s.data.Named == nil || name.Index() > s.stored {
			return true
		}
		g, err := s.data.Named(name)
		if err != nil {
			return s.fail(err)
		}
		s.active.graph = g
		return g == nil || inner()
	}
	if p.Name.Kind() != rdf.KindVariable {
		name := s.number(p.Name)
		inner = s.compile(p.Inner, next)
		return func() bool { return enter(name) }
	}
	// The name joins with the solutions, like a binding from the left.
	if (optimize.Variables{p.Name: true}).HasAny(optimize.UsageOf(p.Inner).Variables) {
		s.bound, s.repeated = s.bound.With(p.Name), true
		inner = s.operand(p.Inner, next)
	} else {
		inner = s.compile(p.Inner, next)
	}
	slot := s.slot(p.Name)
	return func() bool {
		if s.row[slot] != dict.None {
			return enter(s.row[slot])
		}
		more := true
		for i := 0; more && i < len(s.data.Names); i++ {
			s.row[slot] = s.data.Names[i]
			more = s.tick() && enter(s.row[slot])
		}
		s.row[slot] = dict.None
		return more
	}
}
