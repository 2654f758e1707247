// Package match finds maps between sets of generalized triples.
//
// Each connected component is a constraint problem of its own. Its variables
// get their candidates from the most selective edge, arc consistency narrows
// them, and a search tries the smallest domain first. A large domain is listed
// only after a search without it has failed often, so an easy question costs
// what the question's size is, and a tree costs polynomial time.
package match

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/work"
)

// Map gives each free term its image.
type Map map[dict.ID]dict.ID

// Problem asks for a map of the free terms that sends From into Into.
type Problem struct {
	Terms      *dict.Dict // for the labels in a HardError
	From, Into store.Set
	// Free tells which terms of From may move. Nil means the blank nodes.
	// Several goroutines may call it at once.
	Free func(dict.ID) bool
}

// Result is the answer to a Problem. It is the same on every run.
type Result struct {
	Found     bool
	Map       Map       // if Found
	Unmatched store.Set // if not: a ground triple or a component that has no map
}

// Find solves a problem. If ctx ends inside a search, the error is a *HardError.
func Find(ctx context.Context, p Problem) (Result, error) {
	if p.Free == nil {
		p.Free = dict.ID.IsBlank
	}
	into := Target{Set: p.Into}
	var open []dict.Triple
	clock := NewClock(ctx)
	for t := range p.From.All {
		switch {
		case clock.Expired():
			return Result{}, clock.Err()
		case p.Free(t.S) || p.Free(t.P) || p.Free(t.O):
			open = append(open, t)
		case !into.Has(t):
			return Result{Unmatched: store.Of(t)}, nil
		}
	}
	f := finder{Problem: p, components: split(open, p.Free, &clock)}
	if err := ctx.Err(); err != nil {
		return Result{}, err
	}
	f.images = make([][]Image, len(f.components))
	f.unmatched.Store(int64(len(f.components)))
	// A hard component must not hide an easy one that has no map.
	for _, brief := range [...]bool{true, false} {
		err := f.pass(ctx, brief)
		if errors.Is(err, errUnmatched) {
			return Result{Unmatched: store.Of(f.components[f.unmatched.Load()]...)}, nil
		} else if err != nil {
			return Result{}, err
		}
	}
	found := make(Map, len(f.images))
	for _, images := range f.images {
		for _, image := range images {
			found[image.Of] = image.Is
		}
	}
	return Result{Found: true, Map: found}, nil
}

var errUnmatched = errors.New("a component has no map")

// finder solves the components of a problem side by side.
type finder struct {
	Problem
	components [][]dict.Triple
	images     [][]Image    // nil for a component that is still open
	unmatched  atomic.Int64 // the first component known to have no map
}

const (
	parallelFrom = 256  // triples that are worth starting goroutines for
	reportEvery  = 1024 // components
)

func (f *finder) pass(ctx context.Context, brief bool) error {
	workers := 1
	if !brief || f.From.Len() >= parallelFrom {
		workers = work.Workers(ctx)
	}
	var open []int
	for i, images := range f.images {
		if images == nil {
			open = append(open, i)
		}
	}
	targets := make([]Target, min(workers, len(open)))
	return work.Each(workers, len(open), func(worker, task int) error {
		if !brief || task%reportEvery == reportEvery-1 {
			work.Report(ctx, work.Progress{Phase: "matching", Unit: "components", Done: int64(task), Total: int64(len(open))})
		}
		targets[worker].Set = f.Into
		return f.solve(ctx, &targets[worker], int64(open[task]), brief)
	})
}

func (f *finder) solve(ctx context.Context, into *Target, i int64, brief bool) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	triples := f.components[i]
	if !slices.ContainsFunc(triples, func(t dict.Triple) bool { return !into.Has(t) }) {
		for _, id := range freeTerms(triples, f.Free) {
			f.images[i] = append(f.images[i], Image{id, id})
		}
		return nil
	}
	s := newSolver(Search{Triples: triples, Free: f.Free, Into: into}, Clock{stop: func() error {
		if f.unmatched.Load() < i {
			return errUnmatched
		}
		return ctx.Err()
	}})
	outcome := s.solve(brief)
	switch err := s.clock.Err(); {
	case errors.Is(err, errUnmatched):
		return err
	case err != nil:
		return Hard(f.Terms, triples, f.Free, err)
	case outcome == solved:
		f.images[i] = s.images()
	case outcome == impossible:
		for first := f.unmatched.Load(); i < first && !f.unmatched.CompareAndSwap(first, i); {
			first = f.unmatched.Load()
		}
		return errUnmatched
	}
	return nil
}

// Image is one entry of a map.
type Image struct{ Of, Is dict.ID }

// Search asks for a map of one component, on one goroutine.
type Search struct {
	Terms   *dict.Dict
	Triples []dict.Triple // each has a free term
	Free    func(dict.ID) bool
	Into    *Target
	Avoid   func(dict.ID) bool // terms that cannot be images; may be nil
}

// Run returns a map by ascending free term, or nil if there is none. It tries
// images in ascending order, so similar nodes tend to share one.
func (q Search) Run(ctx context.Context) ([]Image, error) {
	s := newSolver(q, NewClock(ctx))
	outcome := s.solve(false)
	if err := s.clock.Err(); err != nil {
		return nil, Hard(q.Terms, q.Triples, q.Free, err)
	}
	if outcome != solved {
		return nil, nil
	}
	return s.images(), nil
}
