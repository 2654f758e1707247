package fixpoint

import (
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/join"
	"github.com/tacit/tacit/internal/store"
)

// worker joins rules and keeps their conclusions until the round ends.
type worker struct {
	run       *run
	evaluator join.Evaluator
	general   gatherer
	lifted    map[*rule]*gatherer // apart, so that a rule can skip its own conclusions
	loose     int                 // words gathered since the last settling
	settled   int
	derived   map[string]int // by rule name; nil unless it will be logged
}

// settleFrom is how many words a worker gathers before it drops repeats.
const settleFrom = 1 << 21

// poll keeps memory in proportion to the new triples, however often each is
// derived, and stops a round that has passed the limit.
func (w *worker) poll() error {
	if w.loose > max(settleFrom, w.settled) {
		w.loose, w.settled = 0, 0
		most := w.settle(&w.general)
		for _, g := range w.lifted {
			most = max(most, w.settle(g))
		}
		if err := w.run.limit.Check(w.run.known.Len() + most); err != nil {
			return err
		}
	}
	return w.run.ctx.Err()
}

func (w *worker) settle(g *gatherer) int {
	g.drainColumns()
	size := g.Settle(w.run.known)
	w.settled += size
	return size
}

// fire gathers the conclusions of r, reading atom i from source(i).
func (w *worker) fire(r *rule, source func(atom int) store.Set) error {
	into, derived := &w.general, 0
	if r.lifted >= 0 {
		if into = w.lifted[r]; into == nil {
			into = &gatherer{}
			w.lifted[r] = into
		}
	}
	var equalities *equator
	if r.equates && !w.run.plain {
		equalities = &equator{forest{}, map[span]bool{}}
	}
	err := w.evaluator.Run(r.body, r.body.Start(), source, func(b *join.Batch) bool {
		for _, head := range r.heads {
			if equalities != nil {
				w.loose += equalities.gather(into, head, b)
			} else {
				w.loose += into.gather(w.run.terms, head, b)
			}
			derived += len(b.Span)
		}
		return true
	})
	w.count(r.name, derived)
	return err
}

// applySchemes gathers what the schemes say of the terms in triples.
func (w *worker) applySchemes(triples store.Set) {
	schemes := w.run.program.schemes
	if len(schemes) == 0 {
		return
	}
	eachTerm(w.run.terms, triples, func(id dict.ID) {
		for i := range schemes {
			w.count(schemes[i].Name, schemes[i].conclude(w.run.terms, id, &w.general.Builder))
		}
	})
}

func (w *worker) count(name string, derived int) {
	if w.derived != nil && derived > 0 {
		w.derived[name] += derived
	}
}
