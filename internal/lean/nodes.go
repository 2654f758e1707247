package lean

import (
	"context"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/match"
	"github.com/tacit/tacit/internal/store"
)

// node is a blank node. While components are folded side by side, a worker
// reads only id, component and gone of a node in another component.
type node struct {
	first, end int // its stretch of nodes.edges
	id         dict.ID
	witness    dict.ID // if it is removed
	rival      dict.ID // another term with all its ground edges, if one is known
	component  int32   // from 1; 0 for a rigid node
	turn       int32   // rigid nodes are fixed by nodes of earlier turns
	phase      Phase
	gone       bool // its removal is committed
	doubtful   bool // it waits for a new rival
	seen       bool // by a running split
}

// nodes indexes the triples by their blank nodes.
type nodes struct {
	terms   *dict.Dict
	triples store.Set
	all     []node  // by ascending number
	place   []int32 // by a term's index: its place in all, from 1
	edges   []dict.Triple
}

// newNodes scans the triples once. After that, only those with a blank node cost time.
func newNodes(ctx context.Context, terms *dict.Dict, triples store.Set) (*nodes, error) {
	g := &nodes{terms: terms, triples: triples}
	clock := match.NewClock(ctx)
	blanks := store.NewBits(terms)
	degree := make([]int32, terms.Len()+1)
	var touched store.Set
	count, total := 0, 0
	for predicate, table := range triples.Tables {
		before := total
		table.Spans(store.Whole(store.BySubject), func(pairs []store.Pair) bool {
			return eachBlank(predicate, pairs, &clock, func(id dict.ID, _ dict.Triple) {
				if degree[id.Index()] == 0 {
					blanks.Add(id)
					count++
				}
				degree[id.Index()]++
				total++
			})
		})
		if total > before {
			touched = touched.Put(predicate, table)
		}
	}

	g.all, g.place, g.edges = make([]node, 0, count), degree, make([]dict.Triple, total)
	at := 0
	for id := range blanks.All {
		g.all = append(g.all, node{id: id, first: at, end: at})
		at += int(degree[id.Index()])
		g.place[id.Index()] = int32(len(g.all))
	}
	for predicate, table := range touched.Tables {
		table.Spans(store.Whole(store.BySubject), func(pairs []store.Pair) bool {
			return eachBlank(predicate, pairs, &clock, func(id dict.ID, t dict.Triple) {
				n := g.find(id)
				g.edges[n.end] = t
				n.end++
			})
		})
	}
	return g, ctx.Err()
}

// eachBlank visits each blank node of each triple once. It is false if the clock expired.
func eachBlank(predicate dict.ID, pairs []store.Pair, clock *match.Clock, visit func(dict.ID, dict.Triple)) bool {
	const pairsPerStep = 64
	for chunk := range slices.Chunk(pairs, pairsPerStep) {
		if clock.Expired() {
			return false
		}
		for _, p := range chunk {
			t := store.BySubject.Triple(predicate, p)
			if t.S.IsBlank() {
				visit(t.S, t)
			}
			if t.P.IsBlank() && t.P != t.S {
				visit(t.P, t)
			}
			if t.O.IsBlank() && t.O != t.S && t.O != t.P {
				visit(t.O, t)
			}
		}
	}
	return true
}

// find returns nil for a term that is no blank node of the triples.
func (g *nodes) find(id dict.ID) *node {
	if !id.IsBlank() || id.Index() >= len(g.place) || g.place[id.Index()] == 0 {
		return nil
	}
	return &g.all[g.place[id.Index()]-1]
}

func (g *nodes) edgesOf(n *node) []dict.Triple { return g.edges[n.first:n.end] }

// view is the graph as one worker sees it: without the nodes that are gone,
// and without those that it has removed from its own component.
type view struct {
	*nodes
	target    match.Target
	clock     match.Clock
	component int32   // 0 during the cheap phases
	fixed     []*node // whose neighbours are yet to be looked at
	doubts    []*node
	turn      int32
}

func (g *nodes) view(ctx context.Context) *view {
	return &view{nodes: g, target: match.Target{Set: g.triples}, clock: match.NewClock(ctx)}
}

func (v *view) removed(id dict.ID) bool {
	if v.component == 0 {
		return false
	}
	n := v.find(id)
	return n != nil && (n.gone || n.component == v.component && n.witness != dict.None)
}

// present reports whether an edge of the worker's component is still there.
func (v *view) present(t dict.Triple) bool {
	return !v.removed(t.S) && !v.removed(t.P) && !v.removed(t.O)
}

// open reports whether a term on an edge of the worker's component may still move.
func (v *view) open(id dict.ID) bool {
	n := v.find(id)
	return n != nil && n.phase == Unsettled
}

// split groups the open nodes among members by the edges that join them. Each
// group starts with its first member.
func (v *view) split(members []*node) [][]*node {
	var groups [][]*node
	found := make([]*node, 0, len(members))
	reach := func(n *node) {
		if n != nil && n.phase == Unsettled && !n.seen {
			n.seen, found = true, append(found, n)
		}
	}
	for _, start := range members {
		first := len(found)
		reach(start)
		for next := first; next < len(found); next++ {
			for _, t := range v.edgesOf(found[next]) {
				if !v.clock.Expired() && v.present(t) {
					for _, id := range match.Terms(t) {
						reach(v.find(id))
					}
				}
			}
		}
		if len(found) > first {
			groups = append(groups, found[first:])
		}
	}
	for _, n := range found {
		n.seen = false
	}
	return groups
}
