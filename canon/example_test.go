package canon_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/tacit/tacit/canon"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/parser"
)

func turtle(text string) *engine.Graph {
	data, err := engine.Read(context.Background(), parser.Reader(strings.NewReader("PREFIX : <urn:> "+text), parser.Turtle))
	if err != nil {
		log.Fatal(err)
	}
	return data.Default()
}

func ExampleIsomorphic() {
	a := turtle(`:ann :knows [ :name "Bo" ] .`)
	b := turtle(`_:friend :name "Bo" . :ann :knows _:friend .`)
	fmt.Println(canon.Isomorphic(context.Background(), a, b))
	// Output: true <nil>
}

func ExampleRelabel() {
	ctx := context.Background()
	g, err := canon.Relabel(ctx, turtle(`:ann :knows [ :name "Cy" ], [ :name "Bo" ] .`))
	if err != nil {
		log.Fatal(err)
	}
	if err := g.Write(ctx, os.Stdout, parser.NTriples); err != nil {
		log.Fatal(err)
	}
	// Output:
	// <urn:ann> <urn:knows> _:c0 .
	// <urn:ann> <urn:knows> _:c1 .
	// _:c0 <urn:name> "Bo" .
	// _:c1 <urn:name> "Cy" .
}
