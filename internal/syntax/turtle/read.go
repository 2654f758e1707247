// Package turtle reads Turtle and TriG 1.1 as a stream.
//
// Memory follows the longest term and the deepest nesting, not the length of
// a line, a statement or a list. Only lenient reading holds a statement whole.
package turtle

import (
	"context"
	"fmt"
	"io"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/rdf"
)

// Read passes the Turtle document in r to sink. A fault in the text is a
// *syntax.Error, and the statements that ended before it reach the sink.
// With doc.Skip, a bad statement is left out if its end can be found.
func Read(ctx context.Context, r io.Reader, doc syntax.Document, sink syntax.Sink) error {
	return read(ctx, r, doc, sink, false)
}

// ReadTriG is Read for TriG.
func ReadTriG(ctx context.Context, r io.Reader, doc syntax.Document, sink syntax.Sink) error {
	return read(ctx, r, doc, sink, true)
}

// reader is a recursive descent parser that picks each production by its
// first character.
type reader struct {
	scanner
	emitter
	allowGraphs bool
	skip        func(*syntax.Error)
	inGraph     bool
	begun       int64 // where in the input the statement begins
	directive   directiveForm

	base        string
	prefixes    map[string]string
	prefixBytes int
	blanks      syntax.Scope
	unnamed     uint64 // blank nodes without a label so far

	frames  []*frame // one for each depth reached, for reuse
	depth   int
	pending int // bytes of the predicates whose objects are open

	object, first, rest node
	relative            []byte // scratch space for resolving an IRI
}

func read(ctx context.Context, source io.Reader, doc syntax.Document, sink syntax.Sink, allowGraphs bool) error {
	if doc.Base != "" {
		if err := rdf.IRI(doc.Base).Validate(); err != nil {
			return fmt.Errorf("base of %s: %w", doc.Name, err)
		}
	}
	r := &reader{
		scanner:     scanner{ctx: ctx, source: source, name: doc.Name, lenient: doc.Skip != nil, line: 1, column: 1},
		emitter:     emitter{sink: sink, located: syntax.WantsLines(sink)},
		allowGraphs: allowGraphs,
		skip:        doc.Skip,
		base:        doc.Base,
		prefixes:    map[string]string{},
		blanks:      doc.Blanks,
	}
	r.first.spell(rdf.First.String())
	r.rest.spell(rdf.Rest.String())
	err := r.document()
	r.dropUnended()
	if flushErr := r.flush(ctx); flushErr != nil {
		return flushErr
	}
	return err
}

func (r *reader) document() error {
	top := new(frame)
	for r.next() != endOfInput {
		r.begin()
		if err := r.conclude(r.statement(top)); err != nil {
			return err
		}
	}
	return r.readFailure()
}
