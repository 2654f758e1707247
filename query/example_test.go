package query_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/rdf"
)

func petsReasoner(ctx context.Context) *closure.Reasoner {
	r, err := closure.New(closure.RDFS)
	if err != nil {
		log.Fatal(err)
	}
	if err := r.LoadFile(ctx, "../testdata/example/pets.ttl"); err != nil {
		log.Fatal(err)
	}
	return r
}

func ExampleTableau_Answer() {
	ctx := context.Background()
	r := petsReasoner(ctx)
	q, err := query.Parse("pets.tq", `
		PREFIX : <http://example.org/>
		HEAD     { ?who :keeps ?pet }
		BODY     { ?who :walks ?pet . ?pet a :Animal }
		PREMISE  { :bob :walks :fido }
		NONBLANK ?pet`)
	if err != nil {
		log.Fatal(err)
	}
	answer, err := q.Answer(ctx, r, query.WithLean())
	if err != nil {
		log.Fatal(err)
	}
	if err := answer.Write(ctx, os.Stdout, parser.NTriples); err != nil {
		log.Fatal(err)
	}
	// Unordered output:
	// <http://example.org/ann> <http://example.org/keeps> <http://example.org/rex> .
	// <http://example.org/bob> <http://example.org/keeps> <http://example.org/fido> .
}

func ExampleTableau_Matches() {
	ctx := context.Background()
	r := petsReasoner(ctx)
	pet := rdf.Var("pet")
	q := query.Tableau{
		Body: []rdf.Triple{{S: pet, P: rdf.Type, O: rdf.IRI("http://example.org/Animal")}},
	}
	for match, err := range q.Matches(ctx, r) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(match.Bindings[pet])
	}
	// Output: <http://example.org/rex>
}
