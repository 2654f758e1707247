package lean

import (
	"context"
	"math"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/match"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/work"
)

// fixRigid runs the cheap phases.
func fixRigid(ctx context.Context, terms *dict.Dict, triples store.Set) (*nodes, error) {
	work.Report(ctx, work.Progress{Phase: "fixing blank nodes"})
	g, err := newNodes(ctx, terms, triples)
	if err != nil {
		return nil, err
	}
	const nodesPerTask = 1 << 12
	tasks := slices.Collect(slices.Chunk(g.all, nodesPerTask))
	err = work.Each(work.Workers(ctx), len(tasks), func(_, task int) error {
		work.Report(ctx, work.Progress{Phase: "fixing blank nodes", Unit: "nodes", Done: int64(task * nodesPerTask), Total: int64(len(g.all))})
		v := g.view(ctx)
		for i := range tasks[task] {
			if n := &tasks[task][i]; v.hasUniqueEdge(n) {
				n.phase = UniqueEdge
			}
		}
		return ctx.Err()
	})
	if err != nil {
		return nil, err
	}
	v := g.view(ctx)
	for i := range slices.Backward(g.all) {
		if n := &g.all[i]; n.phase == UniqueEdge {
			v.fixed = append(v.fixed, n)
		} else {
			v.doubt(n)
		}
	}
	v.spread()
	return g, ctx.Err()
}

// hasUniqueEdge reports whether n is alone in having some edge to IRIs and literals.
func (v *view) hasUniqueEdge(n *node) bool {
	for _, t := range v.edgesOf(n) {
		if v.clock.Expired() {
			break
		}
		pattern := replace(t, n.id, dict.None)
		if !pattern.S.IsBlank() && !pattern.P.IsBlank() && !pattern.O.IsBlank() && v.target.Count(pattern) == 1 {
			return true
		}
	}
	return false
}

func replace(t dict.Triple, old, with dict.ID) dict.Triple {
	if t.S == old {
		t.S = with
	}
	if t.P == old {
		t.P = with
	}
	if t.O == old {
		t.O = with
	}
	return t
}

// fix settles that n stays. Once folding has begun, that no longer makes it rigid.
func (v *view) fix(n *node, phase Phase) {
	if v.component != 0 {
		phase = SearchKept
	}
	v.turn++
	n.phase, n.turn, v.fixed = phase, v.turn, append(v.fixed, n)
}

func (v *view) doubt(n *node) {
	if !n.doubtful {
		n.doubtful, v.doubts = true, append(v.doubts, n)
	}
}

// spread fixes nodes until each open one has a rival or no ground edge.
func (v *view) spread() {
	for !v.clock.Expired() {
		switch {
		case len(v.fixed) > 0:
			for _, t := range v.edgesOf(pop(&v.fixed)) {
				if n := v.soleOpen(t); n != nil && !v.clock.Expired() {
					v.gainEdge(n, t)
				}
			}
		case len(v.doubts) > 0:
			n := pop(&v.doubts)
			if n.doubtful = false; n.phase == Unsettled {
				v.seekRival(n)
			}
		default:
			return
		}
	}
}

func pop[T any](stack *[]T) T {
	top := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return top
}

// soleOpen returns the node of which t is a ground edge, or nil.
func (v *view) soleOpen(t dict.Triple) *node {
	var sole *node
	for _, id := range match.Terms(t) {
		switch n := v.find(id); {
		case n == nil || n == sole:
		case !n.phase.Stays(), n.phase == Unsettled && sole != nil:
			return nil
		case n.phase == Unsettled:
			sole = n
		}
	}
	return sole
}

// gainEdge takes note that t has become a ground edge of n. Asking the old
// rival first keeps a hub from being examined whole for each of its neighbours.
func (v *view) gainEdge(n *node, t dict.Triple) {
	switch {
	case v.target.Count(replace(t, n.id, dict.None)) == 1:
		v.fix(n, FixedNeighbour)
	case n.doubtful:
	case n.rival == dict.None || !v.target.Has(replace(t, n.id, n.rival)):
		v.doubt(n)
	}
}

// seekRival finds another term with all the ground edges of n, or else fixes n.
func (v *view) seekRival(n *node) {
	const fewEnough = 8
	ground := make([]dict.Triple, 0, 8)
	fewest := math.MaxInt
	for _, t := range v.edgesOf(n) {
		if v.clock.Expired() || v.soleOpen(t) != n {
			continue
		}
		ground = append(ground, t)
		if fewest <= fewEnough {
			continue
		}
		if count := v.target.Count(replace(t, n.id, dict.None)); count < fewest {
			fewest, ground[0], ground[len(ground)-1] = count, t, ground[0]
		}
	}
	if n.rival = dict.None; len(ground) == 0 {
		return
	}
	terms := match.Terms(ground[0])
	scan := v.target.Scan(replace(ground[0], n.id, dict.None), slices.Index(terms[:], n.id))
	for id := scan.Next(); id != dict.None && !v.clock.Expired(); id = scan.Next() {
		if id != n.id && !v.removed(id) && v.covers(ground, n.id, id) {
			n.rival = id
			return
		}
	}
	v.fix(n, UniqueEdgeSet)
}

// covers reports whether rival has all the given edges of id. An edge that it
// lacks moves to the front, as the next term is likely to lack it too.
func (v *view) covers(edges []dict.Triple, id, rival dict.ID) bool {
	for i, t := range edges {
		if v.clock.Expired() || !v.target.Has(replace(t, id, rival)) {
			edges[0], edges[i] = t, edges[0]
			return false
		}
	}
	return true
}
