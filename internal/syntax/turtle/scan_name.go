package turtle

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
)

// nameEnd returns where the name characters and inner dots from offset end.
func (s *scanner) nameEnd(offset int) int {
	end := offset
	for {
		if next := s.span(offset, nameByte); next > offset {
			offset, end = next, next
		}
		r, size := s.runeAt(offset)
		offset += size
		switch {
		case r == '.':
		case r >= utf8.RuneSelf && term.IsNameChar(r):
			end = offset
		default:
			return end
		}
	}
}

// prefixLength measures the prefix or bare word that comes next, if any.
func (s *scanner) prefixLength() int {
	if first, _ := s.runeAt(0); first < 'A' || !term.IsNameBase(first) {
		return 0
	}
	return s.nameEnd(0)
}

// keyword returns the next word without consuming it, unless it is a prefix.
func (s *scanner) keyword() []byte {
	length := s.prefixLength()
	if s.at(length) == ':' {
		return nil
	}
	word, _, _ := bytes.Cut(s.ahead(length), []byte("."))
	return word
}

// appendLocalName consumes what follows the colon of a prefixed name.
func (s *scanner) appendLocalName(dst []byte) ([]byte, error) {
	if first, _ := s.runeAt(0); first < 0 || !term.IsNameStart(first) && first != ':' && first != '%' && first != '\\' {
		return dst, nil
	}
	dots := 0 // they belong to the name only if more of it follows
	for {
		end := s.span(dots, nameByte)
		if len(dst)+end > syntax.MaxTermBytes {
			return nil, s.tooLong()
		}
		if end > dots {
			dst = appendPiece(dst, s.ahead(end))
			s.pos, dots = s.pos+end, 0
		}
		r, size := s.runeAt(dots)
		switch {
		case r == '.':
			dots++
			continue
		case r == '\\':
			escaped := s.at(dots + 1)
			if escaped == endOfInput || strings.IndexByte(localEscapes, byte(escaped)) < 0 {
				return nil, s.fault(dots, "in a prefixed name a backslash escapes only "+localEscapes+"; write the IRI in angle brackets")
			}
			dst = append(appendPiece(dst, s.ahead(dots)), byte(escaped))
			s.pos, dots = s.pos+dots+len(`\.`), 0
			continue
		case r == '%':
			if !isHex(s.at(dots+1)) || !isHex(s.at(dots+2)) {
				return nil, s.fault(dots, `"%" must be followed by two hexadecimal digits; write it as %25`)
			}
		case r != ':' && (r < utf8.RuneSelf || !term.IsNameChar(r)):
			return dst, nil
		}
		dst = appendPiece(dst, s.ahead(dots+size))
		s.pos, dots = s.pos+dots+size, 0
	}
}

const localEscapes = "_~.-!$&'()*+,;=/?#@%"

// appendReference appends the text between angle brackets, unescaped. It
// returns the token's length and leaves it unconsumed.
func (s *scanner) appendReference(dst []byte) (text []byte, length int, err error) {
	for offset := len("<"); ; {
		end := s.span(offset, iriByte)
		if end > syntax.MaxTermBytes {
			return nil, 0, s.tooLong()
		}
		dst = appendPiece(dst, s.ahead(end)[offset:])
		r, size := s.runeAt(end)
		switch {
		case r == '>':
			return dst, end + size, nil
		case r == '\\':
			if r, size, err = s.escapeAt(end, true); err != nil {
				return nil, 0, err
			}
		case r < utf8.RuneSelf:
			return nil, 0, s.badInIRI(end, r)
		}
		dst, offset = utf8.AppendRune(dst, r), end+size
	}
}

func (s *scanner) badInIRI(offset int, r rune) error {
	switch {
	case r == '<' && offset == len("<"):
		return s.fault(0, notRDF11(`the triple term or reified triple "<<"`))
	case r == endOfInput || r == '\n' || r == '\r':
		return s.fault(0, `this IRI has no closing ">"`)
	case r == invalidRune:
		return s.badByte(offset)
	default:
		return s.fault(offset, fmt.Sprintf(`an IRI cannot hold %q; write it as %%%02X, or close the IRI with ">"`, r, r))
	}
}

func (s *scanner) escapeAt(offset int, inIRI bool) (r rune, size int, err error) {
	s.at(offset + len(`\U00000000`) - 1)
	r, size, fault := syntax.DecodeEscape(s.buf[s.pos+offset:], inIRI)
	if fault != "" {
		return 0, 0, s.fault(offset, fault)
	}
	return r, size, nil
}
