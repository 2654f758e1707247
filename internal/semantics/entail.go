package semantics

import (
	"context"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/match"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/rdf"
)

// Question is a graph H beside the closure that it must map into to be entailed.
type Question struct {
	match.Problem
	state *fixpoint.State
	h     *graph.Graph
	// numbers gives each term of h, by its index, its number in the problem.
	numbers []dict.ID
}

// Ask prepares the test whether s entails h. It does not look for clashes.
func Ask(ctx context.Context, s *fixpoint.State, h *graph.Graph) (*Question, error) {
	q, builder := &Question{h: h, numbers: make([]dict.ID, h.Terms().Len()+1)}, s.Terms().Extend()
	used, theory := store.NewBits(h.Terms()), Of(s)
	used.AddTerms(h.Triples())
	for id := range used.All {
		if id.Index()%graph.CheckEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		// A blank node may meet its namesake: it is free on one side only.
		q.numbers[id.Index()] = builder.Intern(theory.Canonical(h.Terms().Term(id)))
	}
	terms, err := builder.Dict()
	if err != nil {
		return nil, err
	}
	if s, err = s.Assume(ctx, terms, store.Set{}); err != nil {
		return nil, err
	}
	q.From = h.Triples().Rename(q.number)
	if q.state, err = Supposing(ctx, s, q.From.Minus(s.Stored())); err != nil {
		return nil, err
	}
	if classes := q.state.Aliased().Classes(); !classes.Trivial() {
		for i, id := range q.numbers {
			if !id.IsBlank() {
				q.numbers[i] = classes.Representative(id)
			}
		}
		q.From = h.Triples().Rename(q.number)
	}
	q.Terms, q.Into = q.state.Terms(), q.state.Stored()
	return q, nil
}

func (q *Question) number(id dict.ID) dict.ID { return q.numbers[id.Index()] }

// Part returns the triples of H, as they were spelled, behind a part of From.
func (q *Question) Part(part store.Set) *graph.Graph {
	return q.h.WithTriples(q.h.Triples().Filter(func(t dict.Triple) bool {
		return part.Has(dict.Triple{S: q.number(t.S), P: q.number(t.P), O: q.number(t.O)})
	}))
}

// Spell returns a map as terms.
func (q *Question) Spell(found match.Map) map[rdf.Term]rdf.Term {
	spelled := make(map[rdf.Term]rdf.Term, len(found))
	for from, to := range found {
		spelled[q.Terms.Term(from)] = Of(q.state).Example(q.Terms.Term(to))
	}
	return spelled
}
