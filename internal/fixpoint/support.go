package fixpoint

import (
	"context"
	"errors"
	"slices"

	"go.uber.org/zap"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/join"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

// Transitive reports whether a rule makes the predicate transitive.
func (s *State) Transitive(predicate dict.ID) bool { return s.program.transitive[predicate] != nil }

// Discriminates reports whether a rule with a head asks that two terms differ.
// Such a rule may apply to some triples and not to their image under a map.
func (s *State) Discriminates() bool {
	differs := func(c rules.Condition) bool {
		return rules.Condition{Left: rdf.Blank("a"), Operator: c.Operator, Right: rdf.Blank("b")}.Holds()
	}
	for source := range s.program.Rules.Rules() {
		if len(source.Head) > 0 && slices.ContainsFunc(source.Conditions, differs) {
			return true
		}
	}
	return false
}

// Unwatched returns s without its log and limit, for callers that make many
// small changes within its closure.
func (s *State) Unwatched() *State {
	return s.reconfigured(func(p *program) { p.Logger, p.Limit = zap.NewNop(), 0 })
}

// Supported returns those of the asked triples that a scheme gives, or that
// one step concludes from other triples of the closure. Steps of transitive
// rules do not count.
func (s *State) Supported(ctx context.Context, asked store.Set) (store.Set, error) {
	r, workers := s.newRun(ctx), work.Workers(ctx)
	r.hire(workers)
	err := work.Each(workers, len(s.program.rules), func(worker, task int) error {
		rule := s.program.rules[task]
		if rule.transitive && rule.guard.P == dict.None {
			return nil
		}
		for _, head := range rule.heads {
			search := supportSearch{r.workers[worker], rule, head, s.Stored(), asked}
			if predicate := rule.body.Start()[head.P]; predicate != dict.None {
				search.asked = store.Set{}.Put(predicate, asked.Table(predicate))
			}
			if err := search.gather(); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return store.Set{}, err
	}
	for _, scheme := range s.program.schemes {
		for _, claim := range scheme.claims {
			for t := range asked.Match(claim) {
				if scheme.says(s.terms, t) {
					r.workers[0].general.Add(t)
				}
			}
		}
	}
	found, err := r.collect()
	return found.triples.Intersect(asked), err
}

// supportSearch gathers the asked triples that one head of a rule concludes
// from other triples. It may gather unasked ones too.
type supportSearch struct {
	worker         *worker
	rule           *rule
	head           join.Atom
	closure, asked store.Set
}

const (
	// forwardAdvantage is about how many conclusions a forward join makes in
	// the time of one backward lookup.
	forwardAdvantage = 64
	batchCost        = 16
)

// gather joins forwards, unless that makes far more conclusions than were asked for.
func (s supportSearch) gather() error {
	if s.asked.Len() == 0 {
		return nil
	}
	if err := s.forwards(forwardAdvantage * s.asked.Len()); !errors.Is(err, errBudget) {
		return err
	}
	return s.backwards()
}

func (s supportSearch) forwards(budget int) error {
	w, query := s.worker, s.rule.body
	if s.mayRestate(&join.Batch{Row: query.Start()}) {
		query = s.rule.whole
	}
	evaluator := join.Evaluator{Terms: w.run.terms, Poll: func() error {
		if budget -= pollCost; budget < 0 {
			return errBudget
		}
		return w.poll()
	}}
	err := evaluator.Run(query, query.Start(), func(int) store.Set { return s.closure }, func(b *join.Batch) bool {
		budget -= batchCost
		if !s.concerns(b.Row.Triple(s.head)) || s.restates(b) {
			return budget >= 0
		}
		if budget -= len(b.Span); budget < 0 {
			return false
		}
		if !s.mayRestate(b) {
			w.loose += w.general.gather(w.run.terms, s.head, b)
			return true
		}
		return b.Rows(func(row join.Row) bool {
			if !s.isCircular(row) {
				w.general.Add(row.Triple(s.head))
				w.loose++
			}
			return true
		})
	})
	if err == nil && budget < 0 {
		return errBudget
	}
	return err
}

func (s supportSearch) backwards() error {
	w := s.worker
	var row join.Row
	for t := range s.asked.Match(s.rule.whole.Start().Triple(s.head)) {
		if row = append(row[:0], s.rule.whole.Start()...); !row.Unify(s.head, t) {
			continue
		}
		err := w.evaluator.Rows(s.rule.whole, row, s.closure, func(row join.Row) bool {
			if s.isCircular(row) {
				return true
			}
			w.general.Add(t)
			return false
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// concerns reports whether an asked triple may match the pattern.
func (s supportSearch) concerns(pattern dict.Triple) bool {
	return pattern.P == dict.None || s.asked.Table(pattern.P).Count(store.Matching(pattern.S, pattern.O)) > 0
}

// isCircular reports whether the conclusion of a solution is among its premises.
func (s supportSearch) isCircular(row join.Row) bool {
	conclusion := row.Triple(s.head)
	return slices.ContainsFunc(s.rule.whole.Atoms(), func(a join.Atom) bool { return row.Triple(a) == conclusion })
}

// restates reports whether every solution of a batch is circular.
func (s supportSearch) restates(b *join.Batch) bool {
	return s.somePremise(func(x, y join.Slot) bool { return x == y || b.Row[x] != dict.None && b.Row[x] == b.Row[y] })
}

// mayRestate is false if no solution of a batch is circular.
func (s supportSearch) mayRestate(b *join.Batch) bool {
	return s.somePremise(func(x, y join.Slot) bool {
		return b.Row[x] == dict.None || b.Row[y] == dict.None || b.Row[x] == b.Row[y]
	})
}

// somePremise reports whether a body atom agrees with the head in every position.
func (s supportSearch) somePremise(agree func(x, y join.Slot) bool) bool {
	return slices.ContainsFunc(s.rule.whole.Atoms(), func(a join.Atom) bool {
		return agree(a.P, s.head.P) && agree(a.S, s.head.S) && agree(a.O, s.head.O)
	})
}
