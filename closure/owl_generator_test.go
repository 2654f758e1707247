package closure_test

import (
	"regexp"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rdf"
)

// owlSorts gives the terms for each placeholder of a shape. L, M and N are the
// first, second and third cells of lists, and W is vocabulary.
var owlSorts = map[string]string{
	"I": ":a :b :c :d _:x _:y", "P": ":p :q :r", "Q": ":p :q :r _:p", "C": ":A :B :C _:R",
	"L": ":l1 _:l1", "M": ":l2 _:l2", "N": ":l3",
	"V": `"v" "v"@en 1 01 1.0`, "1": `1 "1"^^xsd:nonNegativeInteger`,
	"W": "owl:sameAs rdf:type rdfs:subClassOf rdfs:subPropertyOf rdf:first rdf:rest rdf:nil owl:inverseOf owl:onProperty " +
		"owl:hasKey owl:intersectionOf owl:Thing owl:FunctionalProperty owl:TransitiveProperty rdfs:label",
}

var owlFacts = []string{"$I $P $I", "$I $P $I, $I", "$I $P $I . $I $P $I", "$I a $C", "$I a $C ; $P $I", "$I owl:sameAs $I"}

// owlThemes are shapes of axioms. A history keeps to a few themes, so that its
// axioms meet.
var owlThemes = [][]string{
	{"$Q a owl:FunctionalProperty", "$Q a owl:InverseFunctionalProperty"},
	{"$Q a owl:FunctionalProperty", "$Q a owl:InverseFunctionalProperty", "$I $P $V", "$I $P $V"},
	{"$Q a owl:TransitiveProperty", "$Q a owl:SymmetricProperty", "$Q owl:inverseOf $Q"},
	{"$Q owl:sameAs $Q", "$Q rdfs:subPropertyOf $Q", "$Q owl:equivalentProperty $Q", "$Q rdfs:domain $C", "$Q rdfs:range $C"},
	{"$C owl:sameAs $C", "$C rdfs:subClassOf $C", "$C owl:equivalentClass $C", "$C a owl:Class"},
	{"$C owl:maxCardinality $1 ; owl:onProperty $Q", "$C owl:maxQualifiedCardinality $1 ; owl:onProperty $Q ; owl:onClass $C"},
	{"$C owl:hasValue $I ; owl:onProperty $Q", "$C owl:someValuesFrom $C ; owl:onProperty $Q", "$C owl:allValuesFrom $C ; owl:onProperty $Q"},
	listShapes("$Q owl:propertyChainAxiom", "$Q"),
	listShapes("$C owl:hasKey", "$Q"),
	listShapes("$C owl:intersectionOf", "$C"),
	append(listShapes("$C owl:unionOf", "$C"), listShapes("$C owl:oneOf", "$I")...),
	{"$Q owl:sameAs $W", "$Q rdfs:subPropertyOf $W", "$C owl:sameAs $W", "$I owl:sameAs $Q", "$I owl:sameAs $C", "$I $P $W", "$I $P $C", "$W owl:sameAs $I"},
}

func listShapes(axiom, member string) []string {
	return []string{
		axiom + " :l1 . :l1 rdf:first " + member + " ; rdf:rest _:l2 . _:l2 rdf:first " + member + " ; rdf:rest rdf:nil",
		axiom + " _:l1 . _:l1 rdf:first " + member + " ; rdf:rest rdf:nil",
		axiom + " $L . $L rdf:first " + member + " ; rdf:rest $M",
		"$M rdf:first " + member + " ; rdf:rest $N . $N rdf:first " + member + " ; rdf:rest rdf:nil",
		"$L owl:sameAs $L . $M owl:sameAs $M",
		"$M rdf:rest $L",
	}
}

var placeholder = regexp.MustCompile(`\$.`)

// owlGraphs draws themes, and returns a generator of graphs about them.
func owlGraphs(t *rapid.T) func(least, most int) []rdf.Triple {
	axioms := slices.Concat(rapid.SliceOfN(rapid.SampledFrom(owlThemes), 2, 4).Draw(t, "themes")...)
	shapes := rapid.OneOf(rapid.SampledFrom(owlFacts), rapid.SampledFrom(axioms))
	statements := rapid.Custom(func(t *rapid.T) string {
		return placeholder.ReplaceAllStringFunc(shapes.Draw(t, "shape"), func(sort string) string {
			return rapid.SampledFrom(strings.Fields(owlSorts[sort[1:]])).Draw(t, sort)
		}) + " . "
	})
	return func(least, most int) []rdf.Triple {
		text := strings.Join(rapid.SliceOfN(statements, least, most).Draw(t, "statements"), "")
		// The parser would not keep labels from one text to the next.
		triples := testkit.Triples(t, strings.ReplaceAll(text, "_:", ":blank-"))
		for i := range triples {
			for _, x := range []*rdf.Term{&triples[i].S, &triples[i].O} {
				if label, blank := strings.CutPrefix(x.Value(), testkit.Example+"blank-"); blank {
					*x = rdf.Blank(label)
				}
			}
		}
		return triples
	}
}
