package syntax

import (
	"unicode/utf8"

	"github.com/tacit/tacit/internal/term"
)

// How many bytes of a long line an excerpt keeps on either side of the fault.
const (
	excerptBefore = 200
	excerptAfter  = 120
)

// ErrorAt returns the error for a fault that lies offset bytes into text,
// which begins at the given line and column. LF, CRLF and a lone CR end lines.
func ErrorAt[T term.Bytes](file string, text T, offset, line, column int, message string) *Error {
	offset = min(max(offset, 0), len(text))
	if offset > 0 && offset < len(text) && text[offset-1] == '\r' && text[offset] == '\n' {
		offset--
	}
	lineStart := 0
	for i := range offset {
		if c := text[i]; c == '\r' || c == '\n' {
			lineStart, column = i+1, 1
			if c == '\r' || i == 0 || text[i-1] != '\r' {
				line++
			}
		}
	}
	for range string(text[lineStart:offset]) {
		column++
	}

	start := max(lineStart, offset-excerptBefore)
	for start > lineStart && start < offset && !utf8.RuneStart(text[start]) {
		start++
	}
	end := offset
	for end < len(text) && text[end] != '\r' && text[end] != '\n' {
		if over := end - offset - excerptAfter; over >= utf8.UTFMax || over >= 0 && utf8.RuneStart(text[end]) {
			break
		}
		end++
	}
	// Going through runes turns each invalid byte into one printable character.
	before, after := []rune(string(text[start:offset])), []rune(string(text[offset:end]))
	return &Error{
		File: file, Line: line, Column: column, Message: message,
		Excerpt: string(before) + string(after), ExcerptColumn: len(before) + 1,
	}
}
