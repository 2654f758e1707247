package reduction

import (
	"context"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
)

// cycle is a strongly connected component of a hierarchy, numbered from 0.
type cycle struct {
	terms   []dict.ID
	numbers map[dict.ID]int32
	next    [][]int32
	visited []int // by node: the latest search that came there
	search  int
	queue   []int32
}

func (h *hierarchy) cycle(component int) *cycle {
	members := h.Components[component]
	c := &cycle{numbers: map[dict.ID]int32{}, next: make([][]int32, len(members)), visited: make([]int, len(members))}
	for i, member := range members {
		c.terms, c.numbers[h.Terms[member]] = append(c.terms, h.Terms[member]), int32(i)
	}
	for i, member := range members {
		for _, to := range h.Successors(member) {
			if int(h.ComponentOf[to]) == component {
				c.next[i] = append(c.next[i], c.numbers[h.Terms[to]])
			}
		}
	}
	return c
}

// thin leaves a minimal set of links by which every node reaches every node.
// A tree out of one node and a tree into it are enough, so only two links for
// each node need a search.
func (c *cycle) thin(ctx context.Context) error {
	if len(c.terms) == 1 {
		return nil
	}
	previous := make([][]int32, len(c.next))
	for from, targets := range c.next {
		for _, to := range targets {
			previous[to] = append(previous[to], int32(from))
		}
	}
	trees := make([][]int32, len(c.next))
	spanningTree(c.next, func(from, to int32) { trees[from] = append(trees[from], to) })
	spanningTree(previous, func(to, from int32) { trees[from] = append(trees[from], to) })
	c.next = trees
	for from := range c.next {
		slices.Sort(c.next[from])
		c.next[from] = slices.Compact(c.next[from])
		for i := len(c.next[from]) - 1; i >= 0; i-- {
			if c.hasDetour(int32(from), c.next[from][i]) {
				c.next[from] = slices.Delete(c.next[from], i, i+1)
			}
			if err := ctx.Err(); err != nil {
				return err
			}
		}
	}
	return nil
}

// spanningTree yields the links of a depth-first tree from node 0. Long paths
// close into long cycles, which need fewer links than short ones.
func spanningTree(next [][]int32, link func(parent, child int32)) {
	seen, followed := make([]bool, len(next)), make([]int, len(next))
	seen[0] = true
	for path := []int32{0}; len(path) > 0; {
		top := path[len(path)-1]
		if followed[top] == len(next[top]) {
			path = path[:len(path)-1]
			continue
		}
		child := next[top][followed[top]]
		if followed[top]++; !seen[child] {
			seen[child], path = true, append(path, child)
			link(top, child)
		}
	}
}

// hasDetour reports whether a path leads from one node to another without the
// link between them.
func (c *cycle) hasDetour(from, to int32) bool {
	c.search++
	c.visited[from], c.queue = c.search, append(c.queue[:0], from)
	for i := 0; i < len(c.queue); i++ {
		for _, n := range c.next[c.queue[i]] {
			switch {
			case n == to && i > 0:
				return true
			case n != to && c.visited[n] != c.search:
				c.visited[n], c.queue = c.search, append(c.queue, n)
			}
		}
	}
	return false
}

func (c *cycle) appendLinks(links []store.Pair) []store.Pair {
	for from, targets := range c.next {
		for _, to := range targets {
			links = append(links, store.MakePair(c.terms[from], c.terms[to]))
		}
	}
	return links
}
