package turtlewriter

import (
	"context"
	"iter"
	"slices"

	"github.com/tacit/tacit/internal/dict"
)

func graphOf(q dict.Quad) dict.ID     { return q.G }
func subjectOf(q dict.Quad) dict.ID   { return q.S }
func predicateOf(q dict.Quad) dict.ID { return q.P }
func objectOf(q dict.Quad) dict.ID    { return q.O }

// sortQuads orders by graph, subject, predicate (typ first) and object, and
// drops duplicates. Unlike a library sort, a counting sort can be cancelled.
func sortQuads(ctx context.Context, quads []dict.Quad, terms int, typ dict.ID) ([]dict.Quad, error) {
	typeFirst := func(q dict.Quad) dict.ID {
		if q.P == typ {
			return dict.None
		}
		return q.P
	}
	spare, next := make([]dict.Quad, len(quads)), make([]int, terms+1)
	for _, key := range [...]func(dict.Quad) dict.ID{objectOf, typeFirst, subjectOf, graphOf} {
		clear(next)
		for i, q := range quads {
			if err := poll(ctx, i); err != nil {
				return nil, err
			}
			next[key(q).Index()]++
		}
		start := 0
		for index, count := range next {
			next[index], start = start, start+count
		}
		for i, q := range quads {
			if err := poll(ctx, i); err != nil {
				return nil, err
			}
			index := key(q).Index()
			spare[next[index]] = q
			next[index]++
		}
		quads, spare = spare, quads
	}
	return slices.Compact(quads), nil
}

// firstRun returns the leading quads that have the same key.
func firstRun(quads []dict.Quad, key func(dict.Quad) dict.ID) []dict.Quad {
	end := 0
	for end < len(quads) && key(quads[end]) == key(quads[0]) {
		end++
	}
	return quads[:end]
}

// runs cuts quads wherever the key changes.
func runs(quads []dict.Quad, key func(dict.Quad) dict.ID) iter.Seq[[]dict.Quad] {
	return func(yield func([]dict.Quad) bool) {
		for rest := quads; len(rest) > 0; {
			run := firstRun(rest, key)
			if !yield(run) {
				return
			}
			rest = rest[len(run):]
		}
	}
}
