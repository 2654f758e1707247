package optimize

import (
	"slices"

	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

// Shielded returns those variables, of the ones bound outside p, that would
// change what the operator at the root of p does if it saw them: it reads them,
// and its first operand need not bind them.
func Shielded(p algebra.Pattern, bound Variables) []rdf.Term {
	if len(bound) == 0 {
		return nil
	}
	var read []rdf.Term
	switch p := p.(type) {
	case *algebra.Filter:
		read = UsageIn(p.Condition).Variables
	case *algebra.Extend:
		read = UsageIn(p.Value).Variables
	case *algebra.Minus:
		read = algebra.InScope(p.Right)
	case *algebra.LeftJoin:
		u := UsageIn(p.Condition)
		u.add(algebra.InScope(p.Right)...)
		read = u.Variables
	}
	if !bound.HasAny(read) {
		return nil
	}
	certain := Certain(algebra.Children(p)[0])
	return slices.DeleteFunc(read, func(v rdf.Term) bool { return certain[v] || !bound[v] })
}

// Whole reports whether the root of p needs all solutions of its operand, so
// that no binding can be passed into it.
func Whole(p algebra.Pattern) bool {
	switch p.(type) {
	case *algebra.Group, *algebra.OrderBy, *algebra.Distinct, *algebra.Slice:
		return true
	}
	return false
}

// Narrows reports whether the bound variables reach the place where the
// evaluation of p starts, so that it pays to evaluate p anew for each binding.
func Narrows(p algebra.Pattern, bound Variables) bool {
	switch p := p.(type) {
	case *algebra.BGP:
		return len(p.Triples) <= 1 || bound.HasAny(algebra.InScope(p))
	case *algebra.PathPattern:
		return bound[p.S] || bound[p.O]
	case *algebra.Values, *algebra.Service:
		return true // they keep their own tables
	case *algebra.Union:
		return Narrows(p.Left, bound) && Narrows(p.Right, bound)
	case *algebra.Join:
		if _, inline := p.Left.(*algebra.Values); inline {
			return Narrows(p.Right, bound)
		}
		return keepsContact(p.Left, bound)
	case *algebra.Project:
		return Narrows(p.Inner, bound.Among(p.Variables))
	}
	if Whole(p) {
		return false
	}
	first := algebra.Children(p)[0]
	if shielded := Shielded(p, bound); len(shielded) > 0 {
		return keepsContact(first, bound.Without(shielded))
	}
	return Narrows(first, bound)
}

func keepsContact(p algebra.Pattern, bound Variables) bool {
	return bound.HasAny(algebra.InScope(p)) && Narrows(p, bound)
}

// Awaited returns the variables that name a SERVICE in p and that p cannot bind.
func Awaited(p algebra.Pattern) []rdf.Term {
	endpoints := UsageOf(p).Endpoints
	if len(endpoints) == 0 {
		return nil
	}
	own := Variables{}.Add(algebra.InScope(p)...)
	return slices.DeleteFunc(endpoints, func(v rdf.Term) bool { return own[v] })
}
