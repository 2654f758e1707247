// Package treewidth measures how far an undirected graph is from a tree.
//
// Nodes with one or two neighbours are eliminated first, in linear time. What
// is left gets bounds from heuristics and, if it is small, a search that has a
// fixed allowance of steps.
package treewidth

import (
	"context"
	"maps"
	"slices"

	"github.com/tacit/tacit/internal/match"
)

// Edge links two different nodes.
type Edge struct{ A, B int32 }

// Bounds enclose a treewidth. It is known exactly if they are equal.
type Bounds struct{ Lower, Upper int }

// Of bounds the treewidth of a graph on the nodes 0 to nodes-1. The bounds meet
// if it is below 3, or if there are at most 16 nodes. Bounds that do not meet
// may depend on how the nodes are numbered.
func Of(ctx context.Context, nodes int, edges []Edge) (Bounds, error) {
	clock := match.NewClock(ctx)
	expired := func() bool { return clock.Expired() }
	width, rest := newGraph(nodes, edges, expired).kernel(expired)
	bounds := Bounds{width, width}
	if len(rest) > 0 {
		bounds = rest.bounds(expired)
	}
	if err := ctx.Err(); err != nil {
		return Bounds{}, err
	}
	return bounds, nil
}

// graph holds the neighbours of each node. Its methods give up, with a result
// that means nothing, once expired returns true.
type graph []map[int32]struct{}

func newGraph(nodes int, edges []Edge, expired func() bool) graph {
	g := make(graph, nodes)
	for _, e := range edges {
		if expired() {
			return nil
		}
		g.link(e.A, e.B)
	}
	return g
}

func (g graph) link(a, b int32) {
	for _, e := range [...]Edge{{a, b}, {b, a}} {
		if g[e.A] == nil {
			g[e.A] = map[int32]struct{}{}
		}
		g[e.A][e.B] = struct{}{}
	}
}

func (g graph) neighbours(v int32) []int32 {
	around := slices.AppendSeq(make([]int32, 0, len(g[v])), maps.Keys(g[v]))
	slices.Sort(around)
	return around
}

// remove isolates v and returns its former neighbours.
func (g graph) remove(v int32) []int32 {
	around := g.neighbours(v)
	for _, u := range around {
		delete(g[u], v)
	}
	g[v] = nil
	return around
}

func (g graph) clone(expired func() bool) graph {
	copied := make(graph, len(g))
	for v := range g {
		if expired() {
			return nil
		}
		copied[v] = maps.Clone(g[v])
	}
	return copied
}

// kernel uses up g. It returns a graph of the same treewidth in which every
// node has three neighbours or more, or else no graph and the treewidth.
func (g graph) kernel(expired func() bool) (int, graph) {
	width := 0
	// Leaves go first: a node with two neighbours proves a cycle only if there is no leaf.
	for degree := 1; degree <= 2; degree++ {
		for start := range g {
			for pending := []int32{int32(start)}; len(pending) > 0; {
				if expired() {
					return 0, nil
				}
				v := pending[len(pending)-1]
				pending = pending[:len(pending)-1]
				if len(g[v]) == 0 || len(g[v]) > degree {
					continue
				}
				around := g.remove(v)
				if len(around) == 2 {
					g.link(around[0], around[1])
				}
				width, pending = degree, append(pending, around...)
			}
		}
	}
	return width, g.compact(expired)
}

// compact renumbers the nodes that have neighbours, and drops the others.
func (g graph) compact(expired func() bool) graph {
	numbers, count := make([]int32, len(g)), int32(0)
	for v := range g {
		if len(g[v]) > 0 {
			numbers[v] = count
			count++
		}
	}
	rest := make(graph, count)
	for v := range g {
		for u := range g[v] {
			if expired() {
				return nil
			}
			if int(u) < v {
				rest.link(numbers[u], numbers[v])
			}
		}
	}
	return rest
}

func (g graph) bounds(expired func() bool) Bounds {
	b := Bounds{g.clone(expired).contractionBound(expired), g.sweepBound(expired)}
	if b.Lower < b.Upper {
		b.Upper = g.clone(expired).eliminationBound(b.Upper, expired)
	}
	if b.Lower < b.Upper && len(g) <= searchNodes {
		return g.narrow(b, expired)
	}
	return b
}
