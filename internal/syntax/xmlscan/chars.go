package xmlscan

import (
	"unicode/utf8"

	"github.com/tacit/tacit/internal/term"
)

// The namespaces that XML reserves.
const (
	XMLNamespace   = "http://www.w3.org/XML/1998/namespace"
	XMLNSNamespace = "http://www.w3.org/2000/xmlns/"
)

// IsChar reports whether XML 1.0 can hold r.
func IsChar(r rune) bool {
	return r >= ' ' && r < 0xD800 || r == '\t' || r == '\n' || r == '\r' ||
		r >= 0xE000 && r <= 0xFFFD || r >= 0x10000 && r <= utf8.MaxRune
}

// IsNameStart reports whether r may begin a name without a colon.
func IsNameStart(r rune) bool { return r == '_' || term.IsNameBase(r) }

// IsNameChar reports whether r may continue a name without a colon.
func IsNameChar(r rune) bool { return r == '.' || term.IsNameChar(r) }

// IsName reports whether text is a name without a colon, an NCName.
func IsName(text []byte) bool { return len(text) > 0 && nameEnd(text, 0) == len(text) }

// nameEnd returns the end of the NCName at start, or start if there is none.
func nameEnd(text []byte, start int) int {
	i := start
	for i < len(text) {
		if c := text[i]; (c|0x20)-'a' < 26 || i > start && c-'0' < 10 {
			i++
			continue
		}
		r, size := utf8.DecodeRune(text[i:])
		if !IsNameChar(r) || i == start && !IsNameStart(r) {
			break
		}
		i += size
	}
	return i
}

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

// IsSpace reports whether text is all white space.
func IsSpace(text []byte) bool {
	for _, c := range text {
		if !isSpace(c) {
			return false
		}
	}
	return true
}

// AppendText appends character data with the escapes of canonical XML.
func AppendText[T term.Bytes](dst []byte, text T) []byte { return appendEscaped(dst, text, false) }

// AppendValue appends an attribute value, in quotes, with the escapes of canonical XML.
func AppendValue[T term.Bytes](dst []byte, text T) []byte {
	return append(appendEscaped(append(dst, '"'), text, true), '"')
}

func appendEscaped[T term.Bytes](dst []byte, text T, inValue bool) []byte {
	start := 0
	for i := range len(text) {
		var escape string
		switch c := text[i]; {
		case c > '>':
			continue
		case c == '&':
			escape = "&amp;"
		case c == '<':
			escape = "&lt;"
		case c == '\r':
			escape = "&#xD;"
		case c == '>' && !inValue:
			escape = "&gt;"
		case c == '"' && inValue:
			escape = "&quot;"
		case c == '\t' && inValue:
			escape = "&#x9;"
		case c == '\n' && inValue:
			escape = "&#xA;"
		default:
			continue
		}
		dst, start = append(append(dst, text[start:i]...), escape...), i+1
	}
	return append(dst, text[start:]...)
}
