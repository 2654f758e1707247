package fixpoint

import (
	"context"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
)

// Compact returns s over a dictionary without the terms that it no longer uses.
// If those are few, it returns s itself.
func (s *State) Compact(ctx context.Context) (*State, error) {
	used, usedBytes := store.NewBits(s.terms), 0
	used.AddTerms(s.closure)
	for id := range used.All {
		usedBytes += len(s.terms.Text(id))
	}
	if usedBytes > s.terms.Bytes()/4*3 {
		return s, nil
	}
	builder := new(dict.Dict).Extend()
	next := *s
	next.program = compile(s.program.Config, builder, s.program.factScope)
	numbers := make([]dict.ID, s.terms.Len()+1)
	for id := range used.All {
		numbers[id.Index()] = builder.Intern(s.terms.Term(id))
	}
	for _, set := range []*store.Set{&next.facts, &next.given, &next.restated, &next.closure, &next.base} {
		var renumbered store.Set
		for predicate, table := range set.Tables {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			renumbered = renumbered.With(store.Set{}.Put(predicate, table).Rename(func(id dict.ID) dict.ID { return numbers[id.Index()] }))
		}
		*set = renumbered
	}
	terms, err := builder.Dict()
	if err != nil {
		return nil, err
	}
	next.terms, next.spellings = &dict.Dict{}, nil
	return &next, next.adopt(ctx, terms)
}
