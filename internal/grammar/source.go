package grammar

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/syntax"
)

// Source is a named text in valid UTF-8.
type Source struct {
	// Notation3 allows = for owl:sameAs, and has errors name the parts of
	// Notation3 that are not supported.
	Notation3 bool
	// Unsupported, if set, may return a message for an unexpected token,
	// given the text before it and the text that it begins.
	Unsupported func(before, rest string) string
	// Productions puts the names of a language's productions into words for errors.
	Productions map[string]string

	name, text string
	written    string  // the text before DecodeCodepoints, if that changed it
	shifts     []shift // in order
}

// NewSource checks the encoding of text and drops a byte-order mark.
func NewSource(name, text string) (*Source, error) {
	s := &Source{name: name, text: strings.TrimPrefix(text, "\uFEFF")}
	if looksWide(text) {
		return nil, &syntax.Error{File: name, Line: 1, Column: 1, ExcerptColumn: 1,
			Message: "the text is in UTF-16 or UTF-32; save it as UTF-8"}
	}
	for offset, r := range s.text {
		if r == utf8.RuneError && !strings.HasPrefix(s.text[offset:], string(utf8.RuneError)) {
			return nil, s.Errorf(offset, "%s", syntax.BadByte(s.text[offset]))
		}
	}
	return s, nil
}

// looksWide spots a byte-order mark of UTF-16, or the zero half of a first character.
func looksWide(text string) bool {
	return len(text) >= 2 && (text[:2] == "\xFF\xFE" || text[:2] == "\xFE\xFF" || text[0] == 0 || text[1] == 0)
}

// Errorf returns a *syntax.Error for the place with the given byte offset.
func (s *Source) Errorf(offset int, format string, args ...any) error {
	return syntax.ErrorAt(s.name, cmp.Or(s.written, s.text), s.writtenOffset(offset), 1, 1, fmt.Sprintf(format, args...))
}

// Between returns the text between two byte offsets.
func (s *Source) Between(start, end int) string { return s.text[start:end] }

// FirstKeyword returns the first keyword that begins no directive, in upper case, or "".
func (s *Source) FirstKeyword() string {
	for tokens := newScanner(s); ; {
		token, err := tokens.Next()
		if err != nil || token.EOF() {
			return ""
		}
		if word := strings.ToUpper(token.Value); token.Type == wordToken && word != "PREFIX" && word != "BASE" {
			return word
		}
	}
}
