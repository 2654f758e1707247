package match

import (
	"slices"

	"github.com/tacit/tacit/internal/dict"
)

// crowded reports whether some variables must all differ, and have too few
// values between them. Search would need factorial time to see that. The
// cliques are picked greedily and share no variable.
func (s *solver) crowded() bool {
	taken := make([]bool, len(s.nodes))
	apart := make([]int, len(s.nodes)) // from how many members a variable must differ
	for first := range s.nodes {
		if taken[first] || !s.domains.of[first].listed() {
			continue
		}
		var values []dict.ID
		var touched []variable
		members := 0
		join := func(x variable) {
			taken[x], values = true, append(values, s.domains.of[x].values...)
			members++
			for _, a := range s.nodes[x].arcs {
				if !taken[a.to] && s.domains.of[a.to].listed() && !s.canMerge(x, a) {
					apart[a.to]++
					touched = append(touched, a.to)
				}
			}
		}
		join(variable(first))
		for _, a := range s.nodes[first].arcs {
			if apart[a.to] == members {
				join(a.to)
			}
		}
		for _, x := range touched {
			apart[x] = 0
		}
		if slices.Sort(values); len(slices.Compact(values)) < members || s.clock.Expired() {
			return true
		}
	}
	return false
}

// canMerge reports whether both ends of an arc can have one image, which needs a loop.
func (s *solver) canMerge(x variable, a arc) bool {
	return slices.ContainsFunc(s.domains.of[x].values, func(value dict.ID) bool {
		return s.clock.Expired() || s.holds(a.atoms, binding{x, value}, binding{a.to, value})
	})
}
