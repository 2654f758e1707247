package nquads

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
)

// respellIRI appends the canonical form of the IRI at the position to s.spelling.
func (s *scanner) respellIRI() bool {
	start, spelled := s.pos, len(s.spelling)
	if s.at("<<") {
		s.fail(start, `"<<" begins an RDF 1.2 triple term, which is not supported`)
		return false
	}
	s.pos++
	var ok bool
	if s.spelling, ok = s.appendUnescaped(append(s.spelling, '<'), specialInIRI); !ok {
		return false
	}
	switch c := s.peek(); {
	case isLineEnd(c):
		s.fail(start, `the IRI has no closing ">" on its line`)
	case c != '>':
		s.fail(s.pos, fmt.Sprintf(`an IRI cannot hold %q; close the IRI with ">", or write %%%02X`, string(rune(c)), c))
	case !term.HasScheme(s.spelling[spelled+1:]):
		s.fail(start, "the IRI is relative; N-Triples and N-Quads allow only absolute IRIs")
	default:
		s.pos++
		s.spelling = append(s.spelling, '>')
		return true
	}
	return false
}

// respellLiteral sets s.spelling to the canonical form of the literal at the position.
func (s *scanner) respellLiteral() bool {
	start := s.pos
	s.pos++
	s.lexical = s.lexical[:0]
	for growth := 0; ; {
		var ok bool
		if s.lexical, ok = s.appendUnescaped(s.lexical, specialInString); !ok {
			return false
		}
		c := s.peek()
		if isLineEnd(c) {
			s.fail(start, `the literal has no closing quote on its line; write a line break as \n`)
			return false
		}
		s.pos++
		if c == '"' {
			break
		}
		s.lexical = append(s.lexical, c) // a control character, which input need not escape
		if growth++; c != '\t' && c != '\b' && c != '\f' {
			growth += len("0000")
		}
		if len(s.lexical)+growth > syntax.MaxTermBytes {
			s.fail(start, syntax.OverLimit("this term, with its control characters escaped,"))
			return false
		}
	}
	s.spelling = term.AppendQuoted(s.spelling[:0], s.lexical)
	switch s.skipSpace() {
	case '@':
		return s.respellLanguage()
	case '^':
		return s.respellDatatype()
	default:
		return true
	}
}

// appendUnescaped copies text to dst, resolving escapes, up to the first other
// byte of the special class.
func (s *scanner) appendUnescaped(dst []byte, special uint8) (_ []byte, ok bool) {
	for {
		start := s.pos
		for class := byteClass[s.peek()]; class&special == 0; class = byteClass[s.peek()] {
			if class&beyondASCII == 0 {
				s.pos++
			} else if !s.skipCharacter() {
				return dst, false
			}
		}
		dst = append(dst, s.text[start:s.pos]...)
		if s.peek() != '\\' {
			return dst, true
		}
		r, size, message := syntax.DecodeEscape(s.text[s.pos:], special == specialInIRI)
		if message != "" {
			s.fail(s.pos, message)
			return dst, false
		}
		dst = utf8.AppendRune(dst, r)
		s.pos += size
	}
}

func (s *scanner) respellLanguage() bool {
	tag := s.text[s.pos+1:]
	tag = tag[:tagLength(tag)]
	switch {
	case bytes.HasSuffix(tag, []byte("--ltr")) || bytes.HasSuffix(tag, []byte("--rtl")):
		s.fail(s.pos, "a direction after a language tag is RDF 1.2, which is not supported")
	case !term.ValidLanguage(tag):
		s.fail(s.pos, "malformed language tag; write one such as @en or @pt-BR")
	default:
		s.pos += 1 + len(tag)
		s.spelling = append(s.spelling, '@')
		for _, c := range tag {
			s.spelling = append(s.spelling, c|0x20) // digits and "-" have this bit already
		}
		return true
	}
	return false
}

func (s *scanner) respellDatatype() bool {
	if !s.at("^^") {
		s.fail(s.pos, `expected "^^" before a datatype`)
		return false
	}
	s.pos += len("^^")
	if s.skipSpace() != '<' {
		s.expected("an IRI as the datatype")
		return false
	}
	quoted := len(s.spelling)
	s.spelling = append(s.spelling, "^^"...)
	if !s.respellIRI() {
		return false
	}
	if string(s.spelling[quoted:]) == "^^"+term.XSDString {
		s.spelling = s.spelling[:quoted]
	}
	return true
}
