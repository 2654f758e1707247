package graph

import (
	"strconv"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// FreeScope returns the scope, at least 1, from which on none has a blank node
// in terms. It looks only at the terms after the first count.
func FreeScope(terms *dict.Dict, count int) syntax.Scope {
	free := syntax.Scope(1)
	for id, text := range terms.Since(count) {
		if !id.IsBlank() {
			continue
		}
		if scope, scoped := syntax.ScopeOf(text[len("_:"):]); scoped {
			free = max(free, scope+1)
		}
	}
	return free
}

// InScope moves the blank nodes of t into a scope.
func InScope(t rdf.Triple, scope syntax.Scope) rdf.Triple {
	return rdf.Triple{S: termInScope(t.S, scope), P: termInScope(t.P, scope), O: termInScope(t.O, scope)}
}

func termInScope(t rdf.Term, scope syntax.Scope) rdf.Term {
	if t.Kind() != rdf.KindBlank {
		return t
	}
	return rdf.Term(term.Spelled(string(scope.AppendWritten(nil, []byte(t.Value())))))
}

// FreshBlanks returns a source of blank nodes that terms does not have yet,
// labelled with a stem and a number.
func FreshBlanks(terms *dict.Builder, stem string) func() dict.ID {
	count := 0
	return func() dict.ID {
		for {
			count++
			if blank := rdf.Blank(stem + strconv.Itoa(count)); terms.Find(blank) == dict.None {
				return terms.Intern(blank)
			}
		}
	}
}

// Merge numbers the triples of g in other terms, moving its blank nodes into
// a scope that those do not use.
func (g *Graph) Merge(terms *dict.Builder, scope syntax.Scope) store.Set {
	return g.Renumber(func(t rdf.Term) dict.ID { return terms.Intern(termInScope(t, scope)) })
}

// Renumber returns the triples of g under other numbers. It asks for each
// term once, in the order of the present numbers.
func (g *Graph) Renumber(number func(rdf.Term) dict.ID) store.Set {
	used := store.NewBits(g.Terms())
	used.AddTerms(g.Triples())
	numbers := make([]dict.ID, g.Terms().Len()+1)
	for id := range used.All {
		numbers[id.Index()] = number(g.terms.Term(id))
	}
	return g.Triples().Rename(func(id dict.ID) dict.ID { return numbers[id.Index()] })
}
