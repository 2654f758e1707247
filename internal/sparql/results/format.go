// Package results writes and reads the rows and booleans that SPARQL queries
// answer with, in the four W3C result formats and as a table for people.
package results

import (
	"fmt"
	"strings"
)

// Format is a way to write results.
type Format uint8

// The formats.
const (
	TSV Format = iota
	CSV
	JSON
	XML
	Table
)

var descriptions = [...]struct{ name, mediaType string }{
	TSV:   {"tsv", "text/tab-separated-values"},
	CSV:   {"csv", "text/csv"},
	JSON:  {"json", "application/sparql-results+json"},
	XML:   {"xml", "application/sparql-results+xml"},
	Table: {"table", "text/plain"},
}

// Parse returns the format with the given name, in any case.
func Parse(name string) (Format, error) {
	for f, d := range descriptions {
		if strings.EqualFold(name, d.name) {
			return Format(f), nil
		}
	}
	return 0, fmt.Errorf("unknown result format %q; choose tsv, csv, json, xml or table", name)
}

// String returns the name that Parse reads.
func (f Format) String() string {
	if f > Table {
		return fmt.Sprintf("Format(%d)", uint8(f))
	}
	return descriptions[f].name
}

// MediaType returns the media type, without parameters, or "" if f is no format.
func (f Format) MediaType() string {
	if f > Table {
		return ""
	}
	return descriptions[f].mediaType
}
