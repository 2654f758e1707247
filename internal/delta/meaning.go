package delta

import (
	"context"
	"errors"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/live"
	"github.com/tacit/tacit/internal/match"
	"github.com/tacit/tacit/internal/semantics"
	"github.com/tacit/tacit/internal/store"
)

// OfMeaning returns what a asserts and b does not entail, and the reverse.
// Both are over one extension of the terms of a, and share no blank node.
func OfMeaning(ctx context.Context, a, b *live.Version) (removed, added *graph.Dataset, err error) {
	first, second := a.Graph(a.State.Asserted()), b.Graph(b.State.Asserted())
	lost, err := unentailed(ctx, b.State, first)
	if err != nil {
		return nil, nil, err
	}
	gained, err := unentailed(ctx, a.State, second)
	if err != nil {
		return nil, nil, err
	}
	t := newTranslation(first.Terms(), second.Terms())
	added = first.WithTriples(gained.Rename(t.number)).Dataset()
	return t.finish(first.WithTriples(lost).Dataset(), added, first.Dataset(), second.Dataset())
}

// unentailed returns the ground triples and the blank components of h that do
// not follow from s.
func unentailed(ctx context.Context, s *fixpoint.State, h *graph.Graph) (store.Set, error) {
	if err := semantics.Consistent(ctx, s); errors.Is(err, semantics.ErrInconsistent) {
		return store.Set{}, nil
	} else if err != nil {
		return store.Set{}, err
	}
	q, err := semantics.Ask(ctx, s, h)
	if err != nil {
		return store.Set{}, err
	}
	ground := q.From.Filter(func(t dict.Triple) bool { return !t.S.IsBlank() && !t.P.IsBlank() && !t.O.IsBlank() })
	var unmatched store.Builder
	search := match.Search{Terms: q.Terms, Free: dict.ID.IsBlank, Into: &match.Target{Set: q.Into}}
	for _, component := range match.Components(q.From, nil) {
		if err := ctx.Err(); err != nil {
			return store.Set{}, err
		}
		search.Triples = component
		if images, err := search.Run(ctx); err != nil {
			return store.Set{}, err
		} else if images != nil {
			continue
		}
		for _, t := range component {
			unmatched.Add(t)
		}
	}
	return q.Part(ground.Minus(q.Into).Union(unmatched.Set())).Triples(), ctx.Err()
}
