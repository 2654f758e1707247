package canon

import (
	"context"
	"crypto"
	"errors"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/hoefig"
)

// Hash returns the digest of the canonical N-Quads of g; see [Canonicalize].
// Graphs share it when they are isomorphic.
func Hash(ctx context.Context, g *engine.Graph, options ...HashOption) ([]byte, error) {
	return HashDataset(ctx, g.Dataset(), options...)
}

// HashDataset is [Hash] for a dataset.
func HashDataset(ctx context.Context, d *engine.Dataset, options ...HashOption) ([]byte, error) {
	form, err := CanonicalizeDataset(ctx, d, options...)
	if err != nil {
		return nil, err
	}
	h := form.options.NewHash()
	if err := form.Write(ctx, h); err != nil {
		return nil, err
	}
	return h.Sum(nil), nil
}

// HoefigHash returns the SHA-256 digest of Höfig and Schieferdecker's "Hashing of
// RDF Graphs and a Solution to the Blank Node Problem". Isomorphic graphs share
// it, but so do others that are easy to find: never use it for signing.
func HoefigHash(ctx context.Context, g *engine.Graph, options ...HashOption) ([]byte, error) {
	settings, err := hashSettingsOf(options)
	if err != nil {
		return nil, err
	}
	if settings.hash != crypto.SHA256 {
		return nil, errors.New("the hoefig hash is defined for SHA-256 only")
	}
	return hoefig.Sum(ctx, (*graph.Graph)(g), settings.maxWork)
}
