package parser_test

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

func TestWrittenQuadsReadBack(t *testing.T) {
	for format := range parser.TriG + 1 {
		var quads []rdf.Quad
		for i := range 9000 {
			q := rdf.Quad{S: rdf.IRI(fmt.Sprint("a:é", i/3)), P: rdf.Label, O: rdf.LangLiteral(fmt.Sprint("\"\\\r\n\x00", i), "EN")}
			if format != parser.NTriples && format != parser.Turtle && i%2 == 0 {
				q.G = rdf.IRI("a:g")
			}
			quads = append(quads, q)
		}
		var text strings.Builder
		if err := parser.Write(t.Context(), &text, format, slices.Values(quads), parser.Prefix{Name: "a", IRI: "a:"}); err != nil {
			t.Fatal(err)
		}
		var want []string
		for _, q := range quads {
			want = append(want, q.String()+"\n")
		}
		slices.Sort(want)
		if got := slices.Sorted(strings.Lines(transcript(t.Context(), unmarked(text.String())))); !slices.Equal(got, want) {
			t.Errorf("%s: the statements changed", format)
		}
	}
}

func TestWriteRefusesInvalidInput(t *testing.T) {
	iri := rdf.IRI("a:i")
	for _, q := range []rdf.Quad{{}, {S: iri, P: iri, O: rdf.IRI("a:> <b:")}, {S: rdf.Literal("l"), P: iri, O: iri}, {S: iri, P: iri, O: rdf.Var("x")}} {
		if err := parser.Write(t.Context(), io.Discard, parser.Auto, slices.Values([]rdf.Quad{q})); !errors.Is(err, rdf.ErrInvalid) {
			t.Errorf("%s gives %v", q, err)
		}
	}
	for _, prefix := range []parser.Prefix{{Name: "a:", IRI: "a:"}, {Name: "1", IRI: "a:"}, {Name: "a", IRI: "relative"}} {
		if err := parser.Write(t.Context(), io.Discard, parser.Turtle, slices.Values([]rdf.Quad{}), prefix); !errors.Is(err, rdf.ErrInvalid) {
			t.Errorf("%v gives %v", prefix, err)
		}
	}
}

func TestConvertKeepsPrefixesAndDropsDuplicatesInTurtle(t *testing.T) {
	for format, want := range map[parser.Format]string{
		parser.NTriples: tripleLine + tripleLine,
		parser.Turtle:   "@prefix x: <a:> .\n\nx:s x:p x:o .\n",
	} {
		var got strings.Builder
		err := parser.Convert(t.Context(), &got, format, unmarked(tripleLine), unmarked("PREFIX x: <a:> x:s x:p x:o ."))
		if err != nil || got.String() != want {
			t.Errorf("%s: got %q and %v", format, got.String(), err)
		}
	}
}

func TestConvertNeverDropsANamedGraph(t *testing.T) {
	for _, format := range []parser.Format{parser.NTriples, parser.Turtle} {
		err := parser.Convert(t.Context(), io.Discard, format, unmarked(tripleLine+quadLine))
		if err == nil || !strings.Contains(err.Error(), "named graph <a:g>") {
			t.Errorf("%s: got %v", format, err)
		}
	}
}

func TestConvertReportsAFailedWrite(t *testing.T) {
	reader, closed := io.Pipe()
	if err := reader.Close(); err != nil {
		t.Fatal(err)
	}
	for format := range parser.TriG + 1 {
		if err := parser.Convert(t.Context(), closed, format, unmarked(tripleLine)); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s: got %v", format, err)
		}
	}
}
