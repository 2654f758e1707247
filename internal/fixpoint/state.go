package fixpoint

import (
	"context"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/work"
)

// State is one version of a closed set of triples. It is immutable: a change
// makes a new State, and a failed change makes none.
type State struct {
	program *program
	terms   *dict.Dict
	// given holds the asserted triples and the program's facts.
	given store.Set
	// restated holds the facts that are asserted too.
	restated store.Set
	closure  store.Set
	// base is the closure of the empty graph.
	base store.Set
}

// Start returns the closure of the empty graph, numbered in an extension of
// terms. The blank nodes of facts get factScope.
func Start(ctx context.Context, config Config, terms *dict.Dict, factScope syntax.Scope) (*State, error) {
	builder := terms.Extend()
	p := compile(config, builder, factScope)
	terms, err := builder.Dict()
	if err != nil {
		return nil, err
	}
	r := newRun(ctx, p, terms)
	for _, rule := range p.rules {
		if len(rule.body.Atoms()) == 0 {
			if err := r.workers[0].fire(rule, nil); err != nil {
				return nil, err
			}
		}
	}
	unconditional, err := r.collect()
	if err != nil {
		return nil, err
	}
	closure, err := r.saturate(store.Set{}, p.facts.Union(unconditional.triples), func(store.Set) {})
	if err != nil {
		return nil, err
	}
	return &State{program: p, terms: terms, given: p.facts, closure: closure, base: closure}, nil
}

// Terms returns the dictionary that numbers the triples.
func (s *State) Terms() *dict.Dict { return s.terms }

// Closure returns the asserted triples and all that follows from them.
func (s *State) Closure() store.Set { return s.closure }

// Asserted returns the triples that were added and not removed.
func (s *State) Asserted() store.Set { return s.given.Without(s.program.facts.Minus(s.restated)) }

// Extend asserts triples, numbered by terms, which extends s.Terms.
func (s *State) Extend(ctx context.Context, terms *dict.Dict, triples store.Set) (*State, error) {
	return s.extend(ctx, terms, triples, func(store.Set) {})
}

// Add is Extend that also returns the triples that are new to the closure.
func (s *State) Add(ctx context.Context, terms *dict.Dict, triples store.Set) (*State, store.Set, error) {
	var added store.Set
	next, err := s.extend(ctx, terms, triples, func(fresh store.Set) { added = added.With(fresh) })
	return next, added, err
}

func (s *State) extend(ctx context.Context, terms *dict.Dict, triples store.Set, record func(store.Set)) (*State, error) {
	next := *s
	next.terms = terms
	var err error
	if next.closure, err = newRun(ctx, s.program, terms).saturate(s.closure, triples.Minus(s.closure), record); err != nil {
		return nil, err
	}
	next.given = s.given.With(triples.Minus(s.given))
	next.restated = s.restated.Union(triples.Intersect(s.program.facts))
	return &next, nil
}

// Limit returns the most triples that the closure may have.
func (s *State) Limit() work.Limit { return s.program.Limit }

// Base returns what follows from the program alone.
func (s *State) Base() store.Set { return s.base }
