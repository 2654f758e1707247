package reduction

import (
	"context"
	"slices"

	"github.com/tacit/tacit/internal/digraph"
	"github.com/tacit/tacit/internal/store"
)

// hierarchy is the graph of some links of a transitive predicate.
type hierarchy struct {
	*digraph.Graph
	// crossings are the steps between components that no longer path replaces.
	crossings map[[2]int32]crossing
}

// crossing stands for the links from one component to another.
type crossing struct {
	first store.Pair
	links int
}

func newHierarchy(ctx context.Context, links *store.Table) (*hierarchy, error) {
	h := &hierarchy{digraph.New(links.Sorted(store.BySubject)), map[[2]int32]crossing{}}
	below := make([][]int32, len(h.Components)) // the components that each one reaches
	// Both hold, by component, the latest one that led to it, from 1.
	reached, direct := make([]int32, len(h.Components)), make([]int32, len(h.Components))
	var exits, found []int32
	for c := range h.Components {
		stamp := int32(c) + 1
		exits, found = h.Exits(c, exits), found[:0]
		for _, exit := range exits {
			if reached[exit] == stamp {
				continue
			}
			direct[exit], found = stamp, append(found, exit)
			for _, further := range below[exit] {
				if reached[further] != stamp {
					reached[further], found = stamp, append(found, further)
				}
			}
		}
		below[c] = slices.Clone(found)
		h.noteCrossings(int32(c), direct)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return h, nil
}

func (h *hierarchy) noteCrossings(component int32, direct []int32) {
	for _, from := range h.Components[component] {
		for _, to := range h.Successors(from) {
			if exit := h.ComponentOf[to]; direct[exit] == component+1 {
				c := h.crossings[[2]int32{component, exit}]
				if c.links++; c.links == 1 {
					c.first = store.MakePair(h.Terms[from], h.Terms[to])
				}
				h.crossings[[2]int32{component, exit}] = c
			}
		}
	}
}

// thinned returns a minimal subset of links with the same transitive closure.
func thinned(ctx context.Context, links *store.Table) (*store.Table, error) {
	h, err := newHierarchy(ctx, links)
	if err != nil {
		return nil, err
	}
	var kept []store.Pair
	for _, c := range h.crossings {
		kept = append(kept, c.first)
	}
	for component := range h.Components {
		if !h.Cyclic(component) {
			continue
		}
		c := h.cycle(component)
		if err := c.thin(ctx); err != nil {
			return nil, err
		}
		kept = c.appendLinks(kept)
	}
	return store.NewTable(store.SortUnique(kept)), nil
}

// indispensable returns those of the asked links that no path of other links replaces.
func indispensable(ctx context.Context, asked, links *store.Table) (*store.Table, error) {
	h, err := newHierarchy(ctx, links)
	if err != nil {
		return nil, err
	}
	cycles := map[int32]*cycle{}
	return asked.Filter(func(link store.Pair) bool {
		from, to := h.ComponentOf[h.Node(link.Key())], h.ComponentOf[h.Node(link.Value())]
		if from != to {
			return h.crossings[[2]int32{from, to}].links == 1
		}
		if cycles[from] == nil {
			cycles[from] = h.cycle(int(from))
		}
		c := cycles[from]
		return ctx.Err() == nil && !c.hasDetour(c.numbers[link.Key()], c.numbers[link.Value()])
	}), ctx.Err()
}
