package reduce

import (
	"cmp"
	"context"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/match"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/treewidth"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/rdf"
)

const (
	hardestShown   = 5
	excerptTriples = 200
)

// linkedNode is kept for each term, by its index.
type linkedNode struct {
	in, out int32
	parent  int32 // in the union-find forest; 0 at a root
	group   int32 // at a root, from 1
	number  int32 // within its group, from 1
}

type linkedNodes []linkedNode

func (n linkedNodes) root(id dict.ID) int32 {
	at := int32(id.Index())
	for n[at].parent != 0 {
		next := n[at].parent
		n[at].parent = cmp.Or(n[next].parent, next)
		at = n[at].parent
	}
	return at
}

// linkGroup is a component. Its edges are its triples, on nodes numbered from 0.
type linkGroup struct {
	nodes   int
	triples []dict.Triple
	edges   []treewidth.Edge
	width   Treewidth
}

func (s *Statistics) measureLinks(ctx context.Context, terms *dict.Dict, links []dict.Triple) error {
	nodes := make(linkedNodes, terms.Len()+1)
	groups, err := nodes.connect(ctx, links)
	if err != nil {
		return err
	}
	in, out, sizes := tally{}, tally{}, tally{}
	clock := match.NewClock(ctx)
	for _, n := range nodes {
		if clock.Expired() {
			return clock.Err()
		}
		if n.in+n.out > 0 {
			s.LinkedNodes++
			in[int(n.in)]++
			out[int(n.out)]++
		}
	}
	for _, g := range groups {
		sizes[g.nodes]++
	}
	s.Components = len(groups)
	s.InDegrees, s.OutDegrees, s.ComponentSizes = in.histogram(), out.histogram(), sizes.histogram()

	err = work.Each(work.Workers(ctx), len(groups), func(_, i int) error { return groups[i].measure(ctx) })
	if err != nil {
		return err
	}
	s.rank(terms, groups)
	return nil
}

// distinctPairs returns the subjects and objects of links, each pair once.
func distinctPairs(links []dict.Triple) []store.Pair {
	pairs := make([]store.Pair, len(links))
	for i, t := range links {
		pairs[i] = store.MakePair(t.S, t.O)
	}
	return store.SortUnique(pairs)
}

// connect counts the degrees and returns the components.
func (n linkedNodes) connect(ctx context.Context, links []dict.Triple) ([]*linkGroup, error) {
	clock := match.NewClock(ctx)
	for _, pair := range distinctPairs(links) {
		if clock.Expired() {
			return nil, clock.Err()
		}
		n[pair.Key().Index()].out++
		n[pair.Value().Index()].in++
		if a, b := n.root(pair.Key()), n.root(pair.Value()); a != b {
			n[max(a, b)].parent = min(a, b)
		}
	}
	var groups []*linkGroup
	for _, t := range links {
		if clock.Expired() {
			return nil, clock.Err()
		}
		root := &n[n.root(t.S)]
		if root.group == 0 {
			groups = append(groups, &linkGroup{})
			root.group = int32(len(groups))
		}
		g := groups[root.group-1]
		g.triples = append(g.triples, t)
		g.edges = append(g.edges, treewidth.Edge{A: g.number(&n[t.S.Index()]), B: g.number(&n[t.O.Index()])})
	}
	return groups, nil
}

func (g *linkGroup) number(n *linkedNode) int32 {
	if n.number == 0 {
		g.nodes++
		n.number = int32(g.nodes)
	}
	return n.number - 1
}

func (g *linkGroup) measure(ctx context.Context) error {
	if len(g.edges) < g.nodes { // connected by so few edges, it is a tree
		g.width = Treewidth{1, 1}
		return nil
	}
	bounds, err := treewidth.Of(ctx, g.nodes, g.edges)
	g.width = Treewidth(bounds)
	return err
}

func (w Treewidth) compare(other Treewidth) int {
	return cmp.Or(w.Upper-other.Upper, w.Lower-other.Lower)
}

// rank counts the treewidths and picks the hardest components.
func (s *Statistics) rank(terms *dict.Dict, groups []*linkGroup) {
	widths := map[Treewidth]int{}
	var hardest []*linkGroup
	for _, g := range groups {
		widths[g.width]++
		hardest = append(hardest, g)
		slices.SortStableFunc(hardest, func(a, b *linkGroup) int {
			return cmp.Or(b.width.compare(a.width), b.nodes-a.nodes, len(b.edges)-len(a.edges))
		})
		hardest = hardest[:min(len(hardest), hardestShown)]
	}
	s.Treewidths, s.Hardest = []WidthCount{}, []Component{}
	for width, count := range widths {
		s.Treewidths = append(s.Treewidths, WidthCount{width, count})
	}
	slices.SortFunc(s.Treewidths, func(a, b WidthCount) int { return a.compare(b.Treewidth) })
	for _, g := range hardest {
		s.Hardest = append(s.Hardest, Component{g.nodes, len(g.triples), g.width, g.excerpt(terms)})
	}
}

// excerpt walks breadth first from the busiest node, so that it is connected.
func (g *linkGroup) excerpt(terms *dict.Dict) []rdf.Triple {
	// The edges at a node form a chain. Edge i has the ends 2i+1 and 2i+2.
	first, next := make([]int32, g.nodes), make([]int32, 2*len(g.edges)+1)
	degree := make([]int32, g.nodes)
	for i, e := range slices.Backward(g.edges) {
		for side, v := range [...]int32{e.A, e.B} {
			end := int32(2*i + 1 + side)
			next[end], first[v] = first[v], end
			degree[v]++
		}
	}
	var excerpt []rdf.Triple
	taken := map[int32]bool{}
	for queue := []int32{int32(slices.Index(degree, slices.Max(degree)))}; len(queue) > 0; queue = queue[1:] {
		for end := first[queue[0]]; end != 0 && len(excerpt) < excerptTriples; end = next[end] {
			if i := (end - 1) / 2; !taken[i] {
				taken[i] = true
				excerpt = append(excerpt, terms.Triple(g.triples[i]))
				queue = append(queue, g.edges[i].A+g.edges[i].B-queue[0])
			}
		}
	}
	return excerpt
}
