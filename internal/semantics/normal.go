package semantics

import (
	"context"
	"sync/atomic"

	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/lean"
	"github.com/tacit/tacit/internal/store"
)

// Form is the normal form of a state: the core of its generalized closure, in
// canonical literals and without the names of which it says nothing.
//
// The core is taken with stand-ins for an unused name, rdf:_n and value. Blank
// nodes that say only what holds of those fold onto them, and leave with them.
type Form struct {
	// State is the given state with the stand-ins. It numbers Triples.
	State   *fixpoint.State
	Triples store.Set
	// Core is nil in a Form that With made by extending another.
	Core *lean.Result

	standIns standIns
	idle     store.Set // the part of the core that is not in Triples
	// given returns State without the stand-ins.
	given func(context.Context) (*fixpoint.State, error)
	guard *atomic.Pointer[lean.Guard]
}

// Normalize returns the normal form of s, or an *InconsistencyError.
func Normalize(ctx context.Context, s *fixpoint.State) (*Form, error) {
	err := Consistent(ctx, s)
	if err != nil {
		return nil, err
	}
	f := &Form{State: s, guard: new(atomic.Pointer[lean.Guard])}
	f.given = func(context.Context) (*fixpoint.State, error) { return s, nil }
	if Of(s).RDF {
		if f.State, f.standIns, err = withStandIns(ctx, s); err != nil {
			return nil, err
		}
	}
	closure := f.State.Closure()
	if f.Core, err = lean.Core(ctx, f.State.Terms(), closure.Without(f.State.Uncanonical(closure))); err != nil {
		return nil, err
	}
	f.idle = f.standIns.idleIn(f.State, f.Core.Core)
	f.Triples = f.Core.Core.Without(f.idle)
	return f, ctx.Err()
}
