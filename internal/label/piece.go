package label

import (
	"cmp"
	"slices"
)

// maxEnds is the most blank nodes that one statement can have.
const maxEnds = 4

// absent fills the unused ends of a link.
const absent = -1

// link is a statement reduced to its distinct blank nodes. Its kind stands for
// all else that is known of it.
type link struct {
	kind int32
	ends [maxEnds]int32
}

func newLink(kind int32) link { return link{kind, [maxEnds]int32{absent, absent, absent, absent}} }

func (l *link) nodes() []int32 {
	count := maxEnds
	for count > 0 && l.ends[count-1] == absent {
		count--
	}
	return l.ends[:count]
}

func compareLinks(a, b link) int {
	if a.kind != b.kind {
		return cmp.Compare(a.kind, b.kind)
	}
	return slices.Compare(a.ends[:], b.ends[:])
}

// piece is coloured nodes and the links among them. Nodes are numbered by
// ascending colour, and links by ascending kind.
type piece struct {
	colours []int32
	links   []link
}

func (p *piece) size() int32 { return int32(len(p.colours)) }

// form returns p with each node numbered by its place in an order that keeps
// the colours ascending. Equal forms prove an isomorphism.
func (p *piece) form(order []int32) piece {
	places, links := inverse(order), slices.Clone(p.links)
	for i := range links {
		for end, node := range links[i].nodes() {
			links[i].ends[end] = places[node]
		}
	}
	slices.SortFunc(links, compareLinks)
	return piece{p.colours, links}
}

func compareForms(a, b piece) int {
	if order := slices.Compare(a.colours, b.colours); order != 0 {
		return order
	}
	return slices.CompareFunc(a.links, b.links, compareLinks)
}

func identity(size int32) []int32 {
	numbers := make([]int32, size)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}

func inverse(order []int32) []int32 {
	places := make([]int32, len(order))
	for place, node := range order {
		places[node] = int32(place)
	}
	return places
}

// classes is a union-find structure. The least member of a class is its root.
type classes []int32

func (c classes) root(x int32) int32 {
	for c[x] != x {
		c[x] = c[c[x]]
		x = c[x]
	}
	return x
}

func (c classes) join(x, y int32) {
	x, y = c.root(x), c.root(y)
	c[max(x, y)] = min(x, y)
}
