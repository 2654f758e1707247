package query

import (
	"context"
	"fmt"
	"slices"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/lean"
	"github.com/tacit/tacit/internal/live"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/work"
)

// Option configures [Tableau.Answer].
type Option struct{ apply func(*answerSettings) }

type answerSettings struct {
	merge, lean bool
	policy      closure.Policy
	limit       work.Limit
}

// WithMerge gives each distinct single answer blank nodes of its own. Without
// it they are united, and a blank node of the data is one node in all of them.
func WithMerge() Option { return Option{func(s *answerSettings) { s.merge = true }} }

// WithLean returns the core of the answer. That can take exponential time. For
// a given query it is polynomial with [WithMerge], unless surrogates are made.
func WithLean() Option { return Option{func(s *answerSettings) { s.lean = true }} }

// WithPolicy says what becomes of triples of the answer that RDF cannot
// express. The default is [closure.Drop].
func WithPolicy(policy closure.Policy) Option {
	return Option{func(s *answerSettings) { s.policy = policy }}
}

// WithLimit fails with an [*engine.LimitError] if the answer, before it is made
// lean, has more than so many triples. Below 1 there is no limit.
func WithLimit(triples int) Option {
	return Option{func(s *answerSettings) { s.limit = work.Limit(triples) }}
}

// Answer returns the union of the single answers of q over r as it is now, with
// the prefixes of both. The first query after a change of r computes its normal
// form, and later ones reuse it. The premise leaves r as it is.
//
// If r and the premise are inconsistent, the error is a [*closure.InconsistencyError].
func (q *Tableau) Answer(ctx context.Context, r *closure.Reasoner, options ...Option) (*engine.Graph, error) {
	var s answerSettings
	for _, option := range options {
		if option.apply != nil {
			option.apply(&s)
		}
	}
	if s.policy > closure.Keep {
		return nil, fmt.Errorf("unknown %s", s.policy)
	}
	version := (*live.Engine)(r.Engine).Current()
	m, err := q.newMatcher(ctx, version)
	if err != nil {
		return nil, err
	}
	c := newAnswerCollector(q.Head, m, s)
	triples, err := c.collect(ctx)
	if err != nil {
		return nil, err
	}
	if s.policy == closure.Surrogate {
		triples = triples.Legal().With(graph.NewSurrogates(c.terms).For(triples, triples))
	}
	if err := s.limit.Check(triples.Len()); err != nil {
		return nil, err
	}
	terms, err := c.terms.Dict()
	if err != nil {
		return nil, err
	}
	if s.lean {
		// Core folds one blank component at a time, and in a merge none is
		// larger than the head. That gives the bound of the paper's Theorem 16.
		result, err := lean.Core(ctx, terms, triples)
		if err != nil {
			return nil, err
		}
		triples = result.Core
	}
	prefixes := slices.Concat(q.Prefixes, version.Graph(store.Set{}).Prefixes())
	return (*engine.Graph)(graph.New(terms, triples, prefixes)), nil
}
