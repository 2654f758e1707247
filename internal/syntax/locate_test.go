package syntax_test

import (
	"strings"
	"testing"

	"github.com/tacit/tacit/internal/syntax"
)

func TestErrorAt(t *testing.T) {
	// The text begins at line 10, column 5, and the fault is at "|".
	for _, c := range []struct {
		text          string
		line, column  int
		excerpt       string
		excerptColumn int
	}{
		{"|", 10, 5, "", 1},
		{"aé|c\nd", 10, 7, "aéc", 3},
		{"a\nb\r\nc\r\rd|e\r\nf", 14, 2, "de", 2},
		{"ab\r|\nc", 10, 7, "ab", 3},
		{"a\n|", 11, 1, "", 1},
		{"\xFF|\xFE", 10, 6, "\uFFFD\uFFFD", 2},
		{strings.Repeat("€", 900) + "|x" + strings.Repeat("€", 900), 10, 905, strings.Repeat("€", 66) + "x" + strings.Repeat("€", 40), 67},
	} {
		before, after, _ := strings.Cut(c.text, "|")
		got := syntax.ErrorAt("f", before+after, len(before), 10, 5, "m")
		want := syntax.Error{File: "f", Line: c.line, Column: c.column, Message: "m", Excerpt: c.excerpt, ExcerptColumn: c.excerptColumn}
		if *got != want {
			t.Errorf("%.40q:\n got %#v\nwant %#v", c.text, *got, want)
		}
	}
}
