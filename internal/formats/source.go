package formats

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/tacit/tacit/internal/iri"
	"github.com/tacit/tacit/internal/syntax"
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

	encoding  string
	skip      func(*syntax.Error)
	contexts  map[string]string // paths by URL; never changed, as copies share it
	fetchable []string          // URL prefixes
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

// WithEncoding returns s with the encoding that it has unless it marks another.
func (s Source) WithEncoding(name string) Source {
	s.encoding = name
	return s
}

// WithSkip returns s with a receiver for the faults of statements to leave out.
func (s Source) WithSkip(skip func(*syntax.Error)) Source {
	s.skip = skip
	return s
}

// WithContext returns s with a file that stands in for the JSON-LD context at url.
func (s Source) WithContext(url, path string) Source {
	contexts := make(map[string]string, len(s.contexts)+1)
	maps.Copy(contexts, s.contexts)
	contexts[url] = path
	s.contexts = contexts
	return s
}

// WithFetch returns s with more URL prefixes that contexts may be fetched from.
func (s Source) WithFetch(urlPrefixes ...string) Source {
	s.fetchable = slices.Concat(s.fetchable, urlPrefixes)
	return s
}

// Path returns the path of a file or folder, and "" for a stream.
func (s Source) Path() string { return s.path }

// Name returns what errors and progress call s.
func (s Source) Name() string { return cmp.Or(s.name, s.path, "input") }

// Base returns the IRI that relative IRIs are resolved against, or "".
func (s Source) Base() (string, error) {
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

// Quiet returns s without the reports of lenient reading, for an extra pass over it.
func (s Source) Quiet() Source {
	if s.skip != nil {
		s.skip = func(*syntax.Error) {}
	}
	return s
}
