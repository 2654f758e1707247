// Package stream maps each triple to its consequences under a fixed schema.
//
// Triples that the schema and the rules cannot tell apart have one shape. The
// general engine closes the first triple of a shape, and the result serves as a
// template for the others. Guards decide whether closing triples one by one is
// the same as closing them together.
package stream

import (
	"context"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/semantics"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

// schemaScope keeps the schema's blank nodes from those of the documents,
// whose scopes count from 0.
const schemaScope syntax.Scope = 1_000_000_000

// Kernel is a closed schema with its rules. It is immutable.
type Kernel struct {
	config fixpoint.Config
	theory *semantics.Theory
	guards []guard
	// state is the closed schema. Its dictionary has just the terms that the
	// schema and the rules know.
	state *fixpoint.State
	// unconditional is state without the rules that compare terms, so what it
	// derives of an unused name holds of any term.
	unconditional *fixpoint.State
	// numbers are those that a rule could compare a literal with.
	numbers  []xsd.Number
	compares bool
}

// New closes the schemas of config. It refuses a rule that joins data triples.
func New(ctx context.Context, config fixpoint.Config) (*Kernel, error) {
	config.Logger = nil // it would log the rounds of every shape
	guards, err := guardsOf(config.Rules)
	if err != nil {
		return nil, err
	}
	state, err := fixpoint.Start(ctx, config, &dict.Dict{}, schemaScope)
	if err != nil {
		return nil, err
	}
	return over(ctx, config, guards, state)
}

// With returns a kernel whose schema also holds the generalized triples.
func (k *Kernel) With(ctx context.Context, triples []rdf.Triple) (*Kernel, error) {
	terms, set, err := number(k.state, triples...)
	if err != nil {
		return nil, err
	}
	state, err := k.state.Assume(ctx, terms, set)
	if err != nil {
		return nil, err
	}
	if err := state.Limit().Check(state.Stored().Len()); err != nil {
		return nil, err
	}
	return over(ctx, k.config, k.guards, state)
}

func over(ctx context.Context, config fixpoint.Config, guards []guard, state *fixpoint.State) (*Kernel, error) {
	k := &Kernel{config: config, theory: semantics.Of(state), guards: guards, state: state, unconditional: state}
	plain := slices.DeleteFunc(slices.Collect(config.Rules.Rules()), func(r rules.Rule) bool { return len(r.Conditions) > 0 })
	if k.compares = len(plain) < len(slices.Collect(config.Rules.Rules())); !k.compares {
		return k, nil
	}
	for id := range state.Terms().Since(0) {
		if n, numeric := xsd.ParseNumber(state.Terms().Term(id)); numeric {
			k.numbers = append(k.numbers, n)
		}
	}
	var err error
	if config.Rules, err = rules.New(plain, nil); err != nil {
		return nil, err
	}
	config.Schemas = nil
	bare, err := fixpoint.Start(ctx, config, state.Terms(), schemaScope)
	if err != nil {
		return nil, err
	}
	k.unconditional, err = bare.Assume(ctx, bare.Terms(), state.Stored())
	return k, err
}

// Terms numbers the triples of Schema.
func (k *Kernel) Terms() *dict.Dict { return k.state.Terms() }

// Schema returns the closed schema, without copies in canonical spelling.
func (k *Kernel) Schema() store.Set { return withoutCopies(k.state, k.state.Stored()) }

func withoutCopies(state *fixpoint.State, triples store.Set) store.Set {
	return triples.Without(state.Canonical(state.Uncanonical(triples)).Intersect(triples))
}

func (k *Kernel) canonical(t rdf.Term) rdf.Term {
	if !k.theory.Respells() {
		return t
	}
	return k.theory.Canonical(t)
}

// number puts triples into an extension of the dictionary of state.
func number(state *fixpoint.State, triples ...rdf.Triple) (*dict.Dict, store.Set, error) {
	builder := state.Terms().Extend()
	var set store.Builder
	for _, t := range triples {
		set.Add(builder.InternTriple(t))
	}
	terms, err := builder.Dict()
	return terms, set.Set(), err
}

// closeWith returns state with a few triples asserted, and what its closure gained.
func closeWith(ctx context.Context, state *fixpoint.State, triples ...rdf.Triple) (*fixpoint.State, store.Set, error) {
	terms, set, err := number(state, triples...)
	if err != nil {
		return nil, store.Set{}, err
	}
	next, difference, err := state.Apply(work.WithWorkers(ctx, 1), terms, store.Set{}, set)
	return next, difference.Added, err
}

func termsOf(t rdf.Triple) [3]rdf.Term { return [...]rdf.Term{t.S, t.P, t.O} }
