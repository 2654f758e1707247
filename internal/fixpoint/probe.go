package fixpoint

import (
	"context"
	"errors"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/join"
	"github.com/tacit/tacit/internal/store"
)

// Verdict is what a Probe found out.
type Verdict uint8

// The verdicts of a Probe.
const (
	Undecided Verdict = iota
	Follows
	Independent
)

// probeBudget is how many steps a Probe looks at for one triple.
const probeBudget = 2 * pollCost

// Probe decides whether a triple of a closure follows from other triples of
// it, if few steps lead there. It is for one goroutine.
type Probe struct {
	run     *run
	closure store.Set
	frame   frame
	budget  int
	// goals are the triples that a proof may pass through, the asked one first.
	goals   []dict.Triple
	numbers map[dict.Triple]int
	proved  []bool // by goal
	clauses []clause
}

// clause is a step between goals, without the premises that were granted.
type clause struct {
	conclusion int
	premises   []int
}

// Probe returns a probe for the closure of s.
func (s *State) Probe(ctx context.Context) *Probe {
	p := &Probe{run: s.newRun(ctx), closure: s.Stored(), numbers: map[dict.Triple]int{}}
	p.frame.evaluator = join.Evaluator{Terms: s.terms, Poll: func() error {
		if p.budget -= pollCost; p.budget < 0 {
			return errBudget
		}
		return nil
	}}
	return p
}

// Decide tells whether t follows from the granted triples other than itself.
// They must be in the closure, and include all that needs no premise.
func (p *Probe) Decide(t dict.Triple, granted func(dict.Triple) bool) (Verdict, error) {
	clear(p.numbers)
	p.budget, p.goals, p.proved, p.clauses = probeBudget, p.goals[:0], p.proved[:0], p.clauses[:0]
	p.number(t)
	for goal := 0; goal < len(p.goals) && !p.proved[0] && p.budget >= 0; goal++ {
		err := p.frame.eachStep(p.run, p.goals[goal], p.closure, func() bool {
			p.budget--
			p.note(goal, granted)
			return !p.proved[goal] && p.budget >= 0
		})
		if err != nil && !errors.Is(err, errBudget) {
			return Undecided, err
		}
	}
	p.propagate()
	verdict := Independent
	if p.proved[0] {
		verdict = Follows
	} else if p.budget < 0 {
		verdict = Undecided
	}
	return verdict, p.run.ctx.Err()
}

func (p *Probe) number(t dict.Triple) int {
	n, known := p.numbers[t]
	if !known {
		n = len(p.goals)
		p.numbers[t], p.goals, p.proved = n, append(p.goals, t), append(p.proved, false)
	}
	return n
}

// note records the current step, unless no least proof can use it.
func (p *Probe) note(goal int, granted func(dict.Triple) bool) {
	premises := p.frame.step.premises
	if slices.Contains(premises, p.goals[0]) || slices.Contains(premises, p.goals[goal]) {
		return
	}
	c := clause{conclusion: goal}
	for _, premise := range premises {
		if !granted(premise) {
			c.premises = append(c.premises, p.number(premise))
		}
	}
	p.proved[goal], p.clauses = len(c.premises) == 0, append(p.clauses, c)
}

// propagate proves all the goals that the clauses can.
func (p *Probe) propagate() {
	unproved := func(goal int) bool { return !p.proved[goal] }
	for changed := true; changed && !p.proved[0]; {
		changed = false
		for _, c := range slices.Backward(p.clauses) {
			if unproved(c.conclusion) && !slices.ContainsFunc(c.premises, unproved) {
				p.proved[c.conclusion], changed = true, true
			}
		}
	}
}
