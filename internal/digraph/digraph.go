// Package digraph condenses directed graphs of terms. Nothing in it recurses,
// so paths may be millions of edges long.
package digraph

import (
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
)

// Node numbers a term within one Graph, from 0.
type Node int32

// Graph is a directed graph with its strongly connected components.
type Graph struct {
	Terms []dict.ID // by node
	// Components are ordered so that no edge leads to a later one.
	Components [][]Node
	// ComponentOf is indexed by the nodes that New made.
	ComponentOf []int32

	nodes map[dict.ID]Node
	edges [][]Node
}

// New condenses the graph of the given edges, which are sorted.
func New(edges []store.Pair) *Graph {
	g := &Graph{nodes: map[dict.ID]Node{}}
	targets := make([]Node, len(edges))
	for start := 0; start < len(edges); {
		source, end := g.Node(edges[start].Key()), start
		for ; end < len(edges) && edges[end].Key() == edges[start].Key(); end++ {
			targets[end] = g.Node(edges[end].Value())
		}
		g.edges[source], start = targets[start:end], end
	}
	g.condense()
	return g
}

// Node returns the node of a term. A term that is new gets a node without
// edges, outside all components.
func (g *Graph) Node(id dict.ID) Node {
	node, known := g.nodes[id]
	if !known {
		node = Node(len(g.Terms))
		g.nodes[id] = node
		g.Terms, g.edges = append(g.Terms, id), append(g.edges, nil)
	}
	return node
}

// Successors returns where the edges of a node lead.
func (g *Graph) Successors(n Node) []Node { return g.edges[n] }

// Exits returns the other components that a component has an edge to, latest
// first, so that each comes before those that it reaches. It reuses exits.
func (g *Graph) Exits(component int, exits []int32) []int32 {
	exits = exits[:0]
	for _, member := range g.Components[component] {
		for _, next := range g.edges[member] {
			if c := g.ComponentOf[next]; int(c) != component {
				exits = append(exits, c)
			}
		}
	}
	slices.Sort(exits)
	slices.Reverse(exits)
	return slices.Compact(exits)
}

// Cyclic reports whether the members of a component reach themselves.
func (g *Graph) Cyclic(component int) bool {
	members := g.Components[component]
	return len(members) > 1 || slices.Contains(g.edges[members[0]], members[0])
}

// condense is Tarjan's algorithm with an explicit stack.
func (g *Graph) condense() {
	type frame struct {
		node Node
		next int
	}
	count := len(g.Terms)
	entered, lowest := make([]int32, count), make([]int32, count)
	g.ComponentOf = slices.Repeat([]int32{-1}, count)
	finished := make([]Node, 0, count)
	var open []Node
	var path []frame
	var clock int32
	enter := func(n Node) {
		clock++
		entered[n], lowest[n] = clock, clock
		open, path = append(open, n), append(path, frame{node: n})
	}
	for root := range Node(count) {
		if entered[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			n := top.node
			if top.next < len(g.edges[n]) {
				next := g.edges[n][top.next]
				top.next++
				if entered[next] == 0 {
					enter(next)
				} else if g.ComponentOf[next] < 0 {
					lowest[n] = min(lowest[n], entered[next])
				}
				continue
			}
			if path = path[:len(path)-1]; len(path) > 0 {
				parent := path[len(path)-1].node
				lowest[parent] = min(lowest[parent], lowest[n])
			}
			if lowest[n] == entered[n] {
				start := len(finished)
				for g.ComponentOf[n] < 0 {
					member := open[len(open)-1]
					open, finished = open[:len(open)-1], append(finished, member)
					g.ComponentOf[member] = int32(len(g.Components))
				}
				g.Components = append(g.Components, finished[start:])
			}
		}
	}
}
