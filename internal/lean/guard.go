package lean

import (
	"cmp"
	"context"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/match"
	"github.com/tacit/tacit/internal/store"
)

// Guard knows which additions could make a lean graph fold. It holds, as
// patterns, the few edges that tell each rigid node from all other terms, and
// every edge of the other nodes.
type Guard map[dict.Triple]bool

// NewGuard returns the guard of a lean set of triples.
func NewGuard(ctx context.Context, terms *dict.Dict, core store.Set) (Guard, error) {
	g, err := fixRigid(ctx, terms, core)
	if err != nil {
		return nil, err
	}
	guard, v := Guard{}, g.view(ctx)
	for i := range g.all {
		n := &g.all[i]
		edges := g.edgesOf(n)
		if n.phase.rigid() {
			edges = v.tellingEdges(n)
		}
		for _, t := range edges {
			for _, id := range match.Terms(t) {
				if id == n.id || v.open(id) {
					t = replace(t, id, dict.None)
				}
			}
			guard[t] = true
		}
		if v.clock.Expired() {
			break
		}
	}
	return guard, ctx.Err()
}

// tellingEdges returns edges of a rigid node, to terms that were fixed before
// it, that no other term has all of.
func (v *view) tellingEdges(n *node) []dict.Triple {
	type edge struct {
		dict.Triple
		holders int
	}
	later := func(id dict.ID) bool {
		other := v.find(id)
		return other != nil && other != n && (!other.phase.rigid() || other.turn >= n.turn)
	}
	var edges []edge
	for _, t := range v.edgesOf(n) {
		if !later(t.S) && !later(t.P) && !later(t.O) {
			e := edge{t, v.target.Count(replace(t, n.id, dict.None))}
			if edges = append(edges, e); e.holders == 1 {
				return []dict.Triple{t}
			}
		}
	}
	slices.SortStableFunc(edges, func(a, b edge) int { return cmp.Compare(a.holders, b.holders) })
	telling, terms := []dict.Triple{edges[0].Triple}, match.Terms(edges[0].Triple)
	scan := v.target.Scan(replace(telling[0], n.id, dict.None), slices.Index(terms[:], n.id))
	for id := scan.Next(); id != dict.None && !v.clock.Expired(); id = scan.Next() {
		if id != n.id && v.covers(telling, n.id, id) {
			if i := slices.IndexFunc(edges, func(e edge) bool { return !v.target.Has(replace(e.Triple, n.id, id)) }); i >= 0 {
				telling = append(telling, edges[i].Triple)
			}
		}
	}
	return telling
}

// Admits reports whether the graph's blank nodes certainly stay apart when the
// triples are added.
func (g Guard) Admits(triples store.Set) bool {
	for t := range triples.All {
		for _, s := range [...]dict.ID{t.S, dict.None} {
			for _, p := range [...]dict.ID{t.P, dict.None} {
				if g[dict.Triple{S: s, P: p, O: t.O}] || g[dict.Triple{S: s, P: p}] {
					return false
				}
			}
		}
	}
	return true
}

// Extend returns what must be added to core, of the triples in fresh, to get
// the core of both. Only the newcomers may fold, so its cost is free of the
// size of core, and quadratic in theirs.
func Extend(ctx context.Context, terms *dict.Dict, core, fresh store.Set, newcomers []dict.ID) (store.Set, error) {
	free := func(id dict.ID) bool { return slices.Contains(newcomers, id) }
	for _, node := range slices.Backward(newcomers) {
		for _, component := range match.Components(fresh, free) {
			if !slices.ContainsFunc(component, func(t dict.Triple) bool { return replace(t, node, dict.None) != t }) {
				continue
			}
			images, err := match.Search{
				Terms: terms, Triples: component, Free: free,
				Into:  &match.Target{Set: core.With(fresh)},
				Avoid: func(id dict.ID) bool { return id == node },
			}.Run(ctx)
			if err != nil {
				return store.Set{}, err
			}
			if images != nil {
				fresh = fresh.Filter(func(t dict.Triple) bool { return replace(t, node, dict.None) == t })
			}
		}
	}
	return fresh, nil
}
