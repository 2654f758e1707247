package closure

import (
	"context"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// withoutTrivial returns triples, a part of the closure of state, without the
// trivial ones that are not asserted.
func withoutTrivial(ctx context.Context, state *fixpoint.State, triples, asserted store.Set) (store.Set, error) {
	axiomatic, err := state.Axiomatic(ctx)
	if err != nil {
		return triples, err
	}
	triples = triples.Without(axiomatic.Intersect(triples).Minus(asserted))
	find := state.Terms().Find
	owl := func(name string) dict.ID { return find(rdf.IRI(term.OWL + name)) }
	omit := func(predicate dict.ID, trivial func(s, o dict.ID) bool) {
		stated := asserted.Table(predicate)
		triples = triples.Put(predicate, triples.Table(predicate).Filter(func(p store.Pair) bool {
			return !trivial(p.Key(), p.Value()) || stated.Has(p)
		}))
	}
	resource, thing, nothing := find(rdf.Resource), owl("Thing"), owl("Nothing")
	tops := []dict.ID{resource, thing, find(rdf.Class), find(rdf.Property)}
	omit(find(rdf.Type), func(_, o dict.ID) bool { return slices.Contains(tops, o) })
	omit(find(rdf.SubClassOf), func(s, o dict.ID) bool { return s == o || o == resource || o == thing || s == nothing })
	for _, reflexive := range []dict.ID{find(rdf.SubPropertyOf), owl("sameAs"), owl("equivalentClass"), owl("equivalentProperty")} {
		omit(reflexive, func(s, o dict.ID) bool { return s == o })
	}
	return triples, ctx.Err()
}
