package closure

import (
	"fmt"
	"slices"
	"strings"
)

// Regime is a built-in set of axioms and rules. The zero Regime is [RDFS].
type Regime uint8

// The regimes.
const (
	// RDFS is all of RDFS entailment in RDF 1.1 Semantics.
	RDFS Regime = iota
	// Simple has no rules.
	Simple
	// RhoDF has domains, ranges and the two hierarchies, and no axioms.
	RhoDF
	// RDFSLite is RhoDF with every declared class and property below itself.
	RDFSLite
	// RDF is RDF entailment in RDF 1.1 Semantics.
	RDF
	// OWLRL is RDFS with the OWL 2 RL/RDF rules and datatypes of OWL 2 Profiles.
	OWLRL
)

var regimeNames = [...]string{RDFS: "rdfs", Simple: "simple", RhoDF: "rhodf", RDFSLite: "rdfs-lite", RDF: "rdf", OWLRL: "owl-rl"}

// Regimes returns all regimes.
func Regimes() []Regime { return []Regime{Simple, RhoDF, RDFSLite, RDF, RDFS, OWLRL} }

// String returns the name that [ParseRegime] and rules.Builtin take.
func (r Regime) String() string {
	if int(r) >= len(regimeNames) {
		return fmt.Sprintf("Regime(%d)", uint8(r))
	}
	return regimeNames[r]
}

// ParseRegime returns the regime of a name, in any letter case.
func ParseRegime(name string) (Regime, error) { return parseName("regime", name, Regimes()) }

func parseName[T fmt.Stringer](what, name string, choices []T) (T, error) {
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = choice.String()
	}
	if i := slices.Index(names, strings.ToLower(name)); i >= 0 {
		return choices[i], nil
	}
	var none T
	return none, fmt.Errorf("unknown %s %q; choose one of %s", what, name, strings.Join(names, ", "))
}

// hasRDF reports whether the regime includes RDF entailment.
func (r Regime) hasRDF() bool { return r == RDF || r.hasRDFS() }

// hasRDFS reports whether the regime includes all of RDFS entailment.
func (r Regime) hasRDFS() bool { return r == RDFS || r == OWLRL }
