package xsd

import (
	"strings"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/term"
)

const derivedTexts mask = 1<<xsdNormalizedString | 1<<xsdToken | 1<<xsdNMTOKEN | 1<<xsdName | 1<<xsdNCName | 1<<xsdLanguage

// textHolders returns the string types that hold a text, or at least the
// wanted ones. Each of them lies inside the one before.
func textHolders(escaped string, wanted mask) mask {
	holders := xsdString.bitIf(isText(escaped))
	if holders == 0 || wanted&derivedTexts == 0 || hasEscape(escaped, "t", "n", "r") {
		return holders
	}
	holders |= xsdNormalizedString.bit()
	if !singlySpaced(escaped) {
		return holders
	}
	holders |= xsdToken.bit()
	if escaped == "" || nameCharsLength(escaped) < len(escaped) {
		return holders
	}
	holders |= xsdNMTOKEN.bit()
	if !startsName(escaped) {
		return holders
	}
	return holders | xsdName.bit() | xsdNCName.bitIf(!strings.Contains(escaped, ":")) | xsdLanguage.bitIf(isLanguage(escaped))
}

// isText reports whether all characters are in the production Char of XML 1.1.
func isText(escaped string) bool {
	if !utf8.ValidString(escaped) || hasEscape(escaped, "u0000") {
		return false
	}
	const leadByte = 0xEF // of both non-characters, and rare
	return strings.IndexByte(escaped, leadByte) < 0 || !strings.Contains(escaped, "\uFFFE") && !strings.Contains(escaped, "\uFFFF")
}

// hasEscape reports whether one of the escapes, given without its backslash, occurs.
func hasEscape(escaped string, escapes ...string) bool {
	for {
		start := strings.IndexByte(escaped, '\\')
		if start < 0 {
			return false
		}
		for _, escape := range escapes {
			if strings.HasPrefix(escaped[start+1:], escape) {
				return true
			}
		}
		escaped = escaped[start+2:]
	}
}

// singlySpaced reports whether each space stands between two other characters.
func singlySpaced(text string) bool {
	return !strings.HasPrefix(text, " ") && !strings.HasSuffix(text, " ") && !strings.Contains(text, "  ")
}

// nameCharsLength measures the leading run of XML's NameChar, which is Turtle's with two more.
func nameCharsLength(text string) int {
	for i, r := range text {
		if !term.IsNameChar(r) && r != '.' && r != ':' {
			return i
		}
	}
	return len(text)
}

func startsName(text string) bool {
	r, size := utf8.DecodeRuneInString(text)
	return size > 0 && (term.IsNameBase(r) || r == '_' || r == ':')
}

func isLanguage(text string) bool {
	const longestSubtag = 8
	for subtag := range strings.SplitSeq(text, "-") {
		if len(subtag) > longestSubtag {
			return false
		}
	}
	return term.ValidLanguage(text)
}
