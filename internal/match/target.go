package match

import (
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
)

// Target looks triples up in a set, and remembers the tables that it used
// last. It is for one goroutine. In a pattern, dict.None matches every term.
type Target struct {
	Set    store.Set // must not change after the first lookup
	recent [32]struct {
		predicate dict.ID
		table     *store.Table
	}
}

func (g *Target) table(predicate dict.ID) *store.Table {
	slot := &g.recent[predicate.Index()%len(g.recent)]
	if slot.predicate != predicate {
		slot.predicate, slot.table = predicate, g.Set.Table(predicate)
	}
	return slot.table
}

// Has reports whether some triple matches pattern.
func (g *Target) Has(pattern dict.Triple) bool {
	if pattern.S == dict.None || pattern.P == dict.None || pattern.O == dict.None {
		return g.Count(pattern) > 0
	}
	return g.table(pattern.P).Has(store.MakePair(pattern.S, pattern.O))
}

// Count returns how many triples match pattern.
func (g *Target) Count(pattern dict.Triple) int {
	r := store.Matching(pattern.S, pattern.O)
	if pattern.P != dict.None {
		return g.table(pattern.P).Count(r)
	}
	return countInAll(g.Set, r)
}

func countInAll(set store.Set, r store.Range) int {
	count := 0
	for _, table := range set.Tables {
		count += table.Count(r)
	}
	return count
}

// Cursor runs over the terms at one position of the matches of a pattern. A
// term may come more than once.
type Cursor struct {
	order    store.Order
	position int
	current  span
	rest     []span
}

type span struct {
	predicate dict.ID
	pairs     []store.Pair
}

// Scan starts a cursor. Positions are numbered as by Terms.
func (g *Target) Scan(pattern dict.Triple, position int) Cursor {
	r := store.Matching(pattern.S, pattern.O)
	if pattern.P == dict.None {
		return scanAll(g.Set, r, position)
	}
	c := Cursor{order: r.Order, position: position}
	c.add(pattern.P, g.table(pattern.P), r)
	return c
}

func scanAll(set store.Set, r store.Range, position int) Cursor {
	const predicatePosition = 1
	c := Cursor{order: r.Order, position: position}
	for predicate, table := range set.Tables {
		table.Spans(r, func(pairs []store.Pair) bool {
			if position == predicatePosition {
				pairs = pairs[:1]
			}
			c.rest = append(c.rest, span{predicate, pairs})
			return true
		})
	}
	return c
}

func (c *Cursor) add(predicate dict.ID, table *store.Table, r store.Range) {
	table.Spans(r, func(pairs []store.Pair) bool {
		if c.current.pairs == nil {
			c.current = span{predicate, pairs}
		} else {
			c.rest = append(c.rest, span{predicate, pairs})
		}
		return true
	})
}

// Next returns the next term, or dict.None at the end.
func (c *Cursor) Next() dict.ID {
	for len(c.current.pairs) == 0 {
		if len(c.rest) == 0 {
			return dict.None
		}
		c.current, c.rest = c.rest[0], c.rest[1:]
	}
	t := c.order.Triple(c.current.predicate, c.current.pairs[0])
	c.current.pairs = c.current.pairs[1:]
	return Terms(t)[c.position]
}
