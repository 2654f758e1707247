package parser_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/w3c"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

func TestW3C(t *testing.T) {
	for _, c := range []struct {
		name   string
		folder string
		format parser.Format
		count  int
	}{
		{"N-Triples", "rdf-n-triples", parser.NTriples, 70},
		{"N-Quads", "rdf-n-quads", parser.NQuads, 87},
		{"Turtle", "rdf-turtle", parser.Turtle, 313},
		{"TriG", "rdf-trig", parser.TriG, 356},
	} {
		t.Run(c.format.String(), func(t *testing.T) {
			suite := w3c.Suite{Name: "RDF 1.1 " + c.name, Manifest: "w3c-rdf-tests/rdf/rdf11/" + c.folder + "/manifest.ttl", Count: c.count}
			suite.Run(t, func(t *testing.T, entry w3c.Entry) error { return conform(t.Context(), entry, c.format) })
		})
	}
}

func conform(ctx context.Context, entry w3c.Entry, format parser.Format) error {
	input := parser.File(entry.Action().Path(), parser.WithFormat(format), parser.WithBase(entry.Action().Base()))
	quads, err := quadsOfSource(ctx, input)
	switch kind := strings.Join(entry.Types(), " "); {
	case strings.HasSuffix(kind, "NegativeSyntax"), strings.HasSuffix(kind, "NegativeEval"):
		if _, refused := errors.AsType[*parser.SyntaxError](err); !refused {
			return errors.Join(fmt.Errorf("want a syntax error, got %v", quads), err)
		}
		return nil
	case err != nil:
		return err
	case strings.HasSuffix(kind, "Eval"):
		if err := readsAs(ctx, parser.File(entry.Result().Path()), quads); err != nil {
			return fmt.Errorf("the expected result: %w", err)
		}
	case !strings.HasSuffix(kind, "PositiveSyntax"):
		return fmt.Errorf("unknown type of test %q", kind)
	}
	return survivesWriting(ctx, input, quads)
}

// survivesWriting tries each format that can hold the quads. Convert uses the
// input's prefixes, and Write has none.
func survivesWriting(ctx context.Context, input parser.Source, quads []rdf.Quad) error {
	formats := []parser.Format{parser.NQuads, parser.TriG}
	if !slices.ContainsFunc(quads, func(q rdf.Quad) bool { return q.G != rdf.Any }) {
		formats = append(formats, parser.NTriples, parser.Turtle)
	}
	for _, format := range formats {
		var written, converted bytes.Buffer
		if err := errors.Join(
			parser.Write(ctx, &written, format, slices.Values(quads)),
			parser.Convert(ctx, &converted, format, input),
		); err != nil {
			return fmt.Errorf("writing %s: %w", format, err)
		}
		for _, text := range []string{written.String(), converted.String()} {
			if err := readsAs(ctx, parser.Reader(strings.NewReader(text), format), quads); err != nil {
				return fmt.Errorf("written as %s:\n%s\n%w", format, text, err)
			}
		}
	}
	return nil
}

func readsAs(ctx context.Context, source parser.Source, quads []rdf.Quad) error {
	found, err := quadsOfSource(ctx, source)
	if err == nil && !testkit.Isomorphic(found, quads) {
		return fmt.Errorf("holds %v, but the input gave %v", found, quads)
	}
	return err
}

func quadsOfSource(ctx context.Context, source parser.Source) ([]rdf.Quad, error) {
	var quads []rdf.Quad
	for quad, err := range parser.Read(ctx, source) {
		if err != nil {
			return quads, err
		}
		quads = append(quads, quad)
	}
	return quads, nil
}
