package reduction

import (
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/store"
)

// dropDerived returns a state with the closure of full, which asserts a
// minimal subset of its triples. Blank nodes count as constants here.
func (r *reducer) dropDerived(full *fixpoint.State) (*fixpoint.State, error) {
	empty := full.Emptied()
	triples := full.Asserted().Minus(empty.Closure())
	r.report("reducing", 0, triples.Len())
	for predicate, links := range triples.Tables {
		if full.Transitive(predicate) {
			thin, err := thinned(r.ctx, links)
			if err != nil {
				return nil, err
			}
			triples = triples.Put(predicate, thin)
		}
	}
	essential, err := r.essential(full, empty.Closure(), triples)
	if err != nil {
		return nil, err
	}
	state, err := r.extend(empty, essential)
	if err != nil {
		return nil, err
	}
	s := sieve{reducer: r, open: slices.Collect(triples.Minus(essential).Minus(state.Closure()).All)}
	s.total = len(s.open)
	if err := s.probe(full, state.Closure()); err != nil {
		return nil, err
	}
	if state, err = r.extend(state, s.kept.Set()); err != nil {
		return nil, err
	}
	needed, err := s.halve(state, s.open)
	if err != nil {
		return nil, err
	}
	return r.extend(state, store.Of(needed...))
}

// essential returns triples that every reduction has, because nothing else in
// the closure leads to them.
func (r *reducer) essential(full *fixpoint.State, background, triples store.Set) (store.Set, error) {
	closure, asked := full.Closure(), triples
	for predicate := range triples.Tables {
		if full.Transitive(predicate) {
			asked = asked.Put(predicate, closure.Table(predicate))
		}
	}
	supported, err := full.Supported(r.ctx, asked)
	if err != nil {
		return store.Set{}, err
	}
	supported = supported.Union(full.Canonical(full.Uncanonical(closure)))
	essential := triples.Minus(supported)
	// The other links of a hierarchy are paths of these.
	links := triples.Union(supported).Union(background)
	for predicate, table := range essential.Tables {
		if full.Transitive(predicate) {
			if table, err = indispensable(r.ctx, table, links.Table(predicate)); err != nil {
				return store.Set{}, err
			}
			essential = essential.Put(predicate, table)
		}
	}
	return essential, nil
}

// sieve decides the triples that are neither essential nor follow from those
// that are. They lend each other support in cycles.
type sieve struct {
	*reducer
	open        []dict.Triple
	kept        store.Builder
	done, total int
}

// probePatience is by how many the failures of the probe may outnumber its successes.
const probePatience = 256

// probe decides the open triples that have few possible proofs.
func (s *sieve) probe(full *fixpoint.State, certain store.Set) error {
	remains := make(map[dict.Triple]bool, len(s.open))
	for _, t := range s.open {
		remains[t] = true
	}
	granted := func(t dict.Triple) bool { return remains[t] || certain.Has(t) }
	probe := full.Probe(s.ctx)
	var hard []dict.Triple
	for _, t := range s.open {
		if len(hard) > s.done+probePatience {
			hard = append(hard, t)
			continue
		}
		verdict, err := probe.Decide(t, granted)
		if err != nil {
			return err
		}
		switch verdict {
		case fixpoint.Undecided:
			hard = append(hard, t)
			continue
		case fixpoint.Follows:
			delete(remains, t)
		case fixpoint.Independent:
			s.kept.Add(t)
		}
		s.advance(1)
	}
	s.open = hard
	return nil
}

// halve returns a minimal subset of open from which, with the state, all of
// open follows. Each half is decided while what remains of the other is
// asserted, so a triple is added a logarithmic number of times and never removed.
func (s *sieve) halve(state *fixpoint.State, open []dict.Triple) ([]dict.Triple, error) {
	before := len(open)
	open = slices.DeleteFunc(slices.Clone(open), state.Closure().Has)
	if len(open) <= 1 {
		s.advance(before)
		return open, nil
	}
	s.advance(before - len(open))
	given := func(others, half []dict.Triple) ([]dict.Triple, error) {
		next, err := s.extend(state, store.Of(others...))
		if err != nil {
			return nil, err
		}
		return s.halve(next, half)
	}
	early := open[:len(open)/2]
	late, err := given(early, open[len(early):])
	if err != nil {
		return nil, err
	}
	early, err = given(late, early)
	return slices.Concat(early, late), err
}

func (s *sieve) advance(decided int) {
	s.done += decided
	s.report("reducing cycles", s.done, s.total)
}
