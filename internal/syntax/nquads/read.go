// Package nquads reads and writes N-Quads and its subset N-Triples.
//
// A statement is a line, so both directions cut their work into blocks, handle
// the blocks on several goroutines, and pass the results on in order.
package nquads

import (
	"context"
	"io"

	"github.com/tacit/tacit/internal/syntax"
)

// ReadTriples reads N-Triples. The sink is called on the caller's goroutine,
// and gets every statement before the first fault. An early return does not
// wait for a call of r.Read that is under way. With doc.Skip, a bad line is
// left out, and the lines after the first such are parsed on one goroutine.
func ReadTriples(ctx context.Context, r io.Reader, doc syntax.Document, sink syntax.Sink) error {
	return read(ctx, r, doc, sink, false, nil)
}

// ReadQuads is ReadTriples for N-Quads.
func ReadQuads(ctx context.Context, r io.Reader, doc syntax.Document, sink syntax.Sink) error {
	return read(ctx, r, doc, sink, true, nil)
}

// ReadQuadsOr reads a document that is either N-Quads or in a syntax that
// extends N-Triples. If a line is not N-Quads and none before it named a
// graph, readRest gets the input from that line on, after an empty line for
// each one before, so that positions hold. With doc.Skip, the text that
// follows decides whether such a line is TriG or just bad.
func ReadQuadsOr(ctx context.Context, r io.Reader, doc syntax.Document, sink syntax.Sink, readRest func(io.Reader) error) error {
	return read(ctx, r, doc, sink, true, readRest)
}

func read(ctx context.Context, r io.Reader, doc syntax.Document, sink syntax.Sink, graphs bool, readRest func(io.Reader) error) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	blocks := startPipeline(ctx, r, dialect{graphs: graphs, blanks: doc.Blanks, located: syntax.WantsLines(sink)})
	lines, namedGraph := 0, false
	for {
		b, err := blocks.next(ctx)
		if err != nil {
			return err
		}
		if b.batch.LinesBefore = lines; len(b.batch.Statements) > 0 {
			if err := sink.Statements(&b.batch); err != nil {
				return err
			}
		}
		lines += b.lines
		namedGraph = namedGraph || b.namedGraph
		switch {
		case b.fault != nil && doc.Skip != nil:
			rest := lenientReader{source: blocks.unparsed(ctx, b), doc: doc, sink: sink, lines: lines}
			rest.scanner = scanner{dialect: blocks.dialect, batch: new(syntax.Batch), namedGraph: namedGraph}
			return rest.read(ctx, readRest)
		case b.fault != nil && (readRest == nil || namedGraph):
			return syntax.ErrorAt(doc.Name, b.text[b.parsed:], b.fault.offset-b.parsed, lines+1, 1, b.fault.message)
		case b.fault != nil:
			return readRest(io.MultiReader(emptyLines(lines), blocks.unparsed(ctx, b)))
		case b.end == io.EOF: //nolint:errorlint // only a bare EOF is a clean end
			return nil
		case b.end != nil:
			return b.end
		}
	}
}

func emptyLines(count int) io.Reader { return io.LimitReader(lineEnds{}, int64(count)) }

// lineEnds is an endless run of empty lines.
type lineEnds struct{}

func (lineEnds) Read(dst []byte) (int, error) {
	for i := range dst {
		dst[i] = '\n'
	}
	return len(dst), nil
}
