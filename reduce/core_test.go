package reduce_test

import (
	"context"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/reduce"
)

// linkedBlanks has an edge from each of count blank nodes to each that linked accepts.
func linkedBlanks(label string, count int, linked func(i, j int) bool) string {
	var text strings.Builder
	for i := range count {
		for j := range count {
			if linked(i, j) {
				fmt.Fprintf(&text, "_:%s%d :p _:%[1]s%[3]d .\n", label, i, j)
			}
		}
	}
	return text.String()
}

type coreShape struct {
	name, text string
	triples    int
}

func coreShapes(side, cells int) []coreShape {
	cycle := func(label string, n int) string {
		return linkedBlanks(label, n, func(i, j int) bool { return (i+1)%n == j })
	}
	list := ":s :items (" + strings.Repeat(" 1", cells) + ") ."
	return []coreShape{
		{"cycle onto a divisor", cycle("a", 6) + cycle("b", 3), 3},
		{"coprime cycles", cycle("a", 2) + cycle("b", 3) + cycle("c", 101), 106},
		{"copies", strings.Repeat(":a :p [ :q [ :r :b ] ] .", cells), 3},
		{"twins", strings.Repeat("[] a :C .", cells), 1},
		{"star", "[] :p []" + strings.Repeat(", [ :q [] ]", cells) + ".", 2},
		{"equal lists", list + list, 2*cells + 1},
		{"unequal lists", list + strings.Replace(list, "(", "( 1", 1), 4*cells + 4},
		{"clique", linkedBlanks("a", side, func(i, j int) bool { return i != j }), side * (side - 1)},
		{"grid", linkedBlanks("a", side*side, func(i, j int) bool {
			across, down := i%side-j%side, i/side-j/side
			return across*across+down*down == 1
		}), 2},
	}
}

func (s coreShape) graph(t testkit.T) *engine.Graph {
	g, err := engine.NewGraph(testkit.Triples(t, s.text)...)
	testkit.Must(t, err)
	return g
}

func TestCoreOfShapes(t *testing.T) {
	for _, shape := range coreShapes(14, 500) {
		t.Run(shape.name, func(t *testing.T) {
			g := shape.graph(t)
			core, err := reduce.Core(t.Context(), g)
			testkit.Must(t, err)
			if core.Len() != shape.triples {
				t.Errorf("the core has %d triples, want %d", core.Len(), shape.triples)
			}
			if lean, err := reduce.IsLean(t.Context(), g); err != nil || lean != (g.Len() == shape.triples) {
				t.Errorf("IsLean = %v, %v", lean, err)
			}
		})
	}
}

func BenchmarkCore(b *testing.B) {
	for _, shape := range coreShapes(30, 100_000) {
		b.Run(shape.name, func(b *testing.B) {
			g := shape.graph(b)
			for b.Loop() {
				_, err := reduce.Core(b.Context(), g)
				testkit.Must(b, err)
			}
		})
	}
}

func ExampleCoreWithWitnesses() {
	ada, knows := rdf.IRI("urn:ada"), rdf.IRI("urn:knows")
	g, err := engine.NewGraph(
		rdf.Triple{S: ada, P: knows, O: rdf.IRI("urn:charles")},
		rdf.Triple{S: ada, P: knows, O: rdf.Blank("someone")},
	)
	if err != nil {
		log.Fatal(err)
	}
	core, witnesses, err := reduce.CoreWithWitnesses(context.Background(), g)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(core.Len(), "triple")
	for removed, witness := range witnesses {
		fmt.Println(removed, "is", witness)
	}
	// Output:
	// 1 triple
	// _:someone is <urn:charles>
}
