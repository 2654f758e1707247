package prefixes_test

import (
	"slices"
	"testing"

	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

func TestShortenIRIs(t *testing.T) {
	table := prefixes.New([]syntax.Prefix{{Name: "", IRI: "http://e/"}, {Name: "long", IRI: "http://e/long_"}})
	for local, want := range map[string]string{
		"": ":", "a": ":a", "long_a": "long:a", "1a": ":1a", "_a": ":_a", "a:b": ":a:b", "é·": ":é·",
		"a.b-c": ":a.b-c", "a.": `:a\.`, ".a": `:\.a`, "-a": `:\-a`, "a_(b)": `:a_\(b\)`,
		"%2F": ":%2F", "a%2": `:a\%2`, "%zz": `:\%zz`,
		"a/b": "<http://e/a/b>", "a#b": "<http://e/a#b>", "·a": "<http://e/·a>", "a[": "<http://e/a[>", "a×": "<http://e/a×>",
	} {
		if got := table.Shorten("<http://e/" + local + ">"); got != want {
			t.Errorf("%q: got %s, want %s", local, got, want)
		}
	}
}

func TestShortenOtherTerms(t *testing.T) {
	typed := rdf.TypedLiteral
	table := prefixes.New(nil)
	for given, want := range map[rdf.Term]string{
		typed("+05", rdf.XSDInteger):   "+05",
		typed("1.0", rdf.XSDInteger):   `"1.0"^^xsd:integer`,
		typed("1\n", rdf.XSDInteger):   `"1\n"^^xsd:integer`,
		typed("", rdf.XSDInteger):      `""^^xsd:integer`,
		typed("-.5", rdf.XSDDecimal):   "-.5",
		typed("5", rdf.XSDDecimal):     `"5"^^xsd:decimal`,
		typed("5.", rdf.XSDDecimal):    `"5."^^xsd:decimal`,
		typed("5.E-1", rdf.XSDDouble):  "5.E-1",
		typed("5.0", rdf.XSDDouble):    `"5.0"^^xsd:double`,
		typed("INF", rdf.XSDDouble):    `"INF"^^xsd:double`,
		typed("true", rdf.XSDBoolean):  "true",
		typed("1", rdf.XSDBoolean):     `"1"^^xsd:boolean`,
		typed("1", rdf.IRI("urn:own")): `"1"^^<urn:own>`,
		rdf.Literal("<a>"):             `"<a>"`,
		rdf.LangLiteral("a", "en"):     `"a"@en`,
		rdf.Blank("b"):                 "_:b",
		rdf.Var("v"):                   "?v",
		rdf.Type:                       "rdf:type",
		rdf.Any:                        "",
	} {
		if got := table.Shorten(given.String()); got != want {
			t.Errorf("%s: got %s, want %s", given, got, want)
		}
	}
}

func TestTheFirstUsableDeclarationWins(t *testing.T) {
	table := prefixes.New([]syntax.Prefix{
		{Name: "1st", IRI: "urn:a:"}, {Name: "dot.", IRI: "urn:a:"}, {Name: "true", IRI: "urn:a:"},
		{Name: "a", IRI: "urn:a:"}, {Name: "a", IRI: "urn:b:"}, {Name: "again", IRI: "urn:a:"},
		{Name: "unused", IRI: "urn:c:"}, {Name: "relative", IRI: "u"},
		{Name: "rdf", IRI: "urn:d:"}, {Name: "schema", IRI: term.RDFS},
	})
	for iri, want := range map[string]string{
		"urn:a:x": "a:x", "urn:b:x": "<urn:b:x>", "urn:c:x/y": "<urn:c:x/y>", "urn:d:x": "rdf:x",
		term.RDF + "x": "<" + term.RDF + "x>", term.RDFS + "x": "schema:x", term.OWL + "x": "owl:x",
	} {
		if got := table.Shorten("<" + iri + ">"); got != want {
			t.Errorf("%s: got %s, want %s", iri, got, want)
		}
	}
	want := []syntax.Prefix{
		{Name: "a", IRI: "urn:a:"}, {Name: "rdf", IRI: "urn:d:"}, {Name: "schema", IRI: term.RDFS}, {Name: "owl", IRI: term.OWL},
	}
	if got := table.Used(); !slices.Equal(got, want) {
		t.Errorf("used %v, want %v", got, want)
	}
}
