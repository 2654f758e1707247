package results

import (
	"strings"

	"github.com/tacit/tacit/rdf"
)

// csvEncoder does not use encoding/csv, which changes the line ends within
// cells when it ends rows with CRLF.
type csvEncoder struct {
	bare  bareForms
	guard bool
}

func (e csvEncoder) head(dst []byte, variables []rdf.Term) []byte { return e.line(dst, variables) }

func (e csvEncoder) row(dst []byte, row []rdf.Term) ([]byte, error) { return e.line(dst, row), nil }

func (csvEncoder) tail(dst []byte) []byte { return dst }

func (e csvEncoder) line(dst []byte, terms []rdf.Term) []byte {
	for i, t := range terms {
		if i > 0 {
			dst = append(dst, ',')
		}
		text := e.cell(t)
		// Many readers skip an empty line, so a lone empty cell is quoted.
		if e.needsQuotes(text) || text == "" && len(terms) == 1 {
			dst = append(append(append(dst, '"'), strings.ReplaceAll(text, `"`, `""`)...), '"')
		} else {
			dst = append(dst, text...)
		}
	}
	return append(dst, "\r\n"...)
}

func (e csvEncoder) needsQuotes(text string) bool {
	for i := range len(text) {
		switch text[i] {
		case '"', ',', '\r', '\n':
			return true
		case ';', '\t': // some spreadsheets start a cell here
			if e.guard {
				return true
			}
		}
	}
	return false
}

func (e csvEncoder) cell(t rdf.Term) string {
	if kind := t.Kind(); kind == rdf.KindAny || kind == rdf.KindBlank {
		return t.String()
	}
	text := t.Value()
	if e.guard && startsFormula(text) {
		if _, number := e.bare.of(rdf.TypedLiteral(text, numberType(text))); !number {
			return "'" + text
		}
	}
	return text
}

// startsFormula includes the full-width signs, which some locales accept.
func startsFormula(text string) bool {
	return strings.IndexAny(strings.TrimLeft(text, " "), "=+-@\t\r\n＝＋－＠") == 0
}

// numberType returns the datatype that text has in Turtle, if it is a number.
func numberType(text string) rdf.Term {
	switch {
	case strings.ContainsAny(text, "eE"):
		return rdf.XSDDouble
	case strings.Contains(text, "."):
		return rdf.XSDDecimal
	}
	return rdf.XSDInteger
}
