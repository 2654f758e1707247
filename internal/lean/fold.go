package lean

import (
	"cmp"
	"context"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/match"
)

// fold settles every node of a component, and calls folded after each removal.
//
// It asks of one node at a time whether some map avoids it. If none does, every
// retraction fixes the node, so it counts as ground from then on, which fixes
// its neighbours and cuts the component into pieces.
func (v *view) fold(ctx context.Context, component []*node, folded func()) error {
	v.component = component[0].component
	pieces := v.reconsider(component)
	for len(pieces) > 0 && v.clock.Err() == nil {
		piece := pop(&pieces)
		if len(piece) == 1 {
			// A sibling piece may have lost the rival.
			if v.reconsider(piece); piece[0].phase == Unsettled {
				piece[0].phase, piece[0].witness = Covered, piece[0].rival
				if v.clock.Err() == nil {
					folded()
				}
			}
			continue
		}
		last := slices.MaxFunc(piece, func(a, b *node) int { return cmp.Compare(a.id, b.id) })
		images, err := match.Search{
			Terms:   v.terms,
			Triples: v.triplesOf(piece),
			Free:    v.open,
			Into:    &v.target,
			Avoid:   func(id dict.ID) bool { return id == last.id || v.removed(id) },
		}.Run(ctx)
		if err != nil {
			return err
		}
		if images == nil {
			v.fix(last, SearchKept)
		} else {
			v.retract(images)
			folded()
		}
		pieces = append(pieces, v.reconsider(piece)...)
	}
	if err := ctx.Err(); err != nil {
		return v.hard(component, err)
	}
	return nil
}

// hard names a component whose folding ended between two searches.
func (v *view) hard(component []*node, err error) error {
	for _, n := range component {
		n.phase, n.witness = Unsettled, dict.None
	}
	return match.Hard(v.terms, v.triplesOf(component), v.open, err)
}

// reconsider fixes what it cheaply can, and returns the pieces that stay open.
func (v *view) reconsider(piece []*node) [][]*node {
	for _, n := range piece {
		if n.phase == Unsettled {
			v.doubt(n)
		}
	}
	v.spread()
	return v.split(piece)
}

// triplesOf returns each remaining edge of a piece once.
func (v *view) triplesOf(piece []*node) []dict.Triple {
	var triples []dict.Triple
	for _, n := range piece {
		for _, t := range v.edgesOf(n) {
			terms := match.Terms(t)
			if terms[slices.IndexFunc(terms[:], v.open)] == n.id && v.present(t) {
				triples = append(triples, t)
			}
		}
	}
	return triples
}

// retract removes the nodes that a map loses when it is repeated for ever.
//
// The map h permutes the terms that are left, so some power r of it fixes them
// all. As h(r(x)) = r(h(x)), r(x) is the term left that h sends to r(h(x)).
func (v *view) retract(images []match.Image) {
	const outside = -1
	place := func(id dict.ID) int {
		if i, found := slices.BinarySearchFunc(images, id, func(m match.Image, id dict.ID) int { return cmp.Compare(m.Of, id) }); found {
			return i
		}
		return outside
	}
	next, arrivals := make([]int, len(images)), make([]int, len(images))
	for i, image := range images {
		if next[i] = place(image.Is); next[i] != outside {
			arrivals[next[i]]++
		}
	}
	var lost []int // each before its image
	for i, count := range arrivals {
		if count == 0 {
			lost = append(lost, i)
		}
	}
	for at := 0; at < len(lost); at++ {
		if j := next[lost[at]]; j != outside {
			if arrivals[j]--; arrivals[j] == 0 {
				lost = append(lost, j)
			}
		}
	}
	previous := make([]dict.ID, len(images))
	for i, count := range arrivals {
		if count > 0 {
			previous[next[i]] = images[i].Of
		}
	}
	for _, i := range slices.Backward(lost) {
		witness := images[i].Is
		if j := next[i]; j != outside && arrivals[j] == 0 {
			witness = v.find(witness).witness
		}
		if j := place(witness); j != outside {
			witness = previous[j]
		}
		n := v.find(images[i].Of)
		n.phase, n.witness = SearchRemoved, witness
	}
}
