package rdfxml_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/rdfxml"
	"github.com/tacit/tacit/internal/syntax/turtle"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/w3c"
	"github.com/tacit/tacit/rdf"
)

const (
	spaces = ` xmlns:rdf="` + term.RDF + `" xmlns:e="` + testkit.Example + `"`
	open   = `<rdf:Description` + spaces + ` rdf:about="s">`
	end    = `</rdf:Description>`
)

var document = syntax.Document{Name: "test", Base: testkit.Example}

type collector struct {
	triples  []rdf.Triple
	prefixes []syntax.Prefix
}

func (c *collector) Prefix(p syntax.Prefix) { c.prefixes = append(c.prefixes, p) }

func (c *collector) Statements(b *syntax.Batch) error {
	get := func(l syntax.Local) rdf.Term { return rdf.Term(term.Spelled(string(b.Text(l)))) }
	for _, s := range b.Statements {
		c.triples = append(c.triples, rdf.Triple{S: get(s.S), P: get(s.P), O: get(s.O)})
	}
	return nil
}

func read(text string, doc syntax.Document) (*collector, error) {
	c := new(collector)
	return c, rdfxml.Read(context.Background(), strings.NewReader(text), doc, c)
}

func isomorphic(a, b []rdf.Triple) bool {
	return testkit.Isomorphic(testkit.Quads(slices.Values(a)), testkit.Quads(slices.Values(b)))
}

func withDTD(declarations, body string) string {
	return "<!DOCTYPE r [" + declarations + "]>" + open + body + end
}

var readable = []struct{ xml, turtle string }{
	{"\uFEFF<?xml version='1.0' encoding='latin1'?>" + open + "<e:p>é\r\nb\rc&#13;<!-- x --><![CDATA[<&]]>]]</e:p>" + end, `:s :p "é\nb\nc\r<&]]" .`},
	{open + "<e:p e:q='a\r\n\tb&#10;&lt;' xml:lang='EN'/>" + end, `:s :p [ :q "a  b\n<"@en ] .`},
	{withDTD(`<!ENTITY a "&b;x/"> <!-- ]> --> <!ENTITY b '&c;'> <!ENTITY c "http://example.org/"> <!ENTITY c "no">`, `<e:p xmlns:e="&c;" rdf:resource="&a;y">  </e:p>`), `:s :p <http://example.org/x/y> .`},
	{withDTD(`<!ENTITY a "&#38;#60;&#9;&lt;>"> <!ENTITY unused SYSTEM "f">`, `<e:p>&a;</e:p><e:p e:q="&a;"/>`), `:s :p "<\t<>", [ :q "< <>" ] .`},
	{withDTD(`<!ELEMENT a (b|(c,d))*> <!ATTLIST e:p e:q NMTOKENS #IMPLIED e:r CDATA #IMPLIED>`, `<e:p e:q=" a  b " e:r=" a "/>`), `:s :p [ :q "a b"; :r " a " ] .`},
	{open + `<e:p xml:base="a/b"><e:C xml:base="c/" rdf:about="../../o"/></e:p><e:p rdf:resource="x"/>` + end, `:s :p :o, :x . :o a :C .`},
	{open + `<e:p rdf:datatype="` + term.XSD + `string" xml:lang="en">a</e:p><e:p rdf:datatype="t"/>` + end, `:s :p "a", ""^^:t .`},
	{open + `<e:p rdf:nodeID="a."/><e:q rdf:nodeID="a."/><e:r rdf:nodeID="a"/>` + end, `:s :p _:x; :q _:x; :r _:y .`},
	{open + `<e:p rdf:parseType="Collection"/><e:p rdf:parseType="Collection"><e:C/><e:D/></e:p>` + end, `:s :p (), ([a :C] [a :D]) .`},
	{
		open + `<e:p rdf:parseType="Literal"><a xmlns="u:d" xmlns:n="u:n" e:z='"' xml:lang="en" b="&#9;"><e:b/><c xmlns=""/></a><!--c--><?p  d?>&gt;<e:b/></e:p>` + end,
		`:s :p '<a xmlns="u:d" xmlns:e="http://example.org/" b="&#x9;" e:z="&quot;" xml:lang="en"><e:b></e:b><c xmlns=""></c></a><!--c--><?p d?>&gt;<e:b xmlns:e="http://example.org/"></e:b>'^^rdf:XMLLiteral .`,
	},
}

func TestRead(t *testing.T) {
	for _, c := range readable {
		for _, source := range []io.Reader{strings.NewReader(c.xml), iotest.OneByteReader(strings.NewReader(c.xml))} {
			got := new(collector)
			if err := rdfxml.Read(t.Context(), source, document, got); err != nil {
				t.Fatalf("%s: %v", c.xml, err)
			}
			testkit.SameShape(t, slices.Values(got.triples), c.turtle)
		}
	}
}

// The fault of each document is at "|".
var refused = []struct{ xml, message string }{
	{"|", "no XML element"},
	{open + "\r\n<e:p>é|\xE9</e:p>" + end, "--encoding"},
	{open + end + "|\xC3", "--encoding"},
	{open + "<e:p>|\x01</e:p>" + end, "U+0001"},
	{open + "<e:p>|&#0;</e:p>" + end, "reference"},
	{open + "<e:p>|]]></e:p>" + end, "]]>"},
	{open + "<e:p>a|</e:q>" + end, "expected </e:p>"},
	{open + "<e:p>a|", "ends before </e:p>"},
	{open + end + "|<a/>", "one root"},
	{open + "<|f:p/>" + end, `undefined prefix "f"`},
	{open + "<e:p xmlns:f='http://example.org/' e:a='' |f:a=''/>" + end, "twice"},
	{open + "<e:p>a|<e:b/></e:p>" + end, "parseType"},
	{open + "<e:p><e:a/>|<e:b/></e:p>" + end, "already has an object"},
	{open + "<e:p |rdf:resource='a b'/>" + end, "%20"},
	{open + "<e:p |xml:lang='en_US'>a</e:p>" + end, "language tag"},
	{open + "<e:p |rdf:parseType='Triple'/>" + end, "RDF 1.2"},
	{open + "<e:p |rdf:annotation='a'/>" + end, "RDF 1.2"},
	{"|<?xml version='1.1'?>" + open + end, "XML 1.1"},
	{withDTD(`<!ENTITY a SYSTEM "f">`, "<e:p>|&a;</e:p>"), "external entity"},
	{`<!DOCTYPE r SYSTEM "f">` + open + "<e:p>|&a;</e:p>" + end, "never loaded"},
	{withDTD(`<!ENTITY a "<e:b/>">`, "<e:p>|&a;</e:p>"), "holds markup"},
	{withDTD(`<!ENTITY a "&b;"><!ENTITY b "&a;">`, "<e:p e:q='x|&a;'/>"), "recursive"},
	{withDTD(`<!ENTITY % a ""> |%a;`, ""), "parameter entities"},
	{withDTD(`<!ATTLIST e:p xml:lang CDATA |"en">`, ""), "attribute defaults"},
}

func TestFaultsHaveTheirPosition(t *testing.T) {
	for _, c := range refused {
		for _, padding := range []string{"", "<!--" + strings.Repeat("é\n", 40_000) + strings.Repeat("é", 70_000) + "-->"} {
			before, after, _ := strings.Cut(strings.Replace(c.xml, open, open+padding, 1), "|")
			_, err := read(before+after, document)
			want := syntax.ErrorAt("test", before+after, len(before), 1, 1, "")
			got, ok := errors.AsType[*syntax.Error](err)
			if !ok || got.Line != want.Line || got.Column != want.Column || got.Excerpt != want.Excerpt || !strings.Contains(got.Message, c.message) {
				t.Errorf("%s: got %v, want %v%s", c.xml, err, want, c.message)
			}
		}
	}
}

func TestLimits(t *testing.T) {
	laughs := `<!ENTITY a0 "">`
	for i := range 40 {
		laughs += fmt.Sprintf(`<!ENTITY a%d "&a%d;&a%[2]d;">`, i+1, i)
	}
	for message, text := range map[string]string{
		"for one reference": withDTD(laughs, "<e:p>&a40;</e:p>"),
		"times the input":   withDTD(`<!ENTITY a "`+strings.Repeat("x", 50_000)+`">`, strings.Repeat("<e:p>&a;</e:p>", 1000)),
		"nest deeper":       open + `<e:p rdf:parseType="Literal">` + strings.Repeat("<a>", syntax.MaxDepth),
	} {
		if _, err := read(text, document); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("got %v, want %q", err, message)
		}
	}
}

func TestLenientReadingSkipsOnlyBadTerms(t *testing.T) {
	var lines []int
	lenient := document
	lenient.Skip = func(e *syntax.Error) { lines = append(lines, e.Line) }
	got, err := read(open+"\n<e:p><e:C rdf:about='a b'/></e:p>\n<e:p xml:lang='a_b'>x</e:p>\n<e:p>y</e:p>"+end, lenient)
	if err != nil || !slices.Equal(lines, []int{2, 2, 3}) {
		t.Errorf("skipped lines %v, error %v", lines, err)
	}
	testkit.SameShape(t, slices.Values(got.triples), `:s :p "y" .`)
	if _, err := read(open+"<e:p>"+end, lenient); err == nil {
		t.Error("broken XML was accepted")
	}
}

func TestW3C(t *testing.T) {
	suite := w3c.Suite{Name: "RDF 1.1 XML", Manifest: "w3c-rdf-tests/rdf/rdf11/rdf-xml/manifest.ttl", Count: 166}
	suite.Run(t, func(t *testing.T, entry w3c.Entry) error {
		text, err := os.ReadFile(entry.Action().Path())
		testkit.Must(t, err)
		got, err := read(string(text), syntax.Document{Name: entry.ID, Base: entry.Action().Base()})
		if entry.Is(w3c.RDFT + "TestXMLNegativeSyntax") {
			if _, ok := errors.AsType[*syntax.Error](err); !ok {
				return errors.Join(errors.New("want a syntax error"), err)
			}
			return nil
		}
		testkit.Must(t, err)
		text, err = os.ReadFile(entry.Result().Path())
		testkit.Must(t, err)
		want := new(collector)
		testkit.Must(t, turtle.Read(t.Context(), strings.NewReader(string(text)), document, want))
		if !isomorphic(got.triples, want.triples) {
			return fmt.Errorf("got %v, want %v", got.triples, want.triples)
		}
		return roundTrip(got)
	})
}
