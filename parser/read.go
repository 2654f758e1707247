package parser

import (
	"context"
	"errors"
	"iter"

	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// SyntaxError is a fault at a known place in a document. Its fields are File,
// Line and Column (both from 1), Message, and the line at fault as Excerpt
// with the fault's ExcerptColumn. Match it as a *SyntaxError.
type SyntaxError = syntax.Error

// Read yields the statements of the sources in order, duplicates included, in
// constant memory but for JSON-LD. Blank nodes of different documents are kept
// apart. An error is yielded last, with the zero Quad.
func Read(ctx context.Context, sources ...Source) iter.Seq2[rdf.Quad, error] {
	return func(yield func(rdf.Quad, error) bool) {
		sink := &yieldingSink{ctx: ctx, yield: yield}
		if err := readAll(ctx, sources, sink); err != nil && !sink.stopped {
			yield(rdf.Quad{}, err)
		}
	}
}

func readAll(ctx context.Context, sources []Source, sink syntax.Sink) error {
	inner := make([]formats.Source, len(sources))
	for i, source := range sources {
		inner[i] = formats.Source(source)
	}
	return formats.ReadAll(ctx, inner, 0, sink)
}

var errStopped = errors.New("the loop over the statements has ended")

type yieldingSink struct {
	ctx     context.Context
	yield   func(rdf.Quad, error) bool
	stopped bool
	terms   []rdf.Term // indexed by syntax.Local
}

func (s *yieldingSink) Statements(batch *syntax.Batch) error {
	s.terms = append(s.terms[:0], rdf.Term{})
	for i := range batch.Terms() {
		// A string for each term, so that keeping one does not keep the batch.
		s.terms = append(s.terms, rdf.Term(term.Spelled(string(batch.Text(syntax.Local(i+1))))))
	}
	for _, st := range batch.Statements {
		if err := s.ctx.Err(); err != nil {
			return err
		}
		if !s.yield(rdf.Quad{S: s.terms[st.S], P: s.terms[st.P], O: s.terms[st.O], G: s.terms[st.G]}, nil) {
			s.stopped = true
			return errStopped
		}
	}
	return nil
}

func (*yieldingSink) Prefix(Prefix) {}
