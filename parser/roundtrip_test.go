package parser_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

func joined(pieces ...string) *rapid.Generator[string] {
	return rapid.Map(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 4), func(p []string) string { return strings.Join(p, "") })
}

// awkwardQuads generates what format can express, with text that is syntax in some format.
func awkwardQuads(format parser.Format) *rapid.Generator[[]rdf.Quad] {
	pieces := []string{
		"a", "1", " ", "\t", "\n", "\r", `"`, `"""`, "'", `\`, `\u0041`, "<b>", "&amp;", "]]>", "<!--", "#", "@id", "_:b",
		"é", "😀", "\u0085", "\u2028", "\uFEFF", "\uFFFD",
	}
	if format != parser.RDFXML {
		pieces = append(pieces, "\x00", "\x1B", "\uFFFF")
	}
	text, path := joined(pieces...), joined("a", "1", "é", "/", "&", "'", "%20", "?", ":", "(", "-", "a.", "😀")
	iri := rapid.Map(path, func(p string) rdf.Term { return rdf.IRI(testkit.Example + p) })
	predicate := rapid.Map(path, func(p string) rdf.Term { return rdf.IRI(testkit.Example + p + "p") })
	node := rapid.OneOf(iri, rapid.Map(rapid.SampledFrom([]string{"x", "1", "a.b", "é"}), rdf.Blank))
	datatype := rapid.SampledFrom([]string{
		testkit.Example + "t&u", "http://www.w3.org/2001/XMLSchema#integer", "http://www.w3.org/2001/XMLSchema#double",
		"http://www.w3.org/2001/XMLSchema#boolean", "http://www.w3.org/1999/02/22-rdf-syntax-ns#XMLLiteral",
	})
	object := rapid.OneOf(node, rapid.Map(text, rdf.Literal),
		rapid.Map(text, func(s string) rdf.Term { return rdf.LangLiteral(s, "en-gb") }),
		rapid.Custom(func(t *rapid.T) rdf.Term {
			return rdf.TypedLiteral(text.Draw(t, "text"), rdf.IRI(datatype.Draw(t, "type")))
		}))
	graph := rapid.Just(rdf.Term{})
	if format == parser.NQuads || format == parser.TriG || format == parser.JSONLD {
		graph = rapid.OneOf(graph, node)
	}
	return rapid.SliceOfN(rapid.Custom(func(t *rapid.T) rdf.Quad {
		return rdf.Quad{
			S: node.Draw(t, "s"), P: rapid.OneOf(predicate, rapid.Just(rdf.Type)).Draw(t, "p"), O: object.Draw(t, "o"), G: graph.Draw(t, "g"),
		}
	}), 0, 8)
}

func TestAwkwardTextSurvivesEveryWriterAndSniffing(t *testing.T) {
	for _, format := range parser.Formats() {
		t.Run(format.String(), func(t *testing.T) {
			generator := awkwardQuads(format)
			testkit.Check(t, func(t *rapid.T) {
				quads := generator.Draw(t, "quads")
				var text strings.Builder
				testkit.Must(t, parser.Write(t.Context(), &text, format, slices.Values(quads), parser.Prefix{Name: "e", IRI: testkit.Example}))
				var got []rdf.Quad
				for quad, err := range parser.Read(t.Context(), unmarked(text.String())) {
					testkit.Must(t, err)
					got = append(got, quad)
				}
				if !testkit.Isomorphic(got, quads) {
					t.Fatalf("%s\nwas read as %v", text.String(), got)
				}
			})
		})
	}
}
