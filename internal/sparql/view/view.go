// Package view is one graph as SPARQL sees it under a regime: the legal triples
// of its closure, matched by value and answered in the data's own spelling.
package view

import (
	"iter"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/join"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/rdf"
)

// Graph is immutable.
type Graph struct {
	triples store.Set       // in canonical literals
	state   *fixpoint.State // nil if terms are compared as they are spelled
	// spelled gives the object as the data has it, where that is not canonical.
	spelled map[dict.Triple]dict.ID
}

// Plain returns the view of legal triples that are matched as they are.
func Plain(triples store.Set) *Graph { return &Graph{triples: triples} }

// Of returns the view of triples, which are the closure of state or a part of it.
func Of(state *fixpoint.State, triples store.Set) *Graph {
	g := Plain(triples.Legal())
	if !state.Theory().Respells() {
		return g
	}
	uncanonical := state.Uncanonical(g.triples)
	g.triples, g.state, g.spelled = g.triples.Without(uncanonical), state, map[dict.Triple]dict.ID{}
	for t := range uncanonical.All {
		canonical := dict.Triple{S: t.S, P: t.P, O: state.CanonicalID(t.O)}
		if !state.IsAsserted(canonical) && (g.spelled[canonical] == dict.None || state.IsAsserted(t)) {
			g.spelled[canonical] = t.O
		}
	}
	return g
}

// Respells reports whether Solve changes rows after the join has made them.
func (g *Graph) Respells() bool { return len(g.spelled) > 0 }

// Constant returns the term to look for in place of a constant of a pattern.
func (g *Graph) Constant(t rdf.Term) rdf.Term {
	if g.state == nil {
		return t
	}
	return g.state.Theory().Canonical(t)
}

// stored returns the term that stands for id in the triples.
func (g *Graph) stored(id dict.ID) dict.ID {
	if !g.Respells() {
		return id
	}
	return g.state.CanonicalID(id)
}

func (g *Graph) storedTriple(t dict.Triple) dict.Triple {
	return dict.Triple{S: g.stored(t.S), P: g.stored(t.P), O: g.stored(t.O)}
}

// Solve yields the solutions that extend start. The query must want all its
// variables, and have no filter if g respells.
func (g *Graph) Solve(e *join.Evaluator, q *join.Query, start join.Row, yield func(join.Row) bool) error {
	if !g.Respells() {
		return e.Rows(q, start, g.triples, yield)
	}
	given, shown := slices.Clone(start), slices.Clone(start)
	for slot, id := range given {
		shown[slot] = g.stored(id)
	}
	return e.Rows(q, shown, g.triples, func(row join.Row) bool {
		copy(shown, row)
		for _, a := range slices.Backward(q.Atoms()) {
			if row[a.O].IsLiteral() && q.Start()[a.O] == dict.None {
				shown[a.O] = g.object(row.Triple(a))
			}
		}
		for slot, id := range given {
			if id != dict.None && q.Start()[slot] == dict.None && id != shown[slot] {
				return true // outside a basic pattern, terms join by spelling
			}
		}
		return yield(shown)
	})
}

func (g *Graph) object(t dict.Triple) dict.ID {
	if spelling, respelled := g.spelled[t]; respelled {
		return spelling
	}
	return t.O
}

// Count estimates the matches of a pattern, in which dict.None matches every term.
func (g *Graph) Count(pattern dict.Triple) int {
	pattern = g.storedTriple(pattern)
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
	matches := g.triples.Match(g.storedTriple(pattern))
	if !g.Respells() {
		return matches
	}
	return func(yield func(dict.Triple) bool) {
		for t := range matches {
			if t.O = g.object(t); !yield(t) {
				return
			}
		}
	}
}

// HasNode reports whether id is a subject or an object.
func (g *Graph) HasNode(id dict.ID) bool {
	return g.Count(dict.Triple{S: id}) > 0 || g.Count(dict.Triple{O: id}) > 0
}
