package engine_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

func ExampleEngine() {
	set, err := rules.Parse("family.n3", `
		@prefix : <http://example.org/> .
		{ ?x :parent ?y . ?y :parent ?z } => { ?x :grandparent ?z } .`)
	if err != nil {
		log.Fatal(err)
	}
	e, err := engine.New(set)
	if err != nil {
		log.Fatal(err)
	}

	ex := func(name string) rdf.Term { return rdf.IRI("http://example.org/" + name) }
	_, err = e.Add(context.Background(),
		rdf.Triple{S: ex("ann"), P: ex("parent"), O: ex("bob")},
		rdf.Triple{S: ex("bob"), P: ex("parent"), O: ex("cleo")})
	if err != nil {
		log.Fatal(err)
	}
	for t := range e.Graph().Match(rdf.Any, ex("grandparent"), rdf.Any) {
		fmt.Println(t)
	}
	// Output:
	// <http://example.org/ann> <http://example.org/grandparent> <http://example.org/cleo> .
}
