package results

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"

	"github.com/rivo/uniseg"

	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/rdf"
)

const (
	// pageRows is how many rows are measured before any is written. Later
	// pages can widen a column.
	pageRows = 10_000
	// maxColumnWidth keeps one long cell from padding all the others. It is
	// still written whole.
	maxColumnWidth = 120
	columnGap      = 2
)

type tableCell struct {
	text  string
	width int
}

type tableEncoder struct {
	prefixes *prefixes.Table
	widths   []int
	header   []tableCell // nil once written
	page     [][]tableCell
	rows     int
}

func newTableEncoder(declared []syntax.Prefix) *tableEncoder {
	return &tableEncoder{prefixes: prefixes.New(declared)}
}

func (e *tableEncoder) head(dst []byte, variables []rdf.Term) []byte {
	e.widths = make([]int, len(variables))
	e.header = e.measure(variables)
	return dst
}

func (e *tableEncoder) row(dst []byte, row []rdf.Term) ([]byte, error) {
	e.rows++
	if e.page = append(e.page, e.measure(row)); len(e.page) == pageRows {
		dst = e.appendPage(dst)
	}
	return dst, nil
}

func (e *tableEncoder) tail(dst []byte) []byte {
	if dst = e.appendPage(dst); e.rows == 1 {
		return append(dst, "(1 row)\n"...)
	}
	return fmt.Appendf(dst, "(%d rows)\n", e.rows)
}

func (e *tableEncoder) measure(terms []rdf.Term) []tableCell {
	cells := make([]tableCell, len(terms))
	for i, t := range terms {
		if t == rdf.Any {
			continue
		}
		text := visible(e.prefixes.Shorten(t.String()))
		cells[i] = tableCell{text, uniseg.StringWidth(text)}
		e.widths[i] = max(e.widths[i], min(cells[i].width, maxColumnWidth))
	}
	return cells
}

func (e *tableEncoder) appendPage(dst []byte) []byte {
	if len(e.widths) == 0 {
		e.page = e.page[:0]
	} else if e.header != nil {
		rule := make([]tableCell, len(e.widths))
		for i, width := range e.widths {
			rule[i] = tableCell{strings.Repeat("-", width), width}
		}
		dst, e.header = e.appendLine(e.appendLine(dst, e.header), rule), nil
	}
	for _, cells := range e.page {
		dst = e.appendLine(dst, cells)
	}
	e.page = e.page[:0]
	return dst
}

func (e *tableEncoder) appendLine(dst []byte, cells []tableCell) []byte {
	for i, cell := range cells {
		dst = append(dst, cell.text...)
		for range max(e.widths[i]-cell.width, 0) + columnGap {
			dst = append(dst, ' ')
		}
	}
	return append(bytes.TrimRight(dst, " "), '\n')
}

// visible escapes the characters that would steer a terminal.
func visible(text string) string {
	if !strings.ContainsFunc(text, steersTerminal) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if steersTerminal(r) {
			fmt.Fprintf(&b, `\u%04X`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

func steersTerminal(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}
