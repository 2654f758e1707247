// Package live is what engine.Engine hides: a fixpoint that changes by
// transactions while others read it.
package live

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/rdf"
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
}

// Graph returns triples of this version as a graph.
func (v *Version) Graph(triples store.Set) *graph.Graph {
	return graph.New(v.State.Terms(), triples, v.prefixes)
}

// New returns an engine that holds the closure of the empty graph.
func New(config fixpoint.Config) (*Engine, error) {
	const factScope = 1
	state, err := fixpoint.Start(context.Background(), config, &dict.Dict{}, factScope)
	if err != nil {
		return nil, err
	}
	v := &Version{State: state, freeScope: factScope + 1 + syntax.Scope(len(config.Schemas))}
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
	if err := change(&next); err != nil {
		return err
	}
	next.freeScope = max(next.freeScope, graph.FreeScope(next.State.Terms(), before.State.Terms().Len()))
	e.current.Store(&next)
	return nil
}

// Load asserts the triples of all graphs of the sources.
func (e *Engine) Load(ctx context.Context, sources ...formats.Source) error {
	return e.transact(ctx, func(v *Version) error {
		dataset, err := graph.Load(work.WithLimit(ctx, v.State.Limit()), v.State.Terms(), v.freeScope, sources...)
		if err != nil {
			return err
		}
		loaded := dataset.Union()
		v.learnPrefixes(loaded.Prefixes())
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

// Change is how one transaction changed the closure.
type Change struct {
	terms *dict.Dict
	added store.Set
}

// Gained returns the triples that entered the closure.
func (c *Change) Gained() *graph.Graph { return graph.New(c.terms, c.added, nil) }

// Add asserts triples.
func (e *Engine) Add(ctx context.Context, triples []rdf.Triple) (Change, error) {
	if err := graph.Validate(triples); err != nil {
		return Change{}, err
	}
	var change Change
	err := e.transact(ctx, func(v *Version) (err error) {
		builder := v.State.Terms().Extend()
		set := graph.Intern(builder, triples)
		if change.terms, err = builder.Dict(); err != nil {
			return err
		}
		v.State, change.added, err = v.State.Add(ctx, change.terms, set)
		return err
	})
	if err != nil {
		return Change{}, err
	}
	return change, nil
}
