package stream

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/rdf"
)

// SchemaError reports a data triple that would change the schema.
type SchemaError struct {
	Triple rdf.Triple
	// Implied are the generalized schema triples that follow from Triple, that the
	// closed schema lacks, and that could affect other triples. Triple may be one.
	Implied []rdf.Triple
	// File and Line say where Triple was read, as far as that is known.
	File string
	Line int
}

func (e *SchemaError) Error() string {
	names := prefixes.New(nil)
	show := func(t rdf.Triple) string { return strings.TrimSuffix(names.Triple(t), " .") }
	place, verb := "", "is a new schema triple"
	if e.Line > 0 {
		place = fmt.Sprintf("%s:%d: ", e.File, e.Line)
	} else if e.File != "" {
		place = e.File + ": "
	}
	if len(e.Implied) > 0 && !slices.Contains(e.Implied, e.Triple) {
		verb = "implies the new schema triple " + show(e.Implied[0])
	}
	return fmt.Sprintf("%s%s %s, which could affect other triples; move it to the schema", place, show(e.Triple), verb)
}

type unsupportedError string

func (e unsupportedError) Error() string { return string(e) }

func (unsupportedError) Unwrap() error { return errors.ErrUnsupported }

// Unsupported returns a refusal that matches errors.ErrUnsupported.
func Unsupported(format string, args ...any) error {
	return unsupportedError("cannot stream: " + fmt.Sprintf(format, args...))
}
