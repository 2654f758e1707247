package sparql

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/semantics"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/sparql/eval"
	"github.com/tacit/tacit/internal/sparql/view"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/rdf"
)

// prepare returns what q runs on, and how.
func (s *settings) prepare(ctx context.Context, q *Query, d *Dataset) (data eval.Dataset, how eval.Options, err error) {
	for _, variable := range slices.SortedFunc(maps.Keys(s.bindings), rdf.Term.Compare) {
		if value := s.bindings[variable]; variable.Kind() != rdf.KindVariable || value.Kind() == rdf.KindVariable || value.Validate() != nil {
			return data, how, fmt.Errorf("%w: cannot bind %s to %s", rdf.ErrInvalid, variable, value)
		}
	}
	if d, err = s.described(ctx, q.tree, d); err != nil {
		return data, how, err
	}
	if d, err = s.withPremises(ctx, d); err != nil {
		return data, how, err
	}
	warned := false
	viewOf := func(m *member) (*view.Graph, error) {
		if m == nil {
			return nil, nil
		}
		g, err := m.matchable(ctx, s.normalForm)
		switch {
		case err != nil || g.clash == nil:
		case semantics.Of(d.empty).OWL && !s.allowInconsistent:
			return nil, g.clash
		case s.warn != nil && !warned:
			warned = true
			s.warn(g.clash)
		}
		return g.Graph, err
	}
	data = eval.Dataset{Terms: d.empty.Terms(), Names: d.names, Named: func(name dict.ID) (*view.Graph, error) { return viewOf(d.named[name]) }}
	data.Default, err = viewOf(d.unnamed)
	return data, eval.Options{Bindings: s.bindings, Service: s.askService, MaxBytes: s.maxBytes}, err
}

// described returns the dataset that FROM and FROM NAMED describe, or else d.
func (s *settings) described(ctx context.Context, q *algebra.Query, d *Dataset) (*Dataset, error) {
	from, named := s.from, s.fromNamed
	if len(from)+len(named) == 0 {
		from, named = q.From, q.FromNamed
	}
	if len(from)+len(named) == 0 {
		return d, nil
	}
	next, found := &Dataset{empty: d.empty.Bounded(s.limit), named: map[dict.ID]*member{}}, map[rdf.Term]*member{}
	for _, name := range asSet(slices.Concat(from, named)) {
		if found[name] = d.named[d.empty.Terms().Find(name)]; found[name] != nil {
			continue
		}
		g, err := s.fetchGraph(ctx, name)
		if err != nil {
			return nil, err
		}
		triples, _, err := next.adopt(ctx, g, name)
		if err != nil {
			return nil, err
		}
		found[name] = next.member(triples)
	}
	for _, name := range asSet(named) {
		next.put(next.empty.Terms().Find(name), found[name])
	}
	if from = asSet(from); len(from) == 1 && !s.mergedFrom {
		next.unnamed = found[from[0]]
		return next, nil
	}
	var united store.Set
	for _, name := range from {
		triples := found[name].asserted
		if s.mergedFrom {
			var err error
			if triples, _, err = next.adopt(ctx, graph.New(next.empty.Terms(), triples, nil), rdf.Any); err != nil {
				return nil, err
			}
		}
		united = united.Union(triples)
	}
	next.unnamed = next.member(united)
	return next, nil
}

func asSet(names []rdf.Term) []rdf.Term {
	return slices.Compact(slices.SortedFunc(slices.Values(names), rdf.Term.Compare))
}

func (s *settings) withPremises(ctx context.Context, d *Dataset) (*Dataset, error) {
	if len(s.premises) == 0 {
		return d, nil
	}
	next := *d
	var supposed store.Set
	for _, premise := range s.premises {
		triples, _, err := next.adopt(ctx, premise, rdf.Any)
		if err != nil {
			return nil, err
		}
		supposed = supposed.Union(triples)
	}
	next.unnamed = newMember(store.Set{}, func(ctx context.Context) (*fixpoint.State, error) {
		state, err := d.unnamed.closure(ctx)
		if err != nil {
			return nil, err
		}
		return state.Extend(ctx, next.empty.Terms(), supposed)
	})
	return &next, nil
}
