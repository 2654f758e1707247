package query

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/profile"
	"github.com/tacit/tacit/rdf"
)

// The reasons that a verdict can give.
const (
	noMatchReason = "the first query has no answer on any consistent database"
	idleProviso   = "provided that no database, with the premise, says something of every name, " +
		"as rdfs:Resource rdfs:subClassOf :C does"
	comparisonReason = "the rules compare terms, so one frozen body does not stand for every database"
	premiseReason    = "the premise of the second query does not entail that of the first"
	singleReason     = "the premises are not equivalent, and either can make a blank node of the data redundant"
	clashReason      = "the premise of the second query is inconsistent with the body of the first"
	illegalReason    = "the first body has a literal for a subject or predicate, which only inference can match"
	blankReason      = "the proof fails only where a blank node is matched"
)

// ContainedIn decides whether other gives all that q gives, on every database
// on which both can be run. The regime, rules, datatypes and schema are those of
// r, and what r asserts counts as schema too. Answers are compared as generalized
// graphs, under the regime and rules but without the schema.
//
// Under rdfs, a database that says something of every name can take other names
// out of the normal form. If a proof needs there to be none, its Reason says so.
//
// At the deadline of ctx, or at the limit of r, the verdict is [Undecided]. If
// r is inconsistent, the error is a [*closure.InconsistencyError].
//
// The regime [closure.OWLRL] is refused with [errors.ErrUnsupported].
func (q *Tableau) ContainedIn(ctx context.Context, other *Tableau, r *closure.Reasoner, mode Mode) (Verdict, error) {
	if r.Regime() == closure.OWLRL {
		return Verdict{}, profile.Containment
	}
	if mode > BySingle {
		return Verdict{}, fmt.Errorf("unknown %s", mode)
	}
	if err := errors.Join(q.Validate(), other.Validate()); err != nil {
		return Verdict{}, err
	}
	verdict, err := decideContainment(ctx, q, other, r, mode)
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return Verdict{Reason: "the time limit was reached"}, nil
	case errors.Is(err, engine.ErrLimit):
		return Verdict{Reason: err.Error()}, nil
	case err != nil:
		return Verdict{}, err
	}
	verdict.Prefixes = slices.Concat(q.Prefixes, other.Prefixes)
	return verdict, nil
}

// containment is one question: whether narrow is contained in wide.
type containment struct {
	*background
	narrow, wide *Tableau
	mode         Mode
	// covered: the wide premise entails the narrow one. alike: and the reverse.
	covered, alike bool

	namespace string // of the names that it makes up
	taken     map[rdf.Term]bool
}

func decideContainment(ctx context.Context, narrow, wide *Tableau, r *closure.Reasoner, mode Mode) (Verdict, error) {
	if err := ctx.Err(); err != nil {
		return Verdict{}, err
	}
	b, err := backgroundOf(ctx, r)
	if err != nil {
		return Verdict{}, err
	}
	c := &containment{background: b, narrow: narrow, wide: wide, mode: mode}
	c.reserveNames()
	if err := c.comparePremises(ctx); err != nil {
		return Verdict{}, err
	}
	cases, byPremise := slices.Values([]bodyCase{c.wholeBody()}), c.casesByPremise(ctx, c.wholeBody())
	rewritten := !c.covered && c.ruleless
	if rewritten {
		cases = byPremise
	}
	verdict, err := c.settleAll(ctx, cases)
	if err != nil || verdict.Outcome != Undecided {
		return verdict, err
	}
	if !rewritten && len(narrow.Premise) > 0 {
		for part := range byPremise {
			if refuted, err := c.refute(ctx, part); err != nil || refuted.Outcome == NotContained {
				return refuted, err
			}
		}
	}
	if mode == ByEntailment {
		if proof, err := c.proveByCollapse(ctx, cases); err != nil || proof.Outcome == Contained {
			return proof, err
		}
	}
	return verdict, ctx.Err()
}

// settleAll returns the verdict on cases that together cover every match.
func (c *containment) settleAll(ctx context.Context, cases iter.Seq[bodyCase]) (Verdict, error) {
	all, open := Verdict{Outcome: Contained, Reason: noMatchReason}, ""
	for part := range cases {
		verdict, err := c.settle(ctx, part)
		switch {
		case err != nil || verdict.Outcome == NotContained:
			return verdict, err
		case verdict.Outcome == Undecided:
			open = verdict.Reason
		default:
			all.include(verdict)
		}
	}
	if open != "" {
		return Verdict{Reason: open}, ctx.Err()
	}
	return all, ctx.Err()
}

// include adds the proof of one more case.
func (v *Verdict) include(proof Verdict) {
	for _, substitution := range proof.Substitutions {
		if !slices.ContainsFunc(v.Substitutions, func(old map[rdf.Term]rdf.Term) bool { return maps.Equal(old, substitution) }) {
			v.Substitutions = append(v.Substitutions, substitution)
		}
	}
	switch {
	case v.Reason == idleProviso || proof.Reason == idleProviso:
		v.Reason = idleProviso
	case len(v.Substitutions) > 0:
		v.Reason = ""
	case proof.Reason != noMatchReason:
		v.Reason = proof.Reason
	}
}

// settle looks for a proof, then for a counterexample, then at finer cases.
func (c *containment) settle(ctx context.Context, part bodyCase) (Verdict, error) {
	proof, err := c.prove(ctx, part)
	if err != nil || proof.Outcome == Contained && proof.Reason != idleProviso {
		return proof, err
	}
	if refuted, err := c.refute(ctx, part); err != nil || refuted.Outcome == NotContained {
		return refuted, err
	}
	if proof.Outcome == Contained {
		return proof, nil
	}
	if finer, splits := c.casesByDerivation(part); splits {
		return c.settleAll(ctx, slices.Values(finer))
	}
	proof.Reason += ", and no counterexample was found"
	return proof, nil
}

func (c *containment) comparePremises(ctx context.Context) (err error) {
	if c.alike = slices.Equal(c.narrow.Premise, c.wide.Premise); c.alike || c.compares {
		c.covered = c.alike
		return nil
	}
	if c.covered, err = c.premiseEntails(ctx, c.wide.Premise, c.narrow.Premise); err == nil && c.covered {
		c.alike, err = c.premiseEntails(ctx, c.narrow.Premise, c.wide.Premise)
	}
	return err
}

func (c *containment) premiseEntails(ctx context.Context, strong, weak []rdf.Triple) (bool, error) {
	if len(weak) == 0 {
		return true, nil
	}
	state, err := extendState(ctx, c.schema, c.apart(strong))
	if err != nil {
		return false, err
	}
	_, _, found, err := findImage(ctx, state, weak)
	return found, err
}
