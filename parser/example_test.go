package parser_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

func ExampleRead() {
	text := strings.NewReader(`<rex> a <Dog> ; <name> "Rex"@EN .`)
	source := parser.Reader(text, parser.Turtle, parser.WithBase("http://example.org/"))
	for quad, err := range parser.Read(context.Background(), source) {
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Println(quad.O)
	}
	// Output:
	// <http://example.org/Dog>
	// "Rex"@en
}

func ExampleWrite() {
	const ex = "http://example.org/"
	quads := []rdf.Quad{{S: rdf.IRI(ex + "rex"), P: rdf.Type, O: rdf.IRI(ex + "Dog")}}
	err := parser.Write(context.Background(), os.Stdout, parser.Turtle, slices.Values(quads), parser.Prefix{Name: "ex", IRI: ex})
	if err != nil {
		fmt.Println(err)
	}
	// Output:
	// @prefix ex: <http://example.org/> .
	//
	// ex:rex a ex:Dog .
}

func ExampleConvert() {
	// Each document has a node _:x of its own.
	first := parser.Reader(strings.NewReader(`_:x <urn:ex:name> "Ann" .`), parser.Auto)
	second := parser.Reader(strings.NewReader(`PREFIX : <urn:ex:> _:x :name "Bo" .`), parser.Auto)
	if err := parser.Convert(context.Background(), os.Stdout, parser.NTriples, first, second); err != nil {
		fmt.Println(err)
	}
	// Output:
	// _:x <urn:ex:name> "Ann" .
	// _:b1_x <urn:ex:name> "Bo" .
}

func ExampleSyntaxError() {
	source := parser.Reader(strings.NewReader(`<urn:ex:rex> <urn:ex:name> "Rex .`), parser.NTriples, parser.WithName("dogs.nt"))
	for _, err := range parser.Read(context.Background(), source) {
		if fault, ok := errors.AsType[*parser.SyntaxError](err); ok {
			fmt.Printf("%v\n%s\n%*s\n", fault, fault.Excerpt, fault.ExcerptColumn, "^")
		}
	}
	// Output:
	// dogs.nt:1:28: the literal has no closing quote on its line; write a line break as \n
	// <urn:ex:rex> <urn:ex:name> "Rex .
	//                            ^
}
