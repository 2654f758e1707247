package workbench

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/live"
	"github.com/tacit/tacit/internal/store"
)

const topCount = 10

type summary struct {
	Regime     string            `json:"regime"`
	Asserted   int               `json:"asserted"`
	Inferred   int               `json:"inferred"`
	Consistent bool              `json:"consistent"`
	Classes    []tally           `json:"classes"`
	Properties []tally           `json:"properties"`
	Prefixes   map[string]string `json:"prefixes"`
	Examples   []example         `json:"examples"`
}

// tally counts the instances of a class or the triples of a property.
type tally struct {
	Term  string `json:"term"`
	Count int    `json:"count"`
}

func (s snapshot) summary(ctx context.Context) (*summary, error) {
	return live.Derive(ctx, s.Version, func() (*summary, error) {
		clashes, err := s.clashes(ctx)
		if err != nil {
			return nil, err
		}
		instances, err := s.instances(ctx)
		if err != nil {
			return nil, err
		}
		var classes, properties []tally
		for id, count := range instances {
			for _, name := range s.iris(id) {
				classes = append(classes, tally{name, count})
			}
		}
		for id, table := range s.State.Stored().Tables {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			count := s.equals.Count(store.Set{}.Put(id, table)) / s.equals.Size(id)
			for _, name := range s.iris(id) {
				properties = append(properties, tally{name, count})
			}
		}
		asserted := s.State.Asserted().Len()
		result := &summary{
			Regime: s.regime.String(), Asserted: asserted, Inferred: s.State.Aliased().Len() - asserted,
			Consistent: len(clashes.Clashes) == 0, Classes: top(classes), Properties: top(properties),
			Prefixes: map[string]string{},
		}
		for _, prefix := range s.prefixes {
			result.Prefixes[prefix.Name] = prefix.IRI
		}
		result.Examples = s.examples(result)
		return result, nil
	})
}

// top returns the largest tallies. Built-in terms would win on any data, so they are left out.
func top(tallies []tally) []tally {
	tallies = slices.DeleteFunc(tallies, func(t tally) bool { return builtIn(t.Term) })
	slices.SortFunc(tallies, func(a, b tally) int {
		return cmp.Or(cmp.Compare(b.Count, a.Count), strings.Compare(a.Term, b.Term))
	})
	return append([]tally{}, tallies[:min(topCount, len(tallies))]...)
}
