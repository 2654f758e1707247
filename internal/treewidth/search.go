package treewidth

import "math/bits"

const (
	searchNodes = 32
	// searchAllowance covers every subset of 16 nodes.
	searchAllowance = 1 << 16
)

// matrix holds the neighbours of each node as bits.
type matrix [searchNodes]uint32

// search looks for an order of elimination that keeps within a width.
type search struct {
	width   int
	tried   map[uint32]bool // what is left does not depend on the order that led to it
	gaveUp  bool
	expired func() bool
}

// narrow lowers the upper bound until that proves impossible, or too costly.
func (g graph) narrow(b Bounds, expired func() bool) Bounds {
	var m matrix
	for v := range g {
		for u := range g[v] {
			m[v] |= 1 << u
		}
	}
	for ; b.Lower < b.Upper; b.Upper-- {
		s := search{width: b.Upper - 1, tried: map[uint32]bool{}, expired: expired}
		if !s.fits(m, ^uint32(0)>>(searchNodes-len(g))) {
			if !s.gaveUp {
				b.Lower = b.Upper
			}
			break
		}
	}
	return b
}

func (s *search) fits(m matrix, left uint32) bool {
	if bits.OnesCount32(left) <= s.width+1 {
		return true
	}
	if s.tried[left] {
		return false
	}
	if s.gaveUp = s.gaveUp || len(s.tried) >= searchAllowance || s.expired(); s.gaveUp {
		return false
	}
	s.tried[left] = true
	for rest := s.candidates(&m, left); rest != 0; rest &= rest - 1 {
		v := bits.TrailingZeros32(rest)
		if s.fits(m.eliminate(v), left&^(1<<v)) {
			return true
		}
	}
	return false
}

// candidates returns the nodes worth eliminating next.
func (s *search) candidates(m *matrix, left uint32) uint32 {
	var found uint32
	for rest := left; rest != 0; rest &= rest - 1 {
		v := bits.TrailingZeros32(rest)
		if bits.OnesCount32(m[v]) > s.width {
			continue
		}
		if m.almostClique(m[v]) {
			return 1 << v // eliminating it contracts an edge, which cannot hurt
		}
		found |= 1 << v
	}
	return found
}

// almostClique reports whether one of the nodes is in all their missing links.
func (m *matrix) almostClique(nodes uint32) bool {
	suspects := ^uint32(0)
	for rest := nodes; rest != 0 && suspects != 0; rest &= rest - 1 {
		v := bits.TrailingZeros32(rest)
		switch missing := nodes &^ m[v] &^ (1 << v); bits.OnesCount32(missing) {
		case 0:
		case 1:
			suspects &= missing | 1<<v
		default:
			suspects &= 1 << v
		}
	}
	return suspects != 0
}

func (m *matrix) eliminate(v int) matrix {
	next := *m
	for rest := m[v]; rest != 0; rest &= rest - 1 {
		u := bits.TrailingZeros32(rest)
		next[u] = (m[u] | m[v]) &^ (1<<u | 1<<v)
	}
	return next
}
