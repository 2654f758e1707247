package fixpoint

import (
	"context"

	"go.uber.org/zap"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
)

// Compact returns s over a dictionary without the terms that it no longer uses.
// If those are few, it returns s itself.
func (s *State) Compact(ctx context.Context) (*State, error) {
	used, usedBytes := store.NewBits(s.terms), 0
	used.AddTerms(s.Stored())
	for _, p := range s.closure.Classes().Aliases() {
		used.Add(p.Key())
	}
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
	renumber := func(id dict.ID) dict.ID { return numbers[id.Index()] }
	closure, base := s.Stored(), s.base.Stored()
	for _, set := range []*store.Set{&next.facts, &next.given, &next.restated, &closure, &base} {
		var renumbered store.Set
		for predicate, table := range set.Tables {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			renumbered = renumbered.With(store.Set{}.Put(predicate, table).Rename(renumber))
		}
		*set = renumbered
	}
	terms, err := builder.Dict()
	if err != nil {
		return nil, err
	}
	next.terms, next.spellings = &dict.Dict{}, nil
	if err := next.adopt(ctx, terms); err != nil {
		return nil, err
	}
	for c, stored := range map[*closed]store.Set{&next.closure: closure, &next.base: base} {
		r := next.runOn(ctx, closed{program: next.program})
		r.logger, r.classes = zap.NewNop(), c.Classes().Rename(renumber)
		if _, err := r.followLists(stored); err != nil {
			return nil, err
		}
		if *c, err = r.grow(stored, store.Set{}, nil); err != nil {
			return nil, err
		}
	}
	return &next, nil
}
