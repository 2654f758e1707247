package query

import (
	"context"
	"iter"
	"strconv"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/join"
	"github.com/tacit/tacit/internal/live"
	"github.com/tacit/tacit/internal/semantics"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/rdf"
)

// Match is one way in which the body of a query fits the data.
type Match struct {
	// Bindings has the value of each named variable of the body.
	Bindings map[rdf.Term]rdf.Term
	// Answer is the single answer: the head with those values and with new
	// blank nodes for its own, without repeats. It may be generalized.
	Answer []rdf.Triple
}

// Matches yields every match of q in the normal form of r and the premise, and
// the caller may keep them. Two that differ only in a blank node of the body
// have the same Bindings. An error comes last; see [Tableau.Answer].
func (q *Tableau) Matches(ctx context.Context, r *closure.Reasoner) iter.Seq2[Match, error] {
	return func(yield func(Match, error) bool) {
		m, err := q.newMatcher(ctx, (*live.Engine)(r.Engine).Current())
		if err != nil {
			yield(Match{}, err)
			return
		}
		variables, headBlanks := termsOfKind(q.Body, rdf.KindVariable), termsOfKind(q.Head, rdf.KindBlank)
		stopped := false
		err = m.eachRow(ctx, m.allSlots(), func(row join.Row) bool {
			values := make(map[rdf.Term]rdf.Term, len(variables))
			for _, v := range variables {
				values[v] = m.terms.Term(row[m.layout.Slot(v)])
			}
			for _, blank := range headBlanks {
				values[blank] = m.freshBlank()
			}
			answer := fillHead(q.Head, values)
			for _, blank := range headBlanks {
				delete(values, blank)
			}
			stopped = !yield(Match{values, answer}, nil)
			return !stopped && ctx.Err() == nil
		})
		if err != nil && !stopped {
			yield(Match{}, err)
		}
	}
}

func fillHead(head []rdf.Triple, values map[rdf.Term]rdf.Term) []rdf.Triple {
	value := func(t rdf.Term) rdf.Term {
		if v, has := values[t]; has {
			return v
		}
		return t
	}
	triples := make([]rdf.Triple, 0, len(head))
	seen := map[rdf.Triple]bool{}
	for _, pattern := range head {
		if t := (rdf.Triple{S: value(pattern.S), P: value(pattern.P), O: value(pattern.O)}); !seen[t] {
			seen[t], triples = true, append(triples, t)
		}
	}
	return triples
}

// bodyMatcher is the body of a query, numbered for one normal form.
type bodyMatcher struct {
	terms   *dict.Dict
	triples store.Set

	layout  *join.Layout
	atoms   []join.Atom
	filters []join.Filter
	unknown bool // the data lacks a constant, so nothing matches

	blanksMade int
}

func (q *Tableau) newMatcher(ctx context.Context, version *live.Version) (*bodyMatcher, error) {
	if err := q.Validate(); err != nil {
		return nil, err
	}
	form, err := q.formWithPremise(ctx, version)
	if err != nil {
		return nil, err
	}
	m := &bodyMatcher{terms: form.State.Terms(), triples: form.Triples}
	theory := semantics.Of(form.State)
	m.layout = join.NewLayout(func(t rdf.Term) dict.ID {
		id := m.terms.Find(theory.Canonical(t))
		m.unknown = m.unknown || id == dict.None
		return id
	})
	slot := func(t rdf.Term) join.Slot {
		if t.Kind() == rdf.KindBlank {
			t = rdf.Var(t.String()) // no valid variable has a colon
		}
		return m.layout.Slot(t)
	}
	for _, pattern := range q.Body {
		m.atoms = append(m.atoms, join.Atom{S: slot(pattern.S), P: slot(pattern.P), O: slot(pattern.O)})
	}
	for _, v := range q.NonBlank {
		constrained := slot(v)
		m.filters = append(m.filters, join.Filter{
			Slots: []join.Slot{constrained},
			Holds: func(_ *dict.Dict, row join.Row) bool { return !row[constrained].IsBlank() },
		})
	}
	return m, nil
}

func (q *Tableau) formWithPremise(ctx context.Context, version *live.Version) (*semantics.Form, error) {
	form, err := semantics.Cached(ctx, version)
	if err != nil || len(q.Premise) == 0 {
		return form, err
	}
	builder := new(dict.Dict).Extend()
	var premise store.Builder
	for _, t := range q.Premise {
		premise.Add(builder.InternTriple(t))
	}
	terms, err := builder.Dict()
	if err != nil {
		return nil, err
	}
	return form.With(ctx, graph.New(terms, premise.Set(), nil))
}

func (m *bodyMatcher) allSlots() []join.Slot {
	slots := make([]join.Slot, 0, 3*len(m.atoms))
	for _, a := range m.atoms {
		slots = append(slots, a.S, a.P, a.O)
	}
	return slots
}

// eachRow yields the matches, but may skip those that differ only outside wanted.
func (m *bodyMatcher) eachRow(ctx context.Context, wanted []join.Slot, yield func(join.Row) bool) error {
	if err := ctx.Err(); err != nil || m.unknown {
		return err
	}
	body := join.NewQuery(m.atoms, m.filters, m.layout.Start(), wanted)
	evaluator := join.Evaluator{Terms: m.terms, Poll: ctx.Err}
	if err := evaluator.Rows(body, body.Start(), m.triples, yield); err != nil {
		return err
	}
	return ctx.Err()
}

// freshBlank returns a blank node that neither the data nor an earlier call has.
func (m *bodyMatcher) freshBlank() rdf.Term {
	for {
		m.blanksMade++
		if blank := rdf.Blank("answer" + strconv.Itoa(m.blanksMade)); m.terms.Find(blank) == dict.None {
			return blank
		}
	}
}
