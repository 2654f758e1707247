package closure_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

const streamSchema = `:p rdfs:domain :A ; rdfs:range :B ; rdfs:subPropertyOf :q . :A rdfs:subClassOf :C . :broader rdfs:subPropertyOf rdfs:subClassOf .`

func streamOf(t testkit.T, regime closure.Regime, options ...closure.Option) *closure.Stream {
	s, err := closure.NewStream(t.Context(), regime, append(options, closure.WithSchema(graphOf(t, testkit.Triples(t, streamSchema))))...)
	testkit.Must(t, err)
	return s
}

func instanceLines(count int) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, "<urn:s%d> <%sp> <urn:o%d> .\n", i/3, testkit.Example, i%1000)
	}
	return text.String()
}

func TestStreamIsExactOnInstanceData(t *testing.T) {
	var data string
	for _, triple := range testkit.Triples(t, `
		:x a :A, :Unknown, rdfs:Class, rdf:Property, [] ; :p :x, "v", "w"@en, 3, 4, 05, 7, 9.5, "x"^^xsd:integer, "NaN"^^xsd:double ;
		   :unknown ( 1 2 ) ; rdf:_1 :y ; rdf:_17 rdf:_17 ; rdfs:label "x" . :A rdfs:subClassOf :C . :z :z :z .`) {
		data += triple.String() + "\n"
	}
	own := testkit.Rules(t, `PREFIX math: <http://www.w3.org/2000/10/swap/math#>
		{ ?x :p ?n . ?n math:greaterThan 4 } => { ?x :big ?n } . { ?x :p ?n . ?n math:equalTo ?n } => { ?x :number ?n } .
		{ ?x :p 5 } => { ?x a :Five } . { ?p owl:inverseOf ?q . ?x ?p ?y } => { ?y ?q ?x } . :p owl:inverseOf :r .`)
	for _, regime := range testkit.WithoutOWL(closure.Regimes()) {
		options := []closure.Option{closure.WithRules(own), closure.WithSchema(graphOf(t, testkit.Triples(t, streamSchema)))}
		if regime == closure.RDFS {
			options = append(options, allDatatypes())
		}
		s, err := closure.NewStream(t.Context(), regime, options...)
		testkit.Must(t, err)
		for _, selection := range []closure.Selection{{Generalized: closure.Keep}, {OmitTrivial: true}} {
			var out bytes.Buffer
			testkit.Must(t, s.Write(t.Context(), &out, parser.NTriples, selection, quadSource(data)))
			sameLines(t, lineSet(out.String()), inMemory(t, data, regime, selection, options...))
		}
	}
}

func TestStreamWritesTheSameBytesHoweverItReads(t *testing.T) {
	s, data := streamOf(t, closure.RDFS), instanceLines(25_000)
	var one, many bytes.Buffer
	testkit.Must(t, s.Write(work.WithWorkers(t.Context(), 1), &one, parser.Auto, closure.Selection{}, quadSource(data)))
	halved := parser.Reader(iotest.HalfReader(strings.NewReader(data)), parser.Turtle)
	testkit.Must(t, s.Write(work.WithWorkers(t.Context(), 5), &many, parser.Auto, closure.Selection{}, halved))
	if !bytes.Equal(one.Bytes(), many.Bytes()) {
		t.Error("the outputs differ")
	}
	distinct := len(lineSet(one.String()))
	if want := len(inMemory(t, data, closure.RDFS, closure.Selection{}, closure.WithSchema(s.Schema()))); distinct != want {
		t.Errorf("%d distinct lines, want %d", distinct, want)
	}
	if lines := strings.Count(one.String(), "\n"); lines > distinct*11/10 {
		t.Errorf("%d lines for %d distinct ones", lines, distinct)
	}
}

func TestStreamNamesTheLine(t *testing.T) {
	const count = 10_000
	before, bad := "# comment\n\n"+instanceLines(count), "<urn:a> <"+testkit.Example+"broader> <urn:b> .\n"
	xml := `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://example.org/">` + "\n<A>\n" +
		strings.Repeat("<p>v</p>\n", count) + "<broader r:resource='urn:b'/>\n</A></r:RDF>"
	for name, source := range map[string]parser.Source{
		"lines":   quadSource(before + bad + before),
		"crlf":    quadSource(strings.ReplaceAll(before+bad, "\n", "\r\n")),
		"turtle":  parser.Reader(strings.NewReader(strings.ReplaceAll(before+bad+before, "\n", "\r\n")), parser.Turtle),
		"sniffed": parser.Reader(strings.NewReader(before[:len("# comment\n")]+instanceLines(count)+"BASE <urn:x>\n"+bad), parser.Auto),
		"lenient": parser.Reader(strings.NewReader("?"+before+bad), parser.NQuads, parser.WithLenient(func(*parser.SyntaxError) {})),
		"xml":     parser.Reader(strings.NewReader(xml), parser.RDFXML),
	} {
		err := streamOf(t, closure.RhoDF).Write(t.Context(), io.Discard, parser.Auto, closure.Selection{}, source)
		if stop, found := errors.AsType[*closure.SchemaError](err); !found || stop.Line != count+3 || stop.Implied[0].P != rdf.SubClassOf {
			t.Errorf("%s: got %v, want a stop at line %d", name, err, count+3)
		}
	}
}

func TestStreamRefusesByName(t *testing.T) {
	_, owl := closure.NewStream(t.Context(), closure.OWLRL)
	_, join := closure.NewStream(t.Context(), closure.RhoDF, closure.WithRules(testkit.Rules(t, "\n# @name uncle\n{ ?a :p ?b . ?b :q ?c } => { ?a :r ?c } .")))
	write := func(format parser.Format, selection closure.Selection) error {
		return streamOf(t, closure.RhoDF).Write(t.Context(), io.Discard, format, selection)
	}
	for name, err := range map[string]error{
		"owl-rl": owl, "uncle": join, "turtle": write(parser.Turtle, closure.Selection{}),
		"InferredOnly": write(parser.Auto, closure.Selection{InferredOnly: true}),
		"surrogate":    write(parser.Auto, closure.Selection{Generalized: closure.Surrogate}),
	} {
		if !errors.Is(err, errors.ErrUnsupported) || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(text []byte) (int, error) { return f(text) }

func TestStreamEndsWithItsWriterOrContext(t *testing.T) {
	s, data := streamOf(t, closure.RDFS), instanceLines(60_000)
	broken := writerFunc(func([]byte) (int, error) { return 0, io.ErrClosedPipe })
	if err := s.Write(t.Context(), broken, parser.Auto, closure.Selection{}, quadSource(data)); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v from a broken writer", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancelling := writerFunc(func(text []byte) (int, error) { cancel(); return len(text), nil })
	if err := s.Write(ctx, cancelling, parser.Auto, closure.Selection{}, quadSource(data)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}

func BenchmarkStream(b *testing.B) {
	s, data := streamOf(b, closure.RhoDF), instanceLines(500_000)
	b.SetBytes(int64(len(data)))
	for b.Loop() {
		testkit.Must(b, s.Write(b.Context(), io.Discard, parser.Auto, closure.Selection{}, quadSource(data)))
	}
}
