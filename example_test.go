package tacit_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/rdf"
)

func Example() {
	const ex = "http://example.org/"
	ctx := context.Background()

	reasoner, err := closure.New(closure.RDFS)
	if err != nil {
		log.Fatal(err)
	}
	if err := reasoner.LoadFile(ctx, "testdata/example/pets.ttl"); err != nil {
		log.Fatal(err)
	}
	walk := rdf.Triple{S: rdf.IRI(ex + "bob"), P: rdf.IRI(ex + "walks"), O: rdf.IRI(ex + "fido")}
	if _, err := reasoner.Add(ctx, walk); err != nil {
		log.Fatal(err)
	}
	for triple := range reasoner.Graph().Match(rdf.Any, rdf.Type, rdf.IRI(ex+"Animal")) {
		fmt.Println(triple.S)
	}
	// Unordered output:
	// <http://example.org/rex>
	// <http://example.org/fido>
}
