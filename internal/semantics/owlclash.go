package semantics

import (
	"context"
	"iter"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/rdf"
)

// ruleClashes yields the matches of all rules that conclude false, those that
// OWL has over lists and values included.
func (th *Theory) ruleClashes(ctx context.Context, s *fixpoint.State) iter.Seq2[fixpoint.Clash, error] {
	if !th.OWL {
		return s.Denials(ctx)
	}
	return func(yield func(fixpoint.Clash, error) bool) {
		c := &owlCheck{Theory: th, ctx: ctx, state: s, triples: s.Stored(), sameAs: s.Terms().Find(SameAs()), yield: yield}
		_ = c.denials() && c.differentValues() &&
			c.lists("eq-diff2", "AllDifferent", "members", c.equalTo) &&
			c.lists("eq-diff3", "AllDifferent", "distinctMembers", c.equalTo) &&
			c.lists("prp-adp", "AllDisjointProperties", "members", c.usesOf) &&
			c.lists("cax-adc", "AllDisjointClasses", "members", c.instancesOf)
	}
}

// owlCheck is one search for clashes. A method that returns false ends it.
type owlCheck struct {
	*Theory
	ctx     context.Context
	state   *fixpoint.State
	triples store.Set
	sameAs  dict.ID
	yield   func(fixpoint.Clash, error) bool
	steps   int
}

func (c *owlCheck) fail(err error) bool {
	c.yield(fixpoint.Clash{}, err)
	return false
}

func (c *owlCheck) alive() bool {
	if c.steps++; c.steps%graph.CheckEvery == 0 && c.ctx.Err() != nil {
		return c.fail(c.ctx.Err())
	}
	return true
}

func (c *owlCheck) report(rule string, premises ...dict.Triple) bool {
	if err := c.ctx.Err(); err != nil {
		return c.fail(err)
	}
	clash := fixpoint.Clash{Rule: rule, Premises: make([]rdf.Triple, len(premises))}
	for i, t := range premises {
		clash.Premises[i] = c.state.Terms().Triple(t)
	}
	return c.yield(clash, nil)
}

// denials reports one of the matches that differ only in the order of their
// premises or in the spelling of values.
func (c *owlCheck) denials() bool {
	told := map[[2]string]bool{}
	for clash, err := range c.state.Denials(c.ctx) {
		if err != nil {
			return c.fail(err)
		}
		premises := make([]string, len(clash.Premises))
		for i, t := range clash.Premises {
			premises[i] = rdf.Triple{S: c.Canonical(t.S), P: c.Canonical(t.P), O: c.Canonical(t.O)}.String()
		}
		slices.Sort(premises)
		if key := [2]string{clash.Rule, strings.Join(premises, "\n")}; !told[key] {
			if told[key] = true; !c.yield(clash, nil) {
				return false
			}
		}
	}
	return true
}

// differentValues is dt-diff with eq-diff1. Of literals that are said to be
// equal, it reports the first with each other one.
func (c *owlCheck) differentValues() bool {
	told := map[dict.ID]bool{}
	for _, p := range c.triples.Table(c.sameAs).Sorted(store.BySubject) {
		if !c.alive() {
			return false
		}
		if t := store.BySubject.Triple(c.sameAs, p); t.S < t.O && !told[t.O] && c.isValue(t.S) && c.isValue(t.O) {
			if told[t.O] = true; !c.report("dt-diff", t) {
				return false
			}
		}
	}
	return true
}

// isValue reports whether id is the canonical literal of a known value.
func (c *owlCheck) isValue(id dict.ID) bool {
	if !id.IsLiteral() || !c.isCanonical(id) {
		return false
	}
	types, _ := c.Datatypes.TypesOf(c.state.Terms().Term(id))
	return types != 0
}

func (c *owlCheck) isCanonical(id dict.ID) bool { return c.state.CanonicalID(id) == id }

// holdings yields what a member of a list must not share with another, each
// with the triple that says that the member has it.
type holdings func(member dict.ID) iter.Seq2[store.Pair, dict.Triple]

// equalTo yields only the first equal term, which all equal members share.
func (c *owlCheck) equalTo(member dict.ID) iter.Seq2[store.Pair, dict.Triple] {
	return func(yield func(store.Pair, dict.Triple) bool) {
		first := member
		for t := range c.triples.Match(dict.Triple{S: member, P: c.sameAs}) {
			first = min(first, c.state.CanonicalID(t.O))
		}
		yield(store.MakePair(first, first), dict.Triple{S: member, P: c.sameAs, O: first})
	}
}

func (c *owlCheck) usesOf(property dict.ID) iter.Seq2[store.Pair, dict.Triple] {
	return func(yield func(store.Pair, dict.Triple) bool) {
		for t := range c.triples.Match(dict.Triple{P: property}) {
			if c.isCanonical(t.S) && c.isCanonical(t.O) && !yield(store.MakePair(t.S, t.O), t) {
				return
			}
		}
	}
}

func (c *owlCheck) instancesOf(class dict.ID) iter.Seq2[store.Pair, dict.Triple] {
	return func(yield func(store.Pair, dict.Triple) bool) {
		for t := range c.triples.Match(dict.Triple{P: c.state.Terms().Find(rdf.Type), O: class}) {
			if c.isCanonical(t.S) && !yield(store.MakePair(t.S, t.S), t) {
				return
			}
		}
	}
}

// lists reports, once for each axiom of a class, all that two of its members share.
func (c *owlCheck) lists(rule, class, predicate string, held holdings) bool {
	find := c.state.Terms().Find
	declaration := dict.Triple{P: find(rdf.Type), O: find(owl(class))}
	lists, err := c.state.Lists(c.ctx, find(owl(predicate)))
	if err != nil {
		return c.fail(err)
	}
	var told map[store.Pair]bool
	for _, list := range lists {
		if list.Subject != declaration.S { // else it is another reading of the same axiom
			declaration.S, told = list.Subject, map[store.Pair]bool{}
		}
		if !c.triples.Has(declaration) {
			continue
		}
		holders := map[store.Pair]dict.Triple{}
		for _, member := range list.Members {
			for what, t := range held(c.state.CanonicalID(member)) {
				if earlier, shared := holders[what]; !shared {
					holders[what] = t
				} else if !told[what] {
					told[what] = true
					if !c.report(rule, slices.Concat([]dict.Triple{declaration}, list.Premises, slices.Compact([]dict.Triple{earlier, t}))...) {
						return false
					}
				}
				if !c.alive() {
					return false
				}
			}
		}
	}
	return true
}
