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
