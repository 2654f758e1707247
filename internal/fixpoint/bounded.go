package fixpoint

import "github.com/tacit/tacit/internal/work"

// Bounded returns s with a limit that lets its closure store so many more
// triples, unless it has a tighter one. Below 1 it changes nothing.
func (s *State) Bounded(growth work.Limit) *State {
	limit := growth + work.Limit(s.Stored().Len())
	if growth < 1 || limit < growth || s.Limit() > 0 && s.Limit() <= limit {
		return s
	}
	return s.reconfigured(func(p *program) { p.Limit = limit })
}
