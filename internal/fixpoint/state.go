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
	unconditional, err := r.unconditional()
	if err != nil {
		return nil, err
	}
	closure, err := r.saturate(store.Set{}, p.facts.Union(unconditional), func(store.Set) {})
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

// IsAsserted reports whether t was added and not removed.
func (s *State) IsAsserted(t dict.Triple) bool {
	return s.given.Has(t) && (!s.program.facts.Has(t) || s.restated.Has(t))
}

// Limit returns the most triples that the closure may have.
func (s *State) Limit() work.Limit { return s.program.Limit }

// Base returns what follows from the program alone.
func (s *State) Base() store.Set { return s.base }
