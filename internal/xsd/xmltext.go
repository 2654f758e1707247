package xsd

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// isXMLChar reports whether r is in the production Char of XML 1.0.
func isXMLChar(r rune) bool {
	return r == '\t' || r == '\n' || r == '\r' || r >= ' ' && r != 0xFFFE && r != 0xFFFF && utf8.ValidRune(r)
}

// resolveReferences replaces character references and the five predefined entities.
func resolveReferences(raw string) (text string, ok bool) {
	var resolved []byte
	for {
		before, after, found := strings.Cut(raw, "&")
		resolved = append(resolved, before...)
		if !found {
			return string(resolved), true
		}
		name, rest, closed := strings.Cut(after, ";")
		r := referent(name)
		if !closed || !isXMLChar(r) {
			return "", false
		}
		resolved, raw = utf8.AppendRune(resolved, r), rest
	}
}

// referent returns the character that &name; stands for, or NUL.
func referent(name string) rune {
	switch name {
	case "amp":
		return '&'
	case "lt":
		return '<'
	case "gt":
		return '>'
	case "quot":
		return '"'
	case "apos":
		return '\''
	}
	digits, numeric := strings.CutPrefix(name, "#")
	base := 10
	if strings.HasPrefix(digits, "x") {
		digits, base = digits[1:], 16
	}
	code, err := strconv.ParseUint(digits, base, 31)
	if !numeric || err != nil {
		return 0
	}
	return rune(code)
}

// appendXMLEscaped writes the special characters of text as Canonical XML does.
func appendXMLEscaped(dst []byte, text, special string) []byte {
	const escapable = "&<>\"\t\n\r"
	references := [len(escapable)]string{"&amp;", "&lt;", "&gt;", "&quot;", "&#x9;", "&#xA;", "&#xD;"}
	for {
		i := strings.IndexAny(text, special)
		if i < 0 {
			return append(dst, text...)
		}
		dst = append(append(dst, text[:i]...), references[strings.IndexByte(escapable, text[i])]...)
		text = text[i+1:]
	}
}
