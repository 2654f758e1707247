package delta

import (
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/label"
	"github.com/tacit/tacit/internal/match"
)

// slot is a term of an edge: the shared number of a ground term, or below zero
// the complement of a node's index.
type slot int64

type edge [4]slot

// nodes yields each blank node of e once.
func (e *edge) nodes(yield func(int32) bool) {
	for i, s := range e {
		if s < 0 && !slices.Contains(e[:i], s) && !yield(int32(^s)) {
			return
		}
	}
}

// seenFrom hashes e as one of its nodes sees it, with names for the others.
func (e *edge) seenFrom(self int32, name func(int32) uint64) uint64 {
	var hash uint64
	for _, s := range e {
		switch {
		case s >= 0:
			hash = mix(hash, uint64(s)<<1)
		case int32(^s) == self:
			hash = mix(hash, 1)
		default:
			hash = mix(hash, name(int32(^s))<<2|3)
		}
	}
	return hash
}

func mix(hash, value uint64) uint64 {
	const odd = 0x9e3779b97f4a7c15
	hash = (hash + value + 1) * odd
	hash = (hash ^ hash>>32) * odd
	return hash ^ hash>>29
}

func anonymous(int32) uint64 { return 0 }

const unpaired = -1

// node is a blank node of a changed component, on either side.
type node struct {
	id      dict.ID
	side    int
	partner int32
	edges   []*edge
	buckets []*bucket
	// own sums up the node's edges, near those a few steps away, and branch the
	// trees that hang from it.
	own, near, branch uint64
}

type network []node

func newNetwork(clock *match.Clock, changed [2][]*label.Component, numbers [2]func(dict.ID) dict.ID) network {
	var net network
	for side, components := range changed {
		indexes := map[dict.ID]int{}
		for _, c := range components {
			for _, id := range c.Nodes {
				indexes[id] = len(net)
				net = append(net, node{id: id, side: side, partner: unpaired})
			}
			for _, q := range c.Quads() {
				if clock.Expired() {
					return nil
				}
				e := new(edge)
				for i, id := range termsOf(q) {
					if id.IsBlank() {
						e[i] = ^slot(indexes[id])
					} else {
						e[i] = slot(numbers[side](id))
					}
				}
				for n := range e.nodes {
					net[n].edges = append(net[n].edges, e)
				}
			}
		}
	}
	net.colourSurroundings(clock)
	net.colourBranches(clock)
	return net
}

// colourSurroundings sets own and near.
func (net network) colourSurroundings(clock *match.Clock) {
	const radius = 3
	previous := make([]uint64, len(net))
	colour := func(n int32) uint64 { return previous[n] }
	for round := range radius {
		for i := range net {
			n := &net[i]
			for _, e := range n.edges {
				if clock.Expired() {
					return
				}
				n.near += e.seenFrom(int32(i), colour)
			}
			if round == 0 {
				n.own, n.branch = n.near, n.near
			}
		}
		for i := range net {
			previous[i] = net[i].near
		}
	}
}

// colourBranches folds leaves into their neighbours, layer by layer, so that an
// edit at any depth tells its branch from the others.
func (net network) colourBranches(clock *match.Clock) {
	links, folded := make([]int, len(net)), make([]bool, len(net))
	var leaves []int32
	for i := range int32(len(net)) {
		net.neighbours(i, func(*edge, int32) { links[i]++ })
		if links[i] == 1 {
			leaves = append(leaves, i)
		}
	}
	branch := func(n int32) uint64 { return net[n].branch }
	for len(leaves) > 0 && !clock.Expired() {
		for _, leaf := range leaves {
			folded[leaf] = true
		}
		var next []int32
		for _, leaf := range leaves {
			net.neighbours(leaf, func(e *edge, parent int32) {
				if folded[parent] {
					return
				}
				net[parent].branch += e.seenFrom(parent, branch)
				if links[parent]--; links[parent] == 1 {
					next = append(next, parent)
				}
			})
		}
		leaves = next
	}
}

func (net network) neighbours(n int32, visit func(*edge, int32)) {
	for _, e := range net[n].edges {
		for other := range e.nodes {
			if other != n {
				visit(e, other)
			}
		}
	}
}
