package parser_test

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"

	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/parser"
)

const (
	tripleLine = "<a:s> <a:p> <a:o> .\n"
	quadLine   = "<a:s> <a:p> <a:o> <a:g> .\n"
)

// transcript returns the statements of the sources as lines, and then any error.
func transcript(ctx context.Context, sources ...parser.Source) string {
	var text strings.Builder
	for quad, err := range parser.Read(ctx, sources...) {
		if err != nil {
			text.WriteString(err.Error())
		} else {
			text.WriteString(quad.String() + "\n")
		}
	}
	return text.String()
}

func firstError(ctx context.Context, source parser.Source) error {
	for _, err := range parser.Read(ctx, source) {
		if err != nil {
			return err
		}
	}
	return nil
}

func unmarked(text string, options ...parser.Option) parser.Source {
	return parser.Reader(strings.NewReader(text), parser.Auto, options...)
}

func fileWith(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestContentDecidesTheFormat(t *testing.T) {
	many := strings.Repeat(tripleLine, 2000)
	for name, c := range map[string]struct{ text, want string }{
		"empty":            {"", ""},
		"only a mark":      {"\uFEFF", ""},
		"marked N-Triples": {"\uFEFF" + tripleLine, tripleLine},
		"marked Turtle":    {"\uFEFF@prefix : <a:> . :s :p :o .", tripleLine},
		"TriG":             {"<a:g> {\n" + tripleLine + "}", quadLine},
		"late graph":       {many + quadLine, many + quadLine},
		"late Turtle":      {many + "<a:s> <a:p> <a:o>,\n<a:o> .", many + tripleLine + tripleLine},
		"late long string": {many + "<a:s> <a:p> \"\"\"\n\"\"\" .", many + "<a:s> <a:p> \"\\n\" .\n"},
		"one label":        {"_:x <a:p> <a:o> .\n_:x <a:p> 'a' .", "_:x <a:p> <a:o> .\n_:x <a:p> \"a\" .\n"},
		"bad N-Quads":      {quadLine + "<a:s> <a:p> <a:o> ]", quadLine + `input:2:19: expected "." at the end of the statement, found "]"`},
	} {
		if got := transcript(t.Context(), unmarked(c.text)); got != c.want {
			t.Errorf("%s: got %q", name, strings.TrimPrefix(got, many))
		}
	}
	err := firstError(t.Context(), unmarked(many+"PREFIX : <a:>\n:s x:p :o ."))
	if fault, ok := errors.AsType[*parser.SyntaxError](err); !ok || fault.Line != 2002 || fault.Column != 4 {
		t.Errorf("a fault in late Turtle gives %v", err)
	}
}

func TestOptionBeatsExtensionBeatsContent(t *testing.T) {
	path := fileWith(t, "my données.NT", quadLine)
	if got := transcript(t.Context(), parser.File(path)); !strings.HasPrefix(got, path+":1:19:") {
		t.Errorf("by extension: %q", got)
	}
	for _, source := range []parser.Source{parser.File(path, parser.WithFormat(parser.NQuads)), parser.File(fileWith(t, "d.txt", quadLine))} {
		if got := transcript(t.Context(), source); got != quadLine {
			t.Errorf("got %q", got)
		}
	}
}

func TestBaseOfASource(t *testing.T) {
	path := fileWith(t, "a b.ttl", "<> <a:p> <a:o> .")
	if got := transcript(t.Context(), parser.File(path)); !strings.HasPrefix(got, "<file:///") || !strings.Contains(got, "/a%20b.ttl> ") {
		t.Errorf("the file's own: %q", got)
	}
	if got := transcript(t.Context(), parser.File(path, parser.WithBase("a:s"))); got != tripleLine {
		t.Errorf("a given one: %q", got)
	}
	if got := transcript(t.Context(), parser.File(path, parser.WithBase("s"))); !strings.Contains(got, "not an absolute IRI") {
		t.Errorf("a relative one: %q", got)
	}
}

func TestSourcesNeverShareABlankNode(t *testing.T) {
	const text = "_:x <a:p> _:b1_x .\n"
	got := transcript(t.Context(), unmarked(text), unmarked(text))
	if want := "_:x <a:p> _:b0_b1_x .\n_:b1_x <a:p> _:b1_b1_x .\n"; got != want {
		t.Errorf("got %q", got)
	}
}

func TestSourcesThatCannotBeRead(t *testing.T) {
	if err := firstError(t.Context(), parser.File(filepath.Join(t.TempDir(), "missing.nt"))); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("a missing file gives %v", err)
	}
	for i, source := range []parser.Source{{}, parser.File(t.TempDir()), parser.Reader(nil, parser.Auto), unmarked("", parser.WithFormat(99))} {
		if firstError(t.Context(), source) == nil {
			t.Errorf("source %d was read", i)
		}
	}
	for format := range parser.TriG + 1 {
		broken := io.MultiReader(strings.NewReader(tripleLine), iotest.ErrReader(io.ErrUnexpectedEOF))
		if err := firstError(t.Context(), parser.Reader(broken, format)); !errors.Is(err, io.ErrUnexpectedEOF) {
			t.Errorf("%s: a broken reader gives %v", format, err)
		}
	}
}

func TestProgressCountsBytes(t *testing.T) {
	text := strings.Repeat(tripleLine, 1000)
	var last work.Progress
	ctx := work.WithProgress(t.Context(), func(p work.Progress) { last = p })
	err := firstError(ctx, parser.File(fileWith(t, "d.nt", text), parser.WithName("d")))
	if want := (work.Progress{Phase: "reading d", Unit: "bytes", Done: int64(len(text)), Total: int64(len(text))}); err != nil || last != want {
		t.Errorf("got %+v and %v", last, err)
	}
}

// silence blocks its readers until it is closed.
type silence chan struct{}

func (s silence) Read([]byte) (int, error) {
	<-s
	return 0, io.EOF
}

// In the tests below, synctest fails on a call that hangs and on a goroutine that outlives it.

func TestCancellingEndsABlockedRead(t *testing.T) {
	for format := range parser.TriG + 1 {
		for _, workers := range []int{1, 4} {
			synctest.Test(t, func(t *testing.T) {
				pipe := make(silence)
				defer close(pipe)
				ctx, cancel := context.WithCancel(work.WithWorkers(t.Context(), workers))
				go func() {
					synctest.Wait()
					cancel()
				}()
				err := firstError(ctx, parser.Reader(io.MultiReader(strings.NewReader(tripleLine+"<a:"), pipe), format))
				if !errors.Is(err, context.Canceled) {
					t.Errorf("%s, %d workers: got %v", format, workers, err)
				}
			})
		}
	}
}

func TestBreakingLeavesNoGoroutine(t *testing.T) {
	for _, lines := range []int{1, 100000} {
		synctest.Test(t, func(t *testing.T) {
			pipe := make(silence)
			defer close(pipe)
			input := io.MultiReader(strings.NewReader(strings.Repeat(tripleLine, lines)), pipe)
			got := ""
			for quad, err := range parser.Read(work.WithWorkers(context.Background(), 4), parser.Reader(input, parser.Auto)) {
				if err == nil {
					got = quad.String() + "\n"
					break
				}
			}
			if got != tripleLine {
				t.Errorf("got %q", got)
			}
		})
	}
}

func TestFormatNames(t *testing.T) {
	for format := range parser.TriG + 1 {
		if got, err := parser.ParseFormat(strings.ToUpper(format.String())); got != format || err != nil {
			t.Errorf("%s is parsed as %s, %v", format, got, err)
		}
	}
	if _, err := parser.ParseFormat("csv"); err == nil {
		t.Error("csv is a format")
	}
	for path, want := range map[string]parser.Format{
		"a.nt": parser.NTriples, "a.b.NQ": parser.NQuads, "a.Ttl": parser.Turtle, "a.trig": parser.TriG,
		"nt": parser.Auto, "a.auto": parser.Auto, "a.nt/b": parser.Auto,
	} {
		if got, known := parser.FormatOf(path); got != want || known != (want != parser.Auto) {
			t.Errorf("%s is %s, %t", path, got, known)
		}
	}
}
