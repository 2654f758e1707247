package sparql

import (
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

// survey is what a query, or a part of one, uses anywhere.
type survey struct {
	terms     map[rdf.Term]bool
	compared  []rdf.Term // the constants of expressions and VALUES
	patterns  []branch
	volatile  string // a feature whose result the database does not determine
	arbitrary string // one that leaves a choice of solutions to the evaluator
	usesBase  bool
}

func newSurvey() *survey { return &survey{terms: map[rdf.Term]bool{}} }

func surveyQuery(q *algebra.Query) *survey {
	s := newSurvey()
	s.triples(q.Template)
	s.pattern(q.Root)
	return s
}

func (s *survey) note(terms ...rdf.Term) {
	for _, t := range terms {
		s.terms[t] = true
	}
}

func (s *survey) triples(triples []rdf.Triple) {
	for _, t := range triples {
		s.note(t.S, t.P, t.O)
	}
}

func (s *survey) constant(t rdf.Term) {
	if t.Kind() == rdf.KindIRI || t.Kind() == rdf.KindLiteral {
		s.terms[t], s.compared = true, append(s.compared, t)
	}
}

func (s *survey) pattern(p algebra.Pattern) {
	switch p := p.(type) {
	case *algebra.BGP:
		s.triples(p.Triples)
		s.patterns = append(s.patterns, p.Triples)
	case *algebra.PathPattern:
		s.note(p.S, p.O)
		s.path(p.Path)
	case *algebra.LeftJoin:
		s.expression(p.Condition)
	case *algebra.Filter:
		s.expression(p.Condition)
	case *algebra.Extend:
		s.expression(p.Value)
	case *algebra.Values:
		for _, row := range p.Rows {
			for _, t := range row {
				s.constant(t)
			}
		}
	case *algebra.Service:
		s.volatile = "SERVICE"
	case *algebra.Group:
		for _, a := range p.Aggregates {
			if s.expression(a.Argument); a.Function == "SAMPLE" || a.Function == "GROUP_CONCAT" {
				s.volatile = a.Function
			}
		}
	case *algebra.OrderBy:
		for _, key := range p.Keys {
			s.expression(key.Value)
		}
	case *algebra.Slice:
		if !isOrdered(p.Inner) {
			s.arbitrary = "LIMIT or OFFSET without ORDER BY"
		}
	}
	for _, child := range algebra.Children(p) {
		s.pattern(child)
	}
}

func isOrdered(p algebra.Pattern) bool {
	switch p := p.(type) {
	case *algebra.Distinct:
		return isOrdered(p.Inner)
	case *algebra.Project:
		return isOrdered(p.Inner)
	case *algebra.OrderBy:
		return true
	}
	return false
}

func (s *survey) path(p algebra.Path) {
	s.note(p.IRIs...)
	for _, part := range p.Parts {
		s.path(part)
	}
}

func (s *survey) expression(e algebra.Expr) {
	switch e := e.(type) {
	case *algebra.Leaf:
		s.constant(e.Term)
	case *algebra.Exists:
		s.pattern(e.Pattern)
	case *algebra.Call:
		switch e.Function {
		case "RAND", "NOW", "UUID", "STRUUID", "BNODE":
			s.volatile = e.Function
		case "IRI":
			s.usesBase = true
		}
		for _, argument := range e.Arguments {
			s.expression(argument)
		}
	}
}
