package canon

import (
	"context"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/label"
)

// Isomorphic reports whether a one-to-one renaming of blank nodes turns a into b.
func Isomorphic(ctx context.Context, a, b *engine.Graph) (bool, error) {
	return IsomorphicDatasets(ctx, a.Dataset(), b.Dataset())
}

// IsomorphicDatasets is [Isomorphic] for datasets. One renaming must serve for
// all graphs and for their names. Empty graphs do not count.
func IsomorphicDatasets(ctx context.Context, a, b *engine.Dataset) (bool, error) {
	mismatch, err := label.Compare(ctx, (*graph.Dataset)(a), (*graph.Dataset)(b))
	return mismatch == nil && err == nil, err
}

// Relabel returns g with the canonical labels _:c0, _:c1 and so on, and without
// prefixes. Two results are written as the same bytes, in any format, exactly
// when the graphs are isomorphic. As N-Triples, the lines are sorted.
func Relabel(ctx context.Context, g *engine.Graph) (*engine.Graph, error) {
	relabelled, err := label.Canonical(ctx, (*graph.Graph)(g))
	return (*engine.Graph)(relabelled), err
}

// RelabelDataset is [Relabel] for a dataset. It leaves out empty graphs.
func RelabelDataset(ctx context.Context, d *engine.Dataset) (*engine.Dataset, error) {
	relabelled, err := label.CanonicalDataset(ctx, (*graph.Dataset)(d))
	return (*engine.Dataset)(relabelled), err
}
