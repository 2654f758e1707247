package optimize

import (
	"maps"
	"slices"

	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/sparql/expr"
	"github.com/tacit/tacit/rdf"
)

// Variables is a set of variables.
type Variables map[rdf.Term]bool

// Add puts in those of the terms that are variables, and returns v.
func (v Variables) Add(terms ...rdf.Term) Variables {
	for _, t := range terms {
		if t.Kind() == rdf.KindVariable {
			v[t] = true
		}
	}
	return v
}

// With returns a new set that also has the variables among terms.
func (v Variables) With(terms ...rdf.Term) Variables {
	more := make(Variables, len(v)+len(terms))
	maps.Copy(more, v)
	return more.Add(terms...)
}

// Among returns a new set of those terms that v has.
func (v Variables) Among(terms []rdf.Term) Variables {
	common := Variables{}
	for _, t := range terms {
		if v[t] {
			common[t] = true
		}
	}
	return common
}

// Without returns a new set that lacks the terms.
func (v Variables) Without(terms []rdf.Term) Variables {
	rest := v.With()
	for _, t := range terms {
		delete(rest, t)
	}
	return rest
}

// HasAny reports whether v has one of the terms.
func (v Variables) HasAny(terms []rdf.Term) bool {
	return slices.ContainsFunc(terms, func(t rdf.Term) bool { return v[t] })
}

// Certain returns variables that every solution of p binds.
func Certain(p algebra.Pattern) Variables {
	switch p := p.(type) {
	case *algebra.BGP, *algebra.PathPattern:
		return Variables{}.Add(algebra.InScope(p)...)
	case *algebra.Values:
		certain := Variables{}.Add(p.Variables...)
		for _, row := range p.Rows {
			for i, t := range row {
				if t == rdf.Any {
					delete(certain, p.Variables[i])
				}
			}
		}
		return certain
	case *algebra.Service:
		return Variables{}
	case *algebra.Join:
		certain := Certain(p.Left)
		maps.Copy(certain, Certain(p.Right))
		return certain
	case *algebra.Union:
		certain, right := Certain(p.Left), Certain(p.Right)
		maps.DeleteFunc(certain, func(v rdf.Term, _ bool) bool { return !right[v] })
		return certain
	case *algebra.Graph:
		return Certain(p.Inner).Add(p.Name)
	case *algebra.Project:
		return Certain(p.Inner).Among(p.Variables)
	case *algebra.Group:
		return Certain(p.Inner).Among(p.Keys)
	default:
		return Certain(algebra.Children(p)[0])
	}
}

// Usage is what occurs anywhere in a pattern or an expression, in scope or not.
type Usage struct {
	Variables []rdf.Term // in order of first appearance
	Exists    bool
	// Volatile says that two evaluations may differ, as with RAND.
	Volatile bool
	// Endpoints are the variables that name a SERVICE.
	Endpoints []rdf.Term

	seen Variables
}

// UsageOf surveys a pattern.
func UsageOf(p algebra.Pattern) Usage {
	u := Usage{seen: Variables{}}
	u.pattern(p)
	return u
}

// UsageIn surveys an expression, which may be nil.
func UsageIn(e algebra.Expr) Usage {
	u := Usage{seen: Variables{}}
	u.whole(e)
	return u
}

func (u *Usage) add(terms ...rdf.Term) {
	for _, t := range terms {
		if t.Kind() == rdf.KindVariable && !u.seen[t] {
			u.seen[t], u.Variables = true, append(u.Variables, t)
		}
	}
}

func (u *Usage) whole(e algebra.Expr) {
	if e != nil {
		u.Volatile = u.Volatile || expr.Volatile(e)
		u.part(e)
	}
}

func (u *Usage) part(e algebra.Expr) {
	switch e := e.(type) {
	case *algebra.Leaf:
		u.add(e.Term)
	case *algebra.Call:
		for _, argument := range e.Arguments {
			u.part(argument)
		}
	case *algebra.Exists:
		u.Exists = true
		u.pattern(e.Pattern)
	}
}

func (u *Usage) pattern(p algebra.Pattern) {
	for _, child := range algebra.Children(p) {
		u.pattern(child)
	}
	switch p := p.(type) {
	case *algebra.BGP:
		for _, t := range p.Triples {
			u.add(t.S, t.P, t.O)
		}
	case *algebra.PathPattern:
		u.add(p.S, p.O)
	case *algebra.Values:
		u.add(p.Variables...)
	case *algebra.Project:
		u.add(p.Variables...)
	case *algebra.Graph:
		u.add(p.Name)
	case *algebra.Service:
		if u.add(p.Name); p.Name.Kind() == rdf.KindVariable {
			u.Endpoints = append(u.Endpoints, p.Name)
		}
	case *algebra.LeftJoin:
		u.whole(p.Condition)
	case *algebra.Filter:
		u.whole(p.Condition)
	case *algebra.Extend:
		u.add(p.Variable)
		u.whole(p.Value)
	case *algebra.OrderBy:
		for _, key := range p.Keys {
			u.whole(key.Value)
		}
	case *algebra.Group:
		u.add(p.Keys...)
		for _, a := range p.Aggregates {
			u.add(a.Variable)
			u.whole(a.Argument)
		}
	}
}
