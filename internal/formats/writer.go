package formats

import (
	"context"
	"io"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/nquads"
)

// Writer is a sink that writes what it receives.
type Writer interface {
	syntax.Sink
	// Finish writes whatever was held back.
	Finish() error
}

// NewWriter returns a Writer that works under ctx. A line-based format is
// written batch by batch, duplicates and all. The others are written by
// Finish, without duplicates and with the prefixes received.
func NewWriter(ctx context.Context, w io.Writer, format Format) (Writer, error) {
	if err := format.validate(); err != nil {
		return nil, err
	}
	to := destination{ctx, w, format}
	if format.LineBased() {
		return &lineWriter{destination: to}, nil
	}
	return &documentWriter{destination: to, terms: new(dict.Dict).Extend(), seen: map[dict.Quad]struct{}{}}, nil
}

type destination struct {
	ctx    context.Context
	w      io.Writer
	format Format
}

type lineWriter struct {
	destination
	lines nquads.BatchWriter
}

func (lw *lineWriter) Statements(batch *syntax.Batch) error {
	if lw.format == NTriples {
		for _, st := range batch.Statements {
			if st.G != 0 {
				return namedGraphError(lw.format, string(batch.Text(st.G)))
			}
		}
	}
	return lw.lines.Write(lw.ctx, lw.w, batch)
}

func (*lineWriter) Prefix(syntax.Prefix) {}

func (lw *lineWriter) Finish() error { return lw.ctx.Err() }

// pieceQuads is how many statements are passed on between looks at the context.
const pieceQuads = 1 << 14

type documentWriter struct {
	destination
	terms    *dict.Builder
	ids      []dict.ID
	quads    []dict.Quad
	seen     map[dict.Quad]struct{}
	prefixes []syntax.Prefix
}

func (dw *documentWriter) Statements(batch *syntax.Batch) error {
	dw.ids = batch.InternAll(dw.terms, dw.ids)
	for _, st := range batch.Statements {
		q := dict.Quad{S: dw.ids[st.S], P: dw.ids[st.P], O: dw.ids[st.O], G: dw.ids[st.G]}
		if dw.seen[q] = struct{}{}; len(dw.seen) > len(dw.quads) {
			dw.quads = append(dw.quads, q)
		}
	}
	return dw.ctx.Err()
}

func (dw *documentWriter) Prefix(prefix syntax.Prefix) { dw.prefixes = append(dw.prefixes, prefix) }

func (dw *documentWriter) Finish() error {
	dw.seen = nil
	terms, err := dw.terms.Dict()
	if err != nil {
		return err
	}
	return Write(dw.ctx, dw.w, dw.format, syntax.Output{
		Terms: terms, Quads: slices.Chunk(dw.quads, pieceQuads), Count: len(dw.quads), Prefixes: dw.prefixes,
	})
}
