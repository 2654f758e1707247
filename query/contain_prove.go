package query

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/semantics"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/rdf"
)

// frozenCase is a case with a new name for each variable. Every match of the
// case maps the closure of its body into the normal form of the database, so
// what the wide query finds in the one, it finds in the other.
type frozenCase struct {
	*containment
	part       bodyCase
	head, body []rdf.Triple
	variables  map[rdf.Term]rdf.Term // by their names
	nonBlank   map[rdf.Term]bool     // the names that stand for no blank node
}

func stemOf(v rdf.Term) string { return v.Value()[strings.LastIndex(v.Value(), ":")+1:] }

func (c *containment) freeze(part bodyCase) *frozenCase {
	f := &frozenCase{containment: c, part: part, variables: map[rdf.Term]rdf.Term{}, nonBlank: map[rdf.Term]bool{}}
	names, values := c.newNamer(), map[rdf.Term]rdf.Term{}
	for _, v := range termsOfKind(slices.Concat(part.body, part.head), rdf.KindVariable) {
		name := names.name(stemOf(v))
		values[v], f.variables[name], f.nonBlank[name] = name, v, !c.canBeBlank(part, v)
	}
	f.head, f.body = fillHead(part.head, values), fillHead(part.body, values)
	return f
}

// prove returns Contained, or Undecided with what stood in the way.
func (c *containment) prove(ctx context.Context, part bodyCase) (Verdict, error) {
	if len(part.head) == 0 && c.mode == ByEntailment {
		return Verdict{Outcome: Contained, Reason: "the first query has an empty head"}, nil
	}
	f := c.freeze(part)
	switch {
	case c.compares && c.alike:
		return f.proveWithoutRules(ctx)
	case c.compares:
		return Verdict{Reason: comparisonReason}, nil
	case !c.covered && !part.inData:
		return f.unlessClash(ctx, nil, premiseReason)
	case c.mode == BySingle && !c.alike && slices.ContainsFunc(termsOfKind(f.head, rdf.KindIRI), f.mayBeBlank):
		return f.unlessClash(ctx, nil, singleReason)
	}
	state, err := extendState(ctx, c.schema, slices.Concat(f.body, c.apart(c.wide.Premise)))
	if err != nil {
		return Verdict{}, err
	}
	verdict, err := f.proveIn(ctx, state.Terms(), canonicalClosure(state), f.neverIdle(state))
	if err == nil && verdict.Outcome != Contained && c.theory.RDF {
		verdict, err = f.proveInNormalForm(ctx, state)
	}
	if err != nil || verdict.Outcome == Contained {
		return verdict, err
	}
	if slices.ContainsFunc(f.body, func(t rdf.Triple) bool { return !t.Legal() }) {
		return f.unlessClash(ctx, state, illegalReason)
	}
	return f.unlessClash(ctx, state, blankReason)
}

func (f *frozenCase) mayBeBlank(t rdf.Term) bool {
	nonBlank, frozen := f.nonBlank[t]
	return t.Kind() == rdf.KindBlank || frozen && !nonBlank
}

func canonicalClosure(s *fixpoint.State) store.Set {
	return s.Closure().Without(s.Uncanonical(s.Closure()))
}

// proveWithoutRules needs no assumption about what rules do to a frozen body.
func (f *frozenCase) proveWithoutRules(ctx context.Context) (Verdict, error) {
	g, err := graph.Over(&dict.Dict{}, f.body)
	if err != nil {
		return Verdict{}, err
	}
	verdict, err := f.proveIn(ctx, g.Terms(), g.Triples(), func(dict.ID) bool { return true })
	if verdict.Outcome != Contained {
		verdict.Reason = comparisonReason
	}
	return verdict, err
}

// unlessClash gives the reason, unless the body cannot match at all. If wide is
// not nil, it holds the body and the wide premise.
func (f *frozenCase) unlessClash(ctx context.Context, wide *fixpoint.State, reason string) (Verdict, error) {
	state, err := extendState(ctx, f.schema, slices.Concat(f.body, f.apart(f.narrow.Premise)))
	if err == nil {
		err = semantics.Consistent(ctx, state)
	}
	if errors.Is(err, semantics.ErrInconsistent) {
		return Verdict{Outcome: Contained, Reason: noMatchReason}, nil
	}
	if err == nil && wide != nil && !f.alike {
		if err = semantics.Consistent(ctx, wide); errors.Is(err, semantics.ErrInconsistent) {
			return Verdict{Reason: clashReason}, nil
		}
	}
	return Verdict{Reason: reason}, err
}

// inBody returns a test for the terms of the body. They are in the normal form
// that the narrow query matched, however little the body says of them.
func (f *frozenCase) inBody(terms *dict.Dict) func(dict.ID) bool {
	used := map[dict.ID]bool{}
	for _, t := range f.body {
		used[terms.Find(t.S)], used[terms.Find(t.P)], used[terms.Find(t.O)] = true, true, true
	}
	return func(id dict.ID) bool { return used[id] }
}

// neverIdle returns a test for the terms that no database can make so like an
// unused name that the normal form leaves them out. The built-in rules never
// make an unused name a predicate, nor the object of another subject.
func (f *frozenCase) neverIdle(s *fixpoint.State) func(dict.ID) bool {
	if !f.theory.RDF {
		return func(dict.ID) bool { return true }
	}
	matched := f.inBody(s.Terms())
	if !f.alike && (f.theory.RDFS || f.custom) {
		matched = func(dict.ID) bool { return false }
	}
	constant := func(id dict.ID) bool { return !id.IsBlank() && f.variables[s.Terms().Term(id)] == rdf.Any }
	known := map[dict.ID]bool{}
	return func(id dict.ID) bool {
		if matched(id) || f.custom {
			return matched(id)
		}
		safe, asked := known[id]
		if !asked {
			for t := range s.Closure().Mentions(id) {
				if safe = t.P == id || t.O == id && t.S != id && (matched(t.S) || constant(t.S) && constant(id)); safe {
					break
				}
			}
			known[id] = safe
		}
		return safe
	}
}

// proveInNormalForm also uses the terms that are idle only in a database that
// says something of every name.
func (f *frozenCase) proveInNormalForm(ctx context.Context, s *fixpoint.State) (Verdict, error) {
	form, err := semantics.Normalize(ctx, s)
	if errors.Is(err, semantics.ErrInconsistent) {
		return Verdict{}, nil
	} else if err != nil {
		return Verdict{}, err
	}
	terms := form.State.Terms()
	matched, kept := f.inBody(terms), store.NewBits(terms)
	kept.AddTerms(form.Triples)
	verdict, err := f.proveIn(ctx, terms, canonicalClosure(form.State), func(id dict.ID) bool { return kept.Has(id) || matched(id) })
	if verdict.Outcome == Contained && (f.theory.RDFS || f.custom) {
		verdict.Reason = idleProviso
	}
	return verdict, err
}
