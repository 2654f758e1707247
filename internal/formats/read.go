package formats

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/tacit/tacit/internal/fetch"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/jsonld"
	"github.com/tacit/tacit/internal/syntax/nquads"
	"github.com/tacit/tacit/internal/syntax/rdfxml"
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
	base, err := source.Base()
	if err != nil {
		return err
	}
	in, err := open(ctx, source)
	if err != nil {
		return err
	}
	defer in.close()
	text, err := openText(in, source)
	if err != nil {
		return err
	}
	format, err := chooseFormat(text, source)
	if err != nil {
		return exposeFault(err)
	}
	doc := syntax.Document{Name: source.Name(), Base: base, Blanks: scope, Skip: source.skip}
	return exposeFault(readAs(ctx, format, text, source, doc, sink))
}

// chooseFormat returns Auto for a document in one of the four formats that extend N-Triples.
func chooseFormat(text *lookahead, source Source) (Format, error) {
	found, refusal := sniff(text)
	byExtension, _ := Of(source.path)
	switch stated := cmp.Or(source.format, byExtension); {
	case refusal != nil:
		return Auto, fmt.Errorf("%s: %w", source.Name(), refusal)
	case found == Auto || stated == Auto || stated == found:
		return cmp.Or(stated, found), nil
	default:
		return Auto, fmt.Errorf("%s: the content looks like %s, not %s; read it with --from %[2]s", source.Name(), found, stated)
	}
}

func readAs(ctx context.Context, format Format, text io.Reader, source Source, doc syntax.Document, sink syntax.Sink) error {
	switch format {
	case RDFXML:
		return rdfxml.Read(ctx, text, doc, sink)
	case JSONLD:
		policy, err := fetch.Allow(source.fetchable...)
		if err != nil {
			return err
		}
		readFile := func(path string) ([]byte, error) {
			content, _, err := ReadText(ctx, File(path).WithEncoding(source.encoding))
			return []byte(content), err
		}
		return jsonld.Read(ctx, text, doc, jsonld.Contexts{Files: source.contexts, Fetch: policy, ReadFile: readFile}, sink)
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
