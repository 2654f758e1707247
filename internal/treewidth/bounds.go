package treewidth

import (
	"cmp"
	"iter"
	"slices"

	"github.com/emirpasic/gods/queues/priorityqueue"
)

// fillAllowance is how many links, beyond a few for each node, an elimination may try.
const fillAllowance = 1 << 21

// leastFirst keeps removing a node of least degree, and yields its neighbours.
// The caller may link them to each other.
func (g graph) leastFirst(expired func() bool) iter.Seq[[]int32] {
	type entry struct{ degree, node int32 }
	return func(yield func([]int32) bool) {
		queue := priorityqueue.NewWith(func(a, b any) int {
			x, _ := a.(entry)
			y, _ := b.(entry)
			return cmp.Or(cmp.Compare(x.degree, y.degree), cmp.Compare(x.node, y.node))
		})
		queued := make([]int32, len(g))
		update := func(v int32) {
			if degree := int32(len(g[v])); degree != queued[v] {
				queued[v] = degree
				queue.Enqueue(entry{degree, v})
			}
		}
		for v := 0; v < len(g) && !expired(); v++ {
			update(int32(v))
		}
		for !queue.Empty() && !expired() {
			first, _ := queue.Dequeue()
			e, _ := first.(entry)
			if int(e.degree) != len(g[e.node]) {
				continue
			}
			around := g.remove(e.node)
			if len(around) > 0 && !yield(around) {
				return
			}
			for _, u := range around {
				if expired() {
					return
				}
				update(u)
			}
		}
	}
}

// contractionBound uses up g for a lower bound: treewidth is at least the least
// degree, and contracting an edge never raises it.
func (g graph) contractionBound(expired func() bool) int {
	lower, left := 0, len(g)
	for around := range g.leastFirst(expired) {
		lower = max(lower, len(around))
		if left--; left <= lower+1 {
			break
		}
		heir := slices.MinFunc(around, func(a, b int32) int { return len(g[a]) - len(g[b]) })
		for _, u := range around {
			if u != heir {
				g.link(heir, u)
			}
		}
	}
	return lower
}

// eliminationBound uses up g to improve on a known upper bound. Eliminating a
// node links all its neighbours, and any order needs at least the treewidth.
func (g graph) eliminationBound(known int, expired func() bool) int {
	width, left, allowance := 0, len(g), fillAllowance+16*len(g)
	for around := range g.leastFirst(expired) {
		width = max(width, len(around))
		left--
		allowance -= len(around) * (len(around) - 1) / 2
		if width >= known || left <= width+1 || allowance < 0 {
			return min(known, max(width, left-1))
		}
		for i, a := range around {
			for _, b := range around[:i] {
				if expired() {
					return known
				}
				g.link(a, b)
			}
		}
	}
	return width
}

// sweepBound is an upper bound in linear time: the widest frontier of a
// breadth-first search. It suits grids, on which elimination does badly.
func (g graph) sweepBound(expired func() bool) int {
	// The second sweep starts where the first ended, which is on the rim.
	first, rim := g.sweep(0, expired)
	second, _ := g.sweep(rim, expired)
	return min(first, second)
}

func (g graph) sweep(start int32, expired func() bool) (widest int, last int32) {
	seen := make([]bool, len(g))
	for i := range g {
		root := int32((int(start) + i) % len(g))
		if seen[root] {
			continue
		}
		seen[root] = true
		for frontier := []int32{root}; len(frontier) > 0; {
			last, frontier = frontier[0], frontier[1:]
			for _, u := range g.neighbours(last) {
				if expired() {
					return len(g), last
				}
				if !seen[u] {
					seen[u], frontier = true, append(frontier, u)
				}
			}
			widest = max(widest, len(frontier))
		}
	}
	return widest, last
}
