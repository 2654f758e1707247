package closure

import (
	"context"
	"fmt"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/store"
)

// Policy says what becomes of triples that standard RDF cannot express.
type Policy uint8

// The policies.
const (
	// Drop keeps only the legal triples.
	Drop Policy = iota
	// Surrogate also gives each literal that is a subject a blank node, which
	// stands for it as a subject and, beside the literal, as an object.
	Surrogate
	// Keep keeps every triple. Only N-Triples and N-Quads can write that.
	Keep
)

// String returns the name that [ParsePolicy] takes.
func (p Policy) String() string {
	if p > Keep {
		return fmt.Sprintf("Policy(%d)", uint8(p))
	}
	return [...]string{Drop: "drop", Surrogate: "surrogate", Keep: "keep"}[p]
}

// ParsePolicy returns the policy of a name, in any letter case.
func ParsePolicy(name string) (Policy, error) {
	return parseName("policy", name, []Policy{Drop, Surrogate, Keep})
}

// Selection picks a part of a closure. The zero Selection picks the legal triples.
type Selection struct {
	// InferredOnly leaves out the asserted triples.
	InferredOnly bool
	// OmitTrivial leaves out inferred triples that tell a reader nothing: what
	// holds of the empty graph or of any rdf:_n, that something is a resource,
	// class or property, and that it is below or equal to itself.
	OmitTrivial bool
	Generalized Policy
}

// Select returns a part of each graph's closure. With a schema, it leaves out
// what follows from the schema alone and is not asserted in that graph.
func (r *Result) Select(ctx context.Context, selection Selection) (*engine.Dataset, error) {
	if selection.Generalized > Keep {
		return nil, fmt.Errorf("unknown %s", selection.Generalized)
	}
	unnamed := r.input.Default()
	builder := unnamed.Terms().Extend()
	standIns := graph.NewSurrogates(builder)
	selected := r.input
	for _, g := range r.graphs {
		asserted, _ := r.input.Graph(g.name)
		visible, err := r.visible(ctx, g, asserted, selection.OmitTrivial)
		if err != nil {
			return nil, err
		}
		part := visible
		if selection.InferredOnly {
			part = part.Minus(asserted)
		}
		switch selection.Generalized {
		case Drop:
			part = part.Legal()
		case Surrogate:
			part = part.Legal().With(standIns.For(part, visible))
		case Keep:
		}
		selected = selected.Put(g.name, part)
	}
	terms, err := builder.Dict()
	if err != nil {
		return nil, err
	}
	return (*engine.Dataset)(selected.With(terms, unnamed.Prefixes())), nil
}

// visible returns the closure without respellings, and without what the schema
// or triviality hides.
func (r *Result) visible(ctx context.Context, g closedGraph, asserted store.Set, omitTrivial bool) (store.Set, error) {
	if err := r.settings.limit.Check(g.state.Aliased().Len()); err != nil {
		return store.Set{}, err // before equal names are spelled out
	}
	triples := g.state.Closure()
	triples = triples.Without(g.state.Canonical(g.state.Uncanonical(triples)).Minus(asserted))
	if len(r.settings.schemas) > 0 {
		triples = triples.Without(g.state.Base().Minus(asserted).Intersect(triples))
	}
	if omitTrivial {
		return withoutTrivial(ctx, g.state, triples, asserted)
	}
	return triples, ctx.Err()
}
