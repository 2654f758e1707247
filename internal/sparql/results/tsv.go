package results

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/rdf"
)

// bareForms finds the numbers and booleans that Turtle writes without quotes.
type bareForms struct{ table *prefixes.Table }

func newBareForms() bareForms { return bareForms{prefixes.New(nil)} }

func (b bareForms) of(t rdf.Term) (string, bool) {
	switch t.Datatype() {
	case rdf.XSDInteger, rdf.XSDDecimal, rdf.XSDDouble, rdf.XSDBoolean:
		short := b.table.Shorten(t.String())
		return short, short[0] != '"'
	}
	return "", false
}

type tsvEncoder struct{ bare bareForms }

func (e tsvEncoder) head(dst []byte, variables []rdf.Term) []byte { return e.line(dst, variables) }

func (e tsvEncoder) row(dst []byte, row []rdf.Term) ([]byte, error) { return e.line(dst, row), nil }

func (tsvEncoder) tail(dst []byte) []byte { return dst }

func (e tsvEncoder) line(dst []byte, terms []rdf.Term) []byte {
	for i, t := range terms {
		if i > 0 {
			dst = append(dst, '\t')
		}
		text, bare := e.bare.of(t)
		if !bare {
			text = t.String() // which escapes tabs and line ends
		}
		dst = append(dst, text...)
	}
	return append(dst, '\n')
}

func readTSV(body string) (*algebra.Values, *bool, error) {
	if body == "" {
		return nil, nil, errNoAnswer
	}
	lines := strings.Split(strings.TrimSuffix(body, "\n"), "\n")
	names := tsvCells(lines[0], 0)
	if len(lines) == 1 && len(names) == 1 && (names[0] == "true" || names[0] == "false") {
		return nil, new(names[0] == "true"), nil
	}
	for i, cell := range names {
		if !strings.HasPrefix(cell, "?") && !strings.HasPrefix(cell, "$") {
			return nil, nil, fmt.Errorf("line 1: expected a variable, found %.40q", cell)
		}
		names[i] = cell[1:]
	}
	values, _, err := newValues(names, len(lines)-1)
	if err != nil {
		return nil, nil, fmt.Errorf("line 1: %w", err)
	}
	reader := newCellReader()
	for i, row := range values.Rows {
		cells := tsvCells(lines[i+1], len(row))
		if len(cells) != len(row) {
			return nil, nil, fmt.Errorf("line %d: %d cells for %d variables", i+2, len(cells), len(row))
		}
		for j, cell := range cells {
			if row[j], err = reader.term(cell); err != nil {
				return nil, nil, fmt.Errorf("line %d, cell %d: %w", i+2, j+1, err)
			}
		}
	}
	return values, nil, nil
}

// tsvCells splits a line. An empty one has no cell, or one if any are expected.
func tsvCells(line string, expected int) []string {
	line = strings.TrimSuffix(line, "\r")
	if line == "" && expected == 0 {
		return nil
	}
	return strings.Split(line, "\t")
}

// cellReader reads the Turtle terms that need no prologue.
type cellReader struct{ quoted, number *regexp.Regexp }

func newCellReader() cellReader {
	return cellReader{
		quoted: regexp.MustCompile(`^("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')(?:@(.+)|\^\^<(.+)>)?$`),
		number: regexp.MustCompile(`^[+-]?(?:\d+|\d*\.\d+|(?:\d+\.?\d*|\.\d+)[eE][+-]?\d+)$`),
	}
}

func (r cellReader) term(cell string) (rdf.Term, error) {
	switch {
	case cell == "":
		return rdf.Any, nil
	case cell[0] == '<' && cell[len(cell)-1] == '>':
		iri, err := unescape(cell[1:len(cell)-1], true)
		if err != nil {
			return rdf.Any, err
		}
		return describedTerm{kind: "uri", value: iri}.term()
	case strings.HasPrefix(cell, "_:"):
		return describedTerm{kind: "bnode", value: cell[len("_:"):]}.term()
	case cell == "true" || cell == "false":
		return rdf.TypedLiteral(cell, rdf.XSDBoolean), nil
	case r.number.MatchString(cell):
		return rdf.TypedLiteral(cell, numberType(cell)), nil
	}
	return r.literal(cell)
}

func (r cellReader) literal(cell string) (rdf.Term, error) {
	parts := r.quoted.FindStringSubmatch(cell)
	if parts == nil {
		return rdf.Any, fmt.Errorf("expected a term, found %.40q", cell)
	}
	lexical, err := unescape(parts[1][1:len(parts[1])-1], false)
	if err != nil {
		return rdf.Any, err
	}
	datatype, err := unescape(parts[3], true)
	if err != nil {
		return rdf.Any, err
	}
	return describedTerm{kind: "literal", value: lexical, language: parts[2], datatype: datatype}.term()
}

func unescape(text string, inIRI bool) (string, error) {
	var plain []byte
	for {
		at := strings.IndexByte(text, '\\')
		if at < 0 {
			return string(plain) + text, nil
		}
		r, size, fault := syntax.DecodeEscape(text[at:], inIRI)
		if fault != "" {
			return "", errors.New(fault)
		}
		plain, text = utf8.AppendRune(append(plain, text[:at]...), r), text[at+size:]
	}
}
