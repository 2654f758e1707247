package turtle

import (
	"fmt"

	"github.com/tacit/tacit/internal/syntax"
)

func notRDF11(feature string) string {
	return feature + " belongs to RDF 1.2, which is not supported"
}

// fault returns the error for the text at an offset. A failed read comes
// first, as it may be why the text looks wrong.
func (s *scanner) fault(offset int, message string) error {
	if err := s.readFailure(); err != nil {
		return err
	}
	for i := offset; i < offset+excerptMargin; i++ { // reads on for the excerpt
		if c := s.at(i); c == endOfInput || c == '\n' || c == '\r' {
			break
		}
	}
	return s.locate(offset, message)
}

func (s *scanner) locate(offset int, message string) *syntax.Error {
	s.countToMargin()
	return syntax.ErrorAt(s.name, s.buf[s.counted:], s.pos-s.counted+offset, s.line, s.column, message)
}

func (s *scanner) badByte(offset int) error {
	return s.fault(offset, syntax.BadByte(s.buf[s.pos+offset]))
}

// refuse ends the reading, even a lenient one, at a limit.
func (s *scanner) refuse(message string) error {
	err := s.fault(0, message)
	s.err = err
	return err
}

func (s *scanner) tooLong() error { return s.refuse(syntax.OverLimit("this term")) }

// unexpected returns the error for a next token that is not the wanted one.
func (s *scanner) unexpected(wanted string) error {
	var found string
	switch r, _ := s.runeAt(0); {
	case r == invalidRune:
		return s.badByte(0)
	case r == endOfInput:
		return s.fault(s.lastTextEnd(), "expected "+wanted+", found the end of the input")
	case r == '<' && s.at(1) == '<':
		return s.badInIRI(1, r)
	case r == '{' && s.at(1) == '|':
		return s.fault(0, notRDF11(`the annotation "{|"`))
	case r == '~' && (s.pos == 0 || classes[s.buf[s.pos-1]]&nameByte == 0 && s.buf[s.pos-1] != ':'):
		return s.fault(0, notRDF11(`the reifier "~"`))
	case r == '~':
		found = `"~"; inside a prefixed name write it as \~; ` + notRDF11("a reifier")
	case r == '"' || r == '\'':
		found = "a string"
	case r == '<':
		found = "an IRI"
	case r == 0:
		found = "a zero byte; if the document is UTF-16, say so with --encoding"
	case r == '/' || r == '&' || r == '?':
		found = fmt.Sprintf(`"%c"; inside a prefixed name write it as \%c`, r, r)
	default:
		end := s.wordEnd()
		if r, _ := s.runeAt(end); r == invalidRune {
			return s.badByte(end)
		}
		found = fmt.Sprintf("%.40q", s.ahead(end))
	}
	return s.fault(0, "expected "+wanted+", found "+found)
}

// wordEnd measures a name with its colons, or else one character.
func (s *scanner) wordEnd() int {
	end := s.nameEnd(0)
	for s.at(end) == ':' {
		end = s.nameEnd(end + 1)
	}
	_, size := s.runeAt(0)
	return max(end, size)
}

// lastTextEnd returns the offset, at most 0, at which the white space before
// pos begins, so that an error about the input's end shows a line with text.
func (s *scanner) lastTextEnd() int {
	for back := 0; back < min(s.pos, excerptMargin/8); back++ {
		if classes[s.buf[s.pos-back-1]]&spaceByte == 0 {
			return -back
		}
	}
	return 0
}
