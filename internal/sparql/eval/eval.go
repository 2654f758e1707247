// Package eval evaluates the SPARQL algebra, lazily and on term numbers.
package eval

import (
	"context"
	"maps"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/sparql/expr"
	"github.com/tacit/tacit/internal/sparql/optimize"
	"github.com/tacit/tacit/internal/sparql/view"
	"github.com/tacit/tacit/rdf"
)

// Dataset is what a query is asked of.
type Dataset struct {
	// Terms numbers all graphs.
	Terms   *dict.Dict
	Default *view.Graph
	Names   []dict.ID
	// Named returns nil, nil if there is no such graph. It may close the graph on first use.
	Named func(name dict.ID) (*view.Graph, error)
}

// Options say how to evaluate.
type Options struct {
	// Bindings has terms that stand for variables, which stay visible in the result.
	Bindings map[rdf.Term]rdf.Term
	// Service answers the query of a SERVICE. Without it every SERVICE fails.
	Service func(ctx context.Context, endpoint rdf.Term, text string) (*algebra.Values, error)
	// MaxBytes bounds what sorting, grouping, DISTINCT, hash tables and computed
	// terms hold. The error matches work.ErrLimit. 0 is no bound.
	MaxBytes int64
	// Plain evaluates the algebra bottom-up, as it stands.
	Plain bool
}

func newScope(ctx context.Context, q *algebra.Query, d Dataset, o Options) scope {
	m := &machine{ctx: ctx, data: d, options: o, terms: d.Terms.Extend(), stored: d.Terms.Len(), given: map[rdf.Term]int{}}
	m.run = expr.NewRun(ctx, q.Base)
	m.run.InUse = func(t rdf.Term) bool { return m.terms.Find(t) != dict.None }
	for _, variable := range slices.SortedFunc(maps.Keys(o.Bindings), rdf.Term.Compare) {
		m.given[variable] = m.newSlot()
		m.row = append(m.row, m.number(o.Bindings[variable]))
	}
	return scope{machine: m, names: &naming{slots: map[rdf.Term]int{}}, frame: m.newFrame(), active: &activeGraph{d.Default}}
}

// evaluate calls next with each solution of root in the row.
func (s scope) evaluate(root algebra.Pattern, next step) error {
	if s.poll() != nil {
		return s.err
	}
	if !s.options.Plain {
		given := optimize.Variables{}.Add(slices.Collect(maps.Keys(s.given))...)
		root = optimize.Pattern(s.ctx, root, optimize.Graph{Count: s.count, Respells: s.data.Default.Respells()}, given)
	}
	first := s.compile(root, next)
	s.row = append(s.row, make([]dict.ID, s.width-len(s.row))...)
	for _, f := range s.frames {
		f.fixed = slices.Clone(s.row)
	}
	if s.err == nil {
		first()
	}
	if s.err == nil {
		return s.run.Err()
	}
	return s.err
}

func (s scope) count(pattern rdf.Triple) int {
	number := func(t rdf.Term) dict.ID {
		if t.Kind() == rdf.KindVariable {
			return s.number(s.options.Bindings[t])
		}
		return s.constant(t)
	}
	return s.data.Default.Count(dict.Triple{S: number(pattern.S), P: number(pattern.P), O: number(pattern.O)})
}
