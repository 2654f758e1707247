package sparql

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/live"
	"github.com/tacit/tacit/internal/profile"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/rdf"
)

// ContainedIn decides whether, on every consistent database, each solution of q
// is a solution of other. Order and repetition do not count, nor does the
// spelling of a literal of a recognized datatype. Of two CONSTRUCT
// queries, the graph of other must entail that of q, without the schema. The
// regime, rules, datatypes and schema are those of r, and what r asserts counts
// as schema too.
//
// SELECT and ASK over basic graph patterns, joins, UNION and projection are
// decided, unless rules compare terms or the patterns clash with the schema.
// Other queries may be [query.Undecided], as is any at the deadline of ctx or at
// the limit of r. No SERVICE is called, and no FROM is fetched. If r is
// inconsistent, the error is a [*closure.InconsistencyError].
//
// The regime [closure.OWLRL] is refused with [errors.ErrUnsupported].
func (q *Query) ContainedIn(ctx context.Context, other *Query, r *closure.Reasoner) (query.Verdict, error) {
	if r.Regime() == closure.OWLRL {
		return query.Verdict{}, profile.Containment
	}
	if q.tree == nil || other.tree == nil {
		return query.Verdict{}, errors.New("containment needs two parsed queries")
	}
	c := &containment{narrow: q, wide: other, reasoner: r.Fork()}
	verdict, err := c.decide(ctx)
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return query.Verdict{Reason: "the time limit was reached"}, nil
	case errors.Is(err, engine.ErrLimit):
		return query.Verdict{Reason: err.Error()}, nil
	case err != nil:
		return query.Verdict{}, err
	}
	verdict.Prefixes = slices.Concat(q.tree.Prefixes, other.tree.Prefixes)
	return verdict, nil
}

// containment is one question: whether narrow is contained in wide.
type containment struct {
	narrow, wide           *Query
	narrowUses, wideUses   *survey
	narrowUnion, wideUnion *unfolding
	// Counterexamples run in reasoner, and proofs in prover, which differs if rules compare terms.
	reasoner, prover *closure.Reasoner
	namespace        string // of the names that it makes up
}

func stateOf(r *closure.Reasoner) *fixpoint.State { return (*live.Engine)(r.Engine).Current().State }

func (c *containment) decide(ctx context.Context) (query.Verdict, error) {
	if err := cmp.Or(ctx.Err(), c.reasoner.Check(ctx)); err != nil {
		return query.Verdict{}, err
	}
	narrow, wide := c.narrow.tree, c.wide.tree
	c.narrowUses, c.wideUses = surveyQuery(narrow), surveyQuery(wide)
	switch {
	case narrow.Form != wide.Form:
		return query.Verdict{Reason: "the queries have different forms, so their results cannot be compared"}, nil
	case !sameTerms(narrow.From, wide.From) || !sameTerms(narrow.FromNamed, wide.FromNamed):
		return query.Verdict{Reason: "the queries ask different datasets"}, nil
	case narrow.Form == algebra.Describe && c.restricts():
		return query.Verdict{Outcome: query.Contained, Reason: restrictionReason}, nil
	case narrow.Form == algebra.Describe:
		return query.Verdict{Reason: "DESCRIBE queries are compared only as they are written"}, nil
	}
	verdict, err := c.compareUnions(ctx)
	open := err == nil && verdict.Outcome == query.Undecided || errors.Is(err, engine.ErrLimit)
	if open && c.restricts() {
		return query.Verdict{Outcome: query.Contained, Reason: restrictionReason}, nil
	}
	return verdict, err
}

// compareUnions proves or refutes each branch of the narrow query.
func (c *containment) compareUnions(ctx context.Context) (query.Verdict, error) {
	c.narrowUnion, c.wideUnion = unfold(c.narrow.tree, true), unfold(c.wide.tree, false)
	if err := cmp.Or(c.narrowUnion.err, c.wideUnion.err, c.chooseProver()); err != nil {
		return query.Verdict{}, err
	}
	c.chooseNamespace()
	all, proved, clashes := query.Verdict{Outcome: query.Contained}, c.narrowUnion.gap == "", false
	for _, body := range c.narrowUnion.branches {
		if c.narrowUnion.gap == "" {
			substitutions, holds, err := c.prove(ctx, body)
			if err != nil {
				return query.Verdict{}, err
			}
			if holds {
				all.Substitutions = withNew(all.Substitutions, substitutions)
				continue
			}
		}
		proved = false
		if c.whyNotRun() != "" {
			break
		}
		refuted, clash, err := c.refute(ctx, body)
		if err != nil || refuted.Outcome == query.NotContained {
			return refuted, err
		}
		clashes = clashes || clash
	}
	switch {
	case !proved:
		return query.Verdict{Reason: c.whyUndecided(clashes)}, nil
	case len(c.narrowUnion.branches) == 0:
		all.Reason = "the first query has no solution on any database"
	case c.wideUnion.joinsObjects && stateOf(c.reasoner).Theory().Respells() && !c.restricts():
		all.Reason = "provided that the data spells each value in one way, since groups join by spelling"
	}
	return all, nil
}

func withNew(known, more []substitution) []substitution {
	for _, s := range more {
		if !slices.ContainsFunc(known, func(old substitution) bool { return maps.Equal(old, s) }) {
			known = append(known, s)
		}
	}
	return known
}

// chooseProver leaves out the rules if one compares terms: it may apply to a
// frozen pattern and not to a match of that pattern.
func (c *containment) chooseProver() (err error) {
	c.prover = c.reasoner
	for _, regime := range []closure.Regime{c.reasoner.Regime(), closure.Simple} {
		if err == nil && len(comparedTerms(c.prover)) > 0 {
			c.prover, err = closure.New(regime)
		}
	}
	return err
}

func comparedTerms(r *closure.Reasoner) (terms []rdf.Term) {
	for rule := range stateOf(r).Rules().Rules() {
		for _, condition := range rule.Conditions {
			if len(rule.Head) > 0 {
				terms = append(terms, condition.Left, condition.Right)
			}
		}
	}
	return terms
}

// whyNotRun names what keeps a run on a made-up database from being evidence.
func (c *containment) whyNotRun() string {
	if len(c.narrow.tree.From)+len(c.narrow.tree.FromNamed) > 0 {
		return "FROM"
	}
	return cmp.Or(c.narrowUses.volatile, c.wideUses.volatile, c.wideUses.arbitrary)
}

func (c *containment) whyUndecided(clashes bool) string {
	if feature := c.whyNotRun(); feature != "" {
		return "no proof was found, and with " + feature + " a run on a counterexample would show nothing"
	}
	reason := "the proof fails only where a blank node is matched"
	switch feature := cmp.Or(c.narrowUnion.gap, c.wideUnion.inexact, c.narrowUnion.inexact); {
	case feature != "":
		reason = feature + " is outside the decided fragment"
	case c.prover != c.reasoner:
		reason = "the rules compare terms, so one frozen pattern does not stand for every database"
	case clashes:
		reason = "a pattern of the first query is inconsistent"
	}
	return reason + ", and no counterexample was found"
}

func sameTerms(a, b []rdf.Term) bool {
	within := func(a, b []rdf.Term) bool {
		return !slices.ContainsFunc(a, func(t rdf.Term) bool { return !slices.Contains(b, t) })
	}
	return within(a, b) && within(b, a)
}
