package nquads_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/nquads"
	"github.com/tacit/tacit/internal/syntax/turtle"
	"github.com/tacit/tacit/internal/work"
)

// outcome is all that a reading gives.
type outcome struct{ text, skipped, err string }

type mode struct {
	lenient, byContent bool
	workers            int
}

func (m mode) read(t *testing.T, r io.Reader) (o outcome) {
	t.Helper()
	ctx, doc, d := work.WithWorkers(t.Context(), max(m.workers, 1)), document, newDataset()
	if m.lenient {
		doc.Skip = func(e *syntax.Error) { o.skipped += fmt.Sprint(e.Line, ":", e.Column, " ") }
	}
	var err error
	if m.byContent {
		err = nquads.ReadQuadsOr(ctx, r, doc, d, func(rest io.Reader) error { return turtle.ReadTriG(ctx, rest, doc, d) })
	} else {
		err = nquads.ReadQuads(ctx, r, doc, d)
	}
	if err != nil {
		if fault, ok := errors.AsType[*syntax.Error](err); !ok || fault.Line < 1 || fault.Column < 1 {
			t.Fatalf("the error has no position: %v", err)
		}
		o.err = err.Error()
	}
	terms := d.output(t).Terms
	for id := range terms.Since(0) {
		if err := terms.Term(id).Validate(); err != nil {
			t.Fatal(err)
		}
	}
	o.text = d.text(t)
	return o
}

const (
	triple = "<a:s> <a:p> <a:o> .\n"
	quad   = "<a:s> <a:p> <a:o> <a:g> .\n"
)

func TestLenientSkipsLinesInOrder(t *testing.T) {
	good := generate(4000)
	text := "<a:s> <a:p> <a:x>\n" + good + "<a:x> <a:y> <a:z> . more\r\n" + good + quad + "<a:x> a <a:C> .\r" + quad + "<a:cut"
	want := outcome{text: good + good + quad + quad, skipped: "1:18 4002:21 8004:7 8006:1 "}
	for _, m := range []mode{{true, false, 1}, {true, false, 5}, {true, true, 1}, {true, true, 5}} {
		if got := m.read(t, strings.NewReader(text)); got != want {
			t.Errorf("%+v: got %d bytes, skipped %s, error %q", m, len(got.text), got.skipped, got.err)
		}
	}
}

func TestLenientChoosesByContent(t *testing.T) {
	far := generate(12000)
	for _, c := range []struct{ text, want, skipped string }{
		{"@prefix a: <a:> .\n" + quad, quad, "1:1 "},
		{"<a:s> <a:p> <a:x>\n" + far + quad, far + quad, "1:18 "},
		{triple + "@prefix a: <a:> .\na:s bad .\na:s a:p a:o .", triple + triple, "3:5 "},
		{"<a:s> <a:p> '''\\q\n" + triple + triple + "''' .\n" + triple, triple, "1:16 "},
		{"<a:s> <a:p>\n<a:o> .\n" + triple, triple + triple, ""},
	} {
		if got := (mode{lenient: true, byContent: true}).read(t, strings.NewReader(c.text)); got != (outcome{text: c.want, skipped: c.skipped}) {
			t.Errorf("%.60q: got %.200q", c.text, got)
		}
	}
}

func TestOneLineOfTurtleIsNotHeldWhole(t *testing.T) {
	for _, lenient := range []bool{false, true} {
		source, doc := strings.NewReader(strings.Repeat("<a:s> <a:p> <a:o> . ", 300_000)), document
		if lenient {
			doc.Skip = func(e *syntax.Error) { t.Error(e) }
		}
		err := nquads.ReadQuadsOr(work.WithWorkers(t.Context(), 1), source, doc, newDataset(), func(rest io.Reader) error {
			held := source.Size() - int64(source.Len())
			n, err := io.Copy(io.Discard, rest)
			if held > 3<<20 || n != source.Size() {
				t.Errorf("held %d bytes, and passed on %d", held, n)
			}
			return err
		})
		if err != nil || source.Len() > 0 {
			t.Errorf("%d bytes are left: %v", source.Len(), err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range spellings {
		f.Add("<a:s> <a:p> " + c.written + " .")
	}
	for _, c := range faults {
		f.Add(triple + c.line + "\r\n" + quad)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, byContent := range []bool{false, true} {
			var got [2]outcome
			for i := range got {
				m := mode{lenient: i == 1, byContent: byContent}
				got[i] = m.read(t, strings.NewReader(text))
				if slow := m.read(t, iotest.OneByteReader(strings.NewReader(text))); slow != got[i] {
					t.Fatalf("%+v: got %q, but byte by byte %q", m, got[i], slow)
				}
			}
			strict, lenient := got[0], got[1]
			if strict.err == "" && lenient != strict || !byContent && lenient.err != "" {
				t.Fatalf("strict gives %q, lenient %q", strict, lenient)
			}
			// Labels that the reader made up would be renamed a second time.
			written := strings.NewReplacer("_:g", "_:xg", "_:b", "_:xb").Replace(lenient.text)
			if back := load(t, written).text(t); back != written {
				t.Fatalf("%q reads back as %q", written, back)
			}
		}
	})
}
