package fixpoint

import (
	"context"
	"math/bits"
	"slices"

	"go.uber.org/zap"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/rdf"
)

// Scheme stands for endlessly many rules. It says something of each term that
// occurs in the closure, judging by its spelling alone.
type Scheme struct {
	Name string
	// Axiomatic conclusions hold of the term whether or not it occurs. The
	// first claim of such a scheme must hold wherever another does.
	Axiomatic bool
	// Claims are the at most 64 things that it can say.
	Claims []Claim
	// Applies has bit i set if Claims[i] holds of the term.
	Applies func(term rdf.Term) uint64
}

// Claim is a triple that lacks its subject.
type Claim struct{ P, O rdf.Term }

type scheme struct {
	Scheme
	claims []dict.Triple
}

func compileScheme(source Scheme, number func(rdf.Term) dict.ID) scheme {
	s := scheme{Scheme: source}
	for _, c := range source.Claims {
		s.claims = append(s.claims, dict.Triple{P: number(c.P), O: number(c.O)})
	}
	return s
}

// conclude gathers what s says of one term, and returns how many triples that is.
func (s *scheme) conclude(terms *dict.Dict, id dict.ID, into *store.Builder) int {
	applies := s.Applies(terms.Term(id))
	for rest := applies; rest != 0; rest &= rest - 1 {
		claim := s.claims[bits.TrailingZeros64(rest)]
		claim.S = id
		into.Add(claim)
	}
	return bits.OnesCount64(applies)
}

// says reports whether t is a conclusion of s.
func (s *scheme) says(terms *dict.Dict, t dict.Triple) bool {
	i := slices.Index(s.claims, dict.Triple{P: t.P, O: t.O})
	return i >= 0 && s.Applies(terms.Term(t.S))&(1<<i) != 0
}

// eachTerm calls visit for every term of triples, perhaps more than once.
func eachTerm(terms *dict.Dict, triples store.Set, visit func(dict.ID)) {
	if triples.Len() > terms.Len()/64 {
		seen := store.NewBits(terms)
		seen.AddTerms(triples)
		for id := range seen.All {
			visit(id)
		}
		return
	}
	var recent [512]dict.ID
	for t := range triples.Match(dict.Triple{}) {
		for _, id := range [...]dict.ID{t.S, t.P, t.O} {
			if slot := &recent[id.Index()%len(recent)]; *slot != id {
				*slot = id
				visit(id)
			}
		}
	}
}

// schemeAxioms returns what the axiomatic schemes say of the closure's terms.
func (s *State) schemeAxioms() store.Set {
	var axioms store.Builder
	for i := range s.program.schemes {
		if scheme := &s.program.schemes[i]; scheme.Axiomatic {
			for t := range s.closure.Match(scheme.claims[0]) {
				scheme.conclude(s.terms, t.S, &axioms)
			}
		}
	}
	return axioms.Set()
}

// Axiomatic returns the part of the closure that owes nothing to asserted
// triples, except that they use the terms of axiomatic schemes.
func (s *State) Axiomatic(ctx context.Context) (store.Set, error) {
	r := s.runOn(ctx, s.base)
	r.logger = zap.NewNop()
	axiomatic, err := r.grow(s.base.Stored(), s.schemeAxioms(), nil)
	return axiomatic.Expanded(), err
}
