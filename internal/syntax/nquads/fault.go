package nquads

import (
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/syntax"
)

// fault is a syntax error at an offset in a block.
type fault struct {
	offset  int
	message string
}

func (s *scanner) fail(offset int, message string) { s.fault = &fault{offset, message} }

// expected fails at the position, naming what stands there.
func (s *scanner) expected(wanted string) {
	start := s.pos
	if isLineEnd(s.peek()) {
		s.fail(start, "expected "+wanted+", found the end of the line")
		return
	}
	if feature := s.featureOfRDF12(); feature != "" {
		s.fail(start, feature+" belongs to RDF 1.2, which is not supported")
		return
	}
	if !s.skipCharacter() {
		return
	}
	found, _ := utf8.DecodeRune(s.text[start:])
	message := fmt.Sprintf("expected %s, found %q", wanted, string(found))
	if suggestsTurtle(found) {
		message += "; if the input is Turtle or TriG, read it as that"
	}
	s.fail(start, message)
}

func (s *scanner) featureOfRDF12() string {
	switch {
	case s.at("VERSION") || s.at("@version"):
		return "the version directive"
	case s.at("{|"):
		return `the annotation "{|"`
	case s.at("~"):
		return `the reifier "~"`
	default:
		return ""
	}
}

func suggestsTurtle(r rune) bool {
	switch r {
	case '@', ':', ';', ',', '[', '(', '{', '\'':
		return true
	default:
		return unicode.IsLetter(r) || unicode.IsDigit(r)
	}
}

// skipCharacter moves past one character, which must be valid UTF-8.
func (s *scanner) skipCharacter() bool {
	r, size := utf8.DecodeRune(s.text[s.pos:])
	if r == utf8.RuneError && size == 1 {
		s.fail(s.pos, syntax.BadByte(s.peek()))
		return false
	}
	s.pos += size
	return true
}
