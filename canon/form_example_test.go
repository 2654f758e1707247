package canon_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tacit/tacit/canon"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/rdf"
)

func ExampleForm_Dataset() {
	g, err := engine.NewGraph(rdf.Triple{S: rdf.Blank("rex"), P: rdf.IRI("http://example.org/name"), O: rdf.Literal("Rex")})
	if err != nil {
		log.Fatal(err)
	}
	form, err := canon.Canonicalize(context.Background(), g)
	if err != nil {
		log.Fatal(err)
	}
	for quad := range form.Dataset().All() {
		fmt.Println(quad)
	}
	// Output: _:c14n0 <http://example.org/name> "Rex" .
}
