// Package view is one graph as SPARQL sees it under a regime: the legal triples
// of its closure, matched by value and answered in the data's own spelling.
package view

import (
	"iter"
	"slices"

	"github.com/tacit/tacit/internal/alias"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/join"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/rdf"
)

// Graph is immutable.
type Graph struct {
	triples store.Set // in canonical literals, over representatives
	classes alias.Classes
	state   *fixpoint.State // nil if terms are compared as they are spelled
	// spelled gives the object as the data has it, where that is not canonical.
	spelled map[dict.Triple]dict.ID
}

// Plain returns the view of legal triples that are matched as they are.
func Plain(triples store.Set) *Graph { return &Graph{triples: triples} }

// Of returns the view of triples, which are the closure of state or a part of it.
func Of(state *fixpoint.State, triples alias.Set) *Graph {
	g := &Graph{triples: triples.Stored().Legal(), classes: triples.Classes()}
	if !state.Theory().Respells() {
		return g
	}
	uncanonical := state.Uncanonical(g.triples)
	g.triples, g.state, g.spelled = g.triples.Without(uncanonical), state, map[dict.Triple]dict.ID{}
	asserted := state.IsAsserted
	if !g.classes.Trivial() && uncanonical.Len() > 0 {
		asserted = g.classes.Store(state.Asserted()).Has
	}
	for t := range uncanonical.All {
		canonical := dict.Triple{S: t.S, P: t.P, O: state.CanonicalID(t.O)}
		if !asserted(canonical) && (g.spelled[canonical] == dict.None || asserted(t)) {
			g.spelled[canonical] = t.O
		}
	}
	return g
}

// Respells reports whether Solve changes rows after the join has made them.
func (g *Graph) Respells() bool { return len(g.spelled) > 0 || !g.classes.Trivial() }

// Constant returns the term to look for in place of a constant of a pattern.
func (g *Graph) Constant(t rdf.Term) rdf.Term {
	if g.state == nil {
		return t
	}
	return g.state.Theory().Canonical(t)
}

// value returns one term for all spellings of id.
func (g *Graph) value(id dict.ID) dict.ID {
	if len(g.spelled) == 0 {
		return id
	}
	return g.state.CanonicalID(id)
}

func (g *Graph) byValue(t dict.Triple) dict.Triple {
	return dict.Triple{S: t.S, P: t.P, O: g.value(t.O)}
}

// Solve yields the solutions that extend start. The query must want all its
// variables, and have no filter if g respells.
func (g *Graph) Solve(e *join.Evaluator, q *join.Query, start join.Row, yield func(join.Row) bool) error {
	if !g.Respells() {
		return e.Rows(q, start, g.triples, yield)
	}
	given, shown := slices.Clone(start), slices.Clone(start)
	for slot, id := range given {
		shown[slot] = g.classes.Representative(g.value(id))
	}
	var free []join.Slot
	for _, a := range q.Atoms() {
		for _, slot := range a.Slots() {
			if given[slot] == dict.None && !slices.Contains(free, slot) {
				free = append(free, slot)
			}
		}
	}
	return e.Rows(q, shown, g.triples, func(row join.Row) bool {
		copy(shown, row)
		for _, a := range slices.Backward(q.Atoms()) {
			if row[a.O].IsLiteral() && q.Start()[a.O] == dict.None {
				shown[a.O] = g.object(row.Triple(a))
			}
		}
		for slot, id := range given {
			switch {
			case id == dict.None:
			case !id.IsLiteral():
				shown[slot] = id
			case q.Start()[slot] == dict.None && id != shown[slot]:
				return true // outside a basic pattern, terms join by spelling
			}
		}
		return g.underEveryName(q, shown, free, yield)
	})
}

// underEveryName yields row with each name for the terms in the free slots.
func (g *Graph) underEveryName(q *join.Query, row join.Row, free []join.Slot, yield func(join.Row) bool) bool {
	for len(free) > 0 && g.classes.Size(row[free[0]]) == 1 {
		free = free[1:]
	}
	if len(free) == 0 {
		return slices.ContainsFunc(q.Atoms(), func(a join.Atom) bool { return row[a.P].IsBlank() }) || yield(row)
	}
	representative := row[free[0]]
	defer func() { row[free[0]] = representative }()
	for row[free[0]] = range g.classes.Members(representative) {
		if !g.underEveryName(q, row, free[1:], yield) {
			return false
		}
	}
	return true
}

func (g *Graph) object(t dict.Triple) dict.ID {
	if spelling, respelled := g.spelled[t]; respelled {
		return spelling
	}
	return t.O
}

// Count estimates the matches of a pattern, in which dict.None matches every term.
func (g *Graph) Count(pattern dict.Triple) int {
	pattern = g.classes.Stored(g.byValue(pattern))
	r, count := store.Matching(pattern.S, pattern.O), 0
	if pattern.P != dict.None {
		return g.triples.Table(pattern.P).Count(r)
	}
	for _, table := range g.triples.Tables {
		count += table.Count(r)
	}
	return count
}

// Match yields the triples that agree with a pattern.
func (g *Graph) Match(pattern dict.Triple) iter.Seq[dict.Triple] {
	matches := g.classes.Match(g.triples, g.byValue(pattern))
	if !g.Respells() {
		return matches
	}
	return func(yield func(dict.Triple) bool) {
		for t := range matches {
			if t.O.IsLiteral() {
				t.O = g.object(g.classes.Stored(t))
			}
			if t.P.IsIRI() && !yield(t) {
				return
			}
		}
	}
}

// HasNode reports whether id is a subject or an object.
func (g *Graph) HasNode(id dict.ID) bool {
	return g.Count(dict.Triple{S: id}) > 0 || g.Count(dict.Triple{O: id}) > 0
}
