package grammar

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
)

// byteAt returns 0 beyond the end of text.
func byteAt(text string, i int) byte {
	if i < len(text) {
		return text[i]
	}
	return 0
}

// span returns the end of the run of accepted characters that begins at start.
func span(text string, start int, accept func(rune) bool) int {
	for i, r := range text[start:] {
		if !accept(r) {
			return start + i
		}
	}
	return len(text)
}

func isDigit(r rune) bool         { return r >= '0' && r <= '9' }
func isHex(c byte) bool           { return isDigit(rune(c)) || c|0x20 >= 'a' && c|0x20 <= 'f' }
func isWordChar(r rune) bool      { return r < utf8.RuneSelf && term.IsNameStart(r) }
func isNameCharOrDot(r rune) bool { return r == '.' || term.IsNameChar(r) }

func startsName(text string) bool {
	r, size := utf8.DecodeRuneInString(text)
	return size > 0 && term.IsNameStart(r)
}

func scanIRI(text string) match {
	for i := len("<"); i < len(text) && text[i] != '\n' && text[i] != '\r'; i++ {
		switch c := text[i]; {
		case c == '>':
			return match{kind: iriToken, length: i + 1}
		case c == '\\':
			_, size, fault := syntax.DecodeEscape(text[i:], true)
			if fault != "" {
				return faultAt(i, fault)
			}
			i += size - 1
		case term.ForbiddenInIRI(c):
			return faultAt(i, fmt.Sprintf("an IRI cannot hold %q; close it with > or write %%%02X", c, c))
		}
	}
	return faultAt(0, "the IRI is not closed with >")
}

// quoteOf returns the delimiter that a string begins with.
func quoteOf(text string) string {
	if byteAt(text, 1) == text[0] && byteAt(text, 2) == text[0] {
		return text[:3]
	}
	return text[:1]
}

func scanString(text string) match {
	quote := quoteOf(text)
	for i := len(quote); i < len(text); i++ {
		switch c := text[i]; {
		case c == quote[0] && strings.HasPrefix(text[i:], quote):
			return match{kind: stringToken, length: i + len(quote)}
		case c == '\\':
			_, size, fault := syntax.DecodeEscape(text[i:], false)
			if fault != "" {
				return faultAt(i, fault)
			}
			i += size - 1
		case len(quote) == 1 && (c == '\n' || c == '\r'):
			return faultAt(0, `the string is not closed on its line; write a line break as \n`)
		}
	}
	return faultAt(0, "the string is not closed")
}

// scanNumber returns a length of 0 if text does not begin with a number.
func scanNumber(text string) match {
	start := skipSign(text, 0)
	found := match{kind: integerToken, length: span(text, start, isDigit)}
	hasDigits := found.length > start
	mantissaEnd := found.length
	if byteAt(text, found.length) == '.' {
		mantissaEnd = span(text, found.length+1, isDigit)
		if mantissaEnd > found.length+1 {
			found, hasDigits = match{kind: decimalToken, length: mantissaEnd}, true
		}
	}
	if !hasDigits {
		return match{}
	}
	if byteAt(text, mantissaEnd)|0x20 == 'e' {
		exponent := skipSign(text, mantissaEnd+1)
		if end := span(text, exponent, isDigit); end > exponent {
			return match{kind: doubleToken, length: end}
		}
	}
	return found
}

func skipSign(text string, i int) int {
	if c := byteAt(text, i); c == '+' || c == '-' {
		return i + 1
	}
	return i
}

// scanLocalName reads the part of a prefixed name that begins at start.
func scanLocalName(text string, start int) match {
	end := start // a name never ends with a bare dot
	for i := start; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		if r == '\\' {
			if strings.IndexByte(`_~.-!$&'()*+,;=/?#@%`, byteAt(text, i+1)) < 0 {
				return faultAt(i, "in a prefixed name a backslash may only escape punctuation")
			}
			size = len(`\.`)
		} else if r == '%' {
			if !isHex(byteAt(text, i+1)) || !isHex(byteAt(text, i+2)) {
				return faultAt(i, "in a prefixed name % must be followed by two hexadecimal digits")
			}
			size = len("%00")
		} else if r != ':' && !term.IsNameStart(r) && (i == start || !isNameCharOrDot(r)) {
			break
		}
		if i += size; r != '.' {
			end = i
		}
	}
	if end == start {
		return match{kind: prefixToken, length: end}
	}
	return match{kind: prefixedToken, length: end}
}

// unescape resolves the escapes of a string or an IRI that the scanner has accepted.
func unescape(text string) string {
	next := strings.IndexByte(text, '\\')
	if next < 0 {
		return text
	}
	plain := make([]byte, 0, len(text))
	for ; next >= 0; next = strings.IndexByte(text, '\\') {
		r, size, _ := syntax.DecodeEscape(text[next:], false)
		plain, text = utf8.AppendRune(append(plain, text[:next]...), r), text[next+size:]
	}
	return string(append(plain, text...))
}
