package parser

import (
	"io"

	"github.com/tacit/tacit/internal/formats"
)

// Source is a document to read. [File] and [Reader] make one.
type Source formats.Source

// Option changes how a [Source] is read.
type Option struct {
	apply func(formats.Source) formats.Source
}

// File returns the source for a file, which is opened each time it is read.
// Its base is its own file: IRI, unless [WithBase] gives another.
//
// A folder stands for the RDF files below it, in sorted order. Each is a
// document of its own, and is read with the options.
func File(path string, options ...Option) Source {
	return Source(formats.File(path)).with(options)
}

// Reader returns the source for a stream, which reading consumes but does not
// close. Relative IRIs in it are errors unless it or [WithBase] gives a base.
func Reader(r io.Reader, format Format, options ...Option) Source {
	return Source(formats.Reader(r).WithFormat(formats.Format(format))).with(options)
}

func (s Source) with(options []Option) Source {
	for _, option := range options {
		if option.apply != nil {
			s = Source(option.apply(formats.Source(s)))
		}
	}
	return s
}

// WithFormat sets the format, whatever the extension or the content.
func WithFormat(format Format) Option {
	return Option{func(s formats.Source) formats.Source { return s.WithFormat(formats.Format(format)) }}
}

// WithBase sets the absolute IRI that relative IRIs are resolved against,
// until the document sets its own.
func WithBase(iri string) Option {
	return Option{func(s formats.Source) formats.Source { return s.WithBase(iri) }}
}

// WithName sets what errors call the source. Without it they give the path of
// a file, and "input" for a reader.
func WithName(name string) Option {
	return Option{func(s formats.Source) formats.Source { return s.WithName(name) }}
}

// WithEncoding names the character encoding, such as "windows-1252". It
// overrides an XML declaration, but not a byte-order mark. An unknown name is
// an error when the source is read.
func WithEncoding(name string) Option {
	return Option{func(s formats.Source) formats.Source { return s.WithEncoding(name) }}
}

// WithLenient leaves out bad statements instead of stopping at the first.
// Unless it is nil, skipped gets the fault of each, in order and one call at a
// time. A fault that leaves the rest of the document in doubt still stops reading.
func WithLenient(skipped func(*SyntaxError)) Option {
	if skipped == nil {
		skipped = func(*SyntaxError) {}
	}
	return Option{func(s formats.Source) formats.Source { return s.WithSkip(skipped) }}
}

// WithContext takes the JSON-LD context at url from the file at path. Give it
// once for each context.
func WithContext(url, path string) Option {
	return Option{func(s formats.Source) formats.Source { return s.WithContext(url, path) }}
}

// WithFetch lets JSON-LD contexts be fetched from URLs below the prefixes.
// Without it, reading never uses the network.
func WithFetch(urlPrefixes ...string) Option {
	return Option{func(s formats.Source) formats.Source { return s.WithFetch(urlPrefixes...) }}
}
