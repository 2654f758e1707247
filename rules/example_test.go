package rules_test

import (
	"fmt"
	"log"
	"os"

	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

func ExampleParse() {
	set, err := rules.Parse("family.n3", `@prefix : <http://example.org/> .
		# @name grandparent
		{ ?x :parent [ :parent ?z ] } => { ?x :grandparent ?z } .
		{ ?x :parent ?x } => false .`)
	if err != nil {
		log.Fatal(err)
	}
	for rule := range set.Rules() {
		fmt.Println(rule.Name, len(rule.Body), len(rule.Head))
	}
	// Output:
	// grandparent 2 1
	// family.n3:4 1 0
}

func ExampleParse_unsafe() {
	_, err := rules.Parse("bad.n3", `{ ?x a ?c } => { ?x a ?d } .`)
	fmt.Println(err)
	// Output: bad.n3:1:23: ?d is in the head, but no pattern of the body binds it
}

func ExampleNew() {
	class, label := rdf.Var("class"), rdf.Var("label")
	set, err := rules.New([]rules.Rule{{
		Name: "labelled",
		Body: []rdf.Triple{{S: class, P: rdf.Label, O: label}},
		Head: []rdf.Triple{{S: label, P: rdf.Type, O: rdf.Resource}},
	}}, nil)
	if err != nil {
		log.Fatal(err)
	}
	if _, err := set.WriteTo(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
	//
	// # @name labelled
	// { ?class rdfs:label ?label } => { ?label a rdfs:Resource } .
}

func ExampleBuiltin() {
	set, err := rules.Builtin("rhodf")
	if err != nil {
		log.Fatal(err)
	}
	var names []string
	for rule := range set.Rules() {
		names = append(names, rule.Name)
	}
	fmt.Println(names)
	// Output: [rdfs2 rdfs3 rdfs5 rdfs7 rdfs9 rdfs11]
}
