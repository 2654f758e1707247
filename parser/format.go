package parser

import "github.com/tacit/tacit/internal/formats"

// Format is an RDF syntax. Later releases may add formats.
type Format formats.Format

// The formats. For input, Auto goes by the extension or the content. For
// output it is N-Quads, which is also N-Triples when there are no named graphs.
const (
	Auto     = Format(formats.Auto)
	NTriples = Format(formats.NTriples)
	NQuads   = Format(formats.NQuads)
	Turtle   = Format(formats.Turtle)
	TriG     = Format(formats.TriG)
	RDFXML   = Format(formats.RDFXML)
	JSONLD   = Format(formats.JSONLD)
)

// Formats returns every format but [Auto].
func Formats() []Format {
	var all []Format
	for _, format := range formats.All() {
		all = append(all, Format(format))
	}
	return all
}

// String returns the name that [ParseFormat] reads, such as "ntriples".
func (f Format) String() string { return formats.Format(f).String() }

// ParseFormat returns the format called "ntriples", "nquads", "turtle", "trig",
// "rdfxml", "jsonld" or "auto". It ignores letter case, and also knows "nt",
// "nq", "ttl", "rdf", "json" and spellings with a hyphen, such as "json-ld".
func ParseFormat(name string) (Format, error) {
	format, err := formats.Parse(name)
	return Format(format), err
}

// FormatOf returns the format that the extension of path stands for, in any
// letter case, or [Auto] and false. It looks through the extension of a
// compressed file, so "data.ttl.gz" is Turtle.
func FormatOf(path string) (Format, bool) {
	format, known := formats.Of(path)
	return Format(format), known
}
