package parser_test

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rules"
)

const bzip2TripleLine = "\x42\x5A\x68\x39\x31\x41\x59\x26\x53\x59\x6F\x80\xC6\xA4\x00\x00\x05\x59\x80\x00\x10\x40\x01\x00\x15\x20\x00\xC8\x00\x20\x00\x22\x3D\x40\x1A\x10\x03\x08\xB2\x70\x76\xAD\xE4\x84\x78\xBB\x92\x29\xC2\x84\x83\x7C\x06\x35\x20"

func compressed(t *testing.T, extension, text string) string {
	t.Helper()
	var packed bytes.Buffer
	w, err := formats.Compress(&packed, extension)
	testkit.Must(t, err)
	_, err = io.WriteString(w, text)
	testkit.Must(t, errors.Join(err, w.Close()))
	return packed.String()
}

func encoded(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	raw, err := e.NewEncoder().String(text)
	testkit.Must(t, err)
	return raw
}

// trickle gives text a byte at a time, as the slowest pipe would.
func trickle(text string, options ...parser.Option) parser.Source {
	return parser.Reader(iotest.OneByteReader(strings.NewReader(text)), parser.Auto, options...)
}

func literalLine(text string) string { return `<a:s> <a:p> "` + text + "\" .\n" }

func xmlWith(text string) string {
	return `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><r:Description r:about="a:s"><p xmlns="a:">` +
		text + `</p></r:Description></r:RDF>`
}

func TestCompressedMembersAreJoinedAndCutsAreErrors(t *testing.T) {
	for method, member := range map[string]string{
		"gzip": compressed(t, ".gz", tripleLine), "zstd": compressed(t, ".zst", tripleLine), "bzip2": bzip2TripleLine,
		"twice": compressed(t, ".gz", compressed(t, ".zst", tripleLine)),
	} {
		whole := member + member
		if got := transcript(t.Context(), trickle(whole)); got != tripleLine+tripleLine {
			t.Errorf("%s: got %q", method, got)
		}
		for cut := 1; cut < len(whole); cut++ {
			if cut != len(member) && firstError(t.Context(), unmarked(whole[:cut])) == nil {
				t.Errorf("%s: %d of %d bytes were accepted", method, cut, len(whole))
			}
		}
	}
}

func TestWideEncodingsNeedNoOption(t *testing.T) {
	const text = "é日😀\uFFFD"
	for _, e := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM),
	} {
		for _, document := range []string{
			literalLine(text), `<?xml version="1.0" encoding="UTF-16"?>` + xmlWith(text), `{"@id": "a:s", "a:p": "` + text + `"}`,
		} {
			for _, mark := range []string{"", "\uFEFF"} {
				if got := transcript(t.Context(), trickle(encoded(t, e, mark+document))); got != literalLine(text) {
					t.Errorf("%v of %q: got %q", e, mark+document, got)
				}
			}
		}
		long := strings.Repeat(literalLine(strings.Repeat(text, 50)), 400)
		if transcript(t.Context(), unmarked(encoded(t, e, long))) != long {
			t.Errorf("%v: a long text was misread", e)
		}
	}
}

func TestNamedEncodings(t *testing.T) {
	for _, c := range []struct{ label, raw, want string }{
		{"utf8", "é", "é"}, {"Latin-1", "\xE9", "é"}, {"ISO8859_15", "\xA4", "€"}, {"cp1252", "\x80", "€"},
		{"MacRoman", "\x8E", "é"}, {"sjis", "\x93\xFA", "日"}, {"cp437", "\x82", "é"},
	} {
		for _, source := range []parser.Source{
			trickle(literalLine(c.raw), parser.WithEncoding(c.label)),
			trickle("<?xml version='1.0'\nencoding = '" + c.label + "'?>" + xmlWith(c.raw)),
			trickle("<?xml version='1.0' encoding='koi8-r'?>"+xmlWith(c.raw), parser.WithEncoding(c.label)),
			trickle("\uFEFF"+literalLine(c.want), parser.WithEncoding(c.label)),
		} {
			if got := transcript(t.Context(), source); got != literalLine(c.want) {
				t.Errorf("%s: got %q", c.label, got)
			}
		}
	}
}

func TestUndefinedBytesHaveAPosition(t *testing.T) {
	const start = "<a:s> <a:p> <a:o> .\r\nPREFIX : <a:>\r:s :p 'x"
	wide := encoded(t, unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), start)
	for _, c := range []struct{ label, text string }{
		{"windows-1252", start + "\x81' ."}, {"ascii", start + "\xE9' ."}, {"shift_jis", start + "\x93"},
		{"", wide + "\xD8\x00\x00'\x00."}, {"", wide + "\xDC\x00\x00'\x00."}, {"", wide + "\x00"},
	} {
		err := firstError(t.Context(), unmarked(c.text, parser.WithEncoding(c.label)))
		if fault, ok := errors.AsType[*parser.SyntaxError](err); !ok || fault.Line != 3 || fault.Column != 9 {
			t.Errorf("%q gives %v", c.text, err)
		}
	}
}

func TestSniffing(t *testing.T) {
	want := literalLine("x")
	for _, text := range []string{
		"\n<!-- <html> -->" + xmlWith("x"),
		"<!DOCTYPE r:RDF [<!-- it's --><!ENTITY h '<html>'>" + strings.Repeat("<!ENTITY e 'x'>", 5000) + "]>" + xmlWith("&e;"),
		` [ {"@id": "a:s", "a:p": "x"} ]`, `{ <a:s> <a:p> 'x' }`, "Prefix : <a:> :s :p 'x' .",
	} {
		if got := transcript(t.Context(), parser.File(fileWith(t, "d.owl", text))); got != want {
			t.Errorf("%.60q: got %q", text, got)
		}
	}
	for _, text := range []string{"[] <p> 1 .", "[ <p> 1 ] .", "<?q> <p> 1 .", "<s> <p> 1 .", "[]", "{}"} {
		testkit.Must(t, firstError(t.Context(), trickle(text, parser.WithBase("http://example.org/"))))
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	for _, c := range []struct{ file, text, want string }{
		{"d.ttl", "\n<!doctype HTML><title>404</title>", "HTML page"},
		{"d.rdf", "<html><body>Moved</body></html>", "HTML page"},
		{"d.rdf", `<?xml version="1.0"?><!-- c --><html xmlns="http://www.w3.org/1999/xhtml"/>`, "HTML page"},
		{"d.owl", `<?xml version="1.0"?><Ontology xmlns="http://www.w3.org/2002/07/owl#"/>`, "OWL/XML"},
		{"d.owl", "# c\nPrefix(:=<a:>)", "functional syntax"},
		{"d.owl", "Prefix: : <a:>\nOntology:", "Manchester syntax"},
		{"d.ttl", xmlWith("x"), "--from rdfxml"},
		{"d.nt", "\xFD7zXZ\x00", "xz"},
		{"d.nt", "PK\x03\x04", "zip archive"},
		{"d.nt.gz", "", "cut off"},
		{"d.nt", "\x28\xB5\x2F\xFD\x00\xA0\x01\x00\x00", "128 MiB"},
		{"d.rdf", `<?xml version="1.0" encoding="runes"?>`, `unknown encoding "runes"`},
	} {
		if got := transcript(t.Context(), parser.File(fileWith(t, c.file, c.text))); !strings.Contains(got, c.want) {
			t.Errorf("%q gives %q", c.text, got)
		}
	}
}

func TestASilentPipeHoldsNothingBack(t *testing.T) {
	for _, text := range []string{tripleLine, encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), tripleLine)} {
		synctest.Test(t, func(t *testing.T) {
			pipe := make(silence)
			defer close(pipe)
			for quad, err := range parser.Read(t.Context(), parser.Reader(io.MultiReader(strings.NewReader(text), pipe), parser.Auto)) {
				if err != nil || quad.String()+"\n" != tripleLine {
					t.Errorf("got %v and %v", quad, err)
				}
				break
			}
		})
	}
}

func TestAFolderIsItsRDFFiles(t *testing.T) {
	folder := t.TempDir()
	testkit.Must(t, os.Mkdir(filepath.Join(folder, "a"), 0o700))
	for name, text := range map[string]string{
		"b.NT.gz": compressed(t, ".gz", "_:x <a:p> <a:b> ."), "a/z.owl": "_:x <a:p> <a:z> .",
		"._b.nt": "?", "notes.txt": "?", "package.json": "?",
	} {
		testkit.Must(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	_ = os.Symlink(folder, filepath.Join(folder, "a", "loop")) // where links exist
	got := transcript(t.Context(), parser.File(folder), unmarked("_:x <a:p> <a:o> ."))
	if want := "_:x <a:p> <a:z> .\n_:b1_x <a:p> <a:b> .\n_:b2_x <a:p> <a:o> .\n"; got != want {
		t.Errorf("got %q", got)
	}
	e, err := engine.New(&rules.Set{})
	testkit.Must(t, err)
	testkit.Must(t, e.LoadFile(t.Context(), folder))
	testkit.Must(t, e.LoadSources(t.Context(), unmarked("_:x <a:p> <a:b> .")))
	if got := e.Asserted().Len(); got != 3 {
		t.Errorf("two loads left %d triples", got)
	}
}

func TestRuleFilesAreDecodedLikeData(t *testing.T) {
	path := fileWith(t, "r.n3.gz", compressed(t, ".gz", "{ ?s <a:p> '\xE9' } => { ?s <a:q> 1 } ."))
	if _, err := rules.ParseFile(path); err == nil || !strings.Contains(err.Error(), ":1:13: the byte 0xE9") {
		t.Errorf("without an encoding: %v", err)
	}
	set, err := rules.ParseFile(path, parser.WithEncoding("latin1"))
	testkit.Must(t, err)
	var text strings.Builder
	if _, err := set.WriteTo(&text); err != nil || !strings.Contains(text.String(), "é") {
		t.Errorf("with one: %q, %v", text.String(), err)
	}
}

func TestContextFilesAreDecodedLikeData(t *testing.T) {
	path := fileWith(t, "c.jsonld.gz", compressed(t, ".gz", "\uFEFF"+`{"@context": {"p": "a:p"}}`))
	source := unmarked(`{"@context": "a:c", "@id": "a:s", "p": "x"}`, parser.WithContext("a:c", path))
	if got := transcript(t.Context(), source); got != literalLine("x") {
		t.Errorf("got %q", got)
	}
}
