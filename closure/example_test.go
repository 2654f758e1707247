package closure_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

func isA(thing, class string) rdf.Triple {
	return rdf.Triple{S: rdf.IRI("urn:ex:" + thing), P: rdf.Type, O: rdf.IRI("urn:ex:" + class)}
}

func pets(ctx context.Context) *closure.Reasoner {
	const schema = `
		@prefix : <urn:ex:> .
		@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
		:Dog rdfs:subClassOf :Animal . :Cat rdfs:subClassOf :Animal .
		:rex a :Dog .`
	r, err := closure.New(closure.RhoDF)
	if err != nil {
		log.Fatal(err)
	}
	if err := r.Load(ctx, strings.NewReader(schema), parser.Turtle); err != nil {
		log.Fatal(err)
	}
	return r
}

func ExampleReasoner_change() {
	ctx := context.Background()
	r := pets(ctx)
	change, err := r.Apply(ctx, engine.Batch{
		Remove: []rdf.Triple{isA("rex", "Dog")},
		Add:    []rdf.Triple{isA("rex", "Cat")},
	})
	if err != nil {
		log.Fatal(err)
	}
	for t := range change.Removed() {
		fmt.Println("-", t.O)
	}
	for t := range change.Added() {
		fmt.Println("+", t.O)
	}
	// Output:
	// - <urn:ex:Dog>
	// + <urn:ex:Cat>
}

func ExampleReasoner_Fork() {
	ctx := context.Background()
	r := pets(ctx)
	whatIf := r.Fork()
	if _, err := whatIf.Remove(ctx, isA("rex", "Dog")); err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Graph().Contains(isA("rex", "Animal")), whatIf.Graph().Contains(isA("rex", "Animal")))
	// Output: true false
}

func ExampleReasoner_explain() {
	ctx := context.Background()
	proof, err := pets(ctx).Explain(ctx, isA("rex", "Animal"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(proof)
	// Output:
	// :rex a :Animal  [rdfs9]
	//   :Dog rdfs:subClassOf :Animal  [asserted]
	//   :rex a :Dog  [asserted]
}
