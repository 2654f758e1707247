package jsonld_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/jsonld"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rdf"
)

func write(ctx context.Context, quads []rdf.Quad, prefixes []syntax.Prefix) (string, error) {
	builder := new(dict.Dict).Extend()
	numbered := make([]dict.Quad, len(quads))
	for i, q := range quads {
		numbered[i] = dict.Quad{S: builder.Intern(q.S), P: builder.Intern(q.P), O: builder.Intern(q.O)}
		if q.G != rdf.Any {
			numbered[i].G = builder.Intern(q.G)
		}
	}
	terms, err := builder.Dict()
	if err != nil {
		return "", err
	}
	var text strings.Builder
	err = jsonld.Write(ctx, &text, syntax.Output{Terms: terms, Quads: slices.Values([][]dict.Quad{numbered}), Prefixes: prefixes})
	return text.String(), err
}

func roundTrip(t testkit.T, quads []rdf.Quad, prefixes []syntax.Prefix) {
	text, err := write(t.Context(), quads, prefixes)
	testkit.Must(t, err)
	got, err := read(t.Context(), text, jsonld.Contexts{})
	if err != nil || !testkit.Isomorphic(got.quads, quads) {
		t.Fatal(text, "gave", got.quads, err, "for", quads)
	}
}

func joined(pieces ...string) *rapid.Generator[string] {
	return rapid.Map(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 3), func(s []string) string { return strings.Join(s, "") })
}

func TestRoundTrip(t *testing.T) {
	names := rapid.Custom(func(t *rapid.T) string {
		return rapid.SampledFrom([]string{"http://e/", "ex:", "urn:x:", "a.b+c:", "base://x/~r/"}).Draw(t, "start") +
			joined("a", "/", "//", "#", ":", "..", "é", "%zz", "~s/", "@id", "?").Draw(t, "end")
	}).Filter(func(iri string) bool { return strings.Count(iri, "#") <= 1 })
	iris := rapid.OneOf(rapid.Map(names, rdf.IRI), rapid.SampledFrom([]rdf.Term{
		rdf.Type, rdf.First, rdf.Rest, rdf.Nil, rdf.IRI(term.RDF + "JSON"), rdf.IRI(term.XSD + "double"),
	}))
	nodes := rapid.OneOf(iris, rapid.Map(rapid.SampledFrom([]string{"a", "é.b", "g0_1"}), rdf.Blank))
	texts := rapid.OneOf(rapid.String(), joined(`"`, `\`, "\n", "\x00", "\u2028", "\uFFFD", "@json", "01", "{ }", "~7e", "~f", "ex:"))
	literals := rapid.Custom(func(t *rapid.T) rdf.Term {
		text := texts.Draw(t, "text")
		return rapid.SampledFrom([]rdf.Term{
			rdf.Literal(text), rdf.LangLiteral(text, "en-gb"), rdf.TypedLiteral(text, iris.Draw(t, "datatype")),
		}).Draw(t, "literal")
	})
	quad := rapid.Custom(func(t *rapid.T) rdf.Quad {
		return rdf.Quad{
			S: nodes.Draw(t, "s"), P: iris.Draw(t, "p"), O: rapid.OneOf(nodes, literals).Draw(t, "o"),
			G: rapid.OneOf(rapid.Just(rdf.Any), nodes).Draw(t, "g"),
		}
	})
	prefix := rapid.Custom(func(t *rapid.T) syntax.Prefix {
		return syntax.Prefix{Name: rapid.SampledFrom([]string{"", "_", "ex", "http", "p", "é.q"}).Draw(t, "name"), IRI: names.Draw(t, "iri")}
	})
	testkit.Check(t, func(t *rapid.T) {
		roundTrip(t, rapid.SliceOfN(quad, 0, 12).Draw(t, "quads"), rapid.SliceOfN(prefix, 0, 5).Draw(t, "prefixes"))
	})
}

func TestWriteUsesPrefixes(t *testing.T) {
	s := rdf.IRI("http://e/s")
	text, err := write(t.Context(), []rdf.Quad{{S: s, P: rdf.Type, O: s}}, []syntax.Prefix{{Name: "ex", IRI: "http://e/"}})
	want := `{"@context":{"ex":"http://e/"},"@graph":[{"@id":"ex:s","@type":"ex:s"}]}`
	if got := strings.Join(strings.Fields(text), ""); err != nil || got != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestWriteRefusesWhatItCannotExpress(t *testing.T) {
	a, x := rdf.IRI("e:a"), rdf.Literal("x")
	for _, q := range []rdf.Quad{
		{S: x, P: a, O: a}, {S: a, P: rdf.Blank("b"), O: a}, {S: a, P: a, O: a, G: x}, {S: a, P: a, O: rdf.IRI("relative")},
	} {
		if text, err := write(t.Context(), []rdf.Quad{q}, nil); err == nil || text != "" {
			t.Errorf("%v gave %q, %v", q, text, err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(`{"@context": {"@base": "http://e/", "@vocab": "#"}, "@id": "é", "p": [1.5, "\n", {"@list": [true]}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		if got, err := read(t.Context(), text, jsonld.Contexts{}); err == nil && len(got.quads) < 20 {
			roundTrip(t, got.quads, got.prefixes)
		}
	})
}
