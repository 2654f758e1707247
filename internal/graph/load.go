package graph

import (
	"context"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/work"
)

// Load merges documents into a dataset over an extension of terms. They get
// the blank node scopes from scope on, one for each file of a folder.
func Load(ctx context.Context, terms *dict.Dict, scope syntax.Scope, sources ...formats.Source) (*Dataset, error) {
	l := &loader{terms: terms.Extend(), graphs: map[dict.ID]*store.Builder{}, limit: work.LimitOf(ctx)}
	l.unchecked = int(l.limit)
	if err := formats.ReadAll(ctx, sources, scope, l); err != nil {
		return nil, err
	}
	terms, err := l.terms.Dict()
	if err != nil {
		return nil, err
	}
	dataset := New(terms, store.Set{}, l.prefixes).Dataset()
	for name, builder := range l.graphs {
		triples, err := builder.SetWithout(ctx, store.Set{})
		if err != nil {
			return nil, err
		}
		dataset = dataset.Put(name, triples)
	}
	return dataset, l.limit.Check(dataset.Len())
}

// loader is the syntax.Sink that fills tables.
type loader struct {
	terms     *dict.Builder
	graphs    map[dict.ID]*store.Builder
	prefixes  []syntax.Prefix
	limit     work.Limit
	unchecked int // statements that may come before the limit is checked again
	ids       []dict.ID
	piles     []pileInGraph // by the predicate's number in the batch
}

type pileInGraph struct {
	*store.Pile
	graph syntax.Local
}

func (l *loader) Prefix(prefix syntax.Prefix) { l.prefixes = append(l.prefixes, prefix) }

func (l *loader) Statements(batch *syntax.Batch) error {
	l.ids = batch.InternAll(l.terms, l.ids)
	l.piles = append(l.piles[:0], make([]pileInGraph, len(l.ids))...)
	for _, s := range batch.Statements {
		pile := &l.piles[s.P]
		if pile.Pile == nil || pile.graph != s.G {
			*pile = pileInGraph{l.graph(l.ids[s.G]).Pile(l.ids[s.P]), s.G}
		}
		pile.Add(store.MakePair(l.ids[s.S], l.ids[s.O]))
	}
	return l.checkLimit(len(batch.Statements))
}

func (l *loader) graph(name dict.ID) *store.Builder {
	builder := l.graphs[name]
	if builder == nil {
		builder = &store.Builder{}
		l.graphs[name] = builder
	}
	return builder
}

// checkLimit counts distinct statements, which takes sorting, only now and then.
func (l *loader) checkLimit(statements int) error {
	if l.unchecked -= statements; l.limit < 1 || l.unchecked >= 0 {
		return nil
	}
	l.unchecked = int(l.limit)
	distinct := 0
	for _, builder := range l.graphs {
		distinct += builder.Settle(store.Set{})
	}
	return l.limit.Check(distinct)
}
