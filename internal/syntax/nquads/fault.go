package nquads

import (
	"fmt"
	"unicode"
	"unicode/utf8"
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
		s.fail(s.pos, fmt.Sprintf("the byte 0x%02X is not UTF-8; convert the input to UTF-8", s.peek()))
		return false
	}
	s.pos += size
	return true
}
