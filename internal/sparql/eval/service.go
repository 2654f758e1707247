package eval

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

// service asks each endpoint once, and joins the row with its answer.
func (s scope) service(p *algebra.Service, next step) step {
	variables := algebra.InScope(p)
	slots, name, answers := s.slots(variables), s.end(p.Name), map[rdf.Term]*table{}
	return func() bool {
		endpoint := name.constant
		if endpoint == rdf.Any {
			endpoint = s.term(s.row[name.slot])
		}
		if answers[endpoint] == nil {
			answer, err := s.ask(p, endpoint)
			switch {
			case s.poll() != nil:
				return false
			case err != nil && !p.Silent:
				return s.fail(err)
			case err != nil:
				answer = &algebra.Values{Rows: [][]rdf.Term{{}}}
			}
			answers[endpoint] = s.received(answer, variables, slots)
		}
		return answers[endpoint].join(next)
	}
}

func (m *machine) ask(p *algebra.Service, endpoint rdf.Term) (*algebra.Values, error) {
	switch {
	case endpoint == rdf.Any:
		return nil, fmt.Errorf("SERVICE %s: the variable is not bound", p.Name)
	case endpoint.Kind() != rdf.KindIRI:
		return nil, fmt.Errorf("SERVICE %s: %s is not an IRI", p.Name, endpoint)
	case m.options.Service == nil:
		return nil, errors.New("SERVICE " + endpoint.String() + ": fetching is not allowed")
	}
	return m.options.Service(m.ctx, endpoint, p.Text)
}

// received returns the table of an answer. It keeps only the variables that were
// asked for, and its blank nodes are nobody else's.
func (m *machine) received(answer *algebra.Values, variables []rdf.Term, slots []int) *table {
	t, values, blanks := m.newTable(slots), make([]dict.ID, len(slots)), map[rdf.Term]rdf.Term{}
	positions := make([]int, len(variables))
	for i, v := range variables {
		positions[i] = slices.Index(answer.Variables, v)
	}
	for _, row := range answer.Rows {
		for i, position := range positions {
			if position >= 0 {
				values[i] = m.number(m.renamed(row[position], blanks))
			}
		}
		if !m.tick() || !t.add(values) {
			break
		}
	}
	return t
}

// renamed replaces a blank node by a fresh one, which blanks remembers.
func (m *machine) renamed(t rdf.Term, blanks map[rdf.Term]rdf.Term) rdf.Term {
	if t.Kind() != rdf.KindBlank {
		return t
	}
	if blanks[t] == rdf.Any {
		blanks[t] = m.freshBlank()
	}
	return blanks[t]
}
