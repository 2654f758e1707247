package algebra

import (
	"github.com/tacit/tacit/rdf"
)

// Children returns the operands of p. The patterns inside expressions are not among them.
func Children(p Pattern) []Pattern {
	switch p := p.(type) {
	case *Join:
		return []Pattern{p.Left, p.Right}
	case *LeftJoin:
		return []Pattern{p.Left, p.Right}
	case *Union:
		return []Pattern{p.Left, p.Right}
	case *Minus:
		return []Pattern{p.Left, p.Right}
	case *Filter:
		return []Pattern{p.Inner}
	case *Extend:
		return []Pattern{p.Inner}
	case *Graph:
		return []Pattern{p.Inner}
	case *Service:
		return []Pattern{p.Inner}
	case *Group:
		return []Pattern{p.Inner}
	case *OrderBy:
		return []Pattern{p.Inner}
	case *Project:
		return []Pattern{p.Inner}
	case *Distinct:
		return []Pattern{p.Inner}
	case *Slice:
		return []Pattern{p.Inner}
	}
	return nil
}

// InScope returns the variables that a solution of p may bind, hidden ones
// too, in order of first appearance.
func InScope(p Pattern) []rdf.Term {
	s := scope{seen: map[rdf.Term]bool{}}
	s.walk(p)
	return s.variables
}

type scope struct {
	variables []rdf.Term
	seen      map[rdf.Term]bool
}

func (s *scope) add(terms ...rdf.Term) {
	for _, t := range terms {
		if t.Kind() == rdf.KindVariable && !s.seen[t] {
			s.seen[t], s.variables = true, append(s.variables, t)
		}
	}
}

func (s *scope) walk(p Pattern) {
	switch p := p.(type) {
	case *BGP:
		for _, t := range p.Triples {
			s.add(t.S, t.P, t.O)
		}
	case *PathPattern:
		s.add(p.S, p.O)
	case *Values:
		s.add(p.Variables...)
	case *Project:
		s.add(p.Variables...)
	case *Minus:
		s.walk(p.Left)
	case *Graph:
		s.add(p.Name)
		s.walk(p.Inner)
	case *Extend:
		s.walk(p.Inner)
		s.add(p.Variable)
	case *Group:
		s.add(p.Keys...)
		for _, a := range p.Aggregates {
			s.add(a.Variable)
		}
	default:
		for _, child := range Children(p) {
			s.walk(child)
		}
	}
}
