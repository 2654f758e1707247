package rdfxml_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/rdfxml"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rdf"
)

func write(c *collector, graph rdf.Term) (string, error) {
	builder := new(dict.Dict).Extend()
	quads := make([]dict.Quad, len(c.triples))
	for i, triple := range c.triples {
		ids := builder.InternTriple(triple)
		if quads[i] = (dict.Quad{S: ids.S, P: ids.P, O: ids.O}); graph != rdf.Any {
			quads[i].G = builder.Intern(graph)
		}
	}
	terms, err := builder.Dict()
	if err != nil {
		return "", err
	}
	var text strings.Builder
	err = rdfxml.Write(context.Background(), &text, syntax.Output{Terms: terms, Quads: slices.Values([][]dict.Quad{quads}), Prefixes: c.prefixes})
	return text.String(), err
}

// roundTrip wants the same triples back. It reads in a scope that keeps every
// label recognizable, which spares a search for an isomorphism.
func roundTrip(c *collector) error {
	text, err := write(c, rdf.Any)
	if err != nil {
		return err
	}
	back, err := read(text, syntax.Document{Blanks: 1})
	if err != nil {
		return fmt.Errorf("%w in\n%s", err, text)
	}
	restore := func(t rdf.Term) rdf.Term {
		if t.Kind() != rdf.KindBlank {
			return t
		}
		label := strings.TrimPrefix(t.Value(), "b1_")
		if strings.IndexAny(strings.TrimLeft(label, "_"), "0123456789") == 0 {
			label = label[1:]
		}
		return rdf.Blank(label)
	}
	for i, t := range back.triples {
		back.triples[i] = rdf.Triple{S: restore(t.S), P: t.P, O: restore(t.O)}
	}
	want := slices.Compact(slices.SortedFunc(slices.Values(c.triples), rdf.Triple.Compare))
	if slices.SortFunc(back.triples, rdf.Triple.Compare); !slices.Equal(back.triples, want) {
		return fmt.Errorf("%v came back as %v from\n%s", want, back.triples, text)
	}
	return nil
}

func TestWriteIsReadable(t *testing.T) {
	got, err := write(&collector{
		testkit.Triples(t, `:s :p "a<b"@en . :t <http://other.example/q> 1 . :s a :C, :D; :p "a<b"@en .`),
		[]syntax.Prefix{{Name: "ex", IRI: testkit.Example}, {Name: "ns1", IRI: "urn:unused:"}},
	}, rdf.Any)
	const want = `<?xml version="1.0" encoding="UTF-8"?>
<rdf:RDF
    xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    xmlns:ex="http://example.org/"
    xmlns:ns2="http://other.example/">

  <ex:C rdf:about="http://example.org/s">
    <rdf:type rdf:resource="http://example.org/D"/>
    <ex:p xml:lang="en">a&lt;b</ex:p>
  </ex:C>

  <rdf:Description rdf:about="http://example.org/t">
    <ns2:q rdf:datatype="http://www.w3.org/2001/XMLSchema#integer">1</ns2:q>
  </rdf:Description>

</rdf:RDF>
`
	if err != nil || got != want {
		t.Errorf("got %v and\n%s", err, got)
	}
}

func TestWriteRefusesBeforeWriting(t *testing.T) {
	for _, c := range []struct {
		turtle string
		graph  rdf.Term
		want   error
	}{
		{`:s <http://example.org/1> :o .`, rdf.Any, rdfxml.ErrInexpressible},
		{`:s rdf:li :o .`, rdf.Any, rdfxml.ErrInexpressible},
		{`:s :p "\b" .`, rdf.Any, rdfxml.ErrInexpressible},
		{`:s :p "\u0000" .`, rdf.Any, rdfxml.ErrInexpressible},
		{`:s :p <u:\uFFFE> .`, rdf.Any, rdfxml.ErrInexpressible},
		{`"s" :p :o .`, rdf.Any, rdfxml.ErrGeneralized},
		{``, rdf.IRI("u:g"), rdfxml.ErrNamedGraph},
	} {
		if text, err := write(&collector{triples: testkit.Triples(t, ":a :b :c ."+c.turtle)}, c.graph); text != "" || !errors.Is(err, c.want) {
			t.Errorf("%s: got %q and %v", c.turtle, text, err)
		}
	}
}

func TestAwkwardGraphsSurviveWriting(t *testing.T) {
	pick := func(list ...string) *rapid.Generator[string] { return rapid.SampledFrom(list) }
	join := func(piece *rapid.Generator[string]) *rapid.Generator[string] {
		return rapid.Map(rapid.SliceOfN(piece, 0, 4), func(s []string) string { return strings.Join(s, "") })
	}
	space := pick(term.RDF, testkit.Example, "u:", "http://www.w3.org/2000/xmlns/", "http://www.w3.org/XML/1998/namespace")
	path := join(pick("a", "1", "../", "./", "&amp;", "'", "#", "%41", "é", "li", "Description", "-"))
	text := join(pick("\r", "\n", "\t", " ", `"`, "'", "]]>", "<a>", "&", `\`, `\u0041`, "\u0085", "\u2028", "\x7f", "\uFFFD", "😀"))
	testkit.Check(t, func(t *rapid.T) {
		name := func(end string) rdf.Term { return rdf.IRI(space.Draw(t, "space") + path.Draw(t, "path") + end) }
		draw := func(kinds int) rdf.Term {
			switch rapid.IntRange(0, kinds-1).Draw(t, "kind") {
			case 0:
				return name("")
			case 1:
				return rdf.Blank(pick("1", "_1", "__1", "_", "a.b", "g0_1", "é").Draw(t, "label"))
			case 2:
				return rdf.LangLiteral(text.Draw(t, "text"), pick("", "en-GB").Draw(t, "tag"))
			case 3:
				return rdf.TypedLiteral(text.Draw(t, "text"), rdf.IRI(term.RDF+"XMLLiteral"))
			}
			return rdf.TypedLiteral(text.Draw(t, "text"), name(""))
		}
		var c collector
		for range rapid.IntRange(0, 8).Draw(t, "size") {
			c.prefixes = append(c.prefixes, syntax.Prefix{Name: pick("", "rdf", "xml", "xmlns", "ns1", "a").Draw(t, "prefix"), IRI: space.Draw(t, "space")})
			c.triples = append(c.triples, rdf.Triple{S: draw(2), P: name("pp"), O: draw(5)}, rdf.Triple{S: draw(2), P: rdf.Type, O: draw(3)})
		}
		testkit.Must(t, roundTrip(&c))
	})
}

func FuzzRead(f *testing.F) {
	for _, c := range readable {
		f.Add(c.xml)
	}
	for _, c := range refused {
		f.Add(strings.Replace(c.xml, "|", "", 1))
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, err := read(text, document)
		piecemeal := new(collector)
		piecemealErr := rdfxml.Read(t.Context(), iotest.OneByteReader(strings.NewReader(text)), document, piecemeal)
		if (err == nil) != (piecemealErr == nil) || !slices.Equal(got.triples, piecemeal.triples) {
			t.Fatalf("whole: %v, %v; byte by byte: %v, %v", got.triples, err, piecemeal.triples, piecemealErr)
		}
		if err != nil {
			if _, ok := errors.AsType[*syntax.Error](err); !ok {
				t.Fatalf("an error without a position: %v", err)
			}
			return
		}
		for _, triple := range got.triples {
			testkit.Must(t, triple.Validate())
		}
		if err := roundTrip(got); !errors.Is(err, rdfxml.ErrInexpressible) {
			testkit.Must(t, err)
		}
	})
}
