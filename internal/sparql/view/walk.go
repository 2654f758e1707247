package view

import (
	"context"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/match"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

// Walk yields the ends of each match of a path, as often as SPARQL counts it.
// A free end is dict.None. A given end is at distance 0 from itself, even if the
// graph lacks it.
func (g *Graph) Walk(ctx context.Context, path algebra.Path, number func(rdf.Term) dict.ID, s, o dict.ID, yield func(s, o dict.ID) bool) error {
	w := walker{g, match.NewClock(ctx)}
	switch {
	case s != dict.None:
		route := compile(path, number, false)
		w.from(route, s, func(end dict.ID) bool {
			switch {
			case o == dict.None:
				return yield(s, end)
			case g.value(end) != g.value(o):
				return true
			}
			return yield(s, o) && !route.repeats()
		})
	case o != dict.None:
		w.from(compile(path, number, true), o, func(end dict.ID) bool { return yield(end, o) })
	default:
		route := compile(path, number, false)
		seen := map[dict.ID]bool{}
		w.starts(route, func(start dict.ID) bool {
			if seen[g.value(start)] {
				return true
			}
			seen[g.value(start)] = true
			return w.from(route, start, func(end dict.ID) bool { return yield(start, end) })
		})
	}
	return w.clock.Err()
}

// route is a path in numbers, with every inverse pushed down to the links.
type route struct {
	kind       algebra.PathKind
	backward   bool
	predicates []dict.ID
	parts      []route
}

func compile(path algebra.Path, number func(rdf.Term) dict.ID, backward bool) route {
	if path.Kind == algebra.Inverse {
		return compile(path.Parts[0], number, !backward)
	}
	r := route{kind: path.Kind, backward: backward}
	for _, iri := range path.IRIs {
		r.predicates = append(r.predicates, number(iri))
	}
	for _, part := range path.Parts {
		r.parts = append(r.parts, compile(part, number, backward))
	}
	if backward && r.kind == algebra.Sequence {
		slices.Reverse(r.parts)
	}
	if r.repeats() && r.parts[0].repeats() { // searching within a search would multiply the cost
		if r.kind != r.parts[0].kind {
			r.kind = algebra.ZeroOrMore
		}
		r.parts = r.parts[0].parts
	}
	return r
}

func (r route) repeats() bool {
	return r.kind == algebra.ZeroOrOne || r.kind == algebra.ZeroOrMore || r.kind == algebra.OneOrMore
}

// walker's methods return false once a yield has, or the context has ended.
type walker struct {
	*Graph
	clock match.Clock
}

// edges yields the ends of the edges that a link or a negated set allows from a
// node, or from any for dict.None.
func (w *walker) edges(r route, node dict.ID, yield func(from, to dict.ID) bool) bool {
	pattern := dict.Triple{S: node}
	if r.backward {
		pattern = dict.Triple{O: node}
	}
	if r.kind == algebra.Link {
		if pattern.P = r.predicates[0]; pattern.P == dict.None {
			return true
		}
	}
	for t := range w.Match(pattern) {
		if r.backward {
			t.S, t.O = t.O, t.S
		}
		if w.clock.Expired() || (r.kind == algebra.Link || !slices.Contains(r.predicates, t.P)) && !yield(t.S, t.O) {
			return false
		}
	}
	return !w.clock.Expired()
}

// starts yields, perhaps repeatedly, every node from which r may lead somewhere.
func (w *walker) starts(r route, yield func(dict.ID) bool) bool {
	switch r.kind {
	case algebra.Link, algebra.NegatedSet:
		return w.edges(r, dict.None, func(from, _ dict.ID) bool { return yield(from) })
	case algebra.Sequence, algebra.OneOrMore:
		return w.starts(r.parts[0], yield)
	case algebra.Alternative:
		return !slices.ContainsFunc(r.parts, func(part route) bool { return !w.starts(part, yield) })
	}
	return w.edges(route{kind: algebra.NegatedSet}, dict.None, func(from, to dict.ID) bool { return yield(from) && yield(to) })
}

func (w *walker) from(r route, node dict.ID, yield func(dict.ID) bool) bool {
	switch r.kind {
	case algebra.Link:
		return w.edges(r, node, func(_, to dict.ID) bool { return yield(to) })
	case algebra.Sequence:
		return w.along(r.parts, node, yield)
	case algebra.Alternative:
		return !slices.ContainsFunc(r.parts, func(part route) bool { return !w.from(part, node, yield) })
	}
	seen, pending := map[dict.ID]bool{}, []dict.ID{node}
	reach := func(to dict.ID) bool {
		if seen[w.value(to)] {
			return true
		}
		if seen[w.value(to)] = true; r.kind != algebra.ZeroOrOne && to != node {
			pending = append(pending, to)
		}
		return yield(to)
	}
	if r.kind == algebra.NegatedSet {
		return w.edges(r, node, func(_, to dict.ID) bool { return reach(to) })
	}
	if r.kind != algebra.OneOrMore && !reach(node) {
		return false
	}
	for ; len(pending) > 0; pending = pending[1:] {
		if !w.from(r.parts[0], pending[0], reach) {
			return false
		}
	}
	return true
}

func (w *walker) along(parts []route, node dict.ID, yield func(dict.ID) bool) bool {
	if len(parts) == 0 {
		return yield(node)
	}
	return w.from(parts[0], node, func(next dict.ID) bool { return w.along(parts[1:], next, yield) })
}
