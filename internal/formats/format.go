// Package formats is the one way in and out for RDF documents. It opens
// sources, chooses their syntax, and refuses what a format cannot express.
package formats

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// Format is an RDF syntax.
type Format uint8

// The formats. Auto leaves the choice to Read or Write.
const (
	Auto Format = iota
	NTriples
	NQuads
	Turtle
	TriG
	RDFXML
	JSONLD
)

// names has, for each format, its name and then its aliases.
var names = [...][]string{
	Auto:     {"auto"},
	NTriples: {"ntriples", "n-triples", "nt"},
	NQuads:   {"nquads", "n-quads", "nq"},
	Turtle:   {"turtle", "ttl"},
	TriG:     {"trig"},
	RDFXML:   {"rdfxml", "rdf/xml", "rdf-xml", "rdf"},
	JSONLD:   {"jsonld", "json-ld", "json"},
}

// All returns every format but Auto.
func All() []Format { return []Format{NTriples, NQuads, Turtle, TriG, RDFXML, JSONLD} }

// String returns the name that Parse reads.
func (f Format) String() string {
	if f.validate() != nil {
		return fmt.Sprintf("Format(%d)", uint8(f))
	}
	return names[f][0]
}

func (f Format) validate() error {
	if int(f) >= len(names) {
		return fmt.Errorf("unknown format number %d", uint8(f))
	}
	return nil
}

// LineBased reports whether f is written a statement to a line, and so as a stream.
func (f Format) LineBased() bool { return f == Auto || f == NTriples || f == NQuads }

// Parse returns the format with the given name or alias, in any letter case.
func Parse(name string) (Format, error) {
	for format, known := range names {
		if slices.Contains(known, strings.ToLower(name)) {
			return Format(format), nil
		}
	}
	return Auto, fmt.Errorf("unknown format %q; use ntriples, nquads, turtle, trig, rdfxml or jsonld", name)
}

// Of returns the format that the extension of path stands for, in any letter
// case. It looks through the extension of a compressed file.
func Of(path string) (Format, bool) {
	format, err := Parse(strings.TrimPrefix(contentExtension(path), "."))
	return format, err == nil && format != Auto
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// contentExtension returns the extension that path would have if decompressed.
func contentExtension(path string) string {
	if hasPackedExtension(path) {
		path = strings.TrimSuffix(path, filepath.Ext(path))
	}
	return extension(path)
}

func hasPackedExtension(path string) bool {
	return slices.Contains([]string{".gz", ".zst", ".bz2", ".xz", ".zip"}, extension(path))
}

var mediaTypes = [...]string{
	Auto: "application/n-quads", NTriples: "application/n-triples", NQuads: "application/n-quads", Turtle: "text/turtle",
	TriG: "application/trig", RDFXML: "application/rdf+xml", JSONLD: "application/ld+json",
}

// MediaType returns the registered media type of f.
func (f Format) MediaType() string { return mediaTypes[f] }

// OfMediaType returns the format of a media type in lower case, or Auto.
func OfMediaType(mediaType string) Format { return Format(slices.Index(mediaTypes[1:], mediaType) + 1) }
