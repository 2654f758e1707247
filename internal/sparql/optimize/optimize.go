// Package optimize rewrites the SPARQL algebra into a form that has the same
// solutions and is quicker to evaluate from left to right. It also tells the
// evaluator where bindings may be passed sideways.
package optimize

import (
	"context"
	"slices"

	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

// Graph is what is known of the graph that a pattern is matched in.
type Graph struct {
	// Count estimates the matches of a triple pattern.
	Count func(rdf.Triple) int
	// Respells says that literals join by value within a basic pattern and by
	// spelling outside it, so that basic patterns must not be merged or split.
	Respells bool
}

// unopened stands for a named graph, which may cost a closure to look at.
func unopened() Graph { return Graph{Count: guess, Respells: true} }

// Pattern rewrites p. Given has the variables that constants stand for.
// Once the context has ended, it leaves the rest as it is.
func Pattern(ctx context.Context, p algebra.Pattern, defaultGraph Graph, given Variables) algebra.Pattern {
	return rewriter{ctx: ctx, graph: defaultGraph, bound: given}.pattern(p)
}

type rewriter struct {
	ctx   context.Context
	graph Graph
	bound Variables // likely to be bound when the pattern is reached
}

func (r rewriter) after(p algebra.Pattern) rewriter {
	if r.ctx.Err() == nil {
		r.bound = r.bound.With(algebra.InScope(p)...)
	}
	return r
}

func (r rewriter) apart() rewriter {
	r.bound = nil
	return r
}

func (r rewriter) pattern(p algebra.Pattern) algebra.Pattern {
	if r.ctx.Err() != nil {
		return p
	}
	switch p := p.(type) {
	case *algebra.Join:
		return r.join(p)
	case *algebra.LeftJoin:
		left, after := r.pattern(p.Left), r.after(p.Left)
		right := after.pattern(p.Right)
		if isEmpty(left) || isEmpty(right) {
			return left
		}
		return &algebra.LeftJoin{Left: left, Right: right, Condition: r.expression(p.Condition, p)}
	case *algebra.Union:
		return union(r.pattern(p.Left), r.pattern(p.Right))
	case *algebra.Minus:
		left, right := r.pattern(p.Left), r.apart().pattern(p.Right)
		if isEmpty(right) || isSmall(left) && !(Variables{}).Add(algebra.InScope(left)...).HasAny(algebra.InScope(right)) {
			return left
		}
		return &algebra.Minus{Left: left, Right: right}
	case *algebra.Filter:
		inner := r.pattern(p.Inner)
		for _, condition := range conjuncts(r.expression(p.Condition, p.Inner), nil) {
			if usage := UsageIn(condition); r.ctx.Err() == nil && !usage.Volatile && isSmall(inner) {
				inner = filter{condition, usage}.push(inner)
			} else {
				inner = &algebra.Filter{Inner: inner, Condition: condition}
			}
		}
		return inner
	case *algebra.Extend:
		return &algebra.Extend{Inner: r.pattern(p.Inner), Variable: p.Variable, Value: r.expression(p.Value, p.Inner)}
	case *algebra.Graph:
		r.graph = unopened()
		return &algebra.Graph{Name: p.Name, Inner: r.pattern(p.Inner)}
	case *algebra.Group:
		return &algebra.Group{Inner: r.pattern(p.Inner), Keys: p.Keys, Aggregates: p.Aggregates}
	case *algebra.OrderBy:
		return &algebra.OrderBy{Inner: r.pattern(p.Inner), Keys: p.Keys}
	case *algebra.Project:
		r.bound = r.bound.Among(p.Variables)
		return &algebra.Project{Inner: r.pattern(p.Inner), Variables: p.Variables}
	case *algebra.Distinct:
		return &algebra.Distinct{Inner: r.pattern(p.Inner)}
	case *algebra.Slice:
		return &algebra.Slice{Inner: r.pattern(p.Inner), Offset: p.Offset, Limit: p.Limit}
	}
	return p
}

// expression rewrites the patterns of EXISTS in e, which reads solutions of over.
func (r rewriter) expression(e algebra.Expr, over algebra.Pattern) algebra.Expr {
	switch e := e.(type) {
	case *algebra.Exists:
		return &algebra.Exists{Pattern: r.after(over).pattern(e.Pattern)}
	case *algebra.Call:
		arguments := slices.Clone(e.Arguments)
		for i, argument := range e.Arguments {
			arguments[i] = r.expression(argument, over)
		}
		return &algebra.Call{Function: e.Function, Arguments: arguments}
	}
	return e
}

func union(left, right algebra.Pattern) algebra.Pattern {
	switch {
	case isEmpty(left):
		return right
	case isEmpty(right):
		return left
	}
	return &algebra.Union{Left: left, Right: right}
}

func isEmpty(p algebra.Pattern) bool {
	values, inline := p.(*algebra.Values)
	return inline && len(values.Rows) == 0
}
