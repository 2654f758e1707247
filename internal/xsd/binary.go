package xsd

import (
	"encoding/base64"
	"strings"
)

func isHex(lexical string) bool {
	return len(lexical)%2 == 0 && strings.TrimLeft(lexical, "0123456789ABCDEFabcdef") == ""
}

func appendHex(dst []byte, lexical string) []byte { return append(dst, strings.ToUpper(lexical)...) }

// isBase64 wants its text escaped, since the decoder would skip real line ends.
func isBase64(escaped string) bool {
	_, err := base64.StdEncoding.Strict().DecodeString(withoutSpaces(escaped))
	return err == nil && singlySpaced(escaped)
}

func withoutSpaces(text string) string { return strings.ReplaceAll(text, " ", "") }
