package fixpoint

import (
	"context"
	"iter"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/rdf"
)

// Theory is what a regime knows beyond its rules and schemes.
//
// Literals are compared by value without losing their spelling: with each
// triple, the closure holds the same in canonical literals, and rules meet there.
type Theory interface {
	// Respells is false if Canonical changes no term.
	Respells() bool
	// Canonical returns one literal for all that have the value of t.
	Canonical(t rdf.Term) rdf.Term
	// Clashes yields every reason why s is inconsistent, its Denials included.
	Clashes(ctx context.Context, s *State) iter.Seq2[Clash, error]
}

// sameValue names the step from a triple to its canonical spelling.
const sameValue = "same-value"

func (c *Config) respells() bool { return c.Theory != nil && c.Theory.Respells() }

func (c *Config) canonical(t rdf.Term) rdf.Term {
	if !c.respells() {
		return t
	}
	return c.Theory.Canonical(t)
}

// adopt moves s to terms, which extends s.terms, and adds to them the canonical
// spellings of the new literals.
func (s *State) adopt(ctx context.Context, terms *dict.Dict) (err error) {
	known := s.terms.Len()
	if s.terms = terms; !s.program.respells() || known == terms.Len() {
		return nil
	}
	builder := terms.Extend()
	var pairs []store.Pair
	for id := range terms.Since(known) {
		if id.IsLiteral() {
			if spelled := terms.Term(id); s.program.canonical(spelled) != spelled {
				pairs = append(pairs, store.MakePair(id, builder.Intern(s.program.canonical(spelled))))
			}
		}
		if id.Index()%graph.CheckEvery == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	s.spellings = s.spellings.With(store.NewTable(pairs))
	s.terms, err = builder.Dict()
	return err
}

func canonicalID(spellings *store.Table, id dict.ID) dict.ID {
	if id.IsLiteral() {
		spellings.Spans(store.Keyed(store.BySubject, id), func(span []store.Pair) bool {
			id = span[0].Value()
			return false
		})
	}
	return id
}

func canonicalTriple(spellings *store.Table, t dict.Triple) dict.Triple {
	return dict.Triple{S: canonicalID(spellings, t.S), P: canonicalID(spellings, t.P), O: canonicalID(spellings, t.O)}
}

// CanonicalID returns the canonical spelling of a term.
func (s *State) CanonicalID(id dict.ID) dict.ID { return canonicalID(s.spellings, id) }

// Uncanonical returns the triples that have a literal in another spelling than
// the canonical one.
func (s *State) Uncanonical(triples store.Set) store.Set {
	if s.spellings == nil {
		return store.Set{}
	}
	return triples.Filter(func(t dict.Triple) bool { return canonicalTriple(s.spellings, t) != t })
}

// Canonical returns triples with every literal in its canonical spelling.
func (s *State) Canonical(triples store.Set) store.Set {
	spelled := s.Uncanonical(triples)
	return triples.Without(spelled).Union(spelled.Rename(s.CanonicalID))
}

// respell gathers the canonical spelling of each triple.
func (w *worker) respell(triples store.Set) {
	if w.run.spellings == nil {
		return
	}
	for t := range triples.Match(dict.Triple{}) {
		if canonical := canonicalTriple(w.run.spellings, t); canonical != t {
			w.general.Add(canonical)
			w.count(sameValue, 1)
		}
	}
}

// otherSpellings yields the triples whose canonical spelling is t.
func (r *run) otherSpellings(t dict.Triple) iter.Seq[dict.Triple] {
	return func(yield func(dict.Triple) bool) {
		if r.spellings == nil || canonicalTriple(r.spellings, t) != t {
			return
		}
		for _, s := range r.spellingsOf(t.S) {
			for _, p := range r.spellingsOf(t.P) {
				for _, o := range r.spellingsOf(t.O) {
					if other := (dict.Triple{S: s, P: p, O: o}); other != t && !yield(other) {
						return
					}
				}
			}
		}
	}
}

func (r *run) spellingsOf(canonical dict.ID) []dict.ID {
	all := []dict.ID{canonical}
	r.spellings.Spans(store.Keyed(store.ByObject, canonical), func(span []store.Pair) bool {
		for _, p := range span {
			all = append(all, p.Value())
		}
		return true
	})
	return all
}
