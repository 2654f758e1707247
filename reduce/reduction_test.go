package reduce_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/reduce"
)

func graphOfTriples(t testkit.T, triples []rdf.Triple) *engine.Graph {
	g, err := engine.NewGraph(triples...)
	testkit.Must(t, err)
	return g
}

func TestReductions(t *testing.T) {
	for _, c := range []struct{ name, data, want string }{
		{"what holds of every name goes", ":z a rdfs:Resource . rdf:_7 a rdf:Property . [] a xsd:string .", ""},
		{"a class that nothing else mentions stays", ":A a rdfs:Class . :B a rdfs:Class . :x a :B .", ":A a rdfs:Class . :x a :B ."},
		{"a blank node folds onto a literal", `:p rdfs:range :C . :a :p "v", [ a :C ] .`, `:p rdfs:range :C . :a :p "v" .`},
		{"a blank node stays if the witness rests on it",
			":A rdfs:subClassOf [ rdfs:subClassOf :B ] . :x a :A .", ":A rdfs:subClassOf [ rdfs:subClassOf :B ] . :x a :A ."},
		{"a spelling is kept", ":a :p 05 . :p rdfs:subPropertyOf :q . :a :q 5, +5 .", ":a :p 05 . :p rdfs:subPropertyOf :q ."},
		{"one spelling of a value is enough", ":a :p 05, 5 .", ":a :p 5 ."},
	} {
		t.Run(c.name, func(t *testing.T) {
			r, err := closure.Of(t.Context(), graphOfTriples(t, testkit.Triples(t, c.data)), closure.RDFS, closure.WithDatatypes(closure.Datatypes()...))
			testkit.Must(t, err)
			got, err := reduce.Reduction(t.Context(), r)
			testkit.Must(t, err)
			testkit.SameShape(t, got.All(), c.want)
		})
	}
}

func TestReductionObeysItsContext(t *testing.T) {
	r := background{regime: closure.RDFS}.reasoner(t, testkit.Triples(t, ":a :p :b ."))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := reduce.Reduction(ctx, r); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkReductionOfACycle(b *testing.B) {
	const classes = 500
	var text strings.Builder
	for i := range classes {
		fmt.Fprintf(&text, ":C%d rdfs:subClassOf :C%d, :C%d . :x%[1]d a :C%[1]d, :C%[3]d .\n", i, (i+1)%classes, (i+7)%classes)
	}
	r := background{regime: closure.RDFS}.reasoner(b, testkit.Triples(b, text.String()))
	for b.Loop() {
		_, err := reduce.Reduction(b.Context(), r)
		testkit.Must(b, err)
	}
}

func ExampleReduction() {
	ctx := context.Background()
	dog, animal, rex := rdf.IRI("urn:Dog"), rdf.IRI("urn:Animal"), rdf.IRI("urn:rex")
	r, err := closure.New(closure.RDFS)
	if err != nil {
		panic(err)
	}
	_, err = r.Add(ctx,
		rdf.Triple{S: dog, P: rdf.SubClassOf, O: animal},
		rdf.Triple{S: rex, P: rdf.Type, O: dog},
		rdf.Triple{S: rex, P: rdf.Type, O: animal})
	if err != nil {
		panic(err)
	}
	reduced, err := reduce.Reduction(ctx, r)
	if err != nil {
		panic(err)
	}
	for t := range reduced.Match(rex, rdf.Type, rdf.Any) {
		fmt.Println(t.O)
	}
	// Output: <urn:Dog>
}

// The closure folds each of these blank nodes away, yet no triple can go.
func BenchmarkReductionByTrial(b *testing.B) {
	var text strings.Builder
	for i := range 2000 {
		fmt.Fprintf(&text, ":A%d rdfs:subClassOf [ rdfs:subClassOf :B%[1]d ] .\n", i)
	}
	r := background{regime: closure.RDFS}.reasoner(b, testkit.Triples(b, text.String()))
	for b.Loop() {
		_, err := reduce.Reduction(b.Context(), r)
		testkit.Must(b, err)
	}
}
