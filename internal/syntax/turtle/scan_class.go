package turtle

import (
	"strings"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/term"
)

// byteClass is a set of ASCII bytes that a token takes as they stand.
// Bytes beyond ASCII are in no class, so they always get decoded.
type byteClass uint8

const (
	spaceByte byteClass = 1 << iota
	commentByte
	iriByte
	stringByte
	nameByte
	digitByte
	languageByte
	wordByte // what recovery passes without a look
)

var classes = func() (table [256]byteClass) {
	for c := range byte(utf8.RuneSelf) {
		include := func(class byteClass, member bool) {
			if member {
				table[c] |= class
			}
		}
		lineEnd := c == '\n' || c == '\r'
		include(spaceByte, c == ' ' || c == '\t' || lineEnd)
		include(commentByte, !lineEnd)
		include(iriByte, !term.ForbiddenInIRI(c))
		include(stringByte, !term.NeedsEscape(c) && c != '\'')
		include(nameByte, term.IsNameChar(rune(c)))
		include(digitByte, isDigit(int(c)))
		include(languageByte, term.IsNameChar(rune(c)) && c != '_')
		include(wordByte, strings.IndexByte(" \t\r\n#\"'<>()[]{}|\\.,;", c) < 0)
	}
	return table
}()

func isDigit(c int) bool { return c >= '0' && c <= '9' }
func isHex(c int) bool   { return isDigit(c) || c|0x20 >= 'a' && c|0x20 <= 'f' }
