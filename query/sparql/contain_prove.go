package sparql

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/join"
	"github.com/tacit/tacit/internal/semantics"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/rdf"
)

const (
	// mostConstructed bounds the memory for the result on one small database.
	mostConstructed work.Limit = 1 << 20
	// mostPruned is the most substitutions from which needless ones are taken out.
	mostPruned = 64
)

// frozenBranch is a narrow branch with a new term for each variable. Each match
// of the branch at no lower standings maps the legal triples of its closure to
// those of the database. So what the wide query finds here, it finds there.
type frozenBranch struct {
	*containment
	body              branch
	values, variables substitution // each is the inverse of the other
	legal             *graph.Graph
}

// prove reports whether the wide query gives all that one narrow branch gives.
func (c *containment) prove(ctx context.Context, body branch) (all []substitution, holds bool, err error) {
	for kinds := range body.cases(c.narrow.tree.Template) {
		f := &frozenBranch{containment: c, body: body, values: c.freeze(body, kinds), variables: substitution{}}
		for v, value := range f.values {
			f.variables[value] = v
		}
		r := c.prover.Fork()
		if _, err := r.Add(ctx, body.with(f.values)...); err != nil {
			return nil, false, err
		}
		f.legal = (*graph.Graph)(r.Graph().Legal())
		find := f.findSolution
		if c.narrow.tree.Form == algebra.Construct {
			find = f.findGraph
		}
		matches, found, err := find(ctx)
		if err = cmp.Or(err, ctx.Err()); err != nil || !found {
			return nil, false, err
		}
		for _, m := range matches {
			all = append(all, f.thawed(m))
		}
	}
	return all, true, nil
}

// findSolution looks for a wide branch that binds the same columns to the same terms.
func (f *frozenBranch) findSolution(ctx context.Context) (matches []substitution, found bool, err error) {
	wanted := substitution{}
	for _, v := range f.narrow.tree.Variables {
		if value, bound := f.values[v]; bound {
			wanted[v] = value
		}
	}
	for _, b := range f.wideUnion.branches {
		columns := slices.DeleteFunc(b.variables(), func(v rdf.Term) bool { return !slices.Contains(f.wide.tree.Variables, v) })
		if len(columns) != len(wanted) || slices.ContainsFunc(columns, func(v rdf.Term) bool { return wanted[v] == rdf.Any }) {
			continue
		}
		err = f.match(ctx, b, wanted, func(m substitution) bool {
			matches = append(matches, m)
			return false
		})
		if err != nil || len(matches) > 0 {
			break
		}
	}
	return matches, len(matches) > 0, err
}

// findGraph looks for wide matches whose triples entail those of the narrow template.
func (f *frozenBranch) findGraph(ctx context.Context) (matches []substitution, found bool, err error) {
	for _, b := range f.wideUnion.branches {
		var tooMany error
		err := f.match(ctx, b, nil, func(m substitution) bool {
			matches = append(matches, m)
			tooMany = mostConstructed.Check(len(matches) * (len(b) + len(f.wide.tree.Template)))
			return tooMany == nil
		})
		if err = cmp.Or(err, tooMany); err != nil {
			return nil, false, err
		}
	}
	// Other matches can share a blank node of the data, so it must count as a name.
	names, constants := f.freeze(f.body, f.body.named(asLiteral)), substitution{}
	for v, value := range f.values {
		constants[value] = names[v]
	}
	wanted := constructed(f.narrow.tree.Template, []substitution{f.values}).with(constants)
	suffice := func(matches []substitution) (bool, error) {
		missing, err := unentailed(ctx, f.prover, constructed(f.wide.tree.Template, matches).with(constants), wanted)
		return len(missing) == 0, err
	}
	if found, err = suffice(matches); err != nil || !found || len(matches) > mostPruned {
		return matches, found, err
	}
	for i := len(matches) - 1; i >= 0; i-- {
		fewer := slices.Delete(slices.Clone(matches), i, i+1)
		if enough, err := suffice(fewer); err == nil && enough {
			matches = fewer
		}
	}
	return matches, true, nil
}

// constructed returns the legal triples of a template, with new blank nodes for each match.
func constructed(template branch, matches []substitution) (triples branch) {
	for i, m := range matches {
		fresh := substitution{}
		for _, t := range template {
			for _, term := range []rdf.Term{t.S, t.O} {
				if term.Kind() == rdf.KindBlank && fresh[term] == rdf.Any {
					fresh[term] = rdf.Blank("new_" + strconv.Itoa(i) + "_" + strconv.Itoa(len(fresh)))
				}
			}
		}
		for _, t := range template.with(fresh).with(m) {
			if t.Legal() && len(branch{t}.variables()) == 0 {
				triples = append(triples, t)
			}
		}
	}
	return triples
}

// unentailed returns the triples of wanted that do not follow from given under
// the rules of r, without its schema.
func unentailed(ctx context.Context, r *closure.Reasoner, given, wanted []rdf.Triple) ([]rdf.Triple, error) {
	bare, err := stateOf(r).Bare(ctx)
	if err != nil {
		return nil, err
	}
	missing, err := semantics.Unentailed(ctx, bare, given, wanted)
	if errors.Is(err, closure.ErrInconsistent) {
		return nil, nil // which entails everything
	}
	return missing, err
}

// match yields the matches of a wide branch that agree with fixed.
func (f *frozenBranch) match(ctx context.Context, b branch, fixed substitution, yield func(substitution) bool) error {
	terms, theory, possible := f.legal.Terms(), semantics.Of(stateOf(f.prover)), true
	layout := join.NewLayout(func(t rdf.Term) dict.ID {
		id := terms.Find(theory.Canonical(t))
		possible = possible && id != dict.None
		return id
	})
	atoms, variables := layout.Atoms(b.with(fixed)), b.variables()
	if !possible {
		return ctx.Err()
	}
	slots := make([]join.Slot, len(variables))
	for i, v := range variables {
		slots[i] = layout.Slot(cmp.Or(fixed[v], v))
	}
	q, evaluator := join.NewQuery(atoms, nil, layout.Start(), slots), join.Evaluator{Terms: terms, Poll: ctx.Err}
	err := evaluator.Rows(q, q.Start(), f.legal.Triples(), func(row join.Row) bool {
		m := substitution{}
		for i, v := range variables {
			m[v] = terms.Term(row[slots[i]])
		}
		return yield(m)
	})
	return cmp.Or(err, ctx.Err())
}

// thawed spells a match in the narrow variables. Those without a name are blank nodes.
func (f *frozenBranch) thawed(match substitution) substitution {
	spelled := substitution{}
	for v, value := range match {
		if value = cmp.Or(f.variables[value], value); algebra.IsHidden(value) {
			value = rdf.Blank(stemOf(value))
		}
		if !algebra.IsHidden(v) {
			spelled[v] = value
		}
	}
	return spelled
}
