package join

import (
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/rdf"
)

// Layout gives each variable and each constant of a query one slot.
type Layout struct {
	number func(rdf.Term) dict.ID
	slots  map[rdf.Term]Slot
	start  Row
}

// NewLayout returns a layout that asks number for the numbers of constants.
// It must not return dict.None, which would make the constant a variable.
func NewLayout(number func(rdf.Term) dict.ID) *Layout {
	return &Layout{number: number, slots: map[rdf.Term]Slot{}, start: append(make(Row, 0, 8), dict.None)}
}

// Slot returns the slot of a term.
func (l *Layout) Slot(t rdf.Term) Slot {
	slot, known := l.slots[t]
	if !known {
		slot = Slot(len(l.start))
		l.slots[t] = slot
		l.start = append(l.start, dict.None)
		if t.Kind() != rdf.KindVariable {
			l.start[slot] = l.number(t)
		}
	}
	return slot
}

// Atoms returns the atoms of patterns.
func (l *Layout) Atoms(patterns []rdf.Triple) []Atom {
	atoms := make([]Atom, len(patterns))
	for i, p := range patterns {
		atoms[i] = Atom{l.Slot(p.S), l.Slot(p.P), l.Slot(p.O)}
	}
	return atoms
}

// Start returns the row of the constants so far.
func (l *Layout) Start() Row { return l.start }
