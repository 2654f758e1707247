package fixpoint

import (
	"context"
	"errors"
	"math"
	"sort"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
)

// Basis is the ground on which a step of a proof stands.
type Basis uint8

// The bases.
const (
	Derived Basis = iota
	Asserted
	Axiom
	Schema
)

// Step is one triple of a proof.
type Step struct {
	Triple   dict.Triple
	Basis    Basis
	Rule     string
	Premises []int // other steps of the proof
}

// Searching backwards is quick for a shallow proof, and hopeless for a deep one.
const (
	backwardDepth  = 16
	backwardBudget = 20_000
)

// Explain returns the steps of a proof of least depth. The first concludes t,
// which must be in the closure.
func (s *State) Explain(ctx context.Context, t dict.Triple) ([]Step, error) {
	if !s.closure.Classes().Trivial() {
		var err error
		if s, err = s.unmerged(ctx, t); err != nil {
			return nil, err
		}
	}
	r := s.newRun(ctx)
	search := r.newSearcher(s.given.Union(s.schemeAxioms()), s.Stored())
	search.budget = backwardBudget + s.Stored().Len()/32
	proved, err := search.proves(t, backwardDepth)
	if err != nil && !errors.Is(err, errBudget) {
		return nil, err
	}
	stepOf := func(t dict.Triple) (*step, error) { return search.goals[t].step, nil }
	if !proved {
		levels, err := r.levels(search.leaves, t)
		if err != nil {
			return nil, err
		}
		search.budget = math.MaxInt
		stepOf = func(t dict.Triple) (*step, error) {
			depth := sort.Search(len(levels), func(i int) bool { return levels[i].Has(t) })
			if depth == 0 {
				return nil, nil
			}
			return search.findStep(t, levels[depth-1], 0)
		}
	}
	return s.assemble(t, stepOf)
}

// levels returns, for each depth up to that of t, the triples that have a proof
// no deeper. The sets share their memory.
func (r *run) levels(leaves store.Set, t dict.Triple) ([]store.Set, error) {
	r.plain = true
	extra, err := r.unconditional()
	if err != nil {
		return nil, err
	}
	var old store.Set
	levels := []store.Set{leaves}
	for fresh, all := leaves, leaves; !all.Has(t); levels = append(levels, all) {
		next, err := r.round(old, delta{triples: fresh}, all, all)
		if err != nil {
			return nil, err
		}
		if fresh, extra = next.triples.Union(extra.Minus(all)), (store.Set{}); fresh.Len() == 0 {
			return nil, errors.New("internal fault: a triple of the closure has no proof")
		}
		old, all = all, all.With(fresh)
	}
	return levels, nil
}

// assemble gives each triple of the proof of t one step. stepOf is nil for a leaf.
func (s *State) assemble(t dict.Triple, stepOf func(dict.Triple) (*step, error)) ([]Step, error) {
	steps, numbers := []Step{{Triple: t}}, map[dict.Triple]int{t: 0}
	for i := 0; i < len(steps); i++ {
		found, err := stepOf(steps[i].Triple)
		if err != nil {
			return nil, err
		}
		if found == nil {
			steps[i].Basis = s.basisOfLeaf(steps[i].Triple)
			continue
		}
		steps[i].Rule = found.rule
		for _, premise := range found.premises {
			if _, known := numbers[premise]; !known {
				numbers[premise], steps = len(steps), append(steps, Step{Triple: premise})
			}
			steps[i].Premises = append(steps[i].Premises, numbers[premise])
		}
	}
	return steps, nil
}

func (s *State) basisOfLeaf(t dict.Triple) Basis {
	switch {
	case s.IsAsserted(t):
		return Asserted
	case s.program.facts.Has(t) && !s.program.ruleFacts.Has(t):
		return Schema
	}
	return Axiom
}
