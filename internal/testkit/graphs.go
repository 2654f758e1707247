package testkit

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

// Example is the namespace of the empty prefix in Prologue.
const Example = "http://example.org/"

// Prologue declares, on one line, the prefixes that tests use.
const Prologue = "PREFIX : <" + Example + "> PREFIX rdf: <" + term.RDF + "> PREFIX rdfs: <" + term.RDFS +
	"> PREFIX owl: <" + term.OWL + "> PREFIX xsd: <" + term.XSD + "> "

// T is what testing.TB and *rapid.T have in common.
type T interface {
	Helper()
	Fatal(args ...any)
	Context() context.Context
}

// Must fails the test at an error.
func Must(t T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// Source returns TriG text, with the Prologue before it.
func Source(text string) parser.Source {
	return parser.Reader(strings.NewReader(Prologue+text), parser.TriG)
}

// Triples parses Turtle after the Prologue, generalized triples included.
func Triples(t T, text string) []rdf.Triple {
	t.Helper()
	return slices.Collect(Rules(t, text).Facts())
}

// Rules parses a rule file after the Prologue.
func Rules(t T, text string) *rules.Set {
	t.Helper()
	set, err := rules.Parse("test.n3", Prologue+text)
	Must(t, err)
	return set
}

// Quads puts triples into the default graph.
func Quads(triples iter.Seq[rdf.Triple]) []rdf.Quad {
	var quads []rdf.Quad
	for t := range triples {
		quads = append(quads, t.In(rdf.Any))
	}
	return quads
}

// SameTriples fails the test unless got yields each triple of want once, and no other.
func SameTriples(t T, got iter.Seq[rdf.Triple], want []rdf.Triple) {
	t.Helper()
	surplus := map[rdf.Triple]int{}
	for _, triple := range want {
		surplus[triple] = -1
	}
	for triple := range got {
		surplus[triple]++
	}
	var differences []string
	for triple, count := range surplus {
		if count != 0 {
			differences = append(differences, fmt.Sprintf("%+d %s", count, triple))
		}
	}
	if slices.Sort(differences); len(differences) > 0 {
		t.Fatal("triples too many (+) and missing (-):\n" + strings.Join(differences, "\n"))
	}
}

// SameShape fails the test unless got is the graph of the Turtle text, up to
// the labels of blank nodes.
func SameShape(t T, got iter.Seq[rdf.Triple], want string) {
	t.Helper()
	if quads := Quads(got); !Isomorphic(quads, Quads(slices.Values(Triples(t, want)))) {
		t.Fatal(fmt.Sprintf("got %v\nwant %s", quads, want))
	}
}
