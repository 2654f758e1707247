package oracle

import (
	"regexp"

	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

var (
	membershipProperty = regexp.MustCompile(`^<http://www\.w3\.org/1999/02/22-rdf-syntax-ns#_[1-9]\d*>$`)
	membershipClass    = rdf.IRI("http://www.w3.org/2000/01/rdf-schema#ContainerMembershipProperty")
	datatypeClass      = rdf.IRI("http://www.w3.org/2000/01/rdf-schema#Datatype")
)

// CloseRegime is Close for a built-in regime joined with extra, which may be
// nil. Under rdf and rdfs it adds the schemes that no rule file can state.
//
// The name of the regime is a constant of the calling test, so CloseRegime
// panics if there is no such rule file.
func CloseRegime(regime string, extra *rules.Set, triples []rdf.Triple) Graph {
	builtin, err := rules.Builtin(regime)
	if err != nil {
		panic(err)
	}
	set := rules.Join(builtin, extra)
	for {
		g := Close(set, triples)
		before := len(g)
		for _, t := range schemes(regime, g) {
			g[t] = true
		}
		if len(g) == before {
			return g
		}
		triples = g.Sorted()
	}
}

// schemes returns the instances, for the terms of g, of the axioms about rdf:_n,
// of literal typing (GrdfD1) and of rdfs1, as RDF 1.1 Semantics gives them.
func schemes(regime string, g Graph) []rdf.Triple {
	if regime != "rdf" && regime != "rdfs" {
		return nil
	}
	var instances []rdf.Triple
	add := func(s, p, o rdf.Term) { instances = append(instances, rdf.Triple{S: s, P: p, O: o}) }
	if regime == "rdfs" {
		add(rdf.XSDString, rdf.Type, datatypeClass)
		add(rdf.LangString, rdf.Type, datatypeClass)
	}
	for t := range g {
		for _, x := range terms(t) {
			if datatype := x.Datatype(); datatype == rdf.XSDString || datatype == rdf.LangString {
				add(x, rdf.Type, datatype)
			}
			if !membershipProperty.MatchString(x.String()) {
				continue
			}
			add(x, rdf.Type, rdf.Property)
			if regime == "rdfs" {
				add(x, rdf.Type, membershipClass)
				add(x, rdf.Domain, rdf.Resource)
				add(x, rdf.Range, rdf.Resource)
			}
		}
	}
	return instances
}
