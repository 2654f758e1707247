package optimize

import (
	"math"
	"slices"

	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

// Guesses at numbers of solutions, where nothing can be counted.
const (
	few  = 100
	many = 1 << 30
	// mostOrdered bounds the operands that are ordered, which takes quadratic time.
	mostOrdered = 64
)

// operand is one of the patterns of a join.
type operand struct {
	pattern            algebra.Pattern
	variables, awaited []rdf.Term
	size               int
}

// join orders the operands of a tree of joins, and merges the basic patterns
// that become neighbours. Within those the join evaluator finds its own order.
func (r rewriter) join(p *algebra.Join) algebra.Pattern {
	patterns := r.operands(p, nil)
	if len(patterns) <= mostOrdered {
		patterns = r.order(patterns)
	}
	if !r.graph.Respells {
		patterns = mergeNeighbours(patterns)
	}
	var joined algebra.Pattern = &algebra.BGP{}
	r.bound = r.bound.With()
	for i, next := range patterns {
		switch next = r.pattern(next); {
		case isEmpty(next):
			return next
		case i == 0:
			joined = next
		default:
			joined = &algebra.Join{Left: joined, Right: next}
		}
		r.bound.Add(algebra.InScope(next)...)
	}
	return joined
}

// operands appends the leaves of a tree of joins, with each triple pattern on its own if it may be.
func (r rewriter) operands(p algebra.Pattern, list []algebra.Pattern) []algebra.Pattern {
	switch p := p.(type) {
	case *algebra.Join:
		return r.operands(p.Right, r.operands(p.Left, list))
	case *algebra.BGP:
		if r.graph.Respells && len(p.Triples) > 0 {
			break
		}
		for i := range p.Triples {
			list = append(list, &algebra.BGP{Triples: p.Triples[i : i+1]})
		}
		return list
	}
	return append(list, p)
}

func mergeNeighbours(patterns []algebra.Pattern) []algebra.Pattern {
	var merged []algebra.Pattern
	var open *algebra.BGP
	for _, p := range patterns {
		switch basic, isBasic := p.(*algebra.BGP); {
		case !isBasic:
			open, merged = nil, append(merged, p)
		case open == nil:
			open = &algebra.BGP{Triples: slices.Clone(basic.Triples)}
			merged = append(merged, open)
		default:
			open.Triples = append(open.Triples, basic.Triples...)
		}
	}
	return merged
}

// order starts with the smallest operand and goes on along shared variables.
func (r rewriter) order(patterns []algebra.Pattern) []algebra.Pattern {
	rest := make([]operand, len(patterns))
	for i, p := range patterns {
		rest[i] = operand{p, algebra.InScope(p), Awaited(p), r.size(p)}
	}
	bound, ordered := r.bound.With(), make([]algebra.Pattern, 0, len(patterns))
	for len(rest) > 0 {
		best, least := 0, int64(math.MaxInt64)
		for i, o := range rest {
			if cost := o.cost(bound); cost < least {
				best, least = i, cost
			}
		}
		bound.Add(rest[best].variables...)
		ordered = append(ordered, rest[best].pattern)
		rest = slices.Delete(rest, best, best+1)
	}
	return ordered
}

func (o operand) cost(bound Variables) int64 {
	const rank = 2 * int64(many)
	_, isBasic := o.pattern.(*algebra.BGP)
	switch size := int64(o.size); {
	case len(bound.Among(o.awaited)) < len(o.awaited):
		return 3 * rank
	case !bound.HasAny(o.variables):
		return 2*rank + size
	case !isBasic:
		return rank + size
	default:
		return size
	}
}

// size estimates the solutions of p. What is evaluated whole in any order counts
// as none, so that it comes first and narrows the rest.
func (r rewriter) size(p algebra.Pattern) int {
	switch p := p.(type) {
	case *algebra.BGP:
		if len(p.Triples) == 0 {
			return 1
		}
		size := many
		for _, t := range p.Triples {
			size = min(size, r.graph.Count(t))
		}
		return size
	case *algebra.PathPattern:
		if p.S.Kind() == rdf.KindVariable && p.O.Kind() == rdf.KindVariable {
			return many
		}
		return few
	case *algebra.Values:
		return min(len(p.Rows), many)
	case *algebra.Service:
		return many
	case *algebra.Join:
		return min(r.size(p.Left), r.size(p.Right))
	case *algebra.Union:
		return int(min(int64(r.size(p.Left))+int64(r.size(p.Right)), many))
	case *algebra.Graph:
		r.graph = unopened()
	}
	if Whole(p) {
		return 0
	}
	return r.size(algebra.Children(p)[0])
}

// guess stands in for a count.
func guess(t rdf.Triple) int {
	size := 1
	for _, term := range []rdf.Term{t.S, t.P, t.O} {
		if term.Kind() == rdf.KindVariable {
			size *= few
		}
	}
	return size
}
