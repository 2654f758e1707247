package fixpoint

import (
	"cmp"
	"context"
	"slices"

	"github.com/emirpasic/gods/maps/treemap"
	"go.uber.org/zap"

	"github.com/tacit/tacit/internal/alias"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/join"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/work"
)

// run is one computation over a program.
type run struct {
	ctx       context.Context
	program   *program
	terms     *dict.Dict
	spellings *store.Table
	limit     work.Limit
	logger    *zap.Logger
	workers   []*worker
	places    []place
	given     store.Set
	classes   alias.Classes
	grown     []dict.ID // representatives that gained aliases
	// plain runs join every rule as it is written, whatever its shape.
	plain bool
	// known are the triples that the current round need not conclude.
	known store.Set
}

// delta is what a round added.
type delta struct {
	triples store.Set
	// byLifting holds what each lifting rule concluded.
	byLifting map[*rule]store.Set
}

func (s *State) newRun(ctx context.Context) *run { return s.runOn(ctx, s.closure) }

func (s *State) runOn(ctx context.Context, c closed) *run {
	r := &run{ctx: ctx, program: c.program, classes: c.Classes(), terms: s.terms, given: s.given, spellings: s.spellings}
	r.limit, r.logger = s.program.Limit, s.program.Logger
	r.hire(1)
	return r
}

func (r *run) hire(workers int) {
	for len(r.workers) < workers {
		w := &worker{run: r, lifted: map[*rule]*gatherer{}}
		w.evaluator = join.Evaluator{Terms: r.terms, Poll: w.poll}
		if r.logger.Core().Enabled(zap.DebugLevel) {
			w.derived = map[string]int{}
		}
		r.workers = append(r.workers, w)
	}
}

// unconditional returns the conclusions of the rules that have no premise.
func (r *run) unconditional() (store.Set, error) {
	r.known = store.Set{}
	for _, rule := range r.program.rules {
		if len(rule.body.Atoms()) == 0 {
			if err := r.workers[0].fire(rule, nil); err != nil {
				return store.Set{}, err
			}
		}
	}
	d, err := r.collect()
	return d.triples, err
}

// grow closes old with more triples, which may have any names. Whatever follows
// from old in one step must be in one of them. Each round's new triples go to
// record, if there is one.
func (r *run) grow(old, more store.Set, record func(store.Set)) (closed, error) {
	before := r.classes
	stored, err := r.saturate(old, before.Store(more).Minus(old), record)
	if err != nil {
		return closed{}, err
	}
	c := closed{Set: r.classes.Over(stored), program: r.program}
	if !r.classes.Trivial() {
		c.unmerged = work.NewLazy[*State]()
	}
	return c, r.warnOfHugeClasses(before, stored)
}

func (r *run) saturate(old, fresh store.Set, record func(store.Set)) (store.Set, error) {
	d, listsChanged := delta{triples: fresh}, false
	for round := 1; d.triples.Len() > 0; round++ {
		var err error
		old, d.triples = r.merge(old, d.triples)
		if d.triples, err = r.closeHierarchies(old, d.triples); err != nil {
			return old, err
		}
		all := old.With(d.triples)
		if err := r.limit.Check(all.Len()); err != nil {
			return old, err
		}
		if record != nil {
			record(d.triples)
		}
		r.reportRound(round, d.triples.Len(), all.Len())
		listsChanged = listsChanged || r.program.touchesLists(d.triples)
		if d, err = r.round(old, d, all, all); err == nil && listsChanged && d.triples.Len() == 0 {
			d, err = r.applyLists(all)
			listsChanged = false
		}
		if err != nil {
			return old, err
		}
		old = all
	}
	r.reportRules()
	return old, r.ctx.Err()
}

// parallelFrom is the size of a delta that is worth starting goroutines for.
const parallelFrom = 2048

// round joins each body once for every atom that d touches. That atom reads d,
// those before it read old and those after it all, so no match is made twice.
// It returns the conclusions that are not known.
func (r *run) round(old store.Set, d delta, all, known store.Set) (delta, error) {
	r.known, r.places = known, r.program.bodies.touchedBy(d.triples, r.places)
	// A rule whose list is touched is joined once, whole, and not once for each cell.
	r.places = slices.CompactFunc(r.places, func(a, b place) bool {
		return a.rule == b.rule && max(a.atom, b.atom) < r.program.rules[a.rule].listed
	})
	workers, links := 1, [...]store.Set{old, d.triples, all}
	if d.triples.Len() >= parallelFrom {
		for i := range links {
			links[i] = r.withoutLoops(links[i])
		}
		workers = min(work.Workers(r.ctx), len(r.places)+1)
		r.hire(workers)
	}
	err := work.Each(workers, len(r.places)+1, func(worker, task int) error {
		if task == 0 {
			r.workers[worker].applySchemes(d.triples)
			r.workers[worker].respell(d.triples)
			return r.ctx.Err()
		}
		at := r.places[task-1]
		rule, news := r.program.rules[at.rule], d.triples
		if rule.transitive && !r.plain {
			return nil
		}
		if at.atom == rule.lifted && !r.plain {
			news = news.Minus(d.byLifting[rule])
		}
		return r.workers[worker].fire(rule, func(atom int) store.Set {
			switch {
			case at.atom < rule.listed:
				return all
			case rule.lifted == 1-atom && rule.lifted >= 0:
				return links[1+cmp.Compare(atom, at.atom)]
			case atom < at.atom:
				return old
			case atom > at.atom:
				return all
			}
			return news
		})
	})
	if err != nil {
		return delta{}, err
	}
	return r.collect()
}

// collect empties the workers into the next delta.
func (r *run) collect() (delta, error) {
	first := r.workers[0]
	for _, w := range r.workers[1:] {
		first.general.absorb(&w.general)
		for rule, g := range w.lifted {
			if other := first.lifted[rule]; other != nil {
				g.absorb(other)
			}
			first.lifted[rule] = g
		}
		clear(w.lifted)
		w.loose, w.settled = 0, 0
	}
	first.loose, first.settled = 0, 0
	var next delta
	for lifting, g := range first.lifted {
		g.drainColumns()
		own, err := g.SetWithout(r.ctx, r.known)
		if err != nil {
			return delta{}, err
		}
		if own.Len() == 0 {
			continue
		}
		if next.byLifting == nil {
			next.byLifting = map[*rule]store.Set{}
		}
		next.byLifting[lifting] = own
		first.general.AddSettled(own)
	}
	clear(first.lifted)
	first.general.drainColumns()
	var err error
	next.triples, err = first.general.SetWithout(r.ctx, r.known)
	return next, err
}

func (r *run) reportRound(round, fresh, total int) {
	work.Report(r.ctx, work.Progress{Phase: "reasoning", Unit: "triples", Done: int64(total)})
	if entry := r.logger.Check(zap.DebugLevel, "round"); entry != nil {
		entry.Write(zap.Int("round", round), zap.Int("new", fresh), zap.Int("triples", total))
	}
}

// reportRules logs, by name, how many triples each rule derived, repeats included.
func (r *run) reportRules() {
	if r.workers[0].derived == nil {
		return
	}
	byName := treemap.NewWithStringComparator()
	for _, w := range r.workers {
		for name, derived := range w.derived {
			if sum, found := byName.Get(name); found {
				derived += sum.(int)
			}
			byName.Put(name, derived)
		}
		clear(w.derived)
	}
	for it := byName.Iterator(); it.Next(); {
		r.logger.Debug("rule", zap.String("rule", it.Key().(string)), zap.Int("triples", it.Value().(int)))
	}
}
