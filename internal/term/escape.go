package term

import (
	"strconv"
	"strings"
)

// Bytes is text in either of Go's forms.
type Bytes interface{ ~string | ~[]byte }

const (
	shortEscaped = "\b\t\n\f\r\"\\"
	shortLetters = `btnfr"\`
)

var forbiddenInIRI = func() (table [256]bool) {
	for c := range table {
		table[c] = c <= ' ' || strings.IndexByte("<>\"{}|^`\\", byte(c)) >= 0
	}
	return table
}()

// ForbiddenInIRI reports whether no IRI may hold the byte c.
func ForbiddenInIRI(c byte) bool { return forbiddenInIRI[c] }

// NeedsEscape reports whether the byte c is escaped inside a literal.
func NeedsEscape(c byte) bool { return c < ' ' || c == '"' || c == '\\' || c == 0x7f }

// AppendQuoted appends a lexical form in quotes, with canonical escapes.
func AppendQuoted[T Bytes](dst []byte, lexical T) []byte {
	dst = append(dst, '"')
	start := 0
	for i := range len(lexical) {
		c := lexical[i]
		if !NeedsEscape(c) {
			continue
		}
		dst = append(dst, lexical[start:i]...)
		start = i + 1
		if short := strings.IndexByte(shortEscaped, c); short >= 0 {
			dst = append(dst, '\\', shortLetters[short])
		} else {
			dst = appendNumericEscape(dst, c)
		}
	}
	return append(append(dst, lexical[start:]...), '"')
}

// EscapeName escapes what could end an IRI, a label or a tag early. Valid
// names come back unchanged; invalid ones still stay one term.
func EscapeName(name string) string {
	var escaped []byte
	start := 0
	for i := range len(name) {
		if forbiddenInIRI[name[i]] {
			escaped = appendNumericEscape(append(escaped, name[start:i]...), name[i])
			start = i + 1
		}
	}
	if start == 0 {
		return name
	}
	return string(escaped) + name[start:]
}

func appendNumericEscape(dst []byte, c byte) []byte {
	const digits = "0123456789ABCDEF"
	return append(dst, '\\', 'u', '0', '0', digits[c>>4], digits[c&15])
}

// Unescape undoes AppendQuoted (between the quotes) and EscapeName. It reads
// only the escapes that those two write.
func Unescape(text string) string {
	before, after, found := strings.Cut(text, `\`)
	if !found {
		return text
	}
	plain := make([]byte, 0, len(text))
	for found {
		plain = append(plain, before...)
		if after[0] == 'u' {
			code, _ := strconv.ParseUint(after[len("u00"):len("u00XX")], 16, 8)
			plain, after = append(plain, byte(code)), after[len("u00XX"):]
		} else {
			plain, after = append(plain, shortEscaped[strings.IndexByte(shortLetters, after[0])]), after[1:]
		}
		before, after, found = strings.Cut(after, `\`)
	}
	return string(append(plain, before...))
}
