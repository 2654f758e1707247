package closure

import (
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// isMembership reports whether t is one of rdf:_1, rdf:_2 and so on.
func isMembership(t rdf.Term) bool {
	rest, found := strings.CutPrefix(t.String(), "<"+term.RDF+"_")
	return found && rest[0] >= '1' && rest[0] <= '9' && strings.TrimLeft(rest, "0123456789") == ">"
}

// membershipAxioms gives the endlessly many axioms about rdf:_n, for those in use.
func membershipAxioms(regime Regime) fixpoint.Scheme {
	claims := []fixpoint.Claim{{P: rdf.Type, O: rdf.Property}}
	if regime.hasRDFS() {
		claims = append(claims,
			fixpoint.Claim{P: rdf.Type, O: rdf.IRI(term.RDFS + "ContainerMembershipProperty")},
			fixpoint.Claim{P: rdf.Domain, O: rdf.Resource},
			fixpoint.Claim{P: rdf.Range, O: rdf.Resource})
	}
	return fixpoint.Scheme{Name: "rdf:_n", Axiomatic: true, Claims: claims, Applies: func(t rdf.Term) uint64 {
		if !isMembership(t) {
			return 0
		}
		return 1<<len(claims) - 1
	}}
}

// literalTyping is rule rdfD1 on generalized triples: a literal of a recognized
// datatype is an instance of it.
func literalTyping(recognized []rdf.Term) fixpoint.Scheme {
	scheme := fixpoint.Scheme{Name: "rdfD1"}
	for _, datatype := range recognized {
		scheme.Claims = append(scheme.Claims, fixpoint.Claim{P: rdf.Type, O: datatype})
	}
	scheme.Applies = func(t rdf.Term) uint64 {
		if t.Kind() == rdf.KindLiteral {
			if i := slices.Index(recognized, t.Datatype()); i >= 0 {
				return 1 << i
			}
		}
		return 0
	}
	return scheme
}

// datatypeAxioms is rule rdfs1.
func datatypeAxioms(recognized []rdf.Term) []rdf.Triple {
	axioms := make([]rdf.Triple, len(recognized))
	for i, datatype := range recognized {
		axioms[i] = rdf.Triple{S: datatype, P: rdf.Type, O: rdf.IRI(term.RDFS + "Datatype")}
	}
	return axioms
}
