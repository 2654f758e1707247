package delta

import (
	"cmp"
	"context"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/label"
	"github.com/tacit/tacit/internal/match"
)

// bucket holds the nodes of each side that have one kind of edge. Edges are of
// one kind if they agree in their ground terms and in their paired nodes.
type bucket struct {
	members [2][]int32
	open    [2]int // members without a partner
}

func (b *bucket) decisive() bool { return b.open == [2]int{1, 1} }

// aligner pairs nodes greedily. A bucket with one open node on each side pairs
// them, which makes new buckets of their neighbours and empties others. Only
// when no such bucket is left does it choose within a larger one.
type aligner struct {
	net     network
	clock   match.Clock
	buckets map[uint64]*bucket
	// Queues, from the best evidence to the worst.
	decisive []*bucket
	edited   [][2]int32 // singled out by a bucket, but with different edges
	adjacent []*bucket  // of neighbours of paired nodes
}

// align reports the pairs of nodes that it takes for the same.
func align(ctx context.Context, changed [2][]*label.Component, numbers [2]func(dict.ID) dict.ID, pair func(first, second dict.ID)) error {
	if len(changed[0]) == 0 || len(changed[1]) == 0 {
		return nil
	}
	a := &aligner{clock: match.NewClock(ctx), buckets: map[uint64]*bucket{}}
	a.net = newNetwork(&a.clock, changed, numbers)
	seeds := a.seeds()
	a.spread()
	for len(a.adjacent)+len(seeds) > 0 && !a.clock.Expired() {
		if len(a.adjacent) > 0 {
			a.choose(shift(&a.adjacent))
		} else {
			a.choose(shift(&seeds))
		}
	}
	for _, n := range a.net {
		if n.side == 0 && n.partner != unpaired {
			pair(n.id, a.net[n.partner].id)
		}
	}
	return ctx.Err()
}

func shift[T any](queue *[]T) T {
	first := (*queue)[0]
	*queue = (*queue)[1:]
	return first
}

// seeds files every edge. It queues the decisive buckets, and returns the
// others that both sides have, the rarest first.
func (a *aligner) seeds() []*bucket {
	var all, shared []*bucket
	for i := range int32(len(a.net)) {
		for _, e := range a.net[i].edges {
			if a.clock.Expired() {
				return nil
			}
			all = a.file(all, i, e.seenFrom(i, anonymous))
		}
	}
	a.enqueue(all, &shared)
	slices.SortStableFunc(shared, func(x, y *bucket) int { return cmp.Compare(x.open[0]+x.open[1], y.open[0]+y.open[1]) })
	return shared
}

// file puts a node into the bucket of a kind, which it appends to made if it is new.
func (a *aligner) file(made []*bucket, index int32, kind uint64) []*bucket {
	b, n := a.buckets[kind], &a.net[index]
	if b == nil {
		b = &bucket{}
		a.buckets[kind], made = b, append(made, b)
	}
	if members := b.members[n.side]; len(members) == 0 || members[len(members)-1] != index {
		b.members[n.side], n.buckets = append(members, index), append(n.buckets, b)
		b.open[n.side]++
	}
	return made
}

func (a *aligner) enqueue(buckets []*bucket, ambiguous *[]*bucket) {
	for _, b := range buckets {
		if b.decisive() {
			a.decisive = append(a.decisive, b)
		} else if b.open[0] > 0 && b.open[1] > 0 {
			*ambiguous = append(*ambiguous, b)
		}
	}
}

func (a *aligner) isOpen(n int32) bool { return a.net[n].partner == unpaired }

// pairName is the same for partners, and 0 for a node that has none.
func (a *aligner) pairName(n int32) uint64 {
	if a.isOpen(n) {
		return 0
	}
	return uint64(max(n, a.net[n].partner))
}

func (a *aligner) pair(x, y int32) {
	if !a.isOpen(x) || !a.isOpen(y) {
		return
	}
	a.net[x].partner, a.net[y].partner = y, x
	var made []*bucket
	for _, n := range [...]int32{x, y} {
		for _, b := range a.net[n].buckets {
			if b.open[a.net[n].side]--; b.decisive() {
				a.decisive = append(a.decisive, b)
			}
		}
		a.net.neighbours(n, func(e *edge, other int32) {
			if a.isOpen(other) && !a.clock.Expired() {
				made = a.file(made, other, e.seenFrom(other, a.pairName))
			}
		})
	}
	a.enqueue(made, &a.adjacent)
}

// spread makes every pair that needs no choice. Edited nodes wait, so that an
// insertion into a list does not shift all that follows it.
func (a *aligner) spread() {
	for len(a.decisive)+len(a.edited) > 0 && !a.clock.Expired() {
		if len(a.decisive) == 0 {
			next := shift(&a.edited)
			a.pair(next[0], next[1])
			continue
		}
		b := shift(&a.decisive)
		if !b.decisive() {
			continue
		}
		var next [2]int32
		for side, members := range b.members {
			next[side] = members[slices.IndexFunc(members, a.isOpen)]
		}
		if a.net[next[0]].own == a.net[next[1]].own {
			a.pair(next[0], next[1])
		} else {
			a.edited = append(a.edited, next)
		}
	}
}

// choose pairs the open nodes of a bucket, the most alike first.
func (a *aligner) choose(b *bucket) {
	for _, colour := range [...]func(*node) uint64{
		func(n *node) uint64 { return mix(n.branch, n.near) },
		func(n *node) uint64 { return n.branch },
		func(n *node) uint64 { return n.near },
		func(n *node) uint64 { return n.own },
		func(*node) uint64 { return 0 },
	} {
		if b.open[0] == 0 || b.open[1] == 0 {
			return
		}
		alike := map[uint64][]int32{}
		for _, y := range b.members[1] {
			if a.isOpen(y) {
				c := colour(&a.net[y])
				alike[c] = append(alike[c], y)
			}
		}
		for _, x := range b.members[0] {
			c := colour(&a.net[x])
			for candidates := alike[c]; a.isOpen(x) && len(candidates) > 0 && !a.clock.Expired(); alike[c] = candidates {
				a.pair(x, shift(&candidates))
				a.spread()
			}
		}
	}
}
