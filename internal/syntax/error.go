package syntax

import "fmt"

// Error is a fault at a known place in a document.
type Error struct {
	File    string // the document's name
	Line    int    // from 1
	Column  int    // in characters, from 1
	Message string // what is wrong and, where known, what to do
	// Excerpt is the line at fault, without its line end. Of a very long
	// line it is the part around the fault.
	Excerpt string
	// ExcerptColumn is the column of the fault within Excerpt.
	ExcerptColumn int
}

// Error returns one line, such as: data.ttl:12:7: undefined prefix "foo".
func (e *Error) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Message)
}
