package syntax

import "fmt"

// BadByte is the message for a byte that is not UTF-8.
func BadByte(c byte) string {
	return fmt.Sprintf("the byte 0x%02X is not UTF-8; name the encoding with --encoding, or save the text as UTF-8", c)
}

// OverLimit is the message for something longer than MaxTermBytes.
func OverLimit(what string) string {
	return fmt.Sprintf("%s is longer than the limit of %d MiB", what, MaxTermBytes>>20)
}
