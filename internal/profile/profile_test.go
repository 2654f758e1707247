package profile_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/profile"
	"github.com/tacit/tacit/internal/testkit"
)

func graphOf(t *testing.T, text string) *graph.Graph {
	t.Helper()
	g, err := graph.Extend(t.Context(), new(dict.Dict), testkit.Triples(t, text))
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func outside(t *testing.T, text string) []profile.Finding {
	t.Helper()
	findings, err := profile.Outside(t.Context(), graphOf(t, text))
	if err != nil {
		t.Fatal(err)
	}
	return findings
}

func TestEveryExpressionInEveryPlace(t *testing.T) {
	const on = "owl:onProperty :p ; "
	allowedIn := map[string]string{
		":B": "sub super equiv", "owl:Nothing": "sub super equiv", "owl:Thing": "",
		"[ owl:intersectionOf (:B :C) ]":                                "sub super equiv",
		"[ owl:intersectionOf (:B [ owl:oneOf (:a) ]) ]":                "sub",
		"[ owl:unionOf (:B :C) ]":                                       "sub",
		"[ owl:unionOf (:B) ]":                                          "sub super equiv",
		"[ owl:complementOf [ owl:unionOf (:B :C) ] ]":                  "super",
		"[ owl:complementOf [ owl:complementOf :B ] ]":                  "",
		"[ " + on + "owl:hasValue 1 ]":                                  "sub super equiv",
		"[ " + on + "owl:someValuesFrom owl:Thing ]":                    "sub",
		"[ " + on + "owl:someValuesFrom xsd:int ]":                      "sub",
		"[ " + on + "owl:someValuesFrom xsd:date ]":                     "",
		"[ " + on + "owl:allValuesFrom :B ]":                            "super",
		"[ " + on + "owl:allValuesFrom owl:Thing ]":                     "",
		"[ " + on + "owl:maxCardinality 1 ]":                            "super",
		"[ " + on + "owl:maxCardinality 2 ]":                            "",
		"[ " + on + "owl:maxQualifiedCardinality 0 ; owl:onClass :B ]":  "super",
		"[ " + on + "owl:minCardinality 1 ]":                            "",
		"[ " + on + "owl:cardinality 1 ]":                               "",
		"[ " + on + "owl:hasSelf true ]":                                "",
		"[ owl:onProperty [ owl:inverseOf :p ] ; owl:hasValue :a ]":     "sub super equiv",
		"[ owl:onProperty owl:bottomObjectProperty ; owl:hasValue :a ]": "",
	}
	places := map[string]string{
		"%s rdfs:subClassOf :A .": "sub", ":A owl:disjointWith %s .": "sub", "%s owl:hasKey (:k) .": "sub",
		"[] a owl:AllDisjointClasses ; owl:members (:A %s) .": "sub", ":A owl:equivalentClass %s .": "equiv",
		":A rdfs:subClassOf %s .": "super", ":q rdfs:domain %s .": "super", ":q rdfs:range %s .": "super", ":a a %s .": "super",
	}
	for expression, allowed := range allowedIn {
		for place, kind := range places {
			text := fmt.Sprintf(place, expression)
			if got := outside(t, text); len(got) > 1 || (len(got) == 0) != slices.Contains(strings.Fields(allowed), kind) {
				t.Errorf("%s: %v", text, got)
			}
		}
	}
}

func TestReasons(t *testing.T) {
	for _, c := range [][2]string{
		{":p a owl:ReflexiveProperty .", "a reflexive property"},
		{":A owl:disjointUnionOf (:B :C) .", "a disjoint union"},
		{":A owl:unionOf (:B :C) .", "unionOf as an equivalent class"},
		{":A owl:intersectionOf (:B :C) .", ""},
		{":p rdfs:subPropertyOf owl:topObjectProperty .", "the property owl:topObjectProperty"},
		{":a owl:bottomDataProperty 1 .", "the property owl:bottomDataProperty"},
		{":p rdfs:range owl:real .", "the datatype owl:real"},
		{":p rdfs:range xsd:date ; a owl:AnnotationProperty . :a :p '2020-01-01'^^xsd:date .", ""},
		{":p rdfs:range [ owl:oneOf (1 2) ] .", "oneOf as a data range"},
		{":p rdfs:range [ owl:onDatatype xsd:int ; owl:withRestrictions ([ xsd:minInclusive 1 ]) ] .", "withRestrictions as a data range"},
		{":p rdfs:range :d . :d a rdfs:Datatype ; owl:equivalentClass [ a rdfs:Datatype ; owl:intersectionOf (xsd:int xsd:byte) ] .", ""},
		{":a :p '2020'^^xsd:gYear, '2021'^^xsd:gYear, 'x'@en, 1 .", "a literal of the datatype xsd:gYear (and 1 more like it)"},
		{":A rdfs:subClassOf [ owl:onProperty :p ; owl:maxCardinality 99999999999999999999 ] .", "maxCardinality above 1"},
		{":A rdfs:subClassOf [ owl:onProperty :p ; owl:maxCardinality :x ] .", "a malformed restriction: a cardinality must be a non-negative integer"},
		{":A rdfs:subClassOf [ owl:onProperty :p, :q, :r ; owl:hasValue 1 ] .", "a malformed restriction: it needs one onProperty"},
		{":A owl:hasKey [ rdf:first :p ] .", "a malformed list: each cell needs one rdf:first and one rdf:rest"},
		{":p owl:propertyChainAxiom (:q) .", "a chain of fewer than two properties"},
		{":p owl:propertyChainAxiom _:l . _:l rdf:first :q ; rdf:rest _:l .", "a cyclic expression or list"},
		{":A rdfs:subClassOf _:x . _:x owl:onProperty :p ; owl:allValuesFrom _:x .", "a cyclic expression or list"},
	} {
		var reasons []string
		for _, finding := range outside(t, c[0]) {
			reasons = append(reasons, finding.Reason)
		}
		if got := strings.Join(reasons, "|"); got != c[1] {
			t.Errorf("%s: got %q, want %q", c[0], got, c[1])
		}
	}
}

func TestDeepSharedExpressions(t *testing.T) {
	const depth = 5000
	var text strings.Builder
	for i := range depth {
		fmt.Fprintf(&text, "_:e%d owl:intersectionOf (_:e%d _:e%[2]d) . :A rdfs:subClassOf _:e%[1]d .\n", i, i+1)
	}
	fmt.Fprintf(&text, "_:e%d owl:onProperty :p ; ", depth)
	if got := outside(t, text.String()+"owl:hasValue 1 ."); len(got) != 0 {
		t.Errorf("got %v", got[0])
	}
	got := outside(t, text.String()+"owl:hasSelf true .")
	if len(got) != depth || slices.ContainsFunc(got, func(f profile.Finding) bool {
		return f.Reason != "hasSelf as a superclass" || len(f.Axiom) > 1000
	}) {
		t.Errorf("got %d findings, or one that is wrong or too long", len(got))
	}
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := profile.Outside(ctx, graphOf(t, ":a a :B .")); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
