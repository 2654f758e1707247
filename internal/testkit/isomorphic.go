// Package testkit holds oracles, generators and helpers for tests.
package testkit

import (
	"fmt"
	"slices"

	"github.com/tacit/tacit/rdf"
)

// Isomorphic reports whether a one-to-one renaming of blank nodes turns the
// set a into the set b. Blank nodes may be in any position. It is an oracle:
// simple, and exponential at worst.
func Isomorphic(a, b []rdf.Quad) bool {
	from, to := indexDataset(a), indexDataset(b)
	if len(from.quads) != len(to.quads) || len(from.blanks) != len(to.blanks) {
		return false
	}
	colour(from, to)
	search := renaming{from: from, to: to, image: map[rdf.Term]rdf.Term{}, taken: map[rdf.Term]bool{}}
	return search.preserves(a) && search.extend(from.blanks)
}

type indexedDataset struct {
	quads   map[rdf.Quad]bool
	blanks  []rdf.Term // in order of appearance
	around  map[rdf.Term][]rdf.Quad
	colours map[rdf.Term]int
}

func positions(q rdf.Quad) [4]rdf.Term { return [4]rdf.Term{q.S, q.P, q.O, q.G} }

func indexDataset(quads []rdf.Quad) *indexedDataset {
	d := &indexedDataset{quads: map[rdf.Quad]bool{}, around: map[rdf.Term][]rdf.Quad{}}
	for _, q := range quads {
		if d.quads[q] {
			continue
		}
		d.quads[q] = true
		for _, t := range positions(q) {
			if t.Kind() != rdf.KindBlank {
				continue
			}
			if d.around[t] == nil {
				d.blanks = append(d.blanks, t)
			}
			d.around[t] = append(d.around[t], q)
		}
	}
	return d
}

// colour numbers blank nodes by their surroundings, until that tells no more
// of them apart. An isomorphism keeps colours.
func colour(datasets ...*indexedDataset) {
	for count := 0; ; {
		palette := map[string]int{}
		for _, d := range datasets {
			colours := map[rdf.Term]int{}
			for _, blank := range d.blanks {
				key := d.surroundings(blank)
				if palette[key] == 0 {
					palette[key] = len(palette) + 1
				}
				colours[blank] = palette[key]
			}
			d.colours = colours
		}
		if len(palette) == count {
			return
		}
		count = len(palette)
	}
}

func (d *indexedDataset) surroundings(blank rdf.Term) string {
	var lines []string
	for _, q := range d.around[blank] {
		line := ""
		for _, t := range positions(q) {
			if t.Kind() == rdf.KindBlank {
				line += fmt.Sprintln(d.colours[t], t == blank)
			} else {
				line += t.String() + "\n"
			}
		}
		lines = append(lines, line)
	}
	slices.Sort(lines)
	return fmt.Sprint(d.colours[blank], lines)
}

// renaming is a partial one-to-one map between the blank nodes of two datasets.
type renaming struct {
	from, to *indexedDataset
	image    map[rdf.Term]rdf.Term
	taken    map[rdf.Term]bool
}

func (r renaming) extend(blanks []rdf.Term) bool {
	if len(blanks) == 0 {
		return true
	}
	blank := blanks[0]
	for _, candidate := range r.to.blanks {
		if r.taken[candidate] || r.to.colours[candidate] != r.from.colours[blank] {
			continue
		}
		r.image[blank], r.taken[candidate] = candidate, true
		if r.preserves(r.from.around[blank]) && r.extend(blanks[1:]) {
			return true
		}
		delete(r.image, blank)
		delete(r.taken, candidate)
	}
	return false
}

// preserves checks those of the quads whose blank nodes all have an image.
func (r renaming) preserves(quads []rdf.Quad) bool {
	for _, q := range quads {
		terms, complete := positions(q), true
		for i, t := range terms {
			if t.Kind() == rdf.KindBlank {
				image, found := r.image[t]
				terms[i], complete = image, complete && found
			}
		}
		if complete && !r.to.quads[rdf.Quad{S: terms[0], P: terms[1], O: terms[2], G: terms[3]}] {
			return false
		}
	}
	return true
}
