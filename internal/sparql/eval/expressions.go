package eval

import (
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/sparql/expr"
	"github.com/tacit/tacit/internal/sparql/optimize"
	"github.com/tacit/tacit/rdf"
)

// Term makes the machine's row an expr.Row.
func (m *machine) Term(slot int) rdf.Term { return m.term(m.row[slot]) }

func (s scope) compiler() expr.Compiler {
	return expr.Compiler{Slot: s.slot, Exists: s.exists, Run: s.run}
}

// checkRun ends the evaluation if an expression met a limit.
func (m *machine) checkRun() {
	if err := m.run.Err(); err != nil {
		m.fail(err)
	}
}

func (s scope) condition(e algebra.Expr) func() bool {
	m, holds := s.machine, s.compiler().Condition(e)
	return func() bool {
		result := holds(m)
		m.checkRun()
		return result
	}
}

func (s scope) value(e algebra.Expr) func() rdf.Term {
	m, compute := s.machine, s.compiler().Compile(e)
	return func() rdf.Term {
		result := compute(m)
		m.checkRun()
		return result
	}
}

// numbered is value for term numbers. A variable needs no lookup.
func (s scope) numbered(e algebra.Expr) func() dict.ID {
	if leaf, isLeaf := e.(*algebra.Leaf); isLeaf && leaf.Term.Kind() == rdf.KindVariable {
		slot := s.slot(leaf.Term)
		return func() dict.ID { return s.row[slot] }
	}
	value := s.value(e)
	return func() dict.ID { return s.number(value()) }
}

// exists substitutes the row for the variables of p.
func (s scope) exists(p algebra.Pattern) func(expr.Row) bool {
	s.frame, s.bound, s.repeated = s.newFrame(), nil, true
	found := false
	search := s.compile(p, func() bool {
		found = true
		return false
	})
	return func(expr.Row) bool {
		copy(s.frame.fixed, s.row)
		found = false
		search()
		return found
	}
}

func (s scope) test(e algebra.Expr, next step) step {
	holds := s.condition(e)
	return func() bool {
		passed := holds()
		return s.tick() && (!passed || next())
	}
}

// filter hands conditions to the join below where they can cut it short.
func (s scope) filter(p *algebra.Filter, next step) step {
	var conditions []algebra.Expr
	var inner algebra.Pattern = p
	for f, isFilter := p, true; isFilter && len(optimize.Shielded(f, s.bound)) == 0; f, isFilter = inner.(*algebra.Filter) {
		conditions, inner = append(conditions, f.Condition), f.Inner
	}
	basic, isBasic := inner.(*algebra.BGP)
	var early []algebra.Expr
	var own optimize.Variables
	if isBasic && len(basic.Triples) > 1 && !s.options.Plain {
		own = optimize.Certain(basic)
	}
	for _, condition := range conditions {
		usage := optimize.UsageIn(condition)
		foreign := slices.ContainsFunc(usage.Variables, func(v rdf.Term) bool { return !own[v] })
		if own != nil && !foreign && !usage.Exists && !usage.Volatile {
			early = append(early, condition)
		} else {
			next = s.test(condition, next)
		}
	}
	if len(early) > 0 {
		return s.basic(basic, early, next)
	}
	return s.compile(inner, next)
}

func (s scope) extend(p *algebra.Extend, next step) step {
	value, bind, first := s.numbered(p.Value), s.binder(p.Variable), !extends(p.Inner)
	var values [1]dict.ID
	return s.compile(p.Inner, func() bool {
		if first {
			s.run.NextSolution()
		}
		values[0] = value()
		return bind.with(values[:], next)
	})
}

// extends reports whether p ends by computing a variable. A run of such
// operators works on one solution, as far as BNODE is concerned.
func extends(p algebra.Pattern) bool {
	if f, isFilter := p.(*algebra.Filter); isFilter {
		return extends(f.Inner)
	}
	_, isExtend := p.(*algebra.Extend)
	return isExtend
}
