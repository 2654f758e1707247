package fixpoint

import (
	"context"

	"go.uber.org/zap"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
)

// fewNames is the size up to which a class is spelled out whole for a proof.
const fewNames = 32

// unmerged returns a state that has t and stores every name, as merging forgets
// why terms are equal. Of a large class it takes only as many names as t needs.
func (s *State) unmerged(ctx context.Context, t dict.Triple) (*State, error) {
	classes, large := s.closure.Classes(), false
	for _, p := range classes.Aliases() {
		large = large || classes.Size(p.Value()) > fewNames
	}
	if !large {
		return s.closure.unmerged.Get(ctx, func() (*State, error) { return s.copying(ctx, s.given) })
	}
	names := s.namesNear(t)
	for count := fewNames; ; count *= 2 {
		kept, taken := map[dict.ID]bool{}, map[dict.ID]int{}
		for _, id := range names {
			if representative := classes.Representative(id); !kept[id] && taken[representative] < count {
				kept[id] = true
				taken[representative]++
			}
		}
		wanted := func(id dict.ID) bool { return kept[id] || classes.Size(classes.Representative(id)) == 1 }
		given := s.given.Filter(func(t dict.Triple) bool { return wanted(t.S) && wanted(t.P) && wanted(t.O) })
		state, err := s.copying(ctx, given)
		if err != nil || state.closure.Has(t) || given.Len() == s.given.Len() {
			return state, err
		}
	}
}

// namesNear lists the terms that are not alone, those first which a proof of t
// is likeliest to need.
func (s *State) namesNear(t dict.Triple) []dict.ID {
	classes := s.closure.Classes()
	names := []dict.ID{t.S, t.P, t.O}
	stored, samples := classes.Stored(t), 0
	for other := range s.given.Match(dict.Triple{}) {
		same := classes.Stored(other)
		if (same.S == stored.S && same.O == stored.O || same.S == stored.O && same.O == stored.S) && samples < fewNames/4 {
			names, samples = append(names, other.S, other.P, other.O), samples+1
		}
	}
	seen := map[dict.ID]bool{}
	for i := 0; i < len(names); i++ {
		if id := names[i]; !seen[id] {
			seen[id] = true
			for link := range s.given.Match(dict.Triple{S: id, P: s.program.equality}) {
				names = append(names, link.O)
			}
			for link := range s.given.Match(dict.Triple{P: s.program.equality, O: id}) {
				names = append(names, link.S)
			}
		}
	}
	for _, p := range classes.Aliases() {
		names = append(names, p.Value(), p.Key())
	}
	return names
}

// copying closes triples, which s is given, without merging.
func (s *State) copying(ctx context.Context, given store.Set) (*State, error) {
	next := s.reconfigured(func(p *program) { p.merging, p.Logger = false, zap.NewNop() })
	next.given = given
	var err error
	next.closure, err = next.closeFromNothing(ctx, given)
	return next, err
}
