package canon_test

import (
	"bytes"
	"crypto/sha256"
	"testing"

	"github.com/tacit/tacit/canon"
	"github.com/tacit/tacit/engine"
)

func TestZeroOptionDoesNothing(t *testing.T) {
	want := sha256.Sum256(nil)
	if got, err := canon.Hash(t.Context(), new(engine.Graph), canon.HashOption{}); err != nil || !bytes.Equal(got, want[:]) {
		t.Errorf("got %x, error %v", got, err)
	}
}
