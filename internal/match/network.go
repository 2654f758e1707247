package match

import (
	"cmp"
	"slices"

	"github.com/tacit/tacit/internal/dict"
)

// variable numbers a free term within its component.
type variable int32

const noVariable variable = -1

// atom is a triple of the component.
type atom struct {
	terms     [3]dict.ID
	variables [3]variable // noVariable where the term is constant
}

func (a *atom) position(x variable) int { return slices.Index(a.variables[:], x) }

// arc holds all atoms that two variables share. Checking them together is
// what makes arc consistency exact on a tree with parallel edges.
type arc struct {
	to    variable
	atoms []*atom
}

// node is a variable with its constraints.
type node struct {
	term dict.ID
	own  []*atom // those with no other variable
	arcs []arc
}

// newNetwork returns the variables of a component, by ascending term.
func newNetwork(triples []dict.Triple, free func(dict.ID) bool) []node {
	terms := freeTerms(triples, free)
	atoms := make([]atom, len(triples))
	ends := make([]int, len(terms)+1)
	for i, t := range triples {
		a := &atoms[i]
		a.terms = Terms(t)
		for position, id := range a.terms {
			a.variables[position] = noVariable
			if free(id) {
				x, _ := slices.BinarySearch(terms, id)
				a.variables[position] = variable(x)
			}
		}
		a.pairs(func(x, _ variable) { ends[x+1]++ })
	}
	for x := range terms {
		ends[x+1] += ends[x]
	}
	links := make([]link, ends[len(terms)])
	for i := range atoms {
		atoms[i].pairs(func(x, y variable) {
			links[ends[x]] = link{y, int32(i)}
			ends[x]++
		})
	}

	nodes := make([]node, len(terms))
	linked := make([]*atom, len(links))
	arcs := make([]arc, 0, len(links))
	at := 0
	for x, term := range terms {
		slices.SortFunc(links[at:ends[x]], link.compare)
		firstArc := len(arcs)
		for at < ends[x] {
			first, to := at, links[at].to
			for ; at < ends[x] && links[at].to == to; at++ {
				linked[at] = &atoms[links[at].atom]
			}
			if to == variable(x) {
				nodes[x].own = linked[first:at]
			} else {
				arcs = append(arcs, arc{to, linked[first:at]})
			}
		}
		nodes[x].term, nodes[x].arcs = term, arcs[firstArc:]
	}
	return nodes
}

type link struct {
	to   variable
	atom int32
}

func (l link) compare(m link) int {
	return cmp.Or(cmp.Compare(l.to, m.to), cmp.Compare(l.atom, m.atom))
}

// pairs visits each ordered pair of different variables, or else the only
// variable paired with itself.
func (a *atom) pairs(visit func(x, y variable)) {
	distinct := make([]variable, 0, len(a.variables))
	for _, x := range a.variables {
		if x != noVariable && !slices.Contains(distinct, x) {
			distinct = append(distinct, x)
		}
	}
	for _, x := range distinct {
		for _, y := range distinct {
			if x != y || len(distinct) == 1 {
				visit(x, y)
			}
		}
	}
}
