package fixpoint

import (
	"cmp"
	"iter"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/join"
	"github.com/tacit/tacit/internal/store"
)

// place is one atom of one rule of the program.
type place struct{ rule, atom int }

// atomIndex finds atoms by their constants, so that a round costs what its
// delta costs and not what the rules cost. The key dict.None holds the atoms
// whose predicate is a variable.
type atomIndex map[dict.ID]*atomsOfPredicate

type atomsOfPredicate struct {
	unkeyed []place
	keyed   [2]map[dict.ID][]place // by store.Order: the constant subject or object
}

func (x *atomIndex) addAll(rule int, atoms []join.Atom, constants join.Row) {
	if *x == nil {
		*x = atomIndex{}
	}
	for i, a := range atoms {
		t := constants.Triple(a)
		entry := (*x)[t.P]
		if entry == nil {
			entry = &atomsOfPredicate{}
			(*x)[t.P] = entry
		}
		order, key := store.BySubject, t.S
		if key == dict.None {
			order, key = store.ByObject, t.O
		}
		if key == dict.None {
			entry.unkeyed = append(entry.unkeyed, place{rule, i})
			continue
		}
		if entry.keyed[order] == nil {
			entry.keyed[order] = map[dict.ID][]place{}
		}
		entry.keyed[order][key] = append(entry.keyed[order][key], place{rule, i})
	}
}

// touchedBy returns, in order, the atoms that triples may match. It reuses found.
func (x atomIndex) touchedBy(triples store.Set, found []place) []place {
	found = found[:0]
	anyPredicate := x[dict.None]
	if anyPredicate != nil {
		found = append(found, anyPredicate.unkeyed...)
	}
	for predicate, table := range triples.Tables {
		if entry := x[predicate]; entry != nil {
			found = entry.appendKeyed(append(found, entry.unkeyed...), table)
		}
		if anyPredicate != nil {
			found = anyPredicate.appendKeyed(found, table)
		}
	}
	slices.SortFunc(found, func(a, b place) int { return cmp.Or(a.rule-b.rule, a.atom-b.atom) })
	return slices.Compact(found)
}

func (a *atomsOfPredicate) appendKeyed(found []place, table *store.Table) []place {
	for i, keyed := range a.keyed {
		order := store.Order(i)
		if len(keyed) < table.Len() {
			for key, places := range keyed {
				if table.Count(store.Keyed(order, key)) > 0 {
					found = append(found, places...)
				}
			}
			continue
		}
		previous := dict.None
		for _, p := range table.Sorted(order) {
			if p.Key() != previous {
				previous = p.Key()
				found = append(found, keyed[previous]...)
			}
		}
	}
	return found
}

// matching yields the atoms that t may match.
func (x atomIndex) matching(t dict.Triple) iter.Seq[place] {
	return func(yield func(place) bool) {
		for _, entry := range [...]*atomsOfPredicate{x[t.P], x[dict.None]} {
			if entry == nil {
				continue
			}
			for _, places := range [...][]place{entry.keyed[store.BySubject][t.S], entry.keyed[store.ByObject][t.O], entry.unkeyed} {
				for _, at := range places {
					if !yield(at) {
						return
					}
				}
			}
		}
	}
}
