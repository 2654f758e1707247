package closure

import (
	"context"
	"errors"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/match"
	"github.com/tacit/tacit/internal/semantics"
	"github.com/tacit/tacit/rdf"
)

// ErrInconsistent is matched by every [*InconsistencyError].
var ErrInconsistent = semantics.ErrInconsistent

// InconsistencyError reports that an operation needs a consistent graph. Its
// field Clash is the first [engine.Clash].
type InconsistencyError = semantics.InconsistencyError

// Check returns an [*InconsistencyError] if the closure has a clash.
func (r *Reasoner) Check(ctx context.Context) error {
	return semantics.Consistent(ctx, r.current().State)
}

// Entailment is the answer to whether a reasoner's triples entail a graph H.
type Entailment struct {
	Holds bool
	// Map sends each blank node of H to a term of the closure, if it holds.
	Map map[rdf.Term]rdf.Term
	// Clash is set, in place of Map, if it holds because the reasoner's triples
	// are inconsistent.
	Clash *engine.Clash
	// Unmatched is a part of H that has no map, if it does not hold.
	Unmatched *engine.Graph
}

// Entails decides whether h follows from the asserted triples. The blank nodes
// of h stand for anything, whatever their labels.
//
// The problem is NP-complete. Real data is quick, but give ctx a deadline: the
// error then names the blank nodes that were too hard.
func (r *Reasoner) Entails(ctx context.Context, h *engine.Graph) (Entailment, error) {
	state := r.current().State
	err := semantics.Consistent(ctx, state)
	if inconsistent, ok := errors.AsType[*InconsistencyError](err); ok {
		return Entailment{Holds: true, Clash: &inconsistent.Clash}, nil
	} else if err != nil {
		return Entailment{}, err
	}
	question, err := semantics.Ask(ctx, state, (*graph.Graph)(h))
	if err != nil {
		return Entailment{}, err
	}
	result, err := match.Find(ctx, question.Problem)
	switch {
	case err != nil:
		return Entailment{}, err
	case result.Found:
		return Entailment{Holds: true, Map: question.Spell(result.Map)}, nil
	}
	return Entailment{Unmatched: (*engine.Graph)(question.Part(result.Unmatched))}, nil
}

// Equivalent reports whether each reasoner entails what the other asserts.
func Equivalent(ctx context.Context, a, b *Reasoner) (bool, error) {
	a, b = a.Fork(), b.Fork()
	forth, err := a.Entails(ctx, b.Asserted())
	if !forth.Holds {
		return false, err
	}
	back, err := b.Entails(ctx, a.Asserted())
	return back.Holds, err
}
