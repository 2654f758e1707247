package xsd_test

import (
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
)

func datatype(name string) rdf.Term {
	if name == "XMLLiteral" || name == "PlainLiteral" || name == "langString" {
		return rdf.IRI(term.RDF + name)
	}
	return rdf.IRI(term.XSD + name)
}

func typed(lexical, name string) rdf.Term { return rdf.TypedLiteral(lexical, datatype(name)) }

func datatypes(names string) (all []rdf.Term) {
	for name := range strings.FieldsSeq(names) {
		all = append(all, datatype(name))
	}
	return all
}

func setOf(members []rdf.Term) *xsd.Set {
	s, err := xsd.NewSet(members...)
	if err != nil {
		panic(err)
	}
	return s
}

// goldenCase has no canonical form if its literal is ill-typed.
type goldenCase struct{ literal, canonical rdf.Term }

func goldenCases(t *testing.T) (cases []goldenCase) {
	text, err := os.ReadFile("testdata/canonical.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(text)) {
		if line[0] == '#' {
			continue
		}
		plain, err := strconv.Unquote(`"` + strings.TrimRight(line, "\r\n") + `"`)
		if err != nil {
			t.Fatal(line, err)
		}
		fields := strings.Split(plain, "|")
		c := goldenCase{literal: typed(fields[1], fields[0])}
		if fields[2] != "-" {
			c.canonical = typed(fields[3], fields[2])
		}
		cases = append(cases, c)
	}
	return cases
}

func TestGoldenCanonicalForms(t *testing.T) {
	all := setOf(xsd.Supported())
	for _, c := range goldenCases(t) {
		want, wantIllTyped := c.canonical, c.canonical == rdf.Any
		if wantIllTyped {
			want = c.literal
		}
		if _, illTyped := all.TypesOf(c.literal); illTyped != wantIllTyped || all.Canonical(c.literal) != want {
			t.Errorf("%s: got %s, ill-typed %t; want %s, %t", c.literal, all.Canonical(c.literal), illTyped, want, wantIllTyped)
		}
	}
}

// The order chooses canonical datatypes, so it is pinned as the forms are.
func TestOrderOfDatatypes(t *testing.T) {
	want := datatypes(`string langString boolean integer decimal long int short byte nonNegativeInteger positiveInteger
		unsignedLong unsignedInt unsignedShort unsignedByte nonPositiveInteger negativeInteger float double dateTime
		dateTimeStamp date time gYear gYearMonth gMonth gMonthDay gDay duration yearMonthDuration dayTimeDuration
		normalizedString token NMTOKEN Name NCName language hexBinary base64Binary anyURI XMLLiteral PlainLiteral`)
	if got := xsd.Supported(); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
	if got := setOf(datatypes("int boolean int")).Datatypes(); !slices.Equal(got, datatypes("string langString boolean int")) {
		t.Errorf("got %v", got)
	}
}

func TestNewSet(t *testing.T) {
	if _, err := xsd.NewSet(datatype("QName")); err == nil || !strings.Contains(err.Error(), "QName") {
		t.Errorf("got %v", err)
	}
	if setOf(datatypes("string")).Rewrites() || !setOf(datatypes("token")).Rewrites() {
		t.Error("only a set with more than the two string types rewrites")
	}
}

func TestPartialSets(t *testing.T) {
	for _, c := range []struct {
		recognized         string
		literal, canonical rdf.Term
		holders            string
	}{
		{"decimal int", typed("+1", "int"), typed("1", "decimal"), "decimal int"},
		{"byte unsignedByte", typed("1", "unsignedByte"), typed("1", "byte"), "byte unsignedByte"},
		{"byte unsignedByte", typed("0200", "unsignedByte"), typed("200", "unsignedByte"), "unsignedByte"},
		{"integer", typed("01", "int"), typed("01", "int"), ""},
		{"integer", typed("x", "int"), typed("x", "int"), ""},
		{"dateTimeStamp", typed("2000-01-01T24:00:00Z", "dateTimeStamp"), typed("2000-01-02T00:00:00Z", "dateTimeStamp"), "dateTimeStamp"},
		{"yearMonthDuration dayTimeDuration", typed("P0D", "dayTimeDuration"), typed("P0M", "yearMonthDuration"), "yearMonthDuration dayTimeDuration"},
		{"Name NCName anyURI", rdf.Literal("a:b"), rdf.Literal("a:b"), "string Name"},
		{"token", rdf.LangLiteral("\x00", "en"), rdf.LangLiteral("\x00", "en"), "langString"},
		{"anyURI", datatype("anyURI"), datatype("anyURI"), ""},
		{"", rdf.Any, rdf.Any, ""},
	} {
		s := setOf(datatypes(c.recognized))
		var want xsd.Types
		for _, holder := range datatypes(c.holders) {
			want |= 1 << slices.Index(s.Datatypes(), holder)
		}
		if got, illTyped := s.TypesOf(c.literal); got != want || illTyped || s.Canonical(c.literal) != c.canonical {
			t.Errorf("%s under %s: got %b, %t, %s", c.literal, c.recognized, got, illTyped, s.Canonical(c.literal))
		}
	}
}

func TestLongNumbers(t *testing.T) {
	const n = 500_000
	zeros, nines, all := strings.Repeat("0", n), strings.Repeat("9", n), setOf(xsd.Supported())
	for i, c := range []goldenCase{
		{typed(zeros+nines+"."+zeros, "decimal"), typed(nines, "integer")},
		{typed("1"+zeros+"e-"+strconv.Itoa(n), "double"), typed("1.0E0", "double")},
		{typed("-."+zeros+"25e"+strconv.Itoa(n+1), "float"), typed("-2.5E0", "float")},
		{typed("9007199254740993."+zeros+"1", "double"), typed("9.007199254740994E15", "double")},
		{typed("1e-"+nines, "double"), typed("0.0E0", "double")},
		{typed("-"+zeros, "double"), typed("-0.0E0", "double")},
		{typed(nines+"-12-31T24:00:00", "dateTime"), typed("1"+zeros+"-01-01T00:00:00", "dateTime")},
		{typed("P12"+zeros+"MT24"+zeros+"H", "duration"), typed("P1"+zeros+"Y1"+zeros+"D", "duration")},
	} {
		if got := all.Canonical(c.literal); got != c.canonical {
			t.Errorf("case %d: got %.40s", i, got)
		}
	}
}

func commonTerms() map[string]rdf.Term {
	return map[string]rdf.Term{
		"iri":      rdf.IRI("http://example.org/a"),
		"string":   rdf.Literal("Some words of ordinary length"),
		"name":     rdf.Literal("en-GB"),
		"tagged":   rdf.LangLiteral("chat", "fr"),
		"integer":  typed("12345", "integer"),
		"double":   typed("1.5E3", "double"),
		"dateTime": typed("2002-10-10T12:00:00Z", "dateTime"),
	}
}

func TestCommonTermsDoNotAllocate(t *testing.T) {
	all := setOf(xsd.Supported())
	for name, common := range commonTerms() {
		if n := testing.AllocsPerRun(10, func() { all.TypesOf(all.Canonical(common)) }); n > 0 {
			t.Errorf("%s: %v allocations", name, n)
		}
	}
}

func BenchmarkTypesOfCanonical(b *testing.B) {
	all := setOf(xsd.Supported())
	for name, common := range commonTerms() {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				all.TypesOf(all.Canonical(common))
			}
		})
	}
}
