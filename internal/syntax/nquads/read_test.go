package nquads_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/nquads"
	"github.com/tacit/tacit/internal/work"
)

var document = syntax.Document{Name: "d"}

// dataset is a sink that numbers terms as a loader does.
type dataset struct {
	terms *dict.Builder
	ids   []dict.ID
	quads []dict.Quad
}

func newDataset() *dataset { return &dataset{terms: new(dict.Dict).Extend()} }

func (d *dataset) Statements(batch *syntax.Batch) error {
	d.ids = batch.InternAll(d.terms, d.ids)
	for _, st := range batch.Statements {
		d.quads = append(d.quads, dict.Quad{S: d.ids[st.S], P: d.ids[st.P], O: d.ids[st.O], G: d.ids[st.G]})
	}
	return nil
}

func (*dataset) Prefix(syntax.Prefix) {}

func (d *dataset) output(tb testing.TB) syntax.Output {
	tb.Helper()
	terms, err := d.terms.Dict()
	if err != nil {
		tb.Fatal(err)
	}
	return syntax.Output{Terms: terms, Quads: slices.Chunk(d.quads, 3000), Count: len(d.quads)}
}

func (d *dataset) text(tb testing.TB) string {
	tb.Helper()
	var text strings.Builder
	if err := nquads.Write(tb.Context(), &text, d.output(tb)); err != nil {
		tb.Fatal(err)
	}
	return text.String()
}

func load(tb testing.TB, text string) *dataset {
	tb.Helper()
	d := newDataset()
	if err := nquads.ReadQuads(tb.Context(), strings.NewReader(text), document, d); err != nil {
		tb.Fatal(err)
	}
	return d
}

// generate returns canonical lines in which terms recur as they do in real data.
func generate(lines int) string {
	var text strings.Builder
	for i := range lines {
		fmt.Fprintf(&text, "<http://example.org/people/person%d> <http://example.org/vocabulary#property%d> ", i/6, i%17)
		switch i % 6 {
		case 0:
			fmt.Fprintf(&text, "\"Name %d\"@en .\n", i)
		case 1:
			fmt.Fprintf(&text, "\"%d\"^^<http://www.w3.org/2001/XMLSchema#integer> .\n", i%100)
		case 2:
			fmt.Fprintf(&text, "_:n%d .\n", i/60)
		default:
			fmt.Fprintf(&text, "<http://example.org/people/person%d> .\n", i*7%(i/60+1))
		}
	}
	return text.String()
}

var spellings = []struct{ written, canonical string }{
	{`<a:\u0062\U0001F600é>`, `<a:b😀é>`},
	{`<\u0061:b>`, `<a:b>`},
	{`""`, `""`},
	{`"\u0041\'\u000a\\"`, `"A'\n\\"`},
	{"\"\t\x00\x7f\uFFFD\"", `"\t\u0000\u007F` + "\uFFFD\""},
	{`"a\"@en"`, `"a\"@en"`},
	{`"a\"^^<a:t>"`, `"a\"^^<a:t>"`},
	{`"a"@EN-gb-1996`, `"a"@en-gb-1996`},
	{`"a" @en`, `"a"@en`},
	{`"a"^^<http://www.w3.org/2001/XMLSchema#string>`, `"a"`},
	{`"a"^^<http://www.w3.org/2001/XMLSchema#strin\u0067>`, `"a"`},
	{"\"a\" ^^\t<a:t>", `"a"^^<a:t>`},
	{`"#>"<a:g>`, `"#>" <a:g>`},
	{`_:1a..é-`, `_:1a..é-`},
	{`_:b1_x _:g`, `_:b0_b1_x _:g`},
}

func TestTermsBecomeCanonical(t *testing.T) {
	for _, c := range spellings {
		// The first line leaves look-alikes in the batch, and the last meets its own term there.
		const first = "<a:b> <a:p> \"a\" .\n"
		got := load(t, first+strings.Repeat("<a:s><a:p>"+c.written+".#é\n", 2)).text(t)
		if want := first + strings.Repeat("<a:s> <a:p> "+c.canonical+" .\n", 2); got != want {
			t.Errorf("%s gives\n%swant\n%s", c.written, got, want)
		}
	}
}

var faults = []struct{ line, want string }{
	{`"a" <a:p> <a:o> .`, `1: expected an IRI or a blank node as the subject, found "\""`},
	{`@prefix a: <a:> .`, `1: expected an IRI or a blank node as the subject, found "@"; if the input is Turtle or TriG, read it as that`},
	{`<a:s> _:p <a:o> .`, `7: expected an IRI as the predicate, found "_"`},
	{`<a:s> <a:p> .`, `13: expected an IRI, a blank node or a quoted literal as the object, found "."`},
	{`<a:é> <a:p> <a:o>`, `18: expected "." at the end of the statement, found the end of the line`},
	{`<a:s> <a:p> <a:o> . <a:s>`, `21: expected the end of the line after ".", found "<"`},
	{`<a:s> <a:p> <a:o> <a:g> .`, `19: expected "." after the object; if this term names a graph, read the input as N-Quads`},
	{`<s> <a:p> <a:o> .`, `1: the IRI is relative; N-Triples and N-Quads allow only absolute IRIs`},
	{`<a:s> <a:p> "1"^^<> .`, `18: the IRI is relative; N-Triples and N-Quads allow only absolute IRIs`},
	{`<a:s t> <a:p> <a:o> .`, `5: an IRI cannot hold " "; close the IRI with ">", or write %20`},
	{`<a:s> <a:p> <a:o`, `13: the IRI has no closing ">" on its line`},
	{`<a:s> <a:p> <<( <a:s> <a:p> <a:o> )>> .`, `13: "<<" begins an RDF 1.2 triple term, which is not supported`},
	{`<a:s> <a:p> "a\" .`, `13: the literal has no closing quote on its line; write a line break as \n`},
	{`<a:s> <a:p> "\q" .`, `14: unknown escape \q; write a backslash as \\`},
	{`<a:s> <a:p> "a"@en- .`, `16: malformed language tag; write one such as @en or @pt-BR`},
	{`<a:s> <a:p> "a"@en--ltr .`, `16: a direction after a language tag is RDF 1.2, which is not supported`},
	{`<a:s> <a:p> "a"^<a:t> .`, `16: expected "^^" before a datatype`},
	{`<a:s> <a:p> "a"^^"t" .`, `18: expected an IRI as the datatype, found "\""`},
	{`VERSION "1.2"`, `1: the version directive belongs to RDF 1.2, which is not supported`},
	{`<a:s> <a:p> <a:o> ~ <a:r> .`, `19: the reifier "~" belongs to RDF 1.2, which is not supported`},
	{`<a:s> <a:p> <a:o> {| <a:p> 1 |} .`, `19: the annotation "{|" belongs to RDF 1.2, which is not supported`},
	{`_a <a:p> <a:o> .`, `1: expected "_:" to begin a blank node`},
	{`_:-a <a:p> <a:o> .`, `3: expected a blank node label, found "-"`},
	{"<a:s> <a:p> \"\xE9\" .", `14: the byte 0xE9 is not UTF-8; name the encoding with --encoding, or save the text as UTF-8`},
	{"<a:\xE9> <a:p> <a:o> .", `4: the byte 0xE9 is not UTF-8; name the encoding with --encoding, or save the text as UTF-8`},
	{"_:a\xE9 <a:p> <a:o> .", `4: the byte 0xE9 is not UTF-8; name the encoding with --encoding, or save the text as UTF-8`},
	{"# \xE9", `3: the byte 0xE9 is not UTF-8; name the encoding with --encoding, or save the text as UTF-8`},
}

func TestFaults(t *testing.T) {
	const good = "<a:x> <a:y> \"z\" .\n"
	for _, c := range faults {
		for _, after := range []string{"", "\r\n" + good} {
			d := newDataset()
			err := nquads.ReadTriples(t.Context(), strings.NewReader(good+c.line+after), document, d)
			located, ok := errors.AsType[*syntax.Error](err)
			if !ok || err.Error() != "d:2:"+c.want || located.Excerpt != strings.ToValidUTF8(c.line, "\uFFFD") {
				t.Errorf("%s\n got %#v\nwant %s", c.line, err, c.want)
			}
			if d.text(t) != good || d.output(t).Terms.Len() != 3 {
				t.Errorf("%s: the sink got more or less than the line before", c.line)
			}
		}
	}
}

func TestEveryBlockBorder(t *testing.T) {
	const text = "<a:s> <a:p> \"é\" .\r\n\r\r\n# c\r<a:s> <a:p> _:b .\n\n\r<a:s> <a:p> <a:o> <a:g> .\r\n?"
	const want = "<a:s> <a:p> \"é\" .\n<a:s> <a:p> _:b .\n<a:s> <a:p> <a:o> <a:g> .\n"
	readers := []io.Reader{iotest.OneByteReader(strings.NewReader(text)), iotest.DataErrReader(strings.NewReader(text))}
	for i := range len(text) {
		readers = append(readers, io.MultiReader(strings.NewReader(text[:i]), strings.NewReader(text[i:])))
	}
	for i, r := range readers {
		d := newDataset()
		err := nquads.ReadQuads(work.WithWorkers(t.Context(), 1+i%3), r, document, d)
		if got := d.text(t); got != want || err == nil || !strings.HasPrefix(err.Error(), "d:9:1:") {
			t.Errorf("reader %d: %v after\n%s", i, err, got)
		}
	}
}

func TestWorkersChangeNothing(t *testing.T) {
	const lines = 30000
	text := generate(lines)
	want := load(t, text).quads
	for _, workers := range []int{1, 2, 7, 1000} {
		d := newDataset()
		input := text + "first fault\n" + strings.Repeat("later fault\n", 200000)
		err := nquads.ReadTriples(work.WithWorkers(t.Context(), workers), strings.NewReader(input), document, d)
		if located, ok := errors.AsType[*syntax.Error](err); !ok || located.Line != lines+1 {
			t.Errorf("%d workers: got %v, want an error on line %d", workers, err, lines+1)
		}
		if !slices.Equal(d.quads, want) {
			t.Errorf("%d workers number the terms differently", workers)
		}
	}
}

func TestLinesLongerThanBlocks(t *testing.T) {
	text := generate(10) + "<a:s> <a:p> \"" + strings.Repeat(`long \"é `, 600000) + "\" .\n" + generate(10)
	if load(t, text).text(t) != text {
		t.Error("the text changed")
	}
}

func TestReadErrorIsNotASyntaxError(t *testing.T) {
	const whole = "<a:s> <a:p> <a:o> .\n"
	d := newDataset()
	r := io.MultiReader(strings.NewReader(whole+"<a:s> <a:"), iotest.ErrReader(io.ErrUnexpectedEOF))
	if err := nquads.ReadQuads(t.Context(), r, document, d); !errors.Is(err, io.ErrUnexpectedEOF) || d.text(t) != whole {
		t.Errorf("got %v after %q", err, d.text(t))
	}
}

type emptyReader struct{}

func (emptyReader) Read([]byte) (int, error) { return 0, nil }

func TestReaderThatMakesNoProgress(t *testing.T) {
	if err := nquads.ReadQuads(t.Context(), emptyReader{}, document, newDataset()); !errors.Is(err, io.ErrNoProgress) {
		t.Errorf("got %v", err)
	}
}

func TestRestGetsEveryByteFromTheLineAtFault(t *testing.T) {
	rest := "<a:s> a <a:C> .\r\n" + generate(20000) + "no line end"
	for _, workers := range []int{1, 4} {
		ctx := work.WithWorkers(t.Context(), workers)
		err := nquads.ReadQuadsOr(ctx, strings.NewReader(generate(100)+rest), document, newDataset(), func(r io.Reader) error {
			if got, err := io.ReadAll(r); err != nil || string(got) != strings.Repeat("\n", 100)+rest {
				t.Errorf("%d workers: got %d of %d bytes, and %v", workers, len(got), len(rest), err)
			}
			return io.ErrClosedPipe
		})
		if !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%d workers: got %v, want the error of the other reader", workers, err)
		}
	}
}

func TestReadStopsWithItsContext(t *testing.T) {
	for _, workers := range []int{1, 4} {
		ctx, cancel := context.WithCancel(work.WithWorkers(t.Context(), workers))
		cancel()
		if err := nquads.ReadQuads(ctx, strings.NewReader(generate(10)), document, newDataset()); !errors.Is(err, context.Canceled) {
			t.Errorf("%d workers: got %v", workers, err)
		}
	}
}

func BenchmarkRead(b *testing.B) {
	text := generate(500000)
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		load(b, text)
	}
}
