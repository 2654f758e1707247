package rdf_test

import (
	"errors"
	"fmt"

	"github.com/tacit/tacit/rdf"
)

func ExampleTerm() {
	fmt.Println(rdf.Literal("a") == rdf.TypedLiteral("a", rdf.XSDString))
	fmt.Println(rdf.TypedLiteral("5", rdf.XSDInteger) == rdf.TypedLiteral("05", rdf.XSDInteger))

	name := rdf.LangLiteral("Rex", "en-GB")
	fmt.Println(name, name.Value(), name.Language())
	// Output:
	// true
	// false
	// "Rex"@en-gb Rex en-gb
}

func ExampleTriple_Validate() {
	t := rdf.Triple{S: rdf.Blank("rex"), P: rdf.IRI("http://example.org/name"), O: rdf.Literal("Rex")}
	fmt.Println(t, t.Validate())

	t.P = rdf.IRI("http://example.org/pet name")
	fmt.Println(errors.Is(t.Validate(), rdf.ErrInvalid))
	// Output:
	// _:rex <http://example.org/name> "Rex" . <nil>
	// true
}
