package formats_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/rdf"
)

func TestWriteRefusesWhatAFormatCannotExpress(t *testing.T) {
	builder := new(dict.Dict).Extend()
	iri, literal, blank := builder.Intern(rdf.IRI("a:i")), builder.Intern(rdf.Literal("l")), builder.Intern(rdf.Blank("b"))
	terms, err := builder.Dict()
	if err != nil {
		t.Fatal(err)
	}
	named := dict.Quad{S: iri, P: iri, O: iri, G: iri}
	for _, c := range []struct {
		format formats.Format
		quad   dict.Quad
		want   string // the output, or else the error
	}{
		{formats.Auto, named, "<a:i> <a:i> <a:i> <a:i> .\n"},
		{formats.NTriples, named, "ntriples cannot express the named graph <a:i>; write nquads or trig"},
		{formats.Turtle, named, "turtle cannot express the named graph <a:i>; write nquads or trig"},
		{formats.NTriples, dict.Quad{S: literal, P: blank, O: iri}, "\"l\" _:b <a:i> .\n"},
		{formats.NQuads, dict.Quad{S: literal, P: blank, O: iri}, "\"l\" _:b <a:i> .\n"},
		{formats.Turtle, dict.Quad{S: literal, P: iri, O: iri}, `turtle cannot express the generalized triple ("l" <a:i> <a:i>); write ntriples or nquads`},
		{formats.TriG, dict.Quad{S: iri, P: blank, O: iri}, `trig cannot express the generalized triple (<a:i> _:b <a:i>); write ntriples or nquads`},
		{formats.RDFXML, named, "rdfxml cannot express the named graph <a:i>; write nquads or trig"},
		{formats.JSONLD, dict.Quad{S: iri, P: blank, O: iri}, `jsonld cannot express the generalized triple (<a:i> _:b <a:i>); write ntriples or nquads`},
		{formats.Format(99), named, "unknown format number 99"},
	} {
		var got strings.Builder
		out := syntax.Output{Terms: terms, Quads: slices.Values([][]dict.Quad{{c.quad}})}
		if err := formats.Write(t.Context(), &got, c.format, out); err != nil {
			got.WriteString(err.Error())
		}
		if got.String() != c.want {
			t.Errorf("%s: got %q, want %q", c.format, got.String(), c.want)
		}
	}
}
