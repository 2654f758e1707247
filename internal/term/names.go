package term

import "unicode/utf8"

// IsNameBase reports whether r is in the production PN_CHARS_BASE of Turtle.
func IsNameBase(r rune) bool {
	if r < utf8.RuneSelf {
		return isLetter(byte(r))
	}
	return r >= 0xC0 && r <= 0x2FF && r != 0xD7 && r != 0xF7 ||
		r >= 0x370 && r <= 0x1FFF && r != 0x37E ||
		r == 0x200C || r == 0x200D ||
		r >= 0x2070 && r <= 0x218F ||
		r >= 0x2C00 && r <= 0x2FEF ||
		r >= 0x3001 && r <= 0xD7FF ||
		r >= 0xF900 && r <= 0xFDCF ||
		r >= 0xFDF0 && r <= 0xFFFD ||
		r >= 0x10000 && r <= 0xEFFFF
}

// IsNameStart reports whether r may begin a blank node label or a variable.
func IsNameStart(r rune) bool { return IsNameBase(r) || r == '_' || r >= '0' && r <= '9' }

// IsNameChar reports whether r is in the production PN_CHARS of Turtle.
func IsNameChar(r rune) bool {
	return IsNameStart(r) || r == '-' || r == 0xB7 || r >= 0x300 && r <= 0x36F || r == 0x203F || r == 0x2040
}

// ValidLabel reports whether label may follow "_:".
func ValidLabel(label string) bool {
	for i, r := range label {
		if i == 0 && !IsNameStart(r) || !IsNameChar(r) && r != '.' {
			return false
		}
	}
	return label != "" && label[len(label)-1] != '.'
}

// ValidLanguage reports whether tag may follow "@".
func ValidLanguage[T Bytes](tag T) bool {
	inFirstPart, partLength := true, 0
	for i := range len(tag) {
		switch c := tag[i]; {
		case isLetter(c) || isDigit(c) && !inFirstPart:
			partLength++
		case c == '-' && partLength > 0:
			inFirstPart, partLength = false, 0
		default:
			return false
		}
	}
	return partLength > 0
}

// HasScheme reports whether iri begins with a scheme, as absolute IRIs do.
func HasScheme[T Bytes](iri T) bool {
	for i := range len(iri) {
		switch c := iri[i]; {
		case isLetter(c):
		case i > 0 && (isDigit(c) || c == '+' || c == '-' || c == '.'):
		default:
			return i > 0 && c == ':'
		}
	}
	return false
}

func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }
func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
