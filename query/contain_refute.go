package query

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/internal/semantics"
	"github.com/tacit/tacit/rdf"
)

// refute returns NotContained if both queries, run on some candidate, show it.
func (c *containment) refute(ctx context.Context, part bodyCase) (Verdict, error) {
	for database := range c.candidates(ctx, part) {
		missing, fails, err := c.failsOn(ctx, database)
		if err != nil {
			return Verdict{}, err
		}
		if fails {
			return c.shrunk(ctx, fillHead(database, nil), missing)
		}
	}
	return Verdict{}, ctx.Err()
}

// shrunk takes triples from a counterexample for as long as it stays one and time lasts.
func (c *containment) shrunk(ctx context.Context, database, missing []rdf.Triple) (Verdict, error) {
	for before := -1; before != len(database); {
		before = len(database)
		for i := before - 1; i >= 0; i-- {
			smaller := slices.Delete(slices.Clone(database), i, i+1)
			if !c.mayMatch(ctx, smaller) {
				continue
			}
			if lacks, fails, err := c.failsOn(ctx, smaller); err == nil && fails {
				database, missing = smaller, lacks
			}
		}
	}
	g, err := graph.Over(&dict.Dict{}, database)
	if err != nil {
		return Verdict{}, err
	}
	declared := slices.Concat(c.narrow.Prefixes, c.wide.Prefixes)
	names, lines := prefixes.New(declared), []string{}
	for _, t := range missing {
		lines = append(lines, names.Triple(t)+" .")
	}
	if len(lines) == 0 {
		lines = append(lines, "(the empty graph)")
	}
	for _, t := range database {
		names.Triple(t)
	}
	return Verdict{
		Outcome:        NotContained,
		Counterexample: (*engine.Graph)(graph.New(g.Terms(), g.Triples(), names.Used())),
		Missing:        strings.Join(lines, "\n"),
	}, nil
}

// mayMatch looks for the narrow body in the closure, which is cheaper than a run.
func (c *containment) mayMatch(ctx context.Context, database []rdf.Triple) bool {
	state, err := extendState(ctx, c.schema, slices.Concat(database, c.apart(c.narrow.Premise)))
	if err != nil {
		return false
	}
	body, err := graph.Over(state.Terms(), mapTerms(c.wholeBody().body, func(t rdf.Term) rdf.Term {
		if t.Kind() == rdf.KindVariable {
			return rdf.Blank(t.Value())
		}
		return t
	}))
	if err != nil {
		return false
	}
	_, found, err := mapInto(ctx, body.Terms(), body.Triples(), state.Closure())
	return found && err == nil
}

// failsOn runs both queries on a database, and returns what the wide one lacks.
// A database on which either cannot be run shows nothing.
func (c *containment) failsOn(ctx context.Context, database []rdf.Triple) (missing []rdf.Triple, fails bool, err error) {
	r := c.reasoner.Fork()
	if _, err = r.Add(ctx, database...); err == nil {
		if c.mode == BySingle {
			missing, fails, err = c.unmatchedSingle(ctx, r)
		} else {
			missing, err = c.unentailed(ctx, r)
			fails = len(missing) > 0
		}
	}
	if errors.Is(err, closure.ErrInconsistent) {
		return nil, false, nil
	}
	return missing, fails, err
}

func (c *containment) unentailed(ctx context.Context, r *closure.Reasoner) ([]rdf.Triple, error) {
	options := []Option{WithPolicy(closure.Keep), WithLimit(int(mostAnswerTriples))}
	narrow, err := c.narrow.Answer(ctx, r, options...)
	if err != nil || narrow.Len() == 0 {
		return nil, err
	}
	wide, err := c.wide.Answer(ctx, r, options...)
	if err != nil {
		return nil, err
	}
	return semantics.Unentailed(ctx, c.bare, c.apart(slices.Collect(wide.All())), slices.Collect(narrow.All()))
}

func (c *containment) unmatchedSingle(ctx context.Context, r *closure.Reasoner) ([]rdf.Triple, bool, error) {
	narrow, err := singleAnswersByOutline(ctx, c.narrow, r)
	if err != nil || len(narrow.outlines) == 0 {
		return nil, false, err
	}
	wide, err := singleAnswersByOutline(ctx, c.wide, r)
	if err != nil {
		return nil, false, err
	}
	for _, outline := range narrow.outlines {
		for _, answer := range narrow.answers[outline] {
			if found, err := hasShape(ctx, wide.answers[outline], answer); err != nil || !found {
				return answer, err == nil, err
			}
		}
	}
	return nil, false, nil
}

// outlinedAnswers holds single answers, no two of them isomorphic, by their
// text without the labels of blank nodes.
type outlinedAnswers struct {
	outlines []string
	answers  map[string][][]rdf.Triple
}

func singleAnswersByOutline(ctx context.Context, q *Tableau, r *closure.Reasoner) (outlinedAnswers, error) {
	all := outlinedAnswers{answers: map[string][][]rdf.Triple{}}
	for m, err := range q.Matches(ctx, r) {
		if err != nil {
			return all, err
		}
		outline := outlineOf(m.Answer)
		known, err := hasShape(ctx, all.answers[outline], m.Answer)
		if err = errors.Join(err, mostAnswerTriples.Check(len(all.outlines)*len(q.Head))); err != nil {
			return all, err
		}
		if all.answers[outline] == nil {
			all.outlines = append(all.outlines, outline)
		}
		if !known {
			all.answers[outline] = append(all.answers[outline], m.Answer)
		}
	}
	return all, nil
}

func outlineOf(answer []rdf.Triple) string {
	var lines []string
	for _, t := range mapTerms(answer, func(t rdf.Term) rdf.Term {
		if t.Kind() == rdf.KindBlank {
			return rdf.Blank("b")
		}
		return t
	}) {
		lines = append(lines, t.String())
	}
	slices.Sort(lines)
	return strings.Join(lines, "\n")
}

func hasShape(ctx context.Context, answers [][]rdf.Triple, wanted []rdf.Triple) (bool, error) {
	for _, answer := range answers {
		if same, err := sameShape(ctx, wanted, answer); err != nil || same {
			return same, err
		}
	}
	return false, nil
}
