package label_test

import (
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/tacit/tacit/rdf"
)

// shape is a graph of blank nodes with one predicate.
type shape [][2]int

func node(i int) rdf.Term { return rdf.Blank(fmt.Sprint("n", i)) }

func (s shape) quads() []rdf.Quad {
	quads := make([]rdf.Quad, len(s))
	for i, edge := range s {
		quads[i].S, quads[i].P, quads[i].O = node(edge[0]), rdf.IRI("urn:p"), node(edge[1])
	}
	return quads
}

func (s shape) size() int {
	size := 0
	for _, edge := range s {
		size = max(size, edge[0]+1, edge[1]+1)
	}
	return size
}

func (s shape) undirected() shape {
	both := slices.Clone(s)
	for _, edge := range s {
		both = append(both, [2]int{edge[1], edge[0]})
	}
	return both
}

func (s shape) complement() shape {
	return related(s.size(), func(i, j int) bool { return !slices.Contains(s, [2]int{i, j}) })
}

// hub joins one more node to every node of the shapes.
func hub(shapes ...shape) shape {
	all := beside(shapes...)
	size := all.size()
	for i := range size {
		all = append(all, [2]int{size, i})
	}
	return all
}

func beside(shapes ...shape) (all shape) {
	offset := 0
	for _, s := range shapes {
		for _, edge := range s {
			all = append(all, [2]int{edge[0] + offset, edge[1] + offset})
		}
		offset += s.size()
	}
	return all
}

func related(size int, linked func(i, j int) bool) (s shape) {
	for i := range size {
		for j := range size {
			if i != j && linked(i, j) {
				s = append(s, [2]int{i, j})
			}
		}
	}
	return s
}

func function(size int, of func(i int) int) (s shape) {
	for i := range size {
		s = append(s, [2]int{i, of(i)})
	}
	return s
}

func cycle(size int) shape  { return function(size, func(i int) int { return (i + 1) % size }) }
func path(size int) shape   { return function(size, func(i int) int { return i + 1 }) }
func star(size int) shape   { return function(size, func(int) int { return size }) }
func tree(size int) shape   { return function(size, func(i int) int { return (i - 1) / 2 })[1:] }
func clique(size int) shape { return related(size, func(_, _ int) bool { return true }) }
func party(size int) shape  { return related(size, func(i, j int) bool { return i/2 != j/2 }) }

func cube(dimensions int) shape {
	return related(1<<dimensions, func(i, j int) bool { return bits.OnesCount(uint(i^j)) == 1 })
}

func rook(side int) shape {
	return related(side*side, func(i, j int) bool { return i/side == j/side || i%side == j%side })
}

// shrikhande is strongly regular with the parameters of rook(4).
func shrikhande() shape {
	return related(16, func(i, j int) bool {
		return slices.Contains([][2]int{{0, 1}, {1, 0}, {1, 1}}, [2]int{(i/4 - j/4) & 3, (i - j) & 3})
	}).undirected()
}

// latin is the strongly regular graph of the Latin square that product fills.
func latin(side int, product func(row, column int) int) shape {
	return related(side*side, func(i, j int) bool {
		return i/side == j/side || i%side == j%side || product(i/side, i%side) == product(j/side, j%side)
	})
}

// regular is a union of random permutations.
func regular(random *rand.Rand, size, degree int) (s shape) {
	for range degree {
		image := random.Perm(size)
		s = append(s, function(size, func(i int) int { return image[i] })...)
	}
	return s
}

// rigid is two cycles through the same nodes: regular, but without symmetry.
func rigid(random *rand.Rand, size int) shape {
	s, tour := cycle(size), random.Perm(size)
	for i, from := range tour {
		if to := tour[(i+1)%size]; to != (from+1)%size {
			s = append(s, [2]int{from, to})
		} else {
			return rigid(random, size)
		}
	}
	return s
}

// furer is the graph of Cai, Fürer and Immerman over a Möbius ladder of an even
// size. Refinement cannot see whether it has a twist.
func furer(size, twist int) (s shape) {
	for v := range size {
		edges := [3]int{v, (v + size - 1) % size, size + v%(size/2)}
		for inner, choice := range [4]int{0b000, 0b011, 0b101, 0b110} {
			if v == 0 {
				choice ^= twist
			}
			for i, edge := range edges {
				s = append(s, [2]int{4*v + inner, 4*size + 2*edge + choice>>i&1})
			}
		}
	}
	return s
}

// disguised shuffles quads and renames their blank nodes.
func disguised(random *rand.Rand, quads []rdf.Quad) []rdf.Quad {
	quads = slices.Clone(quads)
	random.Shuffle(len(quads), func(i, j int) { quads[i], quads[j] = quads[j], quads[i] })
	names := map[rdf.Term]rdf.Term{}
	for i := range quads {
		for _, t := range []*rdf.Term{&quads[i].S, &quads[i].P, &quads[i].O, &quads[i].G} {
			if t.Kind() == rdf.KindBlank {
				if _, named := names[*t]; !named {
					names[*t] = rdf.Blank(fmt.Sprintf("r%x", random.Uint64()))
				}
				*t = names[*t]
			}
		}
	}
	return quads
}
