package xsd

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/syntax/xmlscan"
)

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
		if !closed || !xmlscan.IsChar(r) {
			return "", false
		}
		resolved, raw = utf8.AppendRune(resolved, r), rest
	}
}

// referent returns the character that &name; stands for, or NUL.
func referent(name string) rune {
	if r := xmlscan.Predefined([]byte(name)); r != 0 {
		return r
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
