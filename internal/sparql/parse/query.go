package parse

import (
	"slices"

	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

func (t *translator) query(tree *queryTree) *algebra.Query {
	for _, directive := range tree.Directives {
		if t.err = t.expander.Declare(directive); t.err != nil {
			return nil
		}
	}
	q := &algebra.Query{Base: t.expander.Base(), Prefixes: t.expander.Prefixes()}
	switch form := &tree.Form; {
	case form.Construct != nil:
		q.Form = algebra.Construct
		q.Root, _ = t.modify(t.construct(q, form.Construct), nil, &tree.Modifiers)
	case form.Describe != nil:
		q.Form = algebra.Describe
		t.describe(q, form.Describe, &tree.Modifiers)
	default:
		if form.Ask {
			q.Form = algebra.Ask
		}
		t.dataset(q, form.Dataset)
		q.Root, q.Variables = t.modify(t.group(&form.Where.Group), form.Select, &tree.Modifiers)
	}
	return q
}

func (t *translator) dataset(q *algebra.Query, clauses []datasetClause) {
	for _, clause := range clauses {
		if graph := t.term(clause.Graph.Atom); clause.Named {
			q.FromNamed = append(q.FromNamed, graph)
		} else {
			q.From = append(q.From, graph)
		}
	}
}

// construct sets the template and the dataset of q, and returns its pattern.
func (t *translator) construct(q *algebra.Query, tree *constructTree) algebra.Pattern {
	t.dataset(q, slices.Concat(tree.Dataset, tree.ShortDataset))
	if tree.Short != nil {
		q.Template = t.triples(tree.Short, true)
		return &algebra.BGP{Triples: t.triples(tree.Short, false)}
	}
	q.Template = t.triples(tree.Template, true)
	return t.group(&tree.Where.Group)
}

func (t *translator) triples(tree *template, isTemplate bool) []rdf.Triple {
	b := &block{translator: t, isTemplate: isTemplate}
	for i := range tree.Statements {
		b.statement(&tree.Statements[i])
	}
	return b.triples
}

func (t *translator) describe(q *algebra.Query, tree *describeTree, modifiers *modifiers) {
	for _, name := range tree.Described.Names {
		q.Described = append(q.Described, t.term(name.Atom))
	}
	t.dataset(q, tree.Dataset)
	var where algebra.Pattern = &algebra.BGP{}
	if tree.Where != nil {
		where = t.group(&tree.Where.Group)
	}
	q.Root, _ = t.modify(where, nil, modifiers)
	if tree.Described.All {
		q.Described = t.visible(q.Root)
	}
}
