package eval

import (
	"slices"
	"strconv"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/sparql/expr"
	"github.com/tacit/tacit/rdf"
)

// accumulatorBytes is about what an aggregate needs for each group.
const accumulatorBytes = 96

// aggregator computes one aggregate for all groups.
type aggregator struct {
	algebra.Aggregate
	m      *machine
	memory *account
	value  func() rdf.Term // nil for COUNT(*)
	// identity has what DISTINCT compares: the argument, or else the visible variables.
	identity []func() dict.ID

	seen         *tuples // of a group and an identity
	tuple        []dict.ID
	counts       []int64
	accumulators []expr.Accumulator
}

func (s scope) aggregator(a algebra.Aggregate, over algebra.Pattern, memory *account) *aggregator {
	g := &aggregator{Aggregate: a, m: s.machine, memory: memory}
	switch {
	case a.Argument != nil && a.Distinct:
		g.identity = append(g.identity, s.numbered(a.Argument))
		g.value = func() rdf.Term { return s.term(g.tuple[1]) }
	case a.Argument != nil:
		g.value = s.value(a.Argument)
	case a.Distinct:
		for _, v := range slices.DeleteFunc(algebra.InScope(over), algebra.IsHidden) {
			g.identity = append(g.identity, s.numbered(&algebra.Leaf{Term: v}))
		}
	}
	return g
}

func (g *aggregator) reset() {
	g.seen, g.counts, g.accumulators = newTuples(1+len(g.identity)), nil, nil
}

func (g *aggregator) open() {
	if g.memory.hold(accumulatorBytes); g.value == nil {
		g.counts = append(g.counts, 0)
	} else {
		g.accumulators = append(g.accumulators, expr.NewAccumulator(g.Aggregate, g.m.run))
	}
}

func (g *aggregator) add(group int) {
	if g.Distinct {
		g.tuple = append(g.tuple[:0], dict.ID(group))
		for _, id := range g.identity {
			g.tuple = append(g.tuple, id())
		}
		if _, fresh := g.seen.add(g.tuple); !fresh {
			return
		}
		g.memory.hold(g.seen.entryBytes())
	}
	if g.value == nil {
		g.counts[group]++
		return
	}
	t := g.value()
	if g.Function == "GROUP_CONCAT" {
		g.memory.hold(len(t.String()) + len(g.Separator))
	}
	g.accumulators[group].Add(t)
}

func (g *aggregator) result(group int) rdf.Term {
	if g.value == nil {
		return rdf.TypedLiteral(strconv.FormatInt(g.counts[group], 10), rdf.XSDInteger)
	}
	defer g.m.checkRun()
	return g.accumulators[group].Result()
}

func (s scope) group(p *algebra.Group, next step) step {
	keys, bind, memory := s.slots(p.Keys), s.binder(p.Keys...), &account{m: s.machine}
	aggregators := make([]*aggregator, len(p.Aggregates))
	for i, a := range p.Aggregates {
		aggregators[i], bind.slots = s.aggregator(a, p.Inner, memory), append(bind.slots, s.slot(a.Variable))
	}
	var groups *tuples
	var values []dict.ID
	find := func() int {
		values = s.read(values[:0], keys)
		group, fresh := groups.add(values)
		if fresh {
			memory.hold(groups.entryBytes())
			for _, a := range aggregators {
				a.open()
			}
		}
		return group
	}
	inner := s.compile(p.Inner, func() bool {
		group := 0
		if len(keys) > 0 {
			group = find()
		}
		for _, a := range aggregators {
			a.add(group)
		}
		return s.tick()
	})
	return func() bool {
		defer memory.release()
		groups = newTuples(len(keys))
		for _, a := range aggregators {
			a.reset()
		}
		if len(keys) == 0 {
			find()
		}
		more := inner()
		for group := 0; more && group < groups.len(); group++ {
			values = append(values[:0], groups.at(group)...)
			for _, a := range aggregators {
				values = append(values, s.number(a.result(group)))
			}
			more = bind.with(values, next)
		}
		return more
	}
}
