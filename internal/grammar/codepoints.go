package grammar

import (
	"iter"
	"sort"
	"strings"

	"github.com/tacit/tacit/internal/syntax"
)

// shift pairs the offsets of one place in the decoded and the written text.
type shift struct{ decoded, written int }

// DecodeCodepoints replaces \u and \U escapes wherever they stand, as SPARQL
// does before it parses. Errors still point into the text as it was written.
func (s *Source) DecodeCodepoints() error {
	var decoded strings.Builder
	done := 0
	for escape := range codepoints(s.text) {
		decoded.WriteString(s.text[done:escape.start])
		decoded.WriteRune(escape.character)
		done = escape.end
		s.shifts = append(s.shifts, shift{decoded.Len(), done})
	}
	if done == 0 {
		return nil
	}
	s.written, s.text = s.text, decoded.String()+s.text[done:]
	for escape := range codepoints(s.text) {
		return s.Errorf(escape.start, `an escape cannot spell another escape; write a backslash as \\`)
	}
	return nil
}

type codepoint struct {
	character  rune
	start, end int
}

// codepoints yields the well-formed escapes. The scanner reports the others.
func codepoints(text string) iter.Seq[codepoint] {
	return func(yield func(codepoint) bool) {
		for i := 0; i < len(text); i++ {
			if text[i] != '\\' {
				continue
			}
			switch byteAt(text, i+1) {
			case '\\':
				i++
			case 'u', 'U':
				r, size, fault := syntax.DecodeEscape(text[i:], false)
				if fault == "" && !yield(codepoint{r, i, i + size}) {
					return
				}
			}
		}
	}
}

func (s *Source) writtenOffset(offset int) int {
	after := sort.Search(len(s.shifts), func(i int) bool { return s.shifts[i].decoded > offset })
	if after == 0 {
		return offset
	}
	last := s.shifts[after-1]
	return offset - last.decoded + last.written
}
