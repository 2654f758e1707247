package sparql_test

import (
	"context"
	"fmt"
	"log"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/query/sparql"
	"github.com/tacit/tacit/rdf"
)

func Example() {
	ctx := context.Background()
	r, err := closure.New(closure.RDFS)
	if err != nil {
		log.Fatal(err)
	}
	if err := r.LoadFile(ctx, "../../testdata/example/pets.ttl"); err != nil {
		log.Fatal(err)
	}

	q, err := sparql.Parse("members.rq", "SELECT ?member { ?member a ?class }")
	if err != nil {
		log.Fatal(err)
	}
	animals := sparql.WithBinding(rdf.Var("class"), rdf.IRI("http://example.org/Animal"))
	for row, err := range q.Select(ctx, sparql.Over(r), animals).All() {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(row[0])
	}
	// Output: <http://example.org/rex>
}
