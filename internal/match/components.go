package match

import (
	"context"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
)

// Components groups the triples that free terms join, and leaves out ground
// triples. Both the groups and their members are in the order of triples.All.
// A nil free means the blank nodes.
func Components(triples store.Set, free func(dict.ID) bool) [][]dict.Triple {
	if free == nil {
		free = dict.ID.IsBlank
	}
	var open []dict.Triple
	for t := range triples.All {
		if free(t.S) || free(t.P) || free(t.O) {
			open = append(open, t)
		}
	}
	clock := NewClock(context.Background())
	return split(open, free, &clock)
}

// split groups triples that each have a free term.
func split(triples []dict.Triple, free func(dict.ID) bool, clock *Clock) [][]dict.Triple {
	// A forest over the triples, in which a parent comes before its children.
	parent := make([]int, len(triples))
	root := func(i int) int {
		for parent[i] != i {
			parent[i] = parent[parent[i]]
			i = parent[i]
		}
		return i
	}
	firstUse := make(map[dict.ID]int)
	for i, t := range triples {
		if clock.Expired() {
			return nil
		}
		parent[i] = i
		for _, id := range Terms(t) {
			if !free(id) {
				continue
			}
			if first, used := firstUse[id]; used {
				a, b := root(first), root(i)
				parent[max(a, b)] = min(a, b)
			} else {
				firstUse[id] = i
			}
		}
	}
	group := make([]int, len(triples))
	var sizes []int
	for i := range triples {
		if group[i] = group[parent[i]]; parent[i] == i {
			group[i], sizes = len(sizes), append(sizes, 0)
		}
		sizes[group[i]]++
	}
	components := make([][]dict.Triple, len(sizes))
	room := make([]dict.Triple, len(triples))
	for i, size := range sizes {
		components[i], room = room[:0:size], room[size:]
	}
	for i, t := range triples {
		components[group[i]] = append(components[group[i]], t)
	}
	return components
}

// Terms returns the subject, predicate and object.
func Terms(t dict.Triple) [3]dict.ID { return [3]dict.ID{t.S, t.P, t.O} }

// freeTerms returns each free term once, in ascending order.
func freeTerms(triples []dict.Triple, free func(dict.ID) bool) []dict.ID {
	ids := make([]dict.ID, 0, len(triples)+1)
	for _, t := range triples {
		for _, id := range Terms(t) {
			if free(id) {
				ids = append(ids, id)
			}
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}
