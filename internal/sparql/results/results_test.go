package results

import (
	"bytes"
	"errors"
	"io"
	"iter"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/xmlscan"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rdf"
)

var xy = []rdf.Term{rdf.Var("x"), rdf.Var("y")}

func stream(rows [][]rdf.Term, last error) iter.Seq2[[]rdf.Term, error] {
	return func(yield func([]rdf.Term, error) bool) {
		for _, row := range rows {
			if !yield(row, nil) {
				return
			}
		}
		if last != nil {
			yield(nil, last)
		}
	}
}

func anyCell(t *rapid.T) rdf.Term {
	text := rapid.OneOf(rapid.String(), rapid.StringOfN(rapid.RuneFrom([]rune("01.e+-\"\\\t\r\n<&' ")), 0, 4, -1)).Draw(t, "text")
	return rapid.SampledFrom([]rdf.Term{
		rdf.Any, rdf.IRI("http://example.org/é?a&b"), rdf.Blank("b1"), rdf.Literal(text), rdf.LangLiteral(text, "en-GB"),
		rdf.TypedLiteral(text, rdf.XSDInteger), rdf.TypedLiteral(text, rdf.XSDDecimal), rdf.TypedLiteral(text, rdf.XSDDouble),
		rdf.TypedLiteral("true", rdf.XSDBoolean),
	}).Draw(t, "term")
}

func TestRowsReadBack(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		variables := xy[:rapid.IntRange(0, 2).Draw(t, "width")]
		rows := rapid.SliceOfN(rapid.SliceOfN(rapid.Custom(anyCell), len(variables), len(variables)), 0, 4).Draw(t, "rows")
		beyondXML := slices.ContainsFunc(slices.Concat(rows...), func(cell rdf.Term) bool {
			return strings.ContainsFunc(cell.Value(), func(r rune) bool { return !xmlscan.IsChar(r) })
		})
		for _, format := range []Format{TSV, JSON, XML} {
			var out bytes.Buffer
			err := Write(&out, format, variables, stream(rows, nil), Options{})
			if (err != nil) != (format == XML && beyondXML) {
				t.Fatalf("%v: error %v", format, err)
			}
			if err != nil {
				continue
			}
			got, _, err := Read(out.Bytes(), format)
			testkit.Must(t, err)
			if !slices.Equal(got.Variables, variables) || !slices.EqualFunc(got.Rows, rows, slices.Equal) {
				t.Fatalf("%v: read %v from\n%s", format, got, &out)
			}
		}
	})
}

func TestBooleansReadBack(t *testing.T) {
	for _, format := range []Format{TSV, JSON, XML} {
		for _, want := range []bool{false, true} {
			var out bytes.Buffer
			testkit.Must(t, WriteBoolean(&out, format, want))
			if rows, got, err := Read(out.Bytes(), format); err != nil || rows != nil || *got != want {
				t.Errorf("%s does not read back: %v", &out, err)
			}
		}
	}
}

func TestLayouts(t *testing.T) {
	rows := [][]rdf.Term{
		{rdf.Literal("日本語"), rdf.IRI("http://example.org/a")},
		{rdf.TypedLiteral("-5", rdf.XSDInteger), rdf.Literal("=1,\"\n\u009b")},
		{rdf.Blank("b"), rdf.Any},
	}
	for _, c := range []struct {
		format  Format
		options Options
		want    string
	}{
		{CSV, Options{}, "x,y\r\n日本語,http://example.org/a\r\n-5,\"=1,\"\"\n\u009b\"\r\n_:b,\r\n"},
		{CSV, Options{GuardFormulas: true}, "x,y\r\n日本語,http://example.org/a\r\n-5,\"'=1,\"\"\n\u009b\"\r\n_:b,\r\n"},
		{Table, Options{Prefixes: []syntax.Prefix{{IRI: "http://example.org/"}}}, `?x        ?y
--------  ---------------
"日本語"  :a
-5        "=1,\"\n\u009B"
_:b
(3 rows)
`},
	} {
		var out strings.Builder
		testkit.Must(t, Write(&out, c.format, xy, stream(rows, nil), c.options))
		if out.String() != c.want {
			t.Errorf("%v: got\n%s\nwant\n%s", c.format, &out, c.want)
		}
	}
}

func TestFailureLeavesNoClosing(t *testing.T) {
	failure := errors.New("stopped")
	rows := slices.Repeat([][]rdf.Term{{rdf.Literal("a"), rdf.Literal("b")}}, pageRows+1)
	for format, closing := range map[Format]string{JSON: "]}}", XML: "</results>", Table: "rows)"} {
		var out strings.Builder
		err := Write(&out, format, xy, stream(rows, failure), Options{})
		if !errors.Is(err, failure) || out.Len() == 0 || strings.Contains(out.String(), closing) {
			t.Errorf("%v: error %v after %d bytes", format, err, out.Len())
		}
	}
}

func TestReadRefuses(t *testing.T) {
	inJSON := func(row string) string { return `{"head":{"vars":["x"]},"results":{"bindings":[` + row + `]}}` }
	inXML := func(binding string) string {
		return xmlOpening + `<head><variable name="x"/></head><results><result><binding name="x">` + binding + `</binding></result></results></sparql>`
	}
	for _, c := range []struct {
		format     Format
		body, want string
	}{
		{JSON, `{}`, "either results or a boolean"},
		{JSON, `{"head":`, "byte 8"},
		{JSON, inJSON(`{"y":{"type":"uri","value":"a:b"}}`), "not in the head"},
		{JSON, inJSON(`{"x":{"type":"uri","value":"a:b> <c"}}`), "percent-encode"},
		{JSON, inJSON(`{"x":{"type":"literal"}}`), "no value"},
		{JSON, inJSON(`{"x":{"type":"literal","value":"","xml:lang":"e n"}}`), "language tag"},
		{XML, `<html/>`, "sparql"},
		{XML, inXML(`<uri>relative</uri>`), "absolute"},
		{XML, inXML(`<literal>a<b/></literal>`), "must hold one"},
		{TSV, "?x\t?x\n", "twice"},
		{TSV, "?x\n1\t2\n", "line 2"},
		{TSV, "?x\n\"a\"b\"\n", "expected a term"},
		{TSV, "?x\n\"\xff\"\n", "UTF-8"},
		{CSV, "x\r\n", "can be read"},
	} {
		if _, _, err := Read([]byte(c.body), c.format); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.body, err, c.want)
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	rows := slices.Repeat([][]rdf.Term{{rdf.IRI("http://example.org/department/student17"), rdf.Literal("Student 17")}}, 10_000)
	for format := range Table + 1 {
		b.Run(format.String(), func(b *testing.B) {
			for b.Loop() {
				testkit.Must(b, Write(io.Discard, format, xy, stream(rows, nil), Options{}))
			}
		})
	}
}
