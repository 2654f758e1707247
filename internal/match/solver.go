package match

import (
	"cmp"
	"math"
	"slices"

	"github.com/tacit/tacit/internal/dict"
)

// solver searches one component. After its clock expires, its answers are void.
type solver struct {
	Search
	clock   Clock
	nodes   []node
	domains domains
	limit   int // the largest domain that may be listed
	queue   []variable
	queued  []bool
}

type outcome uint8

const (
	undecided outcome = iota
	solved
	impossible
)

const (
	firstLimit = 8
	// growth is the factor between the limits of two attempts, and between an
	// attempt's limit and the failures that it may have.
	growth = 8
)

func newSolver(q Search, clock Clock) *solver {
	return &solver{Search: q, clock: clock, nodes: newNetwork(q.Triples, q.Free)}
}

// solve makes attempts with ever larger domains, or only one if brief. The
// attempt that can list them all runs to the end.
func (s *solver) solve(brief bool) outcome {
	for s.limit = firstLimit; ; s.limit *= growth {
		if !s.start() {
			return impossible
		}
		failures := s.limit * growth
		if s.limit > firstLimit {
			if s.crowded() {
				return impossible
			}
			if !slices.ContainsFunc(s.domains.of, func(d domain) bool { return !d.listed() }) {
				failures = math.MaxInt
			}
		}
		if result := s.search(failures); result != undecided || brief || s.clock.Err() != nil {
			return result
		}
	}
}

// start lists the domains within the limit, from the smallest on, so that a
// neighbour supplies a domain wherever it can do better.
func (s *solver) start() bool {
	s.domains = domains{of: make([]domain, len(s.nodes))}
	s.queue, s.queued = nil, make([]bool, len(s.nodes))
	var small []variable
	for i, n := range s.nodes {
		x := variable(i)
		best := s.source(n.own, x, binding{x: x})
		for _, a := range n.arcs {
			if best.size <= 1 {
				break
			}
			if other := s.source(a.atoms, x, binding{x: a.to}); other.size < best.size {
				best = other
			}
		}
		if s.domains.of[x] = best; best.size <= s.limit {
			small = append(small, x)
		}
		if s.clock.Expired() {
			return false
		}
	}
	slices.SortFunc(small, func(x, y variable) int {
		return cmp.Or(cmp.Compare(s.domains.of[x].size, s.domains.of[y].size), cmp.Compare(x, y))
	})
	for _, x := range small {
		if d := s.domains.of[x]; !d.listed() && (!s.list(x, d) || !s.propagate()) {
			return false
		}
	}
	return true
}

// choice is a variable on the search's stack, with the values not yet tried.
type choice struct {
	x      variable
	trail  int
	values []dict.ID // of a listed domain
	scan   Cursor    // of an unlisted one
}

func (s *solver) choose(x variable) choice {
	d := s.domains.of[x]
	c := choice{x: x, trail: len(s.domains.trail), values: d.values}
	if !d.listed() {
		c.scan = s.Into.Scan(d.source, d.position)
	}
	return c
}

func (c *choice) next() dict.ID {
	if len(c.values) == 0 {
		return c.scan.Next()
	}
	value := c.values[0]
	c.values = c.values[1:]
	return value
}

// search backtracks until it knows the answer or has failed so many times.
func (s *solver) search(failures int) outcome {
	var stack []choice
	// The variable that ran out of values is tried first until it has one, so
	// that choices which have nothing to do with its failure are not multiplied.
	stuck := noVariable
	for x := s.domains.smallest(); x != noVariable; x = s.domains.smallest() {
		if stuck != noVariable && !s.domains.of[stuck].decided() {
			x = stuck
		} else {
			stuck = noVariable
		}
		stack = append(stack, s.choose(x))
		for {
			top := &stack[len(stack)-1]
			s.domains.undo(top.trail)
			if value := top.next(); value == dict.None {
				if stuck == noVariable {
					stuck = top.x
				}
				if stack = stack[:len(stack)-1]; len(stack) == 0 {
					return impossible
				}
			} else if s.assign(binding{top.x, value}) {
				break
			}
			if failures--; failures == 0 || s.clock.Expired() {
				return undecided
			}
		}
	}
	return solved
}

func (s *solver) assign(b binding) bool {
	if !s.domains.of[b.x].listed() && !s.admits(b) {
		return false
	}
	if s.narrow(b.x, []dict.ID{b.value}) && s.propagate() {
		return true
	}
	for _, x := range s.queue {
		s.queued[x] = false
	}
	s.queue = s.queue[:0]
	return false
}

func (s *solver) images() []Image {
	images := make([]Image, len(s.nodes))
	for x, n := range s.nodes {
		images[x] = Image{n.term, s.domains.of[x].values[0]}
	}
	return images
}
