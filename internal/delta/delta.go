// Package delta finds what was removed from one dataset and added to another.
//
// Any one-to-one pairing of blank nodes gives a correct difference. Isomorphic
// components pair exactly; the heuristics for the rest decide only its size.
package delta

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/label"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/work"
)

// newStem starts the labels of blank nodes that only the second side has.
const newStem = "new"

// Between returns the quads to remove from a and to add to it, so that it
// becomes isomorphic to b. Both are over one extension of the terms of a.
func Between(ctx context.Context, a, b *graph.Dataset) (removed, added *graph.Dataset, err error) {
	sides := [2]*graph.Dataset{a, b}
	var components [2][]*label.Component
	for i, d := range sides {
		if components[i], err = label.Components(ctx, d); err != nil {
			return nil, nil, err
		}
	}
	work.Report(ctx, work.Progress{Phase: "comparing"})
	t := newTranslation(a.Default().Terms(), b.Default().Terms())
	numbers := [2]func(dict.ID) dict.ID{func(id dict.ID) dict.ID { return id }, t.number}
	changed, err := withoutTwins(ctx, sides, components, numbers)
	if err != nil {
		return nil, nil, err
	}
	if err := align(ctx, changed, numbers, t.pair); err != nil {
		return nil, nil, err
	}
	for i, d := range sides {
		if sides[i], err = unsettled(ctx, d, changed[i], numbers[i]); err != nil {
			return nil, nil, err
		}
	}
	return t.finish(minus(sides[0], sides[1]), minus(sides[1], sides[0]), a, b)
}

// translation numbers the terms of the second side in those of the first.
type translation struct {
	from    *dict.Dict
	into    *dict.Builder
	numbers []dict.ID
	fresh   func() dict.ID
}

func newTranslation(into, from *dict.Dict) *translation {
	builder := into.Extend()
	return &translation{from, builder, make([]dict.ID, from.Len()+1), graph.FreshBlanks(builder, newStem)}
}

func (t *translation) pair(first, second dict.ID) { t.numbers[second.Index()] = first }

// number takes a blank node that was not paired for a new one.
func (t *translation) number(id dict.ID) dict.ID {
	known := &t.numbers[id.Index()]
	switch {
	case *known != dict.None || id == dict.None:
	case id.IsBlank():
		*known = t.fresh()
	default:
		*known = t.into.Intern(t.from.Term(id))
	}
	return *known
}

// finish gives both results their terms, and the prefixes of both sides.
func (t *translation) finish(removed, added, a, b *graph.Dataset) (_, _ *graph.Dataset, err error) {
	terms, err := t.into.Dict()
	if err != nil {
		return nil, nil, err
	}
	prefixes := slices.Concat(a.Default().Prefixes(), b.Default().Prefixes())
	return removed.With(terms, prefixes), added.With(terms, prefixes), nil
}

// withoutTwins cancels isomorphic components against each other.
func withoutTwins(ctx context.Context, sides [2]*graph.Dataset, components [2][]*label.Component,
	numbers [2]func(dict.ID) dict.ID,
) (changed [2][]*label.Component, err error) {
	var keys [2][]string
	counts := [2]map[string]int{{}, {}}
	for side, d := range sides {
		places := make([]uint32, d.Default().Terms().Len()+1)
		for _, c := range components[side] {
			key, err := shapeOf(ctx, c, places, numbers[side])
			if err != nil {
				return changed, err
			}
			keys[side] = append(keys[side], key)
			counts[side][key]++
		}
	}
	for side := range sides {
		for i, key := range keys[side] {
			if twins := counts[1-side]; twins[key] > 0 {
				twins[key]--
			} else {
				changed[side] = append(changed[side], components[side][i])
			}
		}
	}
	return changed, ctx.Err()
}

// shapeOf is Component.Key in shared numbers, which spares spelling and sorting.
func shapeOf(ctx context.Context, c *label.Component, places []uint32, number func(dict.ID) dict.ID) (string, error) {
	for place, node := range c.Nodes {
		places[node.Index()] = uint32(place)
	}
	var key []byte
	for i, q := range c.Quads() {
		if i%graph.CheckEvery == 0 && ctx.Err() != nil {
			return "", ctx.Err()
		}
		for _, id := range termsOf(q) {
			if id.IsBlank() {
				key = binary.AppendUvarint(key, uint64(places[id.Index()])<<1|1)
			} else {
				key = binary.AppendUvarint(key, uint64(number(id))<<1)
			}
		}
	}
	return string(key), nil
}

func termsOf(q dict.Quad) [4]dict.ID { return [4]dict.ID{q.S, q.P, q.O, q.G} }

// unsettled renumbers the ground quads of d and those of its changed components.
func unsettled(ctx context.Context, d *graph.Dataset, changed []*label.Component, number func(dict.ID) dict.ID) (*graph.Dataset, error) {
	open := store.NewBits(d.Default().Terms())
	for _, c := range changed {
		for _, node := range c.Nodes {
			open.Add(node)
		}
	}
	settled := func(id dict.ID) bool { return id.IsBlank() && !open.Has(id) }
	result, seen := &graph.Dataset{}, 0
	for name, triples := range d.Graphs {
		var kept store.Builder
		for t := range triples.All {
			if seen++; seen%graph.CheckEvery == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			if !settled(t.S) && !settled(t.P) && !settled(t.O) && !settled(name) {
				kept.Add(dict.Triple{S: number(t.S), P: number(t.P), O: number(t.O)})
			}
		}
		if set := kept.Set(); set.Len() > 0 {
			result = result.Put(number(name), set)
		}
	}
	return result, ctx.Err()
}

func minus(d, other *graph.Dataset) *graph.Dataset {
	result := &graph.Dataset{}
	for name, triples := range d.Graphs {
		held, _ := other.Graph(name)
		if rest := triples.Minus(held); rest.Len() > 0 {
			result = result.Put(name, rest)
		}
	}
	return result
}
