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
	// spellings pairs each literal that is not canonical with the one that is.
	spellings *store.Table
	// facts are those of the program, and what was assumed.
	facts store.Set
	// given holds the asserted triples and the facts.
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
	s := &State{program: p, terms: &dict.Dict{}, facts: p.facts, given: p.facts}
	if err := s.adopt(ctx, terms); err != nil {
		return nil, err
	}
	r := s.newRun(ctx)
	unconditional, err := r.unconditional()
	if err != nil {
		return nil, err
	}
	if s.base, err = r.saturate(store.Set{}, p.facts.Union(unconditional), func(store.Set) {}); err != nil {
		return nil, err
	}
	s.closure = s.base
	return s, nil
}

// Emptied returns s with nothing asserted.
func (s *State) Emptied() *State {
	next := *s
	next.given, next.restated, next.closure = s.facts, store.Set{}, s.base
	return &next
}

// Theory returns that of the Config, or nil.
func (s *State) Theory() Theory { return s.program.Theory }

// Terms returns the dictionary that numbers the triples.
func (s *State) Terms() *dict.Dict { return s.terms }

// Closure returns the asserted triples and all that follows from them.
func (s *State) Closure() store.Set { return s.closure }

// Asserted returns the triples that were added and not removed.
func (s *State) Asserted() store.Set { return s.given.Without(s.facts.Minus(s.restated)) }

// IsAsserted reports whether t was added and not removed.
func (s *State) IsAsserted(t dict.Triple) bool {
	return s.given.Has(t) && (!s.facts.Has(t) || s.restated.Has(t))
}

// Limit returns the most triples that the closure may have.
func (s *State) Limit() work.Limit { return s.program.Limit }

// Base returns what follows from the facts alone.
func (s *State) Base() store.Set { return s.base }
