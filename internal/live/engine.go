// Package live is what engine.Engine hides: a fixpoint that changes by
// transactions while others read it.
package live

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/work"
)

// Engine points to its current version. Readers only load the pointer.
type Engine struct {
	current atomic.Pointer[Version]
	writing chan struct{} // a lock that a context can stop waiting for
}

// Version is an immutable state of an Engine.
type Version struct {
	State    *fixpoint.State
	prefixes []syntax.Prefix
	// freeScope and later scopes have no blank node in the state.
	freeScope syntax.Scope
	// litter is at least the bytes of the terms that fell out of use since the last sweep.
	litter  int
	derived *memos
}

// Graph returns triples of this version as a graph.
func (v *Version) Graph(triples store.Set) *graph.Graph {
	return graph.New(v.State.Terms(), triples, v.prefixes)
}

// Closure returns the closure of this version as a graph.
func (v *Version) Closure() *graph.Graph {
	return graph.NewAliased(v.State.Terms(), v.State.Aliased(), v.prefixes)
}

// New returns an engine in which the triples of g are asserted. It shares the
// dictionary of g, so blank nodes keep their labels.
func New(ctx context.Context, config fixpoint.Config, g *graph.Graph) (*Engine, error) {
	factScope := graph.FreeScope(g.Terms(), 0)
	state, err := fixpoint.Start(ctx, config, g.Terms(), factScope)
	if err != nil {
		return nil, err
	}
	if state, err = state.Extend(ctx, state.Terms(), g.Triples()); err != nil {
		return nil, err
	}
	v := &Version{State: state, derived: new(memos), freeScope: factScope + 1 + syntax.Scope(len(config.Schemas))}
	v.learnPrefixes(g.Prefixes())
	for _, schema := range config.Schemas {
		v.learnPrefixes(schema.Prefixes())
	}
	return At(v), nil
}

// At returns an engine of its own that starts from a version.
func At(v *Version) *Engine {
	e := &Engine{writing: make(chan struct{}, 1)}
	e.current.Store(v)
	return e
}

// Current returns the latest version.
func (e *Engine) Current() *Version { return e.current.Load() }

// transact lets change edit a copy of the current version, and publishes the
// copy unless that fails.
func (e *Engine) transact(ctx context.Context, change func(*Version) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	select {
	case e.writing <- struct{}{}:
		defer func() { <-e.writing }()
	case <-ctx.Done():
		return ctx.Err()
	}
	before := e.Current()
	next := *before
	next.derived = new(memos)
	if err := change(&next); err != nil {
		return err
	}
	next.freeScope = max(next.freeScope, graph.FreeScope(next.State.Terms(), before.State.Terms().Len()))
	if err := next.sweep(ctx); err != nil {
		return err
	}
	e.current.Store(&next)
	return nil
}

// tolerableLitter is too few bytes to be worth a sweep.
const tolerableLitter = 64 << 10

// sweep drops unused terms. It costs what the state costs, so it waits until
// the litter is in proportion to that.
func (v *Version) sweep(ctx context.Context) (err error) {
	if v.litter > tolerableLitter+v.State.Terms().Bytes()/2+8*v.State.Stored().Len() {
		v.litter = 0
		v.State, err = v.State.Compact(ctx)
	}
	return err
}

// Load asserts the triples of all graphs of the sources.
func (e *Engine) Load(ctx context.Context, sources ...formats.Source) error {
	// Folders are expanded first, as each file uses up a scope.
	sources, err := formats.Expand(sources...)
	if err != nil {
		return err
	}
	return e.transact(ctx, func(v *Version) error {
		dataset, err := graph.Load(work.WithLimit(ctx, v.State.Limit()), v.State.Terms(), v.freeScope, sources...)
		if err != nil {
			return err
		}
		loaded := dataset.Union()
		v.freeScope += syntax.Scope(len(sources))
		v.learnPrefixes(loaded.Prefixes())
		for name := range dataset.Graphs {
			v.litter += len(loaded.Terms().Text(name))
		}
		v.State, err = v.State.Extend(ctx, loaded.Terms(), loaded.Triples())
		return err
	})
}

// learnPrefixes keeps one meaning for each name, so that prefixes do not pile up.
func (v *Version) learnPrefixes(prefixes []syntax.Prefix) {
	named := make(map[string]bool, len(v.prefixes))
	for _, p := range v.prefixes {
		named[p.Name] = true
	}
	v.prefixes = slices.Clip(v.prefixes)
	for _, p := range prefixes {
		if !named[p.Name] {
			named[p.Name], v.prefixes = true, append(v.prefixes, p)
		}
	}
}
