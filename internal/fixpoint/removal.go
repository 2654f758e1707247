package fixpoint

import (
	"errors"
	"math"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/work"
)

// Removal deletes and rederives. Alone, that would delete nearly everything:
// with one use of a property goes the fact that it is a property, and with that
// all its uses. So a suspect triple is first given a short search for a proof
// from what is still given. Such a proof is well founded, so triples on a cycle
// cannot vouch for each other; and where the search fails, rederivation mends it.
const (
	alibiDepth  = 3
	alibiBudget = 1000
	// suspectShare is the part of a closure beyond which examining suspects one
	// by one costs more than starting afresh.
	suspectShare = 64
	fewSuspects  = 100
)

// deletion is a closure from which all that may have rested on lost triples
// has been taken.
type deletion struct {
	left, taken store.Set
	// back is the part of taken that follows from left in one step.
	back store.Set
}

// overdelete fails with work.ErrLimit if the closure must be computed afresh.
func (r *run) overdelete(closure, given, lost store.Set) (deletion, error) {
	r.plain, r.limit = true, work.Limit(fewSuspects+closure.Len()/suspectShare)
	d, search, examined := deletion{left: closure}, r.newSearcher(given, closure), 0
	for suspects := lost; suspects.Len() > 0; {
		examined += suspects.Len()
		if err := r.limit.Check(examined); err != nil {
			return d, err
		}
		if !r.classes.Trivial() && suspects.Filter(r.classes.Shared).Len() > 0 {
			return d, work.ErrLimit // a class may split
		}
		search.candidates = d.left
		doomed, err := filter(suspects, search.lacksAlibi)
		if err != nil {
			return d, err
		}
		d.left, d.taken = d.left.Without(doomed), d.taken.With(doomed)
		next, err := r.round(d.left, delta{triples: doomed}, search.candidates, d.taken)
		if err != nil {
			return d, err
		}
		suspects = next.triples
	}
	search.budget = math.MaxInt
	var err error
	d.back, err = filter(d.taken, func(t dict.Triple) (bool, error) {
		found, err := search.findStep(t, d.left, 0)
		return found != nil, err
	})
	return d, err
}

func (s *searcher) lacksAlibi(t dict.Triple) (bool, error) {
	s.budget = alibiBudget
	proved, err := s.proves(t, alibiDepth)
	if errors.Is(err, errBudget) {
		return true, nil
	}
	return !proved, err
}

func filter(triples store.Set, keep func(dict.Triple) (bool, error)) (store.Set, error) {
	var kept store.Builder
	for t := range triples.All {
		wanted, err := keep(t)
		if err != nil {
			return store.Set{}, err
		}
		if wanted {
			kept.Add(t)
		}
	}
	return kept.Set(), nil
}
