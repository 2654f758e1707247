package expr

import (
	"cmp"
	"strings"

	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

// Accumulator computes one aggregate of one group.
type Accumulator interface {
	// Add takes the next value, or rdf.Any for an error.
	Add(rdf.Term)
	// Result returns the aggregate, or rdf.Any for an error.
	Result() rdf.Term
}

// NewAccumulator starts a group. DISTINCT is left to the caller.
//
// COUNT and SAMPLE pass over errors. MIN and MAX rank them lowest, as ORDER BY
// does. SUM, AVG and GROUP_CONCAT fail on them.
func NewAccumulator(a algebra.Aggregate, run *Run) Accumulator {
	switch a.Function {
	case "COUNT":
		return new(counter)
	case "SUM", "AVG":
		return &adder{run: run, sum: integer(0), average: a.Function == "AVG"}
	case "MIN":
		return &extreme{direction: -1}
	case "MAX":
		return &extreme{direction: +1}
	case "GROUP_CONCAT":
		return &joiner{run: run, separator: a.Separator}
	}
	return new(sampler)
}

type counter struct{ count int64 }

func (c *counter) Add(t rdf.Term) {
	if t != rdf.Any {
		c.count++
	}
}

func (c *counter) Result() rdf.Term { return integer(c.count).term() }

type adder struct {
	run     *Run
	sum     number
	count   int64
	average bool
}

func (a *adder) Add(t rdf.Term) {
	a.sum = a.run.calculate('+', a.sum, a.run.numberOf(t))
	a.count++
}

func (a *adder) Result() rdf.Term {
	if a.average && a.count > 0 {
		return a.run.calculate('/', a.sum, integer(a.count)).term()
	}
	return a.sum.term()
}

type extreme struct {
	direction int
	started   bool
	best      OrderKey
}

func (e *extreme) Add(t rdf.Term) {
	// Spelling breaks ties, so that the order of the solutions does not matter.
	if key := KeyOf(t); !e.started || cmp.Or(key.Compare(e.best), t.Compare(e.best.term))*e.direction > 0 {
		e.started, e.best = true, key
	}
}

func (e *extreme) Result() rdf.Term { return e.best.term }

type sampler struct{ sample rdf.Term }

func (s *sampler) Add(t rdf.Term)   { s.sample = cmp.Or(s.sample, t) }
func (s *sampler) Result() rdf.Term { return s.sample }

type joiner struct {
	run             *Run
	separator       string
	text            strings.Builder
	started, failed bool
}

func (j *joiner) Add(t rdf.Term) {
	part := t.Value()
	if j.failed || t == rdf.Any || t.Kind() == rdf.KindBlank || !j.run.fits(j.text.Len()+len(j.separator)+len(part)) {
		j.failed = true
		return
	}
	if j.started {
		j.text.WriteString(j.separator)
	}
	j.text.WriteString(part)
	j.started = true
}

func (j *joiner) Result() rdf.Term {
	if j.failed {
		return rdf.Any
	}
	return rdf.Literal(j.text.String())
}
