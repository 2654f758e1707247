package turtle

import (
	"bytes"
	"fmt"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// appendString consumes a string in any of the four kinds of quotes, and
// appends it in double quotes with canonical escapes.
func (s *scanner) appendString(dst []byte) (text []byte, err error) {
	quote, quotes := s.at(0), 1
	if s.at(1) == quote && s.at(2) == quote {
		quotes = 3
	}
	dst = append(dst, '"')
	for offset := quotes; ; {
		end := s.span(offset, stringByte)
		if len(dst)+end-offset > syntax.MaxTermBytes {
			return nil, s.tooLong()
		}
		dst = appendPiece(dst, s.ahead(end)[offset:])
		r, size := s.runeAt(end)
		switch {
		case int(r) == quote && (quotes == 1 || s.at(end+1) == quote && s.at(end+2) == quote):
			s.pos += end + quotes
			return append(dst, '"'), nil
		case r == '\\':
			if r, size, err = s.escapeAt(end, false); err != nil {
				return nil, err
			}
		case r == invalidRune:
			return nil, s.badByte(end)
		case r == endOfInput:
			return nil, s.fault(0, fmt.Sprintf("this string has no closing %s", s.ahead(quotes)))
		case quotes == 1 && (r == '\n' || r == '\r'):
			return nil, s.fault(0, `this string is not closed on its line; for a line break write \n or use triple quotes`)
		}
		dst, offset = appendCanonical(dst, r), end+size
	}
}

// appendPiece adds to a term. A huge one grows in few steps, as append's many
// would leave several times its size in garbage.
func appendPiece(dst, piece []byte) []byte {
	const spare = 256 // for an escape or what closes the term
	if size := len(dst) + len(piece) + spare; size > cap(dst) && size > fullBufferSize {
		if size *= 2; size >= syntax.MaxTermBytes/2 {
			size = max(size/2, maxBufferSize)
		}
		dst = append(make([]byte, 0, size), dst...)
	}
	return append(dst, piece...)
}

// canonicalASCII holds each ASCII character as it stands inside a literal.
var canonicalASCII = func() (table [utf8.RuneSelf]string) {
	for c := range table {
		quoted := term.AppendQuoted(nil, []byte{byte(c)})
		table[c] = string(quoted[1 : len(quoted)-1])
	}
	return table
}()

func appendCanonical(dst []byte, r rune) []byte {
	if r < utf8.RuneSelf {
		return append(dst, canonicalASCII[r]...)
	}
	return utf8.AppendRune(dst, r)
}

// appendLanguage consumes "@" and a tag, and appends them in lower case.
func (s *scanner) appendLanguage(dst []byte) ([]byte, error) {
	tag := s.ahead(s.span(len("@"), languageByte))[len("@"):]
	if bytes.HasSuffix(tag, []byte("--ltr")) || bytes.HasSuffix(tag, []byte("--rtl")) {
		return nil, s.fault(0, notRDF11("a base direction"))
	}
	if !term.ValidLanguage(tag) {
		return nil, s.fault(0, fmt.Sprintf(`malformed language tag %.40q; tags look like "en" or "pt-BR"`, tag))
	}
	dst = append(dst, '@')
	for _, c := range tag {
		dst = append(dst, c|0x20) // digits and "-" have this bit already
	}
	s.pos += len("@") + len(tag)
	return dst, nil
}

// number measures the number that comes next. The length is 0 if none does.
func (s *scanner) number() (length int, datatype rdf.Term) {
	start := s.afterSign(0)
	length, datatype = s.span(start, digitByte), rdf.XSDInteger
	if s.at(length) == '.' {
		if end := s.span(length+1, digitByte); end > length+1 || length > start && s.afterExponent(end) > end {
			length, datatype = end, rdf.XSDDecimal
		}
	}
	if length == start {
		return 0, rdf.Any
	}
	if end := s.afterExponent(length); end > length {
		return end, rdf.XSDDouble
	}
	return length, datatype
}

func (s *scanner) afterSign(offset int) int {
	if c := s.at(offset); c == '+' || c == '-' {
		return offset + 1
	}
	return offset
}

func (s *scanner) afterExponent(offset int) int {
	if c := s.at(offset); c == 'e' || c == 'E' {
		digits := s.afterSign(offset + 1)
		if end := s.span(digits, digitByte); end > digits {
			return end
		}
	}
	return offset
}
