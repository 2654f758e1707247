// Package lean computes cores of sets of generalized triples.
//
// The cheap phases of Hogan, Arenas, Mallea and Polleres, "Everything You
// Always Wanted to Know About Blank Nodes", fix most blank nodes. The rest fall
// into components, which are folded by search. Every fold is a retraction, so
// the graph that is left is always the input without the removed nodes.
package lean

import (
	"context"
	"errors"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/match"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/work"
)

// Phase says what settled a blank node.
type Phase uint8

// The phases, cheapest first. A ground edge of a node is a triple in which
// every other blank node is fixed.
const (
	Unsettled      Phase = iota // not a blank node of the input
	UniqueEdge                  // stays: no other term has one of its edges to IRIs and literals
	FixedNeighbour              // stays: no other term has one of its edges to fixed nodes
	UniqueEdgeSet               // stays: no other term has all its ground edges
	Covered                     // goes: all its edges are ground, and another term has them
	Copy                        // goes: its component repeats another
	SearchKept                  // stays, as search or an earlier removal showed
	SearchRemoved               // goes, as search showed
)

// Stays reports whether a node with this phase is in the core.
func (p Phase) Stays() bool { return p != Covered && p != Copy && p != SearchRemoved }

func (p Phase) rigid() bool { return p == UniqueEdge || p == FixedNeighbour || p == UniqueEdgeSet }

// Result is a core, and how the input maps onto it.
type Result struct {
	Core  store.Set
	nodes *nodes
}

// Witness returns the image of a term under a map of the input onto the core
// that leaves the core as it is.
func (r *Result) Witness(id dict.ID) dict.ID {
	if n := r.nodes.find(id); n != nil && n.witness != dict.None {
		return n.witness
	}
	return id
}

// Removed yields each removed node, in ascending order, with its witness.
func (r *Result) Removed(yield func(node, witness dict.ID) bool) {
	for _, n := range r.nodes.all {
		if n.witness != dict.None && !yield(n.id, n.witness) {
			return
		}
	}
}

// Phases yields each blank node of the input, in ascending order, with its phase.
func (r *Result) Phases(yield func(dict.ID, Phase) bool) {
	for _, n := range r.nodes.all {
		if !yield(n.id, n.phase) {
			return
		}
	}
}

// Phase returns what settled a blank node.
func (r *Result) Phase(id dict.ID) Phase {
	if n := r.nodes.find(id); n != nil {
		return n.phase
	}
	return Unsettled
}

// Rigid reports whether id is a blank node that every map of the input into
// itself is known to fix.
func (r *Result) Rigid(id dict.ID) bool { return r.Phase(id).rigid() }

// Rigid runs only the cheap phases. It returns blank nodes that every map of
// the triples into themselves fixes, though perhaps not all.
func Rigid(ctx context.Context, terms *dict.Dict, triples store.Set) (store.Bits, error) {
	g, err := fixRigid(ctx, terms, triples)
	if err != nil {
		return nil, err
	}
	rigid := store.NewBits(terms)
	for _, n := range g.all {
		if n.phase.rigid() {
			rigid.Add(n.id)
		}
	}
	return rigid, nil
}

var errFolds = errors.New("a component folds")

// IsLean reports whether the triples are their own core. It stops at the first fold.
func IsLean(ctx context.Context, terms *dict.Dict, triples store.Set) (bool, error) {
	g, err := fixRigid(ctx, terms, triples)
	if err != nil {
		return false, err
	}
	components, err := g.components(ctx)
	if err != nil {
		return false, err
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	err = g.foldEach(ctx, components, func() { stop(errFolds) })
	if errors.Is(context.Cause(ctx), errFolds) {
		return false, nil
	}
	return err == nil, err
}

// Core returns a lean subset that the triples map onto. It is the same for any
// number of workers. If ctx ends inside a search, the error is a *match.HardError.
func Core(ctx context.Context, terms *dict.Dict, triples store.Set) (*Result, error) {
	g, err := fixRigid(ctx, terms, triples)
	if err != nil {
		return nil, err
	}
	components, err := g.components(ctx)
	if err != nil {
		return nil, err
	}
	if components, err = g.dropCopies(ctx, components); err != nil {
		return nil, err
	}
	if err := g.foldEach(ctx, components, func() {}); err != nil {
		return nil, err
	}
	if err := g.commit(ctx, components); err != nil {
		return nil, err
	}
	core, err := g.remainder(ctx)
	if err != nil {
		return nil, err
	}
	g.edges = nil // the result has no use for the largest part
	return &Result{Core: core, nodes: g}, nil
}

// components groups the nodes that are not rigid, smallest first so that a
// hard one does not hold up the easy ones.
func (g *nodes) components(ctx context.Context) ([][]*node, error) {
	var open []*node
	for i := range g.all {
		if g.all[i].phase == Unsettled {
			open = append(open, &g.all[i])
		}
	}
	v := g.view(ctx)
	components := v.split(open)
	slices.SortStableFunc(components, func(a, b []*node) int { return len(a) - len(b) })
	for i, component := range components {
		for _, n := range component {
			n.component = int32(i + 1)
		}
	}
	return components, ctx.Err()
}

// foldEach folds every component as if it were the only one to move.
func (g *nodes) foldEach(ctx context.Context, components [][]*node, folded func()) error {
	const reportEvery = 256
	views := make([]*view, work.Workers(ctx))
	return work.Each(len(views), len(components), func(worker, i int) error {
		if i%reportEvery == 0 || len(components[i]) > 1 {
			work.Report(ctx, work.Progress{Phase: "folding", Unit: "components", Done: int64(i), Total: int64(len(components))})
		}
		if views[worker] == nil {
			views[worker] = g.view(ctx)
		}
		return views[worker].fold(ctx, components[i], folded)
	})
}

// commit accepts the folds one by one. A component that was folded onto nodes
// that have gone since is folded anew, so that one of two twins stays. Folds
// prefer early nodes, so going backwards makes that rare.
func (g *nodes) commit(ctx context.Context, components [][]*node) error {
	v := g.view(ctx)
	stale := func(n *node) bool {
		witness := g.find(n.witness)
		return witness != nil && witness.gone
	}
	for _, component := range slices.Backward(components) {
		if slices.ContainsFunc(component, stale) {
			for _, n := range component {
				n.phase, n.witness = Unsettled, dict.None
			}
			if err := v.fold(ctx, component, func() {}); err != nil {
				return err
			}
		}
		for _, n := range component {
			n.gone = n.witness != dict.None
		}
	}
	for i := range g.all {
		g.shorten(&g.all[i])
	}
	return nil
}

// shorten follows witnesses that were removed in their turn, and points all
// of them at the term that stayed.
func (g *nodes) shorten(n *node) {
	last := n.witness
	for next := g.find(last); next != nil && next.gone; next = g.find(last) {
		last = next.witness
	}
	for n != nil && n.gone {
		next := g.find(n.witness)
		n.witness, n = last, next
	}
}

// remainder returns the triples that have no removed node.
func (g *nodes) remainder(ctx context.Context) (store.Set, error) {
	var lost store.Builder
	clock := match.NewClock(ctx)
	for i := range g.all {
		if n := &g.all[i]; n.gone {
			for _, t := range g.edgesOf(n) {
				if lost.Add(t); clock.Expired() {
					return store.Set{}, clock.Err()
				}
			}
		}
	}
	removed, err := lost.SetWithout(ctx, store.Set{})
	return g.triples.Without(removed), err
}
