package semantics

import (
	"context"
	"errors"
	"iter"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/alias"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
)

// The names under which datatypes clash.
const (
	illTyped      = "ill-typed"
	wrongDatatype = "dt-not-type"
	noSharedValue = "dt-disjoint"
)

// ErrInconsistent is matched by every *InconsistencyError.
var ErrInconsistent = errors.New("the graph is inconsistent")

// InconsistencyError reports that an operation needs a consistent graph.
type InconsistencyError struct{ Clash fixpoint.Clash }

func (e *InconsistencyError) Error() string {
	lines, names := []string{ErrInconsistent.Error() + " by rule " + e.Clash.Rule}, prefixes.New(nil)
	for _, premise := range e.Clash.Premises {
		lines = append(lines, names.Triple(premise))
	}
	return strings.Join(lines, "\n  ")
}

// Unwrap returns ErrInconsistent.
func (e *InconsistencyError) Unwrap() error { return ErrInconsistent }

// Consistent returns an *InconsistencyError for the first clash of s.
func Consistent(ctx context.Context, s *fixpoint.State) error {
	for clash, err := range s.Clashes(ctx) {
		if err != nil {
			return err
		}
		return &InconsistencyError{clash}
	}
	return nil
}

// Clashes yields the clashes among the terms of s or, if there are none, those
// that arise because datatypes have values and rdf:_1 exists.
func (th *Theory) Clashes(ctx context.Context, s *fixpoint.State) iter.Seq2[fixpoint.Clash, error] {
	return func(yield func(fixpoint.Clash, error) bool) {
		found := false
		for clash, err := range th.clashesAbout(ctx, s, s.Stored()) {
			if found = true; !yield(clash, err) || err != nil {
				return
			}
		}
		if !found && th.RDF {
			if err := th.supposedClashes(ctx, s, func(c fixpoint.Clash) bool { return yield(c, nil) }); err != nil {
				yield(fixpoint.Clash{}, err)
			}
		}
	}
}

func (th *Theory) supposedClashes(ctx context.Context, s *fixpoint.State, yield func(fixpoint.Clash) bool) error {
	supposed, err := Supposing(ctx, s, store.Set{})
	if err != nil {
		return err
	}
	var told [][]rdf.Triple
	for clash, err := range th.clashesAbout(ctx, supposed, supposed.Stored()) {
		if err == nil {
			clash.Premises, err = groundsIn(ctx, s.Aliased(), supposed, clash.Premises)
		}
		if err != nil {
			return err
		}
		if !slices.ContainsFunc(told, func(old []rdf.Triple) bool { return slices.Equal(old, clash.Premises) }) {
			if told = append(told, clash.Premises); !yield(clash) {
				break
			}
		}
	}
	return nil
}

// groundsIn traces triples of supposed back to those of closure that they rest on.
func groundsIn(ctx context.Context, closure alias.Set, supposed *fixpoint.State, triples []rdf.Triple) ([]rdf.Triple, error) {
	var grounds store.Builder
	for _, t := range triples {
		numbered, _ := supposed.Terms().FindTriple(t)
		steps, err := supposed.Explain(ctx, numbered)
		if err != nil {
			return nil, err
		}
		seen := map[int]bool{}
		for pending := []int{0}; len(pending) > 0; pending = pending[1:] {
			if step := steps[pending[0]]; closure.Has(step.Triple) {
				grounds.Add(step.Triple)
			} else if !seen[pending[0]] {
				seen[pending[0]], pending = true, append(pending, step.Premises...)
			}
		}
	}
	var found []rdf.Triple
	for t := range grounds.Set().All {
		found = append(found, supposed.Terms().Triple(t))
	}
	return found, nil
}

// clashesAbout yields the denials of s, and the datatype clashes of the terms
// to which news gives a datatype.
func (th *Theory) clashesAbout(ctx context.Context, s *fixpoint.State, news store.Set) iter.Seq2[fixpoint.Clash, error] {
	return func(yield func(fixpoint.Clash, error) bool) {
		for clash, err := range th.ruleClashes(ctx, s) {
			if !yield(clash, err) || err != nil {
				return
			}
		}
		if !th.RDF {
			return
		}
		check := th.newTypeCheck(s)
		for _, id := range check.typedIn(news) {
			if err := ctx.Err(); err != nil {
				yield(fixpoint.Clash{}, err)
				return
			}
			if clash, found := check.clashOf(id); found && !yield(clash, nil) {
				return
			}
		}
	}
}

// typeCheck compares the datatypes that a closure gives terms with the values
// that they can have.
type typeCheck struct {
	*Theory
	state     *fixpoint.State
	isA       dict.ID
	datatypes []dict.ID   // by bit
	possible  []xsd.Types // the datatypes of each kind of value
	told      map[dict.ID]bool
}

func (th *Theory) newTypeCheck(s *fixpoint.State) *typeCheck {
	c := &typeCheck{Theory: th, state: s, isA: s.Terms().Find(rdf.Type), told: map[dict.ID]bool{}}
	for _, datatype := range th.Datatypes.Datatypes() {
		c.datatypes = append(c.datatypes, s.Terms().Find(datatype))
	}
	for _, sample := range th.Datatypes.Samples() {
		types, _ := th.Datatypes.TypesOf(sample)
		c.possible = append(c.possible, types)
	}
	return c
}

// typedIn returns, in order, the terms to which triples give a datatype.
func (c *typeCheck) typedIn(triples store.Set) []dict.ID {
	var typed []dict.ID
	for _, datatype := range c.datatypes {
		for t := range triples.Match(dict.Triple{P: c.isA, O: datatype}) {
			typed = append(typed, t.S)
		}
	}
	slices.Sort(typed)
	return slices.Compact(typed)
}

func (c *typeCheck) clashOf(id dict.ID) (fixpoint.Clash, bool) {
	var claimed xsd.Types
	for t := range c.state.Stored().Match(dict.Triple{S: id, P: c.isA}) {
		if i := slices.Index(c.datatypes, t.O); i >= 0 {
			claimed |= 1 << i
		}
	}
	actual, ill := c.typesOf(c.state.Terms().Term(id))
	var clash fixpoint.Clash
	switch {
	case ill:
		clash = fixpoint.Clash{Rule: illTyped, Premises: c.use(id)}
	case actual != 0 && claimed&^actual != 0:
		clash = fixpoint.Clash{Rule: wrongDatatype, Premises: c.typings(id, claimed&^actual)}
	case actual == 0 && !c.shareValue(claimed):
		for i := range c.datatypes { // name no more datatypes than it takes
			if fewer := claimed &^ (1 << i); !c.shareValue(fewer) {
				claimed = fewer
			}
		}
		clash = fixpoint.Clash{Rule: noSharedValue, Premises: c.typings(id, claimed)}
	default:
		return clash, false
	}
	value := c.state.CanonicalID(id)
	fresh := !c.told[value]
	c.told[value] = true
	return clash, fresh
}

func (c *typeCheck) shareValue(types xsd.Types) bool {
	return slices.ContainsFunc(c.possible, func(all xsd.Types) bool { return types&^all == 0 })
}

func (c *typeCheck) typings(id dict.ID, types xsd.Types) []rdf.Triple {
	var triples []rdf.Triple
	for i, datatype := range c.datatypes {
		if types&(1<<i) != 0 {
			triples = append(triples, c.state.Terms().Triple(dict.Triple{S: id, P: c.isA, O: datatype}))
		}
	}
	return triples
}

// use returns one triple that mentions id, an asserted one if there is any.
func (c *typeCheck) use(id dict.ID) []rdf.Triple {
	var use dict.Triple
	for use = range c.state.Stored().Mentions(id) {
		if c.state.IsAsserted(use) {
			break
		}
	}
	return []rdf.Triple{c.state.Terms().Triple(use)}
}
