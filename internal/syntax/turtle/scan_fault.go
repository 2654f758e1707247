package turtle

import (
	"fmt"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/syntax"
)

const notUTF8 = "invalid UTF-8; convert the document to UTF-8"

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
	return syntax.ErrorAt(s.name, s.buf, s.pos+offset, s.line, s.column, message)
}

// unexpected returns the error for a next token that is not the wanted one.
func (s *scanner) unexpected(wanted string) error {
	var found string
	switch r, _ := s.runeAt(0); {
	case r == invalidRune:
		return s.fault(0, notUTF8)
	case r == endOfInput:
		return s.fault(s.lastTextEnd(), "expected "+wanted+", found the end of the input")
	case r == '<' && s.at(1) == '<':
		return s.badInIRI(1, r)
	case r == '{' && s.at(1) == '|':
		return s.fault(0, notRDF11(`the annotation "{|"`))
	case r == '"' || r == '\'':
		found = "a string"
	case r == '<':
		found = "an IRI"
	case r == 0:
		found = "a zero byte; if the document is UTF-16, convert it to UTF-8"
	case r == '/' || r == '&' || r == '?' || r == '~':
		found = fmt.Sprintf(`"%c"; inside a prefixed name write it as \%c`, r, r)
	default:
		end := s.wordEnd()
		if r, _ := s.runeAt(end); r == invalidRune {
			return s.fault(end, notUTF8)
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
	_, size := utf8.DecodeRune(s.buf[s.pos:])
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
