package parse

import (
	"errors"
	"testing"

	"github.com/tacit/tacit/internal/syntax"
)

func positionOf(t *testing.T, err error) *syntax.Error {
	t.Helper()
	located, ok := errors.AsType[*syntax.Error](err)
	if !ok || located.Line < 1 || located.Column < 1 {
		t.Fatalf("got %v, want an error with a position", err)
	}
	return located
}

func FuzzQuery(f *testing.F) {
	for _, c := range translations {
		f.Add(c.query)
	}
	for _, c := range faults {
		f.Add(c.query)
	}
	f.Fuzz(func(t *testing.T, text string) {
		q, err := Query("q", prologue+text, "x:/")
		if err != nil {
			_ = positionOf(t, err)
		} else if q.Root == nil || IsTableau(prologue+text) {
			t.Errorf("%q has no pattern, or counts as a tableau", text)
		}
	})
}
