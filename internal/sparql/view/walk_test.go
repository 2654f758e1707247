package view_test

import (
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/sparql/view"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rdf"
)

// relation counts the matches between two nodes.
type relation map[[2]dict.ID]int

func (r relation) then(next relation) relation {
	joined := relation{}
	for a, m := range r {
		for b, n := range next {
			if a[1] == b[0] {
				joined[[2]dict.ID{a[0], b[1]}] += m * n
			}
		}
	}
	return joined
}

func naive(g *graph.Graph, p algebra.Path) relation {
	r := relation{}
	for t := range g.Triples().All {
		listed := slices.Contains(p.IRIs, g.Terms().Term(t.P))
		switch {
		case p.Kind == algebra.Link && listed, p.Kind == algebra.NegatedSet && !listed:
			r[[2]dict.ID{t.S, t.O}] = 1
		case p.Kind == algebra.ZeroOrOne, p.Kind == algebra.ZeroOrMore:
			r[[2]dict.ID{t.S, t.S}], r[[2]dict.ID{t.O, t.O}] = 1, 1
		}
	}
	if p.Kind == algebra.Sequence {
		return naive(g, p.Parts[0]).then(naive(g, p.Parts[1]))
	}
	for _, part := range p.Parts {
		for ends, count := range naive(g, part) {
			switch p.Kind {
			case algebra.Inverse:
				r[[2]dict.ID{ends[1], ends[0]}] = count
			case algebra.Alternative:
				r[ends] += count
			default:
				r[ends] = 1
			}
		}
	}
	for size := 0; size < len(r) && (p.Kind == algebra.ZeroOrMore || p.Kind == algebra.OneOrMore); {
		size = len(r)
		for ends := range r.then(r) {
			r[ends] = 1
		}
	}
	return r
}

func randomPath(t *rapid.T, depth int) algebra.Path {
	kind := algebra.PathKind(rapid.IntRange(0, int(algebra.NegatedSet)).Draw(t, "kind"))
	if depth == 0 && kind != algebra.NegatedSet {
		kind = algebra.Link
	}
	switch kind {
	case algebra.Link, algebra.NegatedSet:
		return algebra.Path{Kind: kind, IRIs: []rdf.Term{testkit.LegalTriple().Draw(t, "link").P}}
	case algebra.Sequence, algebra.Alternative:
		return algebra.Path{Kind: kind, Parts: []algebra.Path{randomPath(t, depth-1), randomPath(t, depth-1)}}
	}
	return algebra.Path{Kind: kind, Parts: []algebra.Path{randomPath(t, depth-1)}}
}

func TestWalkAgreesWithRelations(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		g, err := graph.Extend(t.Context(), &dict.Dict{}, testkit.LegalGraph(20).Draw(t, "graph"))
		testkit.Must(t, err)
		path, ends := randomPath(t, 3), []dict.ID{dict.None}
		for triple := range g.Triples().All {
			if !slices.Contains(ends, triple.O) {
				ends = append(ends, triple.O)
			}
		}
		all := naive(g, path)
		for _, s := range ends {
			for _, o := range ends {
				want, got := maps.Clone(all), relation{}
				maps.DeleteFunc(want, func(e [2]dict.ID, _ int) bool { return s != dict.None && e[0] != s || o != dict.None && e[1] != o })
				testkit.Must(t, view.Plain(g.Triples()).Walk(t.Context(), path, g.Terms().Find, s, o, func(s, o dict.ID) bool {
					got[[2]dict.ID{s, o}]++
					return true
				}))
				if !maps.Equal(got, want) {
					t.Fatalf("%+v from %d to %d: got %v, want %v", path, s, o, got, want)
				}
			}
		}
	})
}
