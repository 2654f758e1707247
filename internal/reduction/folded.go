package reduction

import (
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/lean"
	"github.com/tacit/tacit/internal/match"
	"github.com/tacit/tacit/internal/store"
)

// dropFolded returns the asserted triples without those that can go because
// blank nodes may stand for other terms. No asserted triple may be in the
// closure of the others, and the goal must be in the closure of all.
func (r *reducer) dropFolded(state *fixpoint.State, goal store.Set) (store.Set, error) {
	if state.Discriminates() {
		// A map of the graph need not extend to its closure, so the core tells nothing.
		return r.dropByTrial(state, goal, dict.ID.IsBlank)
	}
	for {
		asserted := state.Asserted()
		if !slices.ContainsFunc(usedTerms(state, asserted), dict.ID.IsBlank) {
			return asserted, nil
		}
		core, err := lean.Core(r.watched, state.Terms(), state.Canonical(state.Closure()))
		if err != nil {
			return store.Set{}, err
		}
		removed := func(id dict.ID) bool { return id.IsBlank() && core.Witness(id) != id }
		if state, err = r.dropByWitness(state, core, removed); err != nil {
			return store.Set{}, err
		}
		kept := state.Asserted()
		if !slices.ContainsFunc(usedTerms(state, state.Closure()), removed) {
			return kept, nil // the closure is its own core now
		}
		if kept.Len() == asserted.Len() {
			return r.dropByTrial(state, kept, movable(state.Terms(), core).Has)
		}
	}
}

func usedTerms(state *fixpoint.State, triples store.Set) []dict.ID {
	used := store.NewBits(state.Terms())
	used.AddTerms(triples)
	return slices.Collect(used.All)
}

// movable returns the nodes that a retraction of the closure may remove. A node
// of the core that is no other's witness is in the image of every retraction.
func movable(terms *dict.Dict, core *lean.Result) store.Bits {
	nodes := store.NewBits(terms)
	for node, witness := range core.Removed {
		nodes.Add(node)
		if witness.IsBlank() && !core.Rigid(witness) {
			nodes.Add(witness)
		}
	}
	return nodes
}

// dropByWitness retracts, all at once, the parts that the core has folded onto
// triples that follow without any of those parts.
func (r *reducer) dropByWitness(state *fixpoint.State, core *lean.Result, removed func(dict.ID) bool) (*fixpoint.State, error) {
	parts := match.Components(state.Asserted(), removed)
	rest, _, err := r.retract(state, store.Of(slices.Concat(parts...)...))
	if err != nil {
		return nil, err
	}
	lost := func(t dict.Triple) bool {
		return !rest.Closure().Has(dict.Triple{S: core.Witness(t.S), P: core.Witness(t.P), O: core.Witness(t.O)})
	}
	needed := slices.DeleteFunc(parts, func(part []dict.Triple) bool { return !slices.ContainsFunc(part, lost) })
	return r.extend(rest, store.Of(slices.Concat(needed...)...))
}
