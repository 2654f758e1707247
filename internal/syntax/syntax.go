// Package syntax is the contract between the RDF syntaxes, which are the
// packages below it, and the rest of the module.
//
// A reader turns bytes into batches of statements for a Sink. A writer turns
// an Output into bytes.
package syntax

import (
	"iter"

	"github.com/tacit/tacit/internal/dict"
)

// Limits that every reader keeps, far above real data.
const (
	// MaxTermBytes bounds one term, and one line of a line-based format.
	MaxTermBytes = 128 << 20
	// MaxDepth bounds nesting where it costs no stack.
	MaxDepth = 200_000
)

// Document is what a reader must know about its input.
type Document struct {
	Name   string // for error messages
	Base   string // for relative IRIs; without it they are errors
	Blanks Scope
	// Skip, if set, makes reading lenient. It gets the fault of each statement
	// that is left out, in input order and one call at a time.
	Skip func(*Error)
}

// Sink receives a document's content in input order, one call at a time.
type Sink interface {
	// Statements must keep no reference into the batch, which is reused.
	Statements(batch *Batch) error
	Prefix(prefix Prefix)
}

// Prefix is a short name, without its colon, for the start of IRIs.
type Prefix struct{ Name, IRI string }

// Output is a dataset to write.
type Output struct {
	Terms *dict.Dict
	// Quads yields the statements in pieces, each valid until the next.
	// It can be ranged over more than once.
	Quads iter.Seq[[]dict.Quad]
	// Count is the number of statements, for progress; 0 when unknown.
	Count int
	// Prefixes are in order of declaration, and may repeat a name or an IRI.
	Prefixes []Prefix
}
