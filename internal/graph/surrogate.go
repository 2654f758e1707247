package graph

import (
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
)

// Surrogates gives literals blank nodes that can stand for them as subjects.
type Surrogates struct {
	fresh func() dict.ID
	of    map[dict.ID]dict.ID
}

// NewSurrogates returns surrogates that are new to terms.
func NewSurrogates(terms *dict.Builder) *Surrogates {
	return &Surrogates{FreshBlanks(terms, "literal"), map[dict.ID]dict.ID{}}
}

// For returns the legal triples that say what subjects says of literals, and
// that put the same surrogates beside those literals where context has them
// for objects.
func (s *Surrogates) For(subjects, context store.Set) store.Set {
	used := map[dict.ID]dict.ID{}
	var result store.Builder
	for t := range subjects.All {
		if t.S.IsLiteral() && t.P.IsIRI() {
			if s.of[t.S] == dict.None {
				s.of[t.S] = s.fresh()
			}
			used[t.S] = s.of[t.S]
			result.Add(dict.Triple{S: used[t.S], P: t.P, O: t.O})
		}
	}
	for t := range context.All {
		if !t.O.IsLiteral() || !t.P.IsIRI() {
			continue
		}
		if t.O = used[t.O]; t.S.IsLiteral() {
			t.S = used[t.S]
		}
		if t.S != dict.None && t.O != dict.None {
			result.Add(t)
		}
	}
	return result.Set()
}
