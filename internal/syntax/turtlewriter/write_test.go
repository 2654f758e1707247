package turtlewriter_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/turtle"
	"github.com/tacit/tacit/internal/syntax/turtlewriter"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/rdf"
)

// failer is what *testing.T and *rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

// dataset is a syntax.Sink that keeps what it receives.
type dataset struct {
	quads    []rdf.Quad
	prefixes []syntax.Prefix
}

func (d *dataset) Prefix(prefix syntax.Prefix) { d.prefixes = append(d.prefixes, prefix) }

func (d *dataset) Statements(batch *syntax.Batch) error {
	at := func(l syntax.Local) rdf.Term {
		if l == 0 {
			return rdf.Any
		}
		return rdf.Term(term.Spelled(string(batch.Text(l))))
	}
	for _, s := range batch.Statements {
		d.add(at(s.S), at(s.P), at(s.O), at(s.G))
	}
	return nil
}

func (d *dataset) add(s, p, o, g rdf.Term) {
	d.quads = append(d.quads, rdf.Quad{S: s, P: p, O: o, G: g})
}

func (d *dataset) output(t failer) syntax.Output {
	t.Helper()
	builder := new(dict.Dict).Extend()
	quads := make([]dict.Quad, len(d.quads))
	for i, q := range d.quads {
		triple := builder.InternTriple(q.Triple())
		quads[i] = dict.Quad{S: triple.S, P: triple.P, O: triple.O}
		if q.G != rdf.Any {
			quads[i].G = builder.Intern(q.G)
		}
	}
	terms, err := builder.Dict()
	if err != nil {
		t.Fatalf("%v", err)
	}
	return syntax.Output{Terms: terms, Quads: slices.Chunk(quads, 7), Prefixes: d.prefixes}
}

type format struct {
	name  string
	write func(context.Context, io.Writer, syntax.Output) error
	read  func(context.Context, io.Reader, syntax.Document, syntax.Sink) error
}

var (
	turtleFormat = format{"turtle", turtlewriter.Write, turtle.Read}
	trigFormat   = format{"trig", turtlewriter.WriteTriG, turtle.ReadTriG}
)

func (f format) text(t failer, d *dataset) string {
	t.Helper()
	var text strings.Builder
	if err := f.write(context.Background(), &text, d.output(t)); err != nil {
		t.Fatalf("%v", err)
	}
	return text.String()
}

func (f format) parse(t failer, text string) *dataset {
	t.Helper()
	d := &dataset{}
	if err := f.read(context.Background(), strings.NewReader(text), syntax.Document{Name: f.name}, d); err != nil {
		t.Fatalf("%v in\n%.2000s", err, text)
	}
	return d
}

func iri(local string) rdf.Term { return rdf.IRI("http://example.org/" + local) }
func blank(number int) rdf.Term { return rdf.Blank("n" + strconv.Itoa(number)) }

func TestTidyFilesAreWrittenAsTheyWereRead(t *testing.T) {
	for name, f := range map[string]format{"library.ttl": turtleFormat, "labels.ttl": turtleFormat, "graphs.trig": trigFormat} {
		t.Run(name, func(t *testing.T) {
			want, err := os.ReadFile(filepath.Join("testdata", name))
			if err != nil {
				t.Fatal(err)
			}
			d := f.parse(t, string(want))
			d.quads = slices.Repeat(d.quads, 2)
			d.Prefix(syntax.Prefix{Name: "unused", IRI: "urn:unused:"})
			if got := f.text(t, d); got != string(want) {
				t.Errorf("got\n%s", got)
			}
		})
	}
}

func TestAnEmptyDatasetIsAnEmptyFile(t *testing.T) {
	if got := turtleFormat.text(t, &dataset{prefixes: []syntax.Prefix{{Name: "a", IRI: "urn:a:"}}}); got != "" {
		t.Errorf("got %q", got)
	}
}

// linked returns a path of n links from an IRI through blank nodes.
func linked(n int, link, end rdf.Term) *dataset {
	d := &dataset{}
	d.add(iri("s"), iri("p"), blank(0), rdf.Any)
	for i := range n - 1 {
		d.add(blank(i), link, blank(i+1), rdf.Any)
	}
	d.add(blank(n-1), link, end, rdf.Any)
	return d
}

func TestRefusalsWriteNothing(t *testing.T) {
	a, text := iri("a"), rdf.Literal("text")
	for _, c := range []struct {
		format format
		quad   rdf.Quad
		want   error
	}{
		{turtleFormat, rdf.Quad{S: a, P: a, O: a, G: a}, turtlewriter.ErrNamedGraph},
		{turtleFormat, rdf.Quad{S: text, P: a, O: a}, turtlewriter.ErrGeneralized},
		{trigFormat, rdf.Quad{S: a, P: blank(0), O: a}, turtlewriter.ErrGeneralized},
		{trigFormat, rdf.Quad{S: a, P: a, O: a, G: text}, turtlewriter.ErrGeneralized},
	} {
		d := linked(5000, a, a)
		d.quads = append(d.quads, c.quad)
		var written bytes.Buffer
		if err := c.format.write(t.Context(), &written, d.output(t)); !errors.Is(err, c.want) || written.Len() > 0 {
			t.Errorf("%v: error %v after %d bytes", c.quad, err, written.Len())
		}
	}
}

func TestLongStructuresStayFlat(t *testing.T) {
	const n, bytesPerQuad, longestLine = 50_000, 250, 200
	list, brokenList, nestedLists := linked(n, rdf.Rest, rdf.Nil), linked(n, rdf.Rest, iri("o")), linked(n, rdf.First, iri("o"))
	for i := range n {
		list.add(blank(i), rdf.First, iri("o"), rdf.Any)
		brokenList.add(blank(i), rdf.First, iri("o"), rdf.Any)
		nestedLists.add(blank(i), rdf.Rest, rdf.Nil, rdf.Any)
	}
	ring := linked(n, iri("p"), blank(0))
	ring.quads = ring.quads[1:]
	for name, d := range map[string]*dataset{
		"chain": linked(n, iri("p"), iri("o")), "ring": ring, "list": list, "broken list": brokenList, "nested lists": nestedLists,
	} {
		text := turtleFormat.text(t, d)
		for line := range strings.Lines(text) {
			if len(line) > longestLine {
				t.Fatalf("%s: a line has %d bytes", name, len(line))
			}
		}
		if got := len(turtleFormat.parse(t, text).quads); got != len(d.quads) || len(text) > bytesPerQuad*got {
			t.Errorf("%s: %d quads became %d, in %d bytes", name, len(d.quads), got, len(text))
		}
		if labelled := strings.Contains(text, "_:"); labelled == (d == list) {
			t.Errorf("%s: has labels: %v", name, labelled)
		}
	}
}

func TestListsSurviveAtEveryDepth(t *testing.T) {
	for depth := 1; depth < 40; depth++ {
		head, tail := rdf.Blank("head"), rdf.Blank("tail")
		d := linked(depth, iri("p"), head)
		d.add(head, rdf.First, blank(100), rdf.Any)
		d.add(head, rdf.Rest, tail, rdf.Any)
		d.add(tail, rdf.First, blank(101), rdf.Any)
		d.add(tail, rdf.Rest, rdf.Nil, rdf.Any)
		d.add(blank(101), iri("p"), iri("o"), rdf.Any)
		if text := turtleFormat.text(t, d); !testkit.Isomorphic(turtleFormat.parse(t, text).quads, d.quads) {
			t.Fatalf("depth %d changed:\n%s", depth, text)
		}
	}
}

func TestProgressReachesTheTotal(t *testing.T) {
	d := turtleFormat.parse(t, "<urn:s> <urn:p> ( 1 [ <urn:p> 2 ] ), 3 .")
	var last work.Progress
	ctx := work.WithProgress(t.Context(), func(p work.Progress) { last = p })
	if err := turtlewriter.Write(ctx, io.Discard, d.output(t)); err != nil || last.Done != 7 || last.Total != 7 {
		t.Errorf("error %v, progress %+v", err, last)
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestCancellingOrAFailedWriteStopsTheOutput(t *testing.T) {
	out := linked(10_000, iri("p"), iri("o")).output(t)
	for failure, want := range map[error]error{nil: context.Canceled, io.ErrClosedPipe: io.ErrClosedPipe} {
		ctx, cancel := context.WithCancel(t.Context())
		writes := 0
		err := turtlewriter.Write(ctx, writerFunc(func(p []byte) (int, error) {
			cancel()
			writes++
			return len(p), failure
		}), out)
		cancel()
		if !errors.Is(err, want) || writes != 1 {
			t.Errorf("error %v after %d writes, want %v", err, writes, want)
		}
	}
}
