package stream

import (
	"context"
	"slices"
	"strconv"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/semantics"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// MembershipReachesOthers reports whether the axioms of an rdf:_n imply a triple
// that names none and that the schema lacks. Whether such a triple is an axiom
// depends on the whole graph.
func (k *Kernel) MembershipReachesOthers(ctx context.Context) (bool, error) {
	var uses []rdf.Triple
	for id := range k.Terms().Since(0) {
		if t := k.Terms().Term(id); semantics.IsMembership(t) {
			uses = append(uses, rdf.Triple{S: t, P: t, O: t})
		}
	}
	unused := membership(1)
	for n := 2; k.Terms().Find(unused) != dict.None; n++ {
		unused = membership(n)
	}
	state, _, err := closeWith(ctx, k.state, append(uses, rdf.Triple{S: unused, P: unused, O: unused})...)
	if err != nil {
		return false, err
	}
	axiomatic, err := state.Axiomatic(ctx)
	for t := range axiomatic.Minus(k.state.Stored()).All {
		if terms := termsOf(state.Terms().Triple(t)); !slices.ContainsFunc(terms[:], semantics.IsMembership) {
			return true, err
		}
	}
	return false, err
}

func membership(n int) rdf.Term { return rdf.IRI(term.RDF + "_" + strconv.Itoa(n)) }
