package sparql

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/alias"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/live"
	"github.com/tacit/tacit/internal/semantics"
	"github.com/tacit/tacit/internal/sparql/view"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

// Dataset is a default graph and named graphs under a regime. It is immutable,
// and safe for concurrent use. A named graph is closed when a query first needs it.
type Dataset struct {
	// empty has nothing asserted, and its dictionary numbers every graph.
	empty    *fixpoint.State
	unnamed  *member
	named    map[dict.ID]*member
	names    []dict.ID
	prefixes []parser.Prefix
	reasoner *closure.Reasoner // of the default graph; it never changes
}

// Over returns the dataset whose default graph is that of r as it is now.
func Over(r *closure.Reasoner) *Dataset {
	r = r.Fork()
	v := (*live.Engine)(r.Engine).Current()
	d, _ := live.Derive(context.Background(), v, func() (*Dataset, error) { // it cannot fail
		unnamed := newMember(store.Set{}, func(context.Context) (*fixpoint.State, error) { return v.State, nil })
		return &Dataset{empty: v.State.Emptied(), unnamed: unnamed, prefixes: v.Graph(store.Set{}).Prefixes(), reasoner: r}, nil
	})
	return d
}

// NewDataset returns the dataset in which each graph of data is closed on its own.
func NewDataset(ctx context.Context, data *engine.Dataset, regime closure.Regime, options ...closure.Option) (*Dataset, error) {
	r, err := closure.Of(ctx, data.Default(), regime, options...)
	if err != nil {
		return nil, err
	}
	return Over(r).withGraphsOf((*graph.Dataset)(data)), nil
}

// Reasoner returns a reasoner that starts with the default graph, already closed.
// Changes to it do not reach d.
func (d *Dataset) Reasoner() *closure.Reasoner { return d.reasoner.Fork() }

// HasNamed reports whether d has a named graph of that name.
func (d *Dataset) HasNamed(name rdf.Term) bool { return d.named[d.empty.Terms().Find(name)] != nil }

// withGraphsOf adds the named graphs of data, which d's dictionary numbers.
func (d *Dataset) withGraphsOf(data *graph.Dataset) *Dataset {
	next := d.clone()
	for name, triples := range data.Graphs {
		if name != dict.None {
			next.put(name, next.member(triples))
		}
	}
	return next
}

// WithNamed returns d with one more named graph, whose blank nodes are its own.
// If d has a graph of that name, the two are merged.
func (d *Dataset) WithNamed(name rdf.Term, g *engine.Graph) (*Dataset, error) {
	if name.Kind() != rdf.KindIRI || name.Validate() != nil {
		return nil, fmt.Errorf("%w: the graph name %s is not an absolute IRI", rdf.ErrInvalid, name)
	}
	next := d.clone()
	triples, id, err := next.adopt(context.Background(), (*graph.Graph)(g), name)
	if err != nil {
		return nil, err
	}
	if old := d.named[id]; old != nil {
		triples = triples.Union(old.asserted)
	}
	next.put(id, next.member(triples))
	next.prefixes = slices.Concat(d.prefixes, g.Prefixes())
	return next, nil
}

func (d *Dataset) clone() *Dataset {
	next := *d
	next.named, next.names = make(map[dict.ID]*member, len(d.named)), slices.Clip(d.names)
	maps.Copy(next.named, d.named)
	return &next
}

func (d *Dataset) put(name dict.ID, m *member) {
	if d.named[name] == nil {
		d.names = append(d.names, name)
	}
	d.named[name] = m
}

// adopt numbers a graph, with new blank nodes, and its name, which may be rdf.Any.
func (d *Dataset) adopt(ctx context.Context, g *graph.Graph, name rdf.Term) (triples store.Set, id dict.ID, err error) {
	builder := d.empty.Terms().Extend()
	fresh := graph.FreshBlanks(builder, fmt.Sprintf("n%d_", d.empty.Terms().Len()))
	triples = g.Renumber(func(t rdf.Term) dict.ID {
		if t.Kind() == rdf.KindBlank {
			return fresh()
		}
		return builder.Intern(t)
	})
	if name != rdf.Any {
		id = builder.Intern(name)
	}
	terms, err := builder.Dict()
	if err == nil {
		d.empty, err = d.empty.Assume(ctx, terms, store.Set{})
	}
	return triples, id, err
}

// member is one graph of a dataset, and what has been computed from it.
type member struct {
	asserted           store.Set // of a named graph
	close              func(context.Context) (*fixpoint.State, error)
	state              *work.Lazy[*fixpoint.State]
	closed, normalized *work.Lazy[matchable]
}

type matchable struct {
	*view.Graph
	clash error
}

func newMember(asserted store.Set, closing func(context.Context) (*fixpoint.State, error)) *member {
	return &member{asserted, closing, work.NewLazy[*fixpoint.State](), work.NewLazy[matchable](), work.NewLazy[matchable]()}
}

func (d *Dataset) member(triples store.Set) *member {
	empty := d.empty
	return newMember(triples, func(ctx context.Context) (*fixpoint.State, error) { return empty.Extend(ctx, empty.Terms(), triples) })
}

func (m *member) closure(ctx context.Context) (*fixpoint.State, error) {
	return m.state.Get(ctx, func() (*fixpoint.State, error) { return m.close(ctx) })
}

func (m *member) matchable(ctx context.Context, normalForm bool) (matchable, error) {
	state, err := m.closure(ctx)
	if err != nil {
		return matchable{}, err
	}
	if normalForm {
		return m.normalized.Get(ctx, func() (matchable, error) {
			form, err := semantics.Normalize(ctx, state)
			if err != nil {
				return matchable{}, err
			}
			return matchable{Graph: view.Of(form.State, alias.Plain(form.Triples))}, nil
		})
	}
	return m.closed.Get(ctx, func() (matchable, error) {
		clash := semantics.Consistent(ctx, state)
		if clash != nil && !errors.Is(clash, semantics.ErrInconsistent) {
			return matchable{}, clash
		}
		return matchable{view.Of(state, state.Aliased()), clash}, nil
	})
}
