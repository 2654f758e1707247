package syntax

import (
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/term"
)

// DecodeEscape reads the backslash escape at the start of text, and returns
// its character and its length in bytes. IRIs allow only \u and \U, and only
// for characters that they could hold unescaped. For a bad escape, fault says
// what is wrong and size is 0.
func DecodeEscape[T term.Bytes](text T, inIRI bool) (r rune, size int, fault string) {
	if len(text) < len(`\n`) {
		return 0, 0, "a backslash is not followed by an escape"
	}
	switch text[1] {
	case 'u':
		return decodeNumericEscape(text, len(`\u0000`), inIRI)
	case 'U':
		return decodeNumericEscape(text, len(`\U00000000`), inIRI)
	}
	if inIRI {
		return 0, 0, `an IRI allows only the escapes \u and \U; write a backslash as %5C`
	}
	if i := strings.IndexByte(`tbnrf"'\`, text[1]); i >= 0 {
		return rune("\t\b\n\r\f\"'\\"[i]), len(`\n`), ""
	}
	if text[1] > ' ' && text[1] < 0x7f {
		return 0, 0, fmt.Sprintf(`unknown escape \%c; write a backslash as \\`, text[1])
	}
	return 0, 0, `unknown escape; write a backslash as \\`
}

func decodeNumericEscape[T term.Bytes](text T, size int, inIRI bool) (rune, int, string) {
	var code int64
	for i := len(`\u`); i < size; i++ {
		digit := -1
		if i < len(text) {
			digit = strings.IndexByte("0123456789abcdefABCDEF", text[i])
		}
		if digit < 0 {
			return 0, 0, fmt.Sprintf(`\%c must be followed by %d hexadecimal digits`, text[1], size-len(`\u`))
		}
		if digit >= 16 {
			digit -= len("abcdef")
		}
		code = code<<4 | int64(digit)
	}
	switch {
	case code > utf8.MaxRune:
		return 0, 0, string(text[:size]) + " is beyond the last Unicode character, U+10FFFF"
	case utf16.IsSurrogate(rune(code)):
		return 0, 0, string(text[:size]) + ` is a surrogate, not a character; write the pair as one \U escape`
	case inIRI && code < utf8.RuneSelf && term.ForbiddenInIRI(byte(code)):
		return 0, 0, fmt.Sprintf("an IRI cannot hold %q, even escaped; write it as %%%02X", rune(code), code)
	}
	return rune(code), size, ""
}
