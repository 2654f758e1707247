package sparql

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/internal/semantics"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/rdf"
)

// mostVariants bounds the candidates for one branch that only guess.
const mostVariants = 256

// refute returns NotContained if both queries, run on some candidate, show it.
// It also reports whether it passed over an inconsistent candidate.
func (c *containment) refute(ctx context.Context, body branch) (verdict query.Verdict, clashes bool, err error) {
	for database := range c.candidates(body) {
		if slices.ContainsFunc(database, func(t rdf.Triple) bool { return !t.Legal() }) {
			continue
		}
		missing, err := c.missingOn(ctx, database)
		switch err = cmp.Or(ctx.Err(), err); {
		case errors.Is(err, closure.ErrInconsistent):
			clashes = true
		case err != nil:
			return verdict, false, err
		case missing != "":
			shown, err := c.withPrefixes(database)
			return query.Verdict{Outcome: query.NotContained, Counterexample: shown, Missing: missing}, false, err
		}
	}
	return verdict, clashes, nil
}

// candidates yields databases in which body matches, the plainest first. In the
// decided fragment, the one at the weakest standings fails if any does.
func (c *containment) candidates(body branch) iter.Seq[branch] {
	return func(yield func(branch) bool) {
		try := func(b branch, kinds standings) bool { return yield(b.with(c.freeze(b, kinds))) }
		if !try(body, body.named(asLiteral)) || !try(body, body.named(asBlank)) {
			return
		}
		for kinds := range body.cases(c.narrow.tree.Template) {
			if !try(body, kinds) {
				return
			}
		}
		left := mostVariants
		for variant := range c.variants(body) {
			if left--; left < 0 || !try(variant, variant.named(asLiteral)) {
				return
			}
		}
	}
}

// variants yields body with what a negation, a count or a comparison may turn on.
func (c *containment) variants(body branch) iter.Seq[branch] {
	return func(yield func(branch) bool) {
		for _, more := range slices.Concat(c.wideUses.patterns, c.narrowUses.patterns) {
			if !yield(slices.Concat(body, more)) {
				return
			}
		}
		variables := body.variables()
		for _, v := range variables {
			if !yield(slices.Concat(body, body.with(substitution{v: algebra.Hidden(v.Value() + "~")}))) {
				return
			}
		}
		for _, value := range slices.Concat(c.specialValues(), variables) {
			for _, v := range variables {
				if v != value && !yield(body.with(substitution{v: value})) {
					return
				}
			}
		}
	}
}

// specialValues returns the constants that are compared, and the neighbours of integers.
func (c *containment) specialValues() (values []rdf.Term) {
	for _, t := range slices.Concat(c.narrowUses.compared, c.wideUses.compared, comparedTerms(c.reasoner)) {
		if t.Kind() == rdf.KindIRI || t.Kind() == rdf.KindLiteral {
			values = append(values, t)
		}
		if n, err := strconv.Atoi(t.Value()); err == nil {
			values = append(values, rdf.TypedLiteral(strconv.Itoa(n-1), rdf.XSDInteger), rdf.TypedLiteral(strconv.Itoa(n+1), rdf.XSDInteger))
		}
	}
	return append(values, rdf.Literal("text"), rdf.TypedLiteral("0", rdf.XSDInteger))
}

func (c *containment) names() *prefixes.Table {
	return prefixes.New(slices.Concat(c.narrow.tree.Prefixes, c.wide.tree.Prefixes))
}

func (c *containment) withPrefixes(database branch) (*engine.Graph, error) {
	g, err := engine.NewGraph(database...)
	if err != nil {
		return nil, err
	}
	names, plain := c.names(), (*graph.Graph)(g)
	for _, t := range database {
		names.Triple(t)
	}
	return (*engine.Graph)(graph.New(plain.Terms(), plain.Triples(), names.Used())), nil
}

// missingOn runs both queries on a database, and spells an answer that the wide one lacks.
func (c *containment) missingOn(ctx context.Context, database branch) (string, error) {
	r := c.reasoner.Fork()
	if _, err := r.Add(ctx, database...); err != nil {
		return "", err
	}
	if err := r.Check(ctx); err != nil {
		return "", err
	}
	d := Over(r)
	switch c.narrow.tree.Form {
	case algebra.Select:
		return c.missingSolution(ctx, d)
	case algebra.Construct:
		return c.missingTriples(ctx, d)
	}
	if holds, err := c.narrow.Ask(ctx, d); err != nil || !holds {
		return "", err
	}
	if holds, err := c.wide.Ask(ctx, d); err != nil || holds {
		return "", err
	}
	return "true", nil
}

func (c *containment) missingSolution(ctx context.Context, d *Dataset) (string, error) {
	names, theory, lacking := c.names(), semantics.Of(stateOf(c.reasoner)), map[string]string{}
	byValue := func(t rdf.Term) string { return theory.Canonical(t).String() }
	shortened := func(t rdf.Term) string { return names.Shorten(t.String()) }
	for row, err := range c.narrow.Select(ctx, d).All() {
		if err = cmp.Or(err, mostConstructed.Check(len(lacking))); err != nil {
			return "", err
		}
		lacking[spellSolution(c.narrow, row, byValue)] = spellSolution(c.narrow, row, shortened)
	}
	if len(lacking) == 0 {
		return "", nil
	}
	for row, err := range c.wide.Select(ctx, d).All() {
		if err != nil {
			return "", err
		}
		if delete(lacking, spellSolution(c.wide, row, byValue)); len(lacking) == 0 {
			return "", nil
		}
	}
	first := ""
	for _, solution := range lacking {
		first = min(cmp.Or(first, solution), solution)
	}
	return first, nil
}

// spellSolution lists the bound columns of a row, in the order of their names.
func spellSolution(q *Query, row []rdf.Term, spell func(rdf.Term) string) string {
	var pairs []string
	for i, value := range row {
		if value != rdf.Any {
			pairs = append(pairs, q.tree.Variables[i].String()+" = "+spell(value))
		}
	}
	slices.Sort(pairs)
	return cmp.Or(strings.Join(slices.Compact(pairs), ", "), "(the solution that binds nothing)")
}

func (c *containment) missingTriples(ctx context.Context, d *Dataset) (string, error) {
	narrow, err := c.narrow.Graph(ctx, d)
	if err != nil {
		return "", err
	}
	wide, err := c.wide.Graph(ctx, d)
	if err != nil {
		return "", err
	}
	missing, err := unentailed(ctx, c.reasoner, slices.Collect(wide.All()), slices.Collect(narrow.All()))
	names, lines := c.names(), []string{}
	for _, t := range missing {
		lines = append(lines, names.Triple(t)+" .")
	}
	return strings.Join(lines, "\n"), err
}
