package jsonld

import (
	"context"
	"strings"

	"github.com/tacit/tacit/internal/syntax"
)

// source is the text of a document.
type source struct {
	name, text string
	firstUse   map[string]position // of each string, in lower case; made at the first fault
}

type position struct{ offset, line, column int }

// errorAbout places a fault of the expanded document, which has no positions,
// at the first string that spells value or its end, or else at the start.
func (s *source) errorAbout(ctx context.Context, value, message string) *syntax.Error {
	if s.firstUse == nil {
		s.index(ctx)
	}
	const longestPrefix = 256
	at := position{0, 1, 1}
	value = strings.ToLower(value)
	for cut := range min(max(len(value)-1, 1), longestPrefix) {
		if found, ok := s.firstUse[value[cut:]]; ok {
			at = found
			break
		}
	}
	return syntax.ErrorAt(s.name, s.text[at.offset:], 0, at.line, at.column, message)
}

func (s *source) index(ctx context.Context) {
	s.firstUse = map[string]position{}
	at := position{0, 1, 1}
	// The text has been parsed before, so only the end of ctx can stop this.
	_, _ = s.parse(ctx, func(value string, offset int) {
		for i, r := range s.text[at.offset:offset] {
			if at.column++; r == '\n' || r == '\r' && s.text[at.offset+i+1] != '\n' {
				at.line, at.column = at.line+1, 1
			}
		}
		at.offset = offset
		value = strings.ToLower(value)
		_, local, _ := strings.Cut(value, ":")
		for _, key := range []string{value, local} {
			if _, known := s.firstUse[key]; !known && key != "" {
				s.firstUse[key] = at
			}
		}
	})
}
