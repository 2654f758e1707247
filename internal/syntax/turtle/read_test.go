package turtle

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// recorder keeps a line for each statement and prefix.
type recorder struct {
	lines   []string
	invalid error
}

func (r *recorder) Statements(batch *syntax.Batch) error {
	spell := func(l syntax.Local) rdf.Term {
		if l == 0 {
			return rdf.Any
		}
		return rdf.Term(term.Spelled(string(batch.Text(l))))
	}
	for _, s := range batch.Statements {
		q := rdf.Quad{S: spell(s.S), P: spell(s.P), O: spell(s.O), G: spell(s.G)}
		r.lines = append(r.lines, q.String())
		r.invalid = errors.Join(r.invalid, q.Validate())
	}
	return nil
}

func (r *recorder) Prefix(p syntax.Prefix) { r.lines = append(r.lines, p.Name+"="+p.IRI) }

// counter is a sink that allocates nothing.
type counter struct {
	statements int
	err        error
}

func (c *counter) Statements(batch *syntax.Batch) error {
	c.statements += len(batch.Statements)
	return c.err
}

func (*counter) Prefix(syntax.Prefix) {}

func record(t *testing.T, source io.Reader) ([]string, error) {
	t.Helper()
	var sink recorder
	err := ReadTriG(t.Context(), source, syntax.Document{Name: "d"}, &sink)
	if sink.invalid != nil {
		t.Errorf("the reader let through: %v", sink.invalid)
	}
	return sink.lines, err
}

// recordBothWays also reads a byte at a time, which must make no difference.
func recordBothWays(t *testing.T, text string) ([]string, error) {
	t.Helper()
	lines, err := record(t, strings.NewReader(text))
	slowLines, slowErr := record(t, iotest.OneByteReader(strings.NewReader(text)))
	if !slices.Equal(lines, slowLines) || fmt.Sprint(err) != fmt.Sprint(slowErr) {
		t.Errorf("%.300q gives %d lines and %v, but byte by byte %d and %v", text, len(lines), err, len(slowLines), slowErr)
	}
	return lines, err
}

var (
	prelude = "@prefix : <e:> . @prefix xsd: <" + term.XSD + "> . @base <http://h/a/b> .\n"
	shorten = strings.NewReplacer(term.RDF, "rdf:", term.XSD, "xsd:")
)

var documents = []struct{ text, want string }{
	{`:s a :C ; ; :p :o , _:x.y ; .`, `<e:s> <rdf:type> <e:C> .|<e:s> <e:p> <e:o> .|<e:s> <e:p> _:x.y .`},
	{`<> <../\u0063> <#é>.`, `<http://h/a/b> <http://h/c> <http://h/a/b#é> .`},
	{`:a.b :%41\.:é :c\..`, `<e:a.b> <e:%41.:é> <e:c.> .`},
	{`:s :p 1.:s :p true.`, `<e:s> <e:p> "1"^^<xsd:integer> .|<e:s> <e:p> "true"^^<xsd:boolean> .`},
	{`:s :p -.5, 1.E+2 .`, `<e:s> <e:p> "-.5"^^<xsd:decimal> .|<e:s> <e:p> "1.E+2"^^<xsd:double> .`},
	{`:s :p "a"^^xsd:string, 'b"' @EN-gb.`, `<e:s> <e:p> "a" .|<e:s> <e:p> "b\""@en-gb .`},
	{":s :p '''\r\n''\\U0001F600\x7f\\u0009''' # é\r.", `<e:s> <e:p> "\r\n''😀\u007F\t" .`},
	{`[ :p [] ] . _:g0_1 :p () .`, `_:g0_1 <e:p> _:g0_2 .|_:b0_g0_1 <e:p> <rdf:nil> .`},
	{`(:a :b) :p :o .`, `_:g0_1 <rdf:first> <e:a> .|_:g0_1 <rdf:rest> _:g0_2 .|` +
		`_:g0_2 <rdf:first> <e:b> .|_:g0_2 <rdf:rest> <rdf:nil> .|_:g0_1 <e:p> <e:o> .`},
	{`:g { :s :p :o } :s :p :o . graph [] { :s :p :o . } { :s :p :x }`,
		`<e:s> <e:p> <e:o> <e:g> .|<e:s> <e:p> <e:o> .|<e:s> <e:p> <e:o> _:g0_1 .|<e:s> <e:p> <e:x> .`},
	{`:s :p :o . prefix a: <f:> prefix base: <g:> base: a: a:a .`, `<e:s> <e:p> <e:o> .|a=f:|base=g:|<g:> <f:> <f:a> .`},
}

func TestCanonicalStatementsInOrder(t *testing.T) {
	for _, d := range documents {
		lines, err := recordBothWays(t, prelude+d.text)
		if got := shorten.Replace(strings.Join(lines[2:], "|")); err != nil || got != d.want {
			t.Errorf("%s\n got %s, %v\nwant %s", d.text, got, err, d.want)
		}
	}
}

func TestErrorPositions(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"<e:é> foo:p 1 .", `1:7: undefined prefix "foo"`},
		{"#\r\n#\r#\n  <s>", `4:3: the relative IRI <s> has no base`},
		{"<e:s> <e:p> 1\n\n", `1:14: expected ".", ";" or ",", found the end of the input`},
		{"<e:s> <e:p> 1\n<e:s>", `2:1: expected ".", ";" or ",", found an IRI`},
		{"<e:s> <e:p> TRUE .", `1:13: expected an object, found "TRUE"`},
		{"<e:s> _:p 1 .", `1:7: expected a predicate, found "_:p"`},
		{"<e:s> <e:p> '''a\nb", `1:13: this string has no closing '''`},
		{"<e:s> <e:p> 'a\nb' .", `1:13: this string is not closed on its line`},
		{"<e:s> <e:p> '''\n \\q''' .", `2:2: unknown escape \q`},
		{`<e:s> <e:p> "\uD800" .`, `1:14: \uD800 is a surrogate`},
		{`<e:s> <e:p> "\UFFFFFFFF" .`, `1:14: \UFFFFFFFF is beyond`},
		{`<e:s> <e:p> "a"@en- .`, `1:16: malformed language tag "en-"`},
		{"<e:a b>", `1:5: an IRI cannot hold ' '; write it as %20`},
		{`<e:a\u003E>`, `1:5: an IRI cannot hold '>', even escaped`},
		{"<e:\xff>", `1:4: the byte 0xFF is not UTF-8; name the encoding with --encoding`},
		{"# \xe9\n", `1:3: the byte 0xE9`},
		{"<e:s> <e:p> 'é\xc3' .", `1:15: the byte 0xC3`},
		{"<< <e:s>", `1:1: the triple term or reified triple "<<" belongs to RDF 1.2`},
		{"<e:s> <e:p> 1 {| ", `1:15: the annotation "{|" belongs to RDF 1.2`},
		{"<e:s> <e:p> 'a'@ar--rtl", `1:16: a base direction belongs to RDF 1.2`},
		{"<e:s> <e:p> 1 ~ <e:r> .", `1:15: the reifier "~" belongs to RDF 1.2`},
		{"VERSION '1.2'", `1:1: the directive VERSION belongs to RDF 1.2`},
		{"@version '1.2' .", `1:1: the directive @version belongs to RDF 1.2`},
		{"@PREFIX : <e:> .", `1:1: unknown directive "@PREFIX"`},
		{"{ <e:s> <e:p> 1 .", `1:18: expected "}" to close the graph`},
		{"<e:s> <e:p> " + strings.Repeat("(", syntax.MaxDepth+1), `1:200013: brackets and lists nest more than 200000 deep`},
	} {
		_, err := recordBothWays(t, c.text)
		if _, located := errors.AsType[*syntax.Error](err); !located || !strings.HasPrefix(err.Error(), "d:"+c.want) {
			t.Errorf("%.40q\n got %v\nwant d:%s", c.text, err, c.want)
		}
	}
}

func TestPositionsSurviveSliding(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		var text strings.Builder
		lines, width := random.IntN(5000), random.IntN(9000)
		for range lines {
			text.WriteString([]string{"#é\n", " \r", "\t\r\n"}[random.IntN(3)])
		}
		text.WriteString(strings.Repeat("[<e:é>1].", width) + " x:y and more\nnext")
		_, err := recordBothWays(t, text.String())
		fault, ok := errors.AsType[*syntax.Error](err)
		if !ok || fault.Line != lines+1 || fault.Column != 9*width+2 {
			t.Fatalf("got %v, want line %d, column %d", err, lines+1, 9*width+2)
		}
		if got := string([]rune(fault.Excerpt)[fault.ExcerptColumn-1:]); got != "x:y and more" {
			t.Fatalf("the excerpt goes on with %q", got)
		}
	}
}

func TestTurtleRefusesGraphs(t *testing.T) {
	for _, text := range []string{"{}", "<e:g> {}", "GRAPH <e:g> {}"} {
		err := Read(t.Context(), strings.NewReader(text), syntax.Document{}, new(counter))
		if err == nil || !strings.Contains(err.Error(), "TriG") {
			t.Errorf("%s: got %v", text, err)
		}
	}
}

func TestStatementOutlastsBatches(t *testing.T) {
	const members = 20_000
	long := strings.Repeat("x", 3*fullBufferSize)
	lines, err := record(t, strings.NewReader("<e:g> { <e:s> <e:p> ("+strings.Repeat("<e:m> ", members)+"), '"+long+"' }"))
	if err != nil || len(lines) != 2*members+2 {
		t.Fatalf("got %d statements, %v", len(lines), err)
	}
	for cell := 1; cell < members; cell++ {
		want := fmt.Sprintf("_:g0_%d <rdf:first> <e:m> <e:g> ._:g0_%[1]d <rdf:rest> _:g0_%d <e:g> .", cell, cell+1)
		if got := shorten.Replace(lines[2*cell-1] + lines[2*cell]); got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
	if last := lines[len(lines)-1]; last != `<e:s> <e:p> "`+long+`" <e:g> .` {
		t.Errorf("the last statement is %.80s", last)
	}
}

func TestOnlyEndedStatementsPrecedeAnError(t *testing.T) {
	lines, err := record(t, strings.NewReader("<e:s> <e:p> <e:o> . <e:s> <e:p> 12"))
	if err == nil || !slices.Equal(lines, []string{"<e:s> <e:p> <e:o> ."}) {
		t.Errorf("got %q, %v", lines, err)
	}
}

func TestFailuresComeBackAsTheyAre(t *testing.T) {
	broken := errors.New("broken")
	const text = "<e:s> <e:p> 'o' ."
	for cut := range len(text) + 1 {
		if _, err := record(t, io.MultiReader(strings.NewReader(text[:cut]), iotest.ErrReader(broken))); !errors.Is(err, broken) {
			t.Errorf("a read that fails after %d bytes: got %v", cut, err)
		}
	}
	if err := Read(t.Context(), strings.NewReader(text), syntax.Document{}, &counter{err: broken}); !errors.Is(err, broken) {
		t.Errorf("a failing sink: got %v", err)
	}
	if err := Read(t.Context(), strings.NewReader(text), syntax.Document{Base: "a b"}, new(counter)); !errors.Is(err, rdf.ErrInvalid) {
		t.Errorf("a bad base: got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Read(ctx, strings.NewReader(text), syntax.Document{}, new(counter)); !errors.Is(err, context.Canceled) {
		t.Errorf("an ended context: got %v", err)
	}
}

func checkArbitraryText(t *testing.T, text string) {
	t.Helper()
	if _, err := recordBothWays(t, text); err != nil {
		if _, located := errors.AsType[*syntax.Error](err); !located {
			t.Errorf("%q: the error has no position: %v", text, err)
		}
	}
}

func TestDamagedDocuments(t *testing.T) {
	const alphabet = "<>\"'\\.:;,[](){}@^_#%-+eu1 \r\n\x00\xc3"
	random := rand.New(rand.NewPCG(3, 4))
	for _, d := range documents {
		for i := range len(d.text) {
			checkArbitraryText(t, prelude+d.text[:i])
			for range 4 {
				c := random.IntN(len(alphabet))
				checkArbitraryText(t, prelude+d.text[:i]+alphabet[c:c+1]+d.text[i+random.IntN(2):])
			}
		}
	}
}

func generate(subjects int) string {
	var text strings.Builder
	text.WriteString(prelude)
	for i := range subjects {
		fmt.Fprintf(&text, ":person%d a :Person ;\n  :name \"Person %[1]d\"@en ;\n  :page <../pages/about/a/person/by/number/%[1]d> ;\n  :pet [ :age %d ] .\n", i, i%20)
	}
	return text.String()
}

func TestAllocationsDoNotFollowTerms(t *testing.T) {
	text := generate(10_000)
	allocations := testing.AllocsPerRun(1, func() {
		if err := Read(t.Context(), strings.NewReader(text), syntax.Document{}, new(counter)); err != nil {
			t.Error(err)
		}
	})
	if allocations > 500 {
		t.Errorf("50,000 statements took %.0f allocations", allocations)
	}
}

func BenchmarkRead(b *testing.B) {
	text := generate(100_000)
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		if err := Read(b.Context(), strings.NewReader(text), syntax.Document{}, new(counter)); err != nil {
			b.Fatal(err)
		}
	}
}
