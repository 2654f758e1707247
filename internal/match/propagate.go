package match

import (
	"math"
	"slices"

	"github.com/tacit/tacit/internal/dict"
)

// binding gives a variable a value for one lookup. dict.None leaves it open.
type binding struct {
	x     variable
	value dict.ID
}

// pattern returns an atom under two bindings. A third variable is open unless
// it is decided.
func (s *solver) pattern(a *atom, first, second binding) dict.Triple {
	terms := a.terms
	for i, x := range a.variables {
		switch {
		case x == noVariable:
		case x == first.x:
			terms[i] = first.value
		case x == second.x:
			terms[i] = second.value
		case s.domains.of[x].decided():
			terms[i] = s.domains.of[x].values[0]
		default:
			terms[i] = dict.None
		}
	}
	return dict.Triple{S: terms[0], P: terms[1], O: terms[2]}
}

func (s *solver) holds(atoms []*atom, first, second binding) bool {
	for _, a := range atoms {
		if s.clock.Expired() || !s.Into.Has(s.pattern(a, first, second)) {
			return false
		}
	}
	return true
}

// admits reports whether a binding passes the tests that need no other variable.
func (s *solver) admits(b binding) bool {
	return !s.clock.Expired() && (s.Avoid == nil || !s.Avoid(b.value)) && s.holds(s.nodes[b.x].own, b, b)
}

// source returns the smallest unlisted domain that one of the atoms gives x.
func (s *solver) source(atoms []*atom, x variable, given binding) domain {
	best := domain{size: math.MaxInt}
	for _, a := range atoms {
		pattern := s.pattern(a, binding{x: x}, given)
		if size := s.Into.Count(pattern); size < best.size {
			best = domain{size: size, source: pattern, position: a.position(x)}
		}
		if best.size <= 1 || s.clock.Expired() {
			break
		}
	}
	return best
}

// narrow lists the domain of x, and queues x. It is false if there is no value.
func (s *solver) narrow(x variable, values []dict.ID) bool {
	if len(values) == 0 {
		return false
	}
	s.domains.set(x, domain{values: values, size: len(values)})
	if !s.queued[x] {
		s.queued[x], s.queue = true, append(s.queue, x)
	}
	return true
}

// propagate restores arc consistency among the listed domains, and lists those
// that have become small. It is false if a domain runs empty.
func (s *solver) propagate() bool {
	for len(s.queue) > 0 {
		x := s.queue[0]
		s.queued[x], s.queue = false, s.queue[1:]
		for _, a := range s.nodes[x].arcs {
			revise := s.supply
			if s.domains.of[a.to].listed() {
				revise = s.filter
			}
			if !revise(a.atoms, x, a.to) {
				return false
			}
		}
	}
	return true
}

// filter drops the values of y that no value of x supports.
func (s *solver) filter(atoms []*atom, x, y variable) bool {
	values := s.domains.of[y].values
	unsupported := func(value dict.ID) bool { return !s.supports(atoms, x, binding{y, value}) }
	first := slices.IndexFunc(values, unsupported)
	if first < 0 {
		return true
	}
	kept := slices.Clone(values[:first])
	for _, value := range values[first+1:] {
		if !unsupported(value) {
			kept = append(kept, value)
		}
	}
	return s.narrow(y, kept)
}

// supports reports whether some value of x satisfies the atoms along with b.
func (s *solver) supports(atoms []*atom, x variable, b binding) bool {
	const cheaperThanCounting = 3
	values := s.domains.of[x].values
	if len(values) > cheaperThanCounting {
		if partners := s.source(atoms, x, b); partners.size < len(values) {
			scan := s.Into.Scan(partners.source, partners.position)
			for value := scan.Next(); value != dict.None && !s.clock.Expired(); value = scan.Next() {
				if _, has := slices.BinarySearch(values, value); has && s.holds(atoms, binding{x, value}, b) {
					return true
				}
			}
			return false
		}
	}
	for _, value := range values {
		if s.holds(atoms, binding{x, value}, b) {
			return true
		}
		if s.clock.Expired() {
			break
		}
	}
	return false
}

// supply draws the unlisted domain of y from the values of x, if that is small.
func (s *solver) supply(atoms []*atom, x, y variable) bool {
	values, known := s.domains.of[x].values, s.domains.of[y].size
	sources, total := make([]domain, 0, 4), 0
	for _, value := range values {
		source := s.source(atoms, y, binding{x, value})
		sources = append(sources, source)
		if total += source.size; total > min(s.limit, known) || s.clock.Expired() {
			if len(values) == 1 && total < known {
				s.domains.set(y, source)
			}
			return true
		}
	}
	return s.list(y, sources...)
}

// list makes the domain of x those terms of the sources that its constraints allow.
func (s *solver) list(x variable, sources ...domain) bool {
	var values []dict.ID
	for _, source := range sources {
		scan := s.Into.Scan(source.source, source.position)
		for value := scan.Next(); value != dict.None && !s.clock.Expired(); value = scan.Next() {
			values = append(values, value)
		}
	}
	slices.Sort(values)
	values = slices.DeleteFunc(slices.Compact(values), func(value dict.ID) bool { return !s.admits(binding{x, value}) })
	if !s.narrow(x, values) {
		return false
	}
	for _, a := range s.nodes[x].arcs {
		if s.domains.of[a.to].listed() && !s.filter(a.atoms, a.to, x) {
			return false
		}
	}
	return true
}
