package closure_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/rdf"
)

func ExampleStream() {
	cat, animal := rdf.IRI("urn:Cat"), rdf.IRI("urn:Animal")
	schema, err := engine.NewGraph(rdf.Triple{S: cat, P: rdf.SubClassOf, O: animal})
	if err != nil {
		log.Fatal(err)
	}
	stream, err := closure.NewStream(context.Background(), closure.RhoDF, closure.WithSchema(schema))
	if err != nil {
		log.Fatal(err)
	}
	consequences, err := stream.Consequences(rdf.Triple{S: rdf.IRI("urn:tom"), P: rdf.Type, O: cat})
	if err != nil {
		log.Fatal(err)
	}
	for t := range consequences {
		fmt.Println(t.S, "is a", t.O)
	}

	_, err = stream.Consequences(rdf.Triple{S: rdf.IRI("urn:Lion"), P: rdf.SubClassOf, O: cat})
	fmt.Println(err)
	// Output:
	// <urn:tom> is a <urn:Cat>
	// <urn:tom> is a <urn:Animal>
	// <urn:Lion> rdfs:subClassOf <urn:Cat> is a new schema triple, which could affect other triples; move it to the schema
}
