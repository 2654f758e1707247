package fixpoint

import (
	"context"

	"github.com/tacit/tacit/internal/alias"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/work"
)

// State is one version of a closed set of triples. It is immutable: a change
// makes a new State, and a failed change makes none.
type State struct {
	// program has the written rules alone.
	program *program
	terms   *dict.Dict
	// spellings pairs each literal that is not canonical with the one that is.
	spellings *store.Table
	// facts are those of the program, and what was assumed.
	facts store.Set
	// given holds the asserted triples and the facts, under the names that they came with.
	given store.Set
	// restated holds the facts that are asserted too.
	restated store.Set
	closure  closed
	// base is the closure of the facts.
	base closed
}

// closed is a set of triples, and the program with the rules for its lists.
type closed struct {
	alias.Set
	program  *program
	unmerged *work.Lazy[*State] // nil if no terms are merged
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
	if s.base, err = s.closeFromNothing(ctx, p.facts); err != nil {
		return nil, err
	}
	s.closure = s.base
	return s, nil
}

func (s *State) closeFromNothing(ctx context.Context, triples store.Set) (closed, error) {
	r := s.runOn(ctx, closed{program: s.program})
	unconditional, err := r.unconditional()
	if err != nil {
		return closed{}, err
	}
	return r.grow(store.Set{}, triples.Union(unconditional), nil)
}

// Emptied returns s with nothing asserted.
func (s *State) Emptied() *State {
	next := *s
	next.given, next.restated, next.closure = s.facts, store.Set{}, s.base
	return &next
}

// reconfigured returns a copy of s whose program change has edited.
func (s *State) reconfigured(change func(*program)) *State {
	next, p := *s, *s.program
	change(&p)
	next.program = &p
	return &next
}

// Theory returns that of the Config, or nil.
func (s *State) Theory() Theory { return s.program.Theory }

// Terms returns the dictionary that numbers the triples.
func (s *State) Terms() *dict.Dict { return s.terms }

// Aliased returns the asserted triples and all that follows from them.
func (s *State) Aliased() alias.Set { return s.closure.Set }

// Closure is Aliased with every name spelled out.
func (s *State) Closure() store.Set { return s.closure.Expanded() }

// Stored is Aliased over representatives.
func (s *State) Stored() store.Set { return s.closure.Stored() }

// Asserted returns the triples that were added and not removed.
func (s *State) Asserted() store.Set { return s.given.Without(s.facts.Minus(s.restated)) }

// IsAsserted reports whether t was added and not removed.
func (s *State) IsAsserted(t dict.Triple) bool {
	return s.given.Has(t) && (!s.facts.Has(t) || s.restated.Has(t))
}

// Limit returns the most triples that the closure may store.
func (s *State) Limit() work.Limit { return s.program.Limit }

// Base returns what follows from the facts alone.
func (s *State) Base() store.Set { return s.base.Expanded() }
