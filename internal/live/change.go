package live

import (
	"context"
	"iter"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/rdf"
)

// Change is what one transaction did.
type Change struct {
	terms      *dict.Dict
	difference fixpoint.Difference
}

// Difference returns the change in numbers.
func (c Change) Difference() fixpoint.Difference { return c.difference }

// Spell yields a part of the difference as terms.
func (c Change) Spell(triples iter.Seq[dict.Triple]) iter.Seq[rdf.Triple] {
	return func(yield func(rdf.Triple) bool) {
		for t := range triples {
			if !yield(c.terms.Triple(t)) {
				return
			}
		}
	}
}

// Apply retracts and asserts triples in one transaction.
func (e *Engine) Apply(ctx context.Context, retract, assert []rdf.Triple) (Change, error) {
	var change Change
	err := e.transact(ctx, func(v *Version) error {
		gone, err := findAll(ctx, v.State.Terms(), retract)
		if err != nil {
			return err
		}
		fresh, err := graph.Extend(ctx, v.State.Terms(), assert)
		if err != nil {
			return err
		}
		if v.State, change.difference, err = v.State.Apply(ctx, fresh.Terms(), gone, fresh.Triples()); err != nil {
			return err
		}
		change.terms = v.State.Terms()
		for t := range change.difference.Retracted.Match(dict.Triple{}) {
			v.litter += len(change.terms.Text(t.S)) + len(change.terms.Text(t.P)) + len(change.terms.Text(t.O))
		}
		return nil
	})
	if err != nil {
		return Change{}, err
	}
	return change, nil
}

// findAll numbers the triples whose terms are all known.
func findAll(ctx context.Context, terms *dict.Dict, triples []rdf.Triple) (store.Set, error) {
	var found store.Builder
	for i, t := range triples {
		if numbered, known := terms.FindTriple(t); known {
			found.Add(numbered)
		} else if t.S == rdf.Any || t.P == rdf.Any || t.O == rdf.Any {
			return store.Set{}, graph.Invalid(t) // lest it be taken for a pattern that matched nothing
		}
		if i%graph.CheckEvery == 0 && ctx.Err() != nil {
			return store.Set{}, ctx.Err()
		}
	}
	return found.SetWithout(ctx, store.Set{})
}
