// Package semantics is the part of RDF 1.1 Semantics that no rule file can
// state: endless axioms, datatypes, consistency, entailment and normal forms.
package semantics

import (
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
)

// Theory is the fixpoint.Theory of a regime.
type Theory struct {
	// RDF, RDFS and OWL say which entailment the regime includes.
	RDF, RDFS, OWL bool
	// Datatypes count only under RDF.
	Datatypes *xsd.Set
	HasSchema bool
}

// Of returns the theory of a state that a closure.Reasoner made.
func Of(s *fixpoint.State) *Theory { return s.Theory().(*Theory) }

// Respells reports whether some value has two spellings.
func (th *Theory) Respells() bool { return th.RDF && th.Datatypes.Rewrites() }

// Canonical returns one literal for all that have the value of t.
func (th *Theory) Canonical(t rdf.Term) rdf.Term { return th.Datatypes.Canonical(t) }

// Schemes returns the endless axioms and rules.
func (th *Theory) Schemes() []fixpoint.Scheme {
	if !th.RDF {
		return nil
	}
	return []fixpoint.Scheme{th.membershipAxioms(), th.literalTyping()}
}

// Axioms is rule rdfs1.
func (th *Theory) Axioms() []rdf.Triple {
	if !th.RDFS {
		return nil
	}
	var axioms []rdf.Triple
	for _, datatype := range th.Datatypes.Datatypes() {
		axioms = append(axioms, rdf.Triple{S: datatype, P: rdf.Type, O: rdf.IRI(term.RDFS + "Datatype")})
	}
	return axioms
}

// IsMembership reports whether t is one of rdf:_1, rdf:_2 and so on.
func IsMembership(t rdf.Term) bool {
	rest, found := strings.CutPrefix(t.String(), "<"+term.RDF+"_")
	return found && rest[0] >= '1' && rest[0] <= '9' && strings.TrimLeft(rest, "0123456789") == ">"
}

// membershipAxioms gives the axioms about rdf:_n, for those in use.
func (th *Theory) membershipAxioms() fixpoint.Scheme {
	claims := []fixpoint.Claim{{P: rdf.Type, O: rdf.Property}}
	if th.RDFS {
		claims = append(claims,
			fixpoint.Claim{P: rdf.Type, O: rdf.IRI(term.RDFS + "ContainerMembershipProperty")},
			fixpoint.Claim{P: rdf.Domain, O: rdf.Resource},
			fixpoint.Claim{P: rdf.Range, O: rdf.Resource})
	}
	return fixpoint.Scheme{Name: "rdf:_n", Axiomatic: true, Claims: claims, Applies: func(t rdf.Term) uint64 {
		if !IsMembership(t) {
			return 0
		}
		return 1<<len(claims) - 1
	}}
}

// literalTyping is rule rdfD1 on generalized triples: a literal is an instance
// of each recognized datatype that holds its value. An ill-typed one is said to
// be of its own datatype, so that every clash shows in the rdf:type table.
func (th *Theory) literalTyping() fixpoint.Scheme {
	scheme, recognized := fixpoint.Scheme{Name: "rdfD1"}, th.Datatypes.Datatypes()
	for _, datatype := range recognized {
		scheme.Claims = append(scheme.Claims, fixpoint.Claim{P: rdf.Type, O: datatype})
	}
	scheme.Applies = func(t rdf.Term) uint64 {
		types, illTyped := th.Datatypes.TypesOf(t)
		if illTyped {
			return 1 << slices.Index(recognized, t.Datatype())
		}
		return types
	}
	return scheme
}
