package graph

import (
	"cmp"
	"context"
	"encoding/binary"
	"slices"
	"strings"
	"sync"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// pollEvery is how many terms or triples pass between looks at the context.
const pollEvery = 1 << 14

// Sorted returns d without prefixes and empty graphs, over a dictionary of just
// its terms, numbered in byte order of their spelling. Its Output is in the
// order of sorted N-Quads lines, and so is that of its parts.
//
// Unless it is nil, relabel gives each blank node a new and distinct term.
func (d *Dataset) Sorted(ctx context.Context, relabel func(blank dict.ID) rdf.Term) (*Dataset, error) {
	old := d.unnamed.Terms()
	spell := func(id dict.ID) string {
		if relabel != nil && id.IsBlank() {
			return relabel(id).String()
		}
		return old.Text(id)
	}
	used := store.NewBits(old)
	for name, triples := range d.Graphs {
		if used.AddTerms(triples); name != dict.None && triples.Len() > 0 {
			used.Add(name)
		}
	}
	ids := slices.Collect(used.All)
	if err := SortBySpelling(ctx, ids, spell); err != nil {
		return nil, err
	}
	builder, numbers := new(dict.Dict).Extend(), make([]dict.ID, old.Len()+1)
	for i, id := range ids {
		if i%pollEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		numbers[id.Index()] = builder.Intern(rdf.Term(term.Spelled(spell(id))))
	}
	terms, err := builder.Dict()
	if err != nil {
		return nil, err
	}
	sorted := &Dataset{unnamed: Graph{terms: terms, sorted: true}}
	for name, triples := range d.Graphs {
		if triples.Len() == 0 {
			continue
		}
		if triples, err = renumbered(ctx, triples, numbers); err != nil {
			return nil, err
		}
		sorted = sorted.Put(numbers[name.Index()], triples)
	}
	return sorted, nil
}

func renumbered(ctx context.Context, triples store.Set, numbers []dict.ID) (store.Set, error) {
	var builder store.Builder
	var pairs []store.Pair
	for predicate, table := range triples.Tables {
		pairs = slices.Grow(pairs[:0], table.Len())
		for _, p := range table.Sorted(store.BySubject) {
			if len(pairs)%pollEvery == 0 && ctx.Err() != nil {
				return store.Set{}, ctx.Err()
			}
			pairs = append(pairs, store.MakePair(numbers[p.Key().Index()], numbers[p.Value().Index()]))
		}
		builder.Pile(numbers[predicate.Index()]).AddAll(pairs)
	}
	return builder.SetWithout(ctx, store.Set{})
}

// SortBySpelling puts distinct terms into byte order. It sorts by four bytes at
// a time, because comparisons would read the long common starts of IRIs again
// and again.
func SortBySpelling(ctx context.Context, ids []dict.ID, spell func(dict.ID) string) error {
	const digit, compareBelow = 4, 12
	type tie struct {
		ids   []dict.ID
		depth int // bytes on which they agree
	}
	pairs := make([]store.Pair, len(ids))
	for ties := []tie{{ids, 0}}; len(ties) > 0; {
		t := ties[len(ties)-1]
		ties = ties[:len(ties)-1]
		if len(t.ids) < compareBelow {
			slices.SortFunc(t.ids, func(a, b dict.ID) int { return strings.Compare(spell(a), spell(b)) })
			continue
		}
		for i, id := range t.ids {
			if i%pollEvery == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			var key [digit]byte
			if text := spell(id); len(text) >= t.depth+digit {
				key = [digit]byte([]byte(text[t.depth : t.depth+digit]))
			} else if len(text) > t.depth {
				copy(key[:], text[t.depth:])
			}
			pairs[i] = store.Pair(binary.BigEndian.Uint32(key[:]))<<32 | store.Pair(id)
		}
		keyed, start := store.SortUnique(pairs[:len(t.ids)]), 0
		for i, p := range keyed {
			if t.ids[i] = p.Value(); i+1 < len(keyed) && keyed[i+1].Key() == p.Key() {
				continue
			}
			if i > start && p.Key() != 0 { // a key of zero is past the end: no spelling holds a NUL
				ties = append(ties, tie{t.ids[start : i+1], t.depth + digit})
			}
			start = i + 1
		}
	}
	return ctx.Err()
}

func (d *Dataset) sortedOutput() syntax.Output {
	sorted := sync.OnceValue(d.sortedQuads)
	quads := func(yield func([]dict.Quad) bool) { slices.Chunk(sorted(), pieceSize)(yield) }
	return syntax.Output{Terms: d.unnamed.Terms(), Quads: quads, Count: d.Len(), Prefixes: d.unnamed.prefixes}
}

// sortedQuads deals the quads out by subject. Those of one graph then are in
// order already.
func (d *Dataset) sortedQuads() []dict.Quad {
	next := make([]int, d.unnamed.Terms().Len()+1)
	for _, triples := range d.Graphs {
		for t := range triples.All {
			next[t.S.Index()]++
		}
	}
	start := 0
	for subject, count := range next {
		next[subject], start = start, start+count
	}
	quads := make([]dict.Quad, d.Len())
	for name, triples := range d.Graphs {
		for t := range triples.All {
			quads[next[t.S.Index()]] = dict.Quad{S: t.S, P: t.P, O: t.O, G: name}
			next[t.S.Index()]++
		}
	}
	if d.namedTriples > 0 {
		start = 0
		for _, end := range next {
			slices.SortFunc(quads[start:end], func(a, b dict.Quad) int {
				return cmp.Or(cmp.Compare(a.P, b.P), cmp.Compare(a.O, b.O), cmp.Compare(a.G, b.G))
			})
			start = end
		}
	}
	return quads
}
