package main

import (
	"io"
	"strings"
	"testing"

	"github.com/rivo/uniseg"

	"github.com/tacit/tacit/internal/work"
)

func TestPointAt(t *testing.T) {
	for _, c := range []struct {
		line   string
		column int
		want   string
	}{
		{"a b", 3, "  a b\n    ^\n"},
		{"\ta", 2, "   a\n   ^\n"},
		{"日本 x", 4, "  日本 x\n       ^\n"},
		{"\x1b[2Jx", 5, "  ␛[2Jx\n      ^\n"},
		{"\xff\u009b\u202ex", 4, "  \ufffd\ufffd\ufffdx\n     ^\n"},
		{"ab", 9, "  ab\n    ^\n"},
		{"ab", 0, "  ab\n  ^\n"},
		{"", 1, ""},
		{"abcdefghijklmnopqrstuvwxyz", 13, "  …efghijklmno\n           ^\n"},
	} {
		if got := pointAt(c.line, c.column, 15); got != c.want {
			t.Errorf("pointAt(%q, %d) = %q, want %q", c.line, c.column, got, c.want)
		}
	}
}

func TestAmount(t *testing.T) {
	for count, want := range map[int64]string{0: "0 triples", 1: "1 triple", 999: "999 triples", 1234567: "1,234,567 triples"} {
		if got := amount(count, "triples"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestProgressLine(t *testing.T) {
	var view progressView
	for _, c := range []struct {
		progress work.Progress
		want     string
	}{
		{work.Progress{Phase: "reading", Unit: "bytes", Done: 2e6, Total: 4e6}, "50%"},
		{work.Progress{Phase: "reading", Unit: "bytes", Done: 3e6, Total: 4e6}, "75%"},
		{work.Progress{Phase: "reading", Unit: "bytes", Done: 5e6, Total: 4e6}, "5.0 MB"},
		{work.Progress{Phase: "closing", Unit: "triples", Done: 1500}, "1,500 triples"},
		{work.Progress{Phase: strings.Repeat("長", 90), Unit: "bytes", Done: 1, Total: 4}, "25%"},
	} {
		if line := view.line(c.progress, 80); !strings.Contains(line, c.want) || strings.ContainsAny(line, "\r\n") {
			t.Errorf("%q is not one line with %q", line, c.want)
		}
		for _, width := range []int{1, 20, 80} {
			if line := view.line(c.progress, width); uniseg.StringWidth(line) >= width {
				t.Errorf("%q wraps at %d columns", line, width)
			}
		}
	}
}

func TestStatusLineGivesWay(t *testing.T) {
	var screen strings.Builder
	c := &console{out: &screen}
	for _, w := range []io.Writer{c, sharedWriter{out: &screen, console: c}} {
		c.setStatus("bar")
		if _, err := io.WriteString(w, "text\n"); err != nil {
			t.Fatal(err)
		}
	}
	c.setStatus("after results began")
	if want := strings.Repeat(eraseLine+"bar"+eraseLine+"text\n", 2); screen.String() != want {
		t.Errorf("got %q, want %q", &screen, want)
	}
}
