package reduction

import (
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/match"
	"github.com/tacit/tacit/internal/store"
)

// trial retracts triples for as long as the goal maps into the closure. It
// keeps such a map, so a retraction costs only the components that it disturbs.
type trial struct {
	*reducer
	state      *fixpoint.State
	goal       store.Set
	free       func(dict.ID) bool
	components [][]dict.Triple // of the goal
	// users holds, for a triple of the closure, the components that are or were mapped to it.
	users       map[dict.Triple][]int
	done, total int
}

// dropByTrial returns a minimal subset of the asserted triples into whose
// closure the goal maps by moving the free nodes.
func (r *reducer) dropByTrial(state *fixpoint.State, goal store.Set, free func(dict.ID) bool) (store.Set, error) {
	t := trial{reducer: r, state: state, goal: goal, free: free, components: match.Components(goal, free), users: map[dict.Triple][]int{}}
	for component := range t.components {
		t.place(component, nil)
	}
	blocks := match.Components(state.Asserted(), free)
	for _, block := range blocks {
		t.total += len(block)
	}
	for _, block := range blocks {
		if err := t.shrink(block); err != nil {
			return store.Set{}, err
		}
	}
	return t.state.Asserted(), nil
}

// place records where a map sends a component.
func (t *trial) place(component int, images match.Map) {
	image := func(id dict.ID) dict.ID {
		if to, moved := images[id]; moved {
			return to
		}
		return id
	}
	for _, from := range t.components[component] {
		to := dict.Triple{S: image(from.S), P: image(from.P), O: image(from.O)}
		if users := t.users[to]; len(users) == 0 || users[len(users)-1] != component {
			t.users[to] = append(users, component)
		}
	}
}

// shrink retracts the whole block if it can, and else what it can of each half.
func (t *trial) shrink(block []dict.Triple) error {
	dropped, err := t.try(block)
	if err != nil {
		return err
	}
	if dropped || len(block) == 1 {
		t.done += len(block)
		t.report("reducing blank nodes", t.done, t.total)
		return nil
	}
	if err := t.shrink(block[len(block)/2:]); err != nil {
		return err
	}
	return t.shrink(block[:len(block)/2])
}

func (t *trial) try(block []dict.Triple) (bool, error) {
	next, diff, err := t.retract(t.state, store.Of(block...))
	if err != nil {
		return false, err
	}
	var disturbed []int
	for lost := range diff.Removed.All {
		if t.goal.Has(lost) && !t.free(lost.S) && !t.free(lost.P) && !t.free(lost.O) {
			return false, nil
		}
		disturbed = append(disturbed, t.users[lost]...)
	}
	slices.Sort(disturbed)
	disturbed = slices.Compact(disturbed)
	var from []dict.Triple
	for _, component := range disturbed {
		from = append(from, t.components[component]...)
	}
	result, err := match.Find(t.ctx, match.Problem{Terms: next.Terms(), From: store.Of(from...), Into: next.Closure(), Free: t.free})
	if err != nil || !result.Found {
		return false, err
	}
	for _, component := range disturbed {
		t.place(component, result.Map)
	}
	t.state = next
	return true, nil
}
