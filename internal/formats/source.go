package formats

import (
	"cmp"
	"fmt"
	"io"

	"github.com/tacit/tacit/internal/iri"
	"github.com/tacit/tacit/rdf"
)

// Source is a document to read. Its fields are unexported because a public
// type is defined as this one.
type Source struct {
	path   string
	reader io.Reader // used instead of path, if set
	name   string
	base   string
	format Format
}

// File returns the source for a file, which is opened only when it is read.
func File(path string) Source { return Source{path: path} }

// Reader returns the source for a stream. Reading does not close it.
func Reader(r io.Reader) Source { return Source{reader: r} }

// WithFormat returns s in the given format, whatever its extension or content.
func (s Source) WithFormat(format Format) Source {
	s.format = format
	return s
}

// WithBase returns s with the IRI that its relative IRIs are resolved against.
func (s Source) WithBase(base string) Source {
	s.base = base
	return s
}

// WithName returns s with the name that errors and progress give it.
func (s Source) WithName(name string) Source {
	s.name = name
	return s
}

// Name returns what errors and progress call s.
func (s Source) Name() string { return cmp.Or(s.name, s.path, "input") }

func (s Source) chosenFormat() Format {
	byExtension, _ := Of(s.path)
	return cmp.Or(s.format, byExtension)
}

func (s Source) baseIRI() (string, error) {
	switch {
	case s.base != "":
		if err := rdf.IRI(s.base).Validate(); err != nil {
			return "", fmt.Errorf("the base IRI: %w", err)
		}
		return s.base, nil
	case s.path != "":
		return iri.OfFile(s.path)
	default:
		return "", nil
	}
}
