package reduce

import (
	"context"
	"fmt"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/label"
	"github.com/tacit/tacit/internal/live"
	"github.com/tacit/tacit/internal/match"
	"github.com/tacit/tacit/internal/profile"
	"github.com/tacit/tacit/internal/semantics"
	"github.com/tacit/tacit/internal/store"
)

// NormalForm returns the core of the closure of r, with canonical labels and
// order. Two graphs are equivalent exactly when theirs write the same bytes.
//
// The result is standard RDF, as [closure.Drop] gives it; where that would lose
// information, it has the surrogates that are needed. With a schema, it leaves
// out what follows from the schema alone. An inconsistent graph gives a
// [*closure.InconsistencyError].
//
// The regime [closure.OWLRL] is refused with [errors.ErrUnsupported].
func NormalForm(ctx context.Context, r *closure.Reasoner) (*engine.Graph, error) {
	return NormalFormAs(ctx, r, closure.Drop)
}

// NormalFormAs is [NormalForm] under any policy for generalized triples.
func NormalFormAs(ctx context.Context, r *closure.Reasoner, policy closure.Policy) (*engine.Graph, error) {
	if r.Regime() == closure.OWLRL {
		return nil, profile.NormalForms
	}
	form, err := semantics.Normalize(ctx, (*live.Engine)(r.Engine).Current().State)
	if err != nil {
		return nil, err
	}
	triples := form.Triples
	if semantics.Of(form.State).HasSchema {
		if triples, err = beyondSchema(ctx, form); err != nil {
			return nil, err
		}
	}
	g := graph.New(form.State.Terms(), triples, nil)
	switch policy {
	case closure.Keep:
	case closure.Surrogate:
		g, err = withSurrogates(g, triples)
	case closure.Drop:
		g, err = losslessly(ctx, form, g)
	default:
		err = fmt.Errorf("unknown %s", policy)
	}
	if err != nil {
		return nil, err
	}
	g, err = label.Canonical(ctx, g)
	return (*engine.Graph)(g), err
}

// beyondSchema leaves out the ground triples and whole blank components that
// the schema entails. Parts of components stay, as they say which node is meant.
func beyondSchema(ctx context.Context, form *semantics.Form) (store.Set, error) {
	base := form.State.Base()
	known := base.Intersect(form.Triples).Filter(func(t dict.Triple) bool { return !t.S.IsBlank() && !t.P.IsBlank() && !t.O.IsBlank() })
	for _, component := range match.Components(form.Triples, dict.ID.IsBlank) {
		part := store.Of(component...)
		result, err := match.Find(ctx, match.Problem{Terms: form.State.Terms(), From: part, Into: base})
		if err != nil {
			return store.Set{}, err
		}
		if result.Found {
			known = known.With(part)
		}
	}
	return form.Triples.Without(known), nil
}

// withSurrogates returns the legal triples of g, with surrogates for the
// literals that are subjects in needy.
func withSurrogates(g *graph.Graph, needy store.Set) (*graph.Graph, error) {
	builder, literals := g.Terms().Extend(), store.NewBits(g.Terms())
	for t := range needy.All {
		literals.Add(t.S)
	}
	about := g.Triples().Filter(func(t dict.Triple) bool { return t.S.IsLiteral() && literals.Has(t.S) })
	triples := g.Triples().Legal().With(graph.NewSurrogates(builder).For(about, g.Triples()))
	terms, err := builder.Dict()
	return graph.New(terms, triples, nil), err
}

// losslessly returns the legal triples of g, and surrogates if those triples
// alone would not entail g. The choice depends on g alone.
func losslessly(ctx context.Context, form *semantics.Form, g *graph.Graph) (*graph.Graph, error) {
	written := g.WithTriples(g.Triples().Legal())
	if !foldsOntoLiteral(form) {
		return written, nil // it still holds an image of every asserted triple
	}
	lost, err := notEntailed(ctx, form.State, written, g.Triples())
	if err != nil || lost.Len() == 0 {
		return written, err
	}
	if written, err = withSurrogates(g, lost); err != nil {
		return nil, err
	}
	if lost, err = notEntailed(ctx, form.State, written, g.Triples()); err != nil || lost.Len() == 0 {
		return written, err
	}
	return withSurrogates(g, g.Triples())
}

func foldsOntoLiteral(form *semantics.Form) bool {
	for id := range form.State.Terms().Since(0) {
		if id.IsBlank() && form.Core.Witness(id).IsLiteral() {
			return true
		}
	}
	return false
}

// notEntailed returns nothing if written entails all, and else the triples of
// all that its closure lacks.
func notEntailed(ctx context.Context, like *fixpoint.State, written *graph.Graph, all store.Set) (store.Set, error) {
	state, err := like.Emptied().Extend(ctx, written.Terms(), written.Triples())
	if err == nil {
		state, err = semantics.Supposing(ctx, state, all.Minus(state.Closure()))
	}
	if err != nil {
		return store.Set{}, err
	}
	lacking := all.Minus(state.Closure())
	if lacking.Len() == 0 {
		return lacking, nil
	}
	result, err := match.Find(ctx, match.Problem{Terms: state.Terms(), From: all, Into: state.Closure()})
	if err != nil || result.Found {
		return store.Set{}, err
	}
	return lacking, nil
}
