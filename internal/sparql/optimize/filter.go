package optimize

import (
	"slices"

	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

// conjuncts appends the operands of &&. A filter treats false and an error
// alike, so it may test them one by one.
func conjuncts(e algebra.Expr, list []algebra.Expr) []algebra.Expr {
	call, isCall := e.(*algebra.Call)
	if !isCall || call.Function != "&&" {
		return append(list, e)
	}
	for _, argument := range call.Arguments {
		list = conjuncts(argument, list)
	}
	return list
}

// filter is a condition on its way down.
type filter struct {
	condition algebra.Expr
	Usage
}

// push returns the filter of p, applied as early as gives the same solutions.
func (f filter) push(p algebra.Pattern) algebra.Pattern {
	if isEmpty(p) {
		return p
	}
	if pushed := f.below(p); pushed != nil {
		return pushed
	}
	return &algebra.Filter{Inner: p, Condition: f.condition}
}

// isSmall reports whether p may be analysed at each of its operators, which takes quadratic time.
func isSmall(p algebra.Pattern) bool {
	const mostOperators = 256
	pending := []algebra.Pattern{p}
	for i := 0; i < len(pending) && len(pending) <= mostOperators; i++ {
		pending = append(pending, algebra.Children(pending[i])...)
	}
	return len(pending) <= mostOperators
}

// below returns nil if the filter must stay above the root of p.
func (f filter) below(p algebra.Pattern) algebra.Pattern {
	switch p := p.(type) {
	case *algebra.BGP, *algebra.PathPattern:
		if values := f.asValues(); values != nil && Certain(p)[values.Variables[0]] {
			return &algebra.Join{Left: values, Right: p}
		}
	case *algebra.Join:
		// Inline data is passed over if possible: the other side can use a filter better.
		_, inline := p.Left.(*algebra.Values)
		if !inline && f.settledBy(p.Left, p.Right) {
			return &algebra.Join{Left: f.push(p.Left), Right: p.Right}
		}
		if !f.Exists && f.settledBy(p.Right, p.Left) {
			return &algebra.Join{Left: p.Left, Right: f.push(p.Right)}
		}
	case *algebra.LeftJoin:
		if f.settledBy(p.Left, p.Right) {
			return &algebra.LeftJoin{Left: f.push(p.Left), Right: p.Right, Condition: p.Condition}
		}
	case *algebra.Minus:
		return &algebra.Minus{Left: f.push(p.Left), Right: p.Right}
	case *algebra.Union:
		if !f.Exists { // copies of nested patterns would multiply
			return &algebra.Union{Left: f.push(p.Left), Right: f.push(p.Right)}
		}
	case *algebra.Filter:
		if f.Exists {
			return nil // cheap tests come first
		}
		if inner := f.below(p.Inner); inner != nil {
			return &algebra.Filter{Inner: inner, Condition: p.Condition}
		}
	case *algebra.Extend:
		if !f.seen[p.Variable] {
			return &algebra.Extend{Inner: f.push(p.Inner), Variable: p.Variable, Value: p.Value}
		}
	case *algebra.Graph:
		if !f.Exists && !f.seen[p.Name] {
			return &algebra.Graph{Name: p.Name, Inner: f.push(p.Inner)}
		}
	}
	return nil
}

// settledBy reports whether other can add nothing that the filter reads to a solution of p.
func (f filter) settledBy(p, other algebra.Pattern) bool {
	certain := Certain(p)
	return !slices.ContainsFunc(algebra.InScope(other), func(v rdf.Term) bool { return f.seen[v] && !certain[v] })
}

// asValues returns the IRIs that the filter allows for a variable, if that is all it says.
// Literals are left alone, since they are compared by value.
func (f filter) asValues() *algebra.Values {
	call, isCall := f.condition.(*algebra.Call)
	if !isCall || len(f.Variables) != 1 || !slices.Contains([]string{"=", "SAMETERM", "IN"}, call.Function) {
		return nil
	}
	terms := make([]rdf.Term, len(call.Arguments))
	for i, argument := range call.Arguments {
		leaf, isLeaf := argument.(*algebra.Leaf)
		if !isLeaf {
			return nil
		}
		terms[i] = leaf.Term
	}
	if call.Function != "IN" && terms[0] != f.Variables[0] {
		slices.Reverse(terms)
	}
	if terms[0] != f.Variables[0] {
		return nil
	}
	values, listed := &algebra.Values{Variables: f.Variables}, map[rdf.Term]bool{}
	for _, t := range terms[1:] {
		if t.Kind() != rdf.KindIRI {
			return nil
		}
		if !listed[t] {
			listed[t], values.Rows = true, append(values.Rows, []rdf.Term{t})
		}
	}
	return values
}
