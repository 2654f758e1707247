package fixpoint

import (
	"errors"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/join"
	"github.com/tacit/tacit/internal/store"
)

// step is one use of a rule or a scheme.
type step struct {
	rule     string
	premises []dict.Triple
}

// errBudget ends a search that has done the work it was allowed.
var errBudget = errors.New("the search ran out of steps")

// searcher looks for proofs backwards, from a conclusion to its premises.
type searcher struct {
	*run
	// leaves need no proof. Other premises are sought in candidates.
	leaves, candidates store.Set
	goals              map[dict.Triple]goal
	budget             int
	frames             []*frame // by nesting of the search
	nesting            int
}

// goal is what is known of one triple.
type goal struct {
	step *step // if it is proved
	// depth is that of its least proof. While there is no step, it has no
	// proof of that depth or less.
	depth int
}

type frame struct {
	evaluator join.Evaluator
	row       join.Row
	step      step
}

func (r *run) newSearcher(leaves, candidates store.Set) *searcher {
	return &searcher{run: r, leaves: leaves, candidates: candidates, goals: map[dict.Triple]goal{}}
}

func (s *searcher) spend(steps int) error {
	if s.budget -= steps; s.budget < 0 {
		return errBudget
	}
	return s.ctx.Err()
}

// proves reports whether t has a proof of at most the given depth. It tries
// each depth in turn, so every proof that it records is a least one.
func (s *searcher) proves(t dict.Triple, depth int) (bool, error) {
	if s.classes.Shared(t) {
		return false, nil // it may rest on an equality, of which nothing is stored
	}
	g, seen := s.goals[t]
	if !seen && s.leaves.Has(t) {
		return true, nil
	}
	for g.step == nil && g.depth < depth {
		below, source := g.depth, s.candidates
		if below == 0 {
			source = s.leaves
		}
		var err error
		if g.step, err = s.findStep(t, source, below); err != nil {
			return false, err
		}
		g.depth++
		s.goals[t] = g
	}
	return g.step != nil && g.depth <= depth, nil
}

// findStep returns a step that concludes t from premises in source, or nil.
// If depth is above 0, they must have proofs of at most that depth.
func (s *searcher) findStep(t dict.Triple, source store.Set, depth int) (*step, error) {
	if s.nesting == len(s.frames) {
		s.frames = append(s.frames, &frame{evaluator: join.Evaluator{Terms: s.terms, Poll: func() error { return s.spend(pollCost) }}})
	}
	f := s.frames[s.nesting]
	s.nesting++
	defer func() { s.nesting-- }()
	var found bool
	failure := s.spend(1)
	if failure != nil {
		return nil, failure
	}
	err := f.eachStep(s.run, t, source, func() bool {
		found, failure = true, s.spend(1)
		for i := 0; depth > 0 && found && failure == nil && i < len(f.step.premises); i++ {
			found, failure = s.proves(f.step.premises[i], depth)
		}
		return !found && failure == nil
	})
	if err = errors.Join(err, failure); err != nil || !found {
		return nil, err
	}
	return &step{f.step.rule, slices.Clone(f.step.premises)}, nil
}

// pollCost is what the steps of a join between two polls take from a budget.
const pollCost = 256

// eachStep puts into f.step every step from source to t, until more says no.
func (f *frame) eachStep(r *run, t dict.Triple, source store.Set, more func() bool) error {
	for at := range r.program.heads.matching(t) {
		rule := r.program.rules[at.rule]
		if goOn, err := f.eachUse(rule, rule.heads[at.atom], t, source, more); err != nil || !goOn {
			return err
		}
	}
	for spelled := range r.otherSpellings(t) {
		if source.Has(spelled) {
			if f.step = (step{sameValue, append(f.step.premises[:0], spelled)}); !more() {
				return nil
			}
		}
	}
	for i := range r.program.schemes {
		if scheme := &r.program.schemes[i]; scheme.says(r.terms, t) {
			for use := range source.Mentions(t.S) {
				if f.step = (step{scheme.Name, append(f.step.premises[:0], use)}); !more() {
					return nil
				}
			}
		}
	}
	return nil
}

// eachUse is eachStep for one head of one rule. It returns false if more did.
func (f *frame) eachUse(rule *rule, head join.Atom, t dict.Triple, source store.Set, more func() bool) (bool, error) {
	goOn := true
	if f.row = append(f.row[:0], rule.whole.Start()...); !f.row.Unify(head, t) {
		return true, nil
	}
	err := f.evaluator.Rows(rule.whole, f.row, source, func(row join.Row) bool {
		f.step = step{rule.name, f.step.premises[:0]}
		for _, a := range rule.whole.Atoms() {
			f.step.premises = append(f.step.premises, row.Triple(a))
		}
		goOn = more()
		return goOn
	})
	return goOn, err
}
