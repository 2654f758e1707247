package formats

import (
	"context"
	"io"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/nquads"
	"github.com/tacit/tacit/internal/syntax/turtle"
)

// ReadAll reads sources, folders included, and gives their documents the
// scopes from first on.
func ReadAll(ctx context.Context, sources []Source, first syntax.Scope, sink syntax.Sink) error {
	documents, err := Expand(sources...)
	if err != nil {
		return err
	}
	for i, document := range documents {
		if err := Read(ctx, document, first+syntax.Scope(i), sink); err != nil {
			return err
		}
	}
	return nil
}

// Read passes the content of source to sink, with its blank nodes in scope.
//
// The format is the source's own, else that of its extension, else the one its
// content turns out to be. Read returns soon after ctx ends, even if the source
// is blocked; that one read is then left to finish by itself.
func Read(ctx context.Context, source Source, scope syntax.Scope, sink syntax.Sink) error {
	if err := source.format.validate(); err != nil {
		return err
	}
	base, err := source.baseIRI()
	if err != nil {
		return err
	}
	in, err := open(ctx, source)
	if err != nil {
		return err
	}
	defer in.close()
	text, err := openText(in, source.Name())
	if err != nil {
		return err
	}
	doc := syntax.Document{Name: source.Name(), Base: base, Blanks: scope, Skip: source.skip}
	switch source.chosenFormat() {
	case NTriples:
		return nquads.ReadTriples(ctx, text, doc, sink)
	case NQuads:
		return nquads.ReadQuads(ctx, text, doc, sink)
	case Turtle:
		return turtle.Read(ctx, text, doc, sink)
	case TriG:
		return turtle.ReadTriG(ctx, text, doc, sink)
	default:
		// N-Triples lines mean the same in all four syntaxes, so the first
		// other line decides, however late it comes.
		return nquads.ReadQuadsOr(ctx, text, doc, sink, func(rest io.Reader) error {
			return turtle.ReadTriG(ctx, rest, doc, sink)
		})
	}
}
