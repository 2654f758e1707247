package label

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/internal/testkit"
)

// reference follows docs/labels.md word for word, without any pruning. Its
// vertices are the nodes of the piece and then its links.
type reference struct {
	*piece
	cells [][]int32
	queue []int32 // a member of each queued cell
	trace []int32
}

func groups(vertices []int32, key func(int32) int32) (cells [][]int32) {
	byKey := map[int32][]int32{}
	for _, v := range vertices {
		byKey[key(v)] = append(byKey[key(v)], v)
	}
	for _, k := range slices.Sorted(maps.Keys(byKey)) {
		cells = append(cells, byKey[k])
	}
	return cells
}

func newReference(p *piece) *reference {
	r, all := &reference{piece: p}, identity(p.size()+int32(len(p.links)))
	r.cells = append(groups(all[:p.size()], func(v int32) int32 { return p.colours[v] }),
		groups(all[p.size():], func(v int32) int32 { return r.link(v).kind })...)
	return r
}

func (r *reference) link(v int32) *link { return &r.links[v-r.size()] }

func (r *reference) cellOf(v int32) (start int32, members []int32) {
	for _, cell := range r.cells {
		if slices.Contains(cell, v) {
			return start, cell
		}
		start += int32(len(cell))
	}
	panic("no cell")
}

func (r *reference) split(counts map[int32]int32) {
	var cells [][]int32
	start := int32(0)
	for _, cell := range r.cells {
		fragments := groups(cell, func(v int32) int32 { return counts[v] })
		cells = append(cells, fragments...)
		spared := slices.MaxFunc(fragments, func(a, b []int32) int { return len(a) - len(b) })[0]
		if at := slices.IndexFunc(r.queue, func(v int32) bool { return slices.Contains(cell, v) }); at >= 0 {
			spared, r.queue[at] = fragments[0][0], fragments[0][0]
		}
		for _, fragment := range fragments {
			if fragment[0] != spared {
				r.queue = append(r.queue, fragment[0])
			}
			if len(fragments) > 1 && counts[fragment[0]] > 0 {
				r.trace = append(r.trace, start, counts[fragment[0]])
			}
			start += int32(len(fragment))
		}
	}
	r.cells = cells
}

func (r *reference) refine() {
	for len(r.queue) > 0 {
		_, splitter := r.cellOf(r.queue[0])
		r.queue = r.queue[1:]
		for end := range maxEnds {
			counts := map[int32]int32{}
			for i, l := range r.links {
				if v := r.size() + int32(i); slices.Contains(splitter, v) {
					counts[l.ends[end]]++
				} else if slices.Contains(splitter, l.ends[end]) {
					counts[v]++
				}
			}
			r.split(counts)
		}
	}
}

// choices counts the ways to go on from chosen with distinct nodes like ends.
func (r *reference) choices(chosen, ends []int32) (ways int) {
	if len(ends) == 0 {
		return 1
	}
	_, cell := r.cellOf(ends[0])
	for _, v := range cell {
		if !slices.Contains(chosen, v) {
			ways += r.choices(append(chosen, v), ends[1:])
		}
	}
	return ways
}

func (r *reference) parts() (parts []part) {
	var links []link
	connected := classes(identity(r.size()))
	for _, v := range slices.Concat(r.cells...)[r.size():] {
		if start, cell := r.cellOf(v); len(cell) < r.choices(nil, r.link(v).nodes()) {
			l := newLink(start)
			for _, node := range r.link(v).nodes() {
				if _, cell := r.cellOf(node); len(cell) > 1 {
					l.ends[len(l.nodes())] = node
					connected.join(node, l.ends[0])
				}
			}
			links = append(links, l)
		}
	}
	for _, nodes := range groups(identity(r.size()), connected.root) {
		next := part{nodes: nodes}
		for _, node := range nodes {
			start, _ := r.cellOf(node)
			next.colours = append(next.colours, start)
		}
		for _, l := range links {
			if slices.Contains(nodes, l.ends[0]) {
				for end, node := range l.nodes() {
					l.ends[end] = int32(slices.Index(nodes, node))
				}
				next.links = append(next.links, l)
			}
		}
		parts = append(parts, next)
	}
	return slices.DeleteFunc(parts, func(p part) bool { return len(p.links) == 0 })
}

func (r *reference) order() []int32 {
	parts := r.parts()
	if len(parts) == 1 && parts[0].size() == r.size() {
		return r.choose()
	}
	var solved []ordering
	for _, p := range parts {
		order := newReference(&p.piece).order()
		form := p.form(order)
		form.colours = slices.Sorted(slices.Values(p.colours))
		for i, node := range order {
			order[i] = p.nodes[node]
		}
		solved = append(solved, ordering{order, form})
	}
	slices.SortFunc(solved, func(a, b ordering) int { return compareForms(a.form, b.form) })
	var byPart []int32
	for _, s := range solved {
		byPart = append(byPart, s.order...)
	}
	return slices.SortedFunc(slices.Values(identity(r.size())), func(v, w int32) int {
		a, _ := r.cellOf(v)
		b, _ := r.cellOf(w)
		return cmp.Or(int(a-b), slices.Index(byPart, v)-slices.Index(byPart, w))
	})
}

func (r *reference) choose() (best []int32) {
	ofNodes := slices.DeleteFunc(slices.Clone(r.cells), func(cell []int32) bool { return cell[0] >= r.size() })
	var least []int32
	for _, node := range slices.MinFunc(ofNodes, func(a, b []int32) int { return len(a) - len(b) }) {
		next := &reference{piece: r.piece, cells: r.cells}
		next.split(map[int32]int32{node: 1})
		next.refine()
		order := next.order()
		if best == nil || cmp.Or(slices.Compare(next.trace, least), compareForms(r.form(order), r.form(best))) < 0 {
			best, least = order, next.trace
		}
	}
	return best
}

// regularPiece has links of two or three ends, made from random permutations,
// which leave refinement little to go by.
func regularPiece(random *rand.Rand) *piece {
	size := 4 + random.IntN(6)
	p := &piece{colours: make([]int32, size)}
	for range 1 + random.IntN(2) {
		kind, image, mirrored := random.Int32N(3), random.Perm(size), random.IntN(2) == 0
		for from, to := range image {
			l := newLink(kind)
			l.ends[0], l.ends[1] = int32(from), int32(to)
			if kind == 2 {
				l.ends[2] = int32(image[to])
			}
			if from != to && l.ends[2] != l.ends[0] {
				if p.links = append(p.links, l); mirrored {
					l.ends[0], l.ends[1] = l.ends[1], l.ends[0]
					p.links = append(p.links, l)
				}
			}
		}
	}
	slices.SortFunc(p.links, compareLinks)
	p.links = slices.Compact(p.links)
	return p
}

func TestFollowsTheSpecification(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for range 5 {
			p := regularPiece(random)
			r := newReference(p)
			for _, cell := range r.cells {
				r.queue = append(r.queue, cell[0])
			}
			r.refine()
			order, err := canonicalOrder(t.Context(), p)
			testkit.Must(t, err)
			if got, want := p.form(order), p.form(r.order()); compareForms(got, want) != 0 {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	})
}
