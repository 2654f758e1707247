package match

import (
	"container/heap"
	"math"

	"github.com/tacit/tacit/internal/dict"
)

// domain is what a variable may still become. It is either listed, or known
// only to lie among the matches of a pattern.
type domain struct {
	values   []dict.ID // ascending and never changed; nil if not listed
	size     int       // of values, or else the number of matches
	source   dict.Triple
	position int // of the variable in source
}

func (d *domain) listed() bool  { return d.values != nil }
func (d *domain) decided() bool { return len(d.values) == 1 }

// urgency is lowest for the variable to try next.
func (d *domain) urgency() int {
	if d.decided() {
		return math.MaxInt
	}
	return d.size
}

// domains holds the domain of each variable, and can take changes back.
type domains struct {
	of    []domain
	trail []change
	order []variable // a heap by urgency; nil until the search needs it
	place []int      // of each variable in order
}

type change struct {
	x   variable
	was domain
}

func (d *domains) set(x variable, to domain) {
	if d.order != nil {
		d.trail = append(d.trail, change{x, d.of[x]})
	}
	d.put(x, to)
}

func (d *domains) put(x variable, to domain) {
	d.of[x] = to
	if d.order != nil {
		heap.Fix((*byUrgency)(d), d.place[x])
	}
}

// undo takes back changes until the trail has the given length.
func (d *domains) undo(length int) {
	for len(d.trail) > length {
		last := d.trail[len(d.trail)-1]
		d.trail = d.trail[:len(d.trail)-1]
		d.put(last.x, last.was)
	}
}

// smallest returns the undecided variable with the smallest domain, or
// noVariable. Changes can be undone from its first call on.
func (d *domains) smallest() variable {
	if d.order == nil {
		d.order, d.place = make([]variable, len(d.of)), make([]int, len(d.of))
		for x := range d.of {
			d.order[x], d.place[x] = variable(x), x
		}
		heap.Init((*byUrgency)(d))
	}
	if d.of[d.order[0]].decided() {
		return noVariable
	}
	return d.order[0]
}

// byUrgency is a heap that never grows or shrinks.
type byUrgency domains

func (h *byUrgency) Len() int { return len(h.order) }
func (h *byUrgency) Push(any) {}
func (h *byUrgency) Pop() any { return nil }

func (h *byUrgency) Less(i, j int) bool {
	x, y := h.order[i], h.order[j]
	a, b := h.of[x].urgency(), h.of[y].urgency()
	return a < b || a == b && x < y
}

func (h *byUrgency) Swap(i, j int) {
	h.order[i], h.order[j] = h.order[j], h.order[i]
	h.place[h.order[i]], h.place[h.order[j]] = i, j
}
