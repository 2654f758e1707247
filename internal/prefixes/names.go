package prefixes

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/term"
)

// escapable is what a backslash may protect in a local name, less "/", "?" and
// "#". Those show that the prefix is not the IRI's namespace, and the whole IRI
// is then easier to read.
const escapable = "~.-!$&'()*+,;=@%"

// usableName reports whether name is empty or matches the production PN_PREFIX,
// and is safe with other readers.
func usableName(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return name == "" || utf8.ValidString(name) && term.IsNameBase(first) && term.ValidLabel(name) && !likeBoolean.MatchString(name)
}

// likeBoolean matches the names that serd and other readers take for the
// keyword true or false, although the grammar allows them.
var likeBoolean = regexp.MustCompile(`^(true|false)($|[^A-Za-z])`)

// escapeLocal writes the end of an IRI as the production PN_LOCAL, if it can.
func escapeLocal(local string) (string, bool) {
	var escaped []byte
	copied := 0
	for i, r := range local {
		switch {
		case r == ':' || term.IsNameStart(r):
		case i > 0 && term.IsNameChar(r):
		case r == '.' && i > 0 && i < len(local)-1:
		case r == '%' && i+2 < len(local) && isHex(local[i+1]) && isHex(local[i+2]):
		case strings.ContainsRune(escapable, r):
			escaped = append(append(escaped, local[copied:i]...), '\\')
			copied = i
		default:
			return "", false
		}
	}
	return string(escaped) + local[copied:], true
}

func isHex(c byte) bool { return strings.IndexByte("0123456789abcdefABCDEF", c) >= 0 }
