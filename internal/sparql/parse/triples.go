package parse

import (
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

// block gathers a template, or the triple and path patterns that only FILTERs separate.
type block struct {
	*translator
	isTemplate bool
	needsDot   bool // the last statement had none

	triples []rdf.Triple
	paths   []*algebra.PathPattern
}

func (b *block) statement(s *statement) {
	subject := &s.Subject
	if b.needsDot {
		b.failf(subject.Pos.Offset, `unexpected term; expected ".", ";" or "," before it`)
	}
	b.needsDot = !s.Dot
	if len(s.Properties) == 0 && len(subject.Properties) == 0 && len(subject.Items) == 0 {
		b.failf(subject.Pos.Offset, "expected a predicate and an object after this subject")
	}
	b.properties(b.node(subject), s.Properties)
}

func (b *block) properties(subject rdf.Term, properties []property) {
	for _, p := range properties {
		if p.Variable != nil {
			predicate := b.term(p.Variable.Atom)
			for i := range p.Objects {
				b.add(subject, predicate, b.node(&p.Objects[i]))
			}
			continue
		}
		if b.isTemplate && !p.Path.isLink() {
			b.failf(p.Pos.Offset, "a template cannot hold a path; expected an IRI or a variable")
		}
		for i := range p.Objects {
			// Each object gets its own copy, so that all count towards the limit.
			if b.err == nil {
				b.connect(subject, b.path(p.Path), b.node(&p.Objects[i]), p.Pos.Offset)
			}
		}
	}
}

func (b *block) add(s, p, o rdf.Term) { b.triples = append(b.triples, rdf.Triple{S: s, P: p, O: o}) }

// connect writes as much of a path as it can as triple patterns.
func (b *block) connect(s rdf.Term, p algebra.Path, o rdf.Term, offset int) {
	switch p.Kind {
	case algebra.Link:
		b.add(s, p.IRIs[0], o)
	case algebra.Inverse:
		b.connect(o, p.Parts[0], s, offset)
	case algebra.Sequence:
		last := len(p.Parts) - 1
		for _, part := range p.Parts[:last] {
			next := b.freshVariable()
			b.connect(s, part, next, offset)
			s = next
		}
		b.connect(s, p.Parts[last], o, offset)
	default:
		b.countOperator(offset)
		b.paths = append(b.paths, &algebra.PathPattern{S: s, Path: p, O: o})
	}
}

func (b *block) node(n *node) rdf.Term {
	switch {
	case n.Atom != nil:
		return b.written(b.term(*n.Atom), n.Pos.Offset)
	case n.Anonymous:
		blank := b.freshBlank()
		b.properties(blank, n.Properties)
		return blank
	default:
		return b.list(n.Items)
	}
}

// written turns a labelled blank node of a pattern into its variable.
func (b *block) written(term rdf.Term, offset int) rdf.Term {
	if b.isTemplate || term.Kind() != rdf.KindBlank {
		return term
	}
	if owner, used := b.blankOwner[term]; used && owner != b {
		b.failf(offset, "the blank node %s is already used in another basic graph pattern; use a variable", term)
	}
	b.blankOwner[term] = b
	return algebra.Hidden("_" + term.Value())
}

func (b *block) freshBlank() rdf.Term {
	if b.isTemplate {
		return b.expander.FreshBlank()
	}
	return b.freshVariable()
}

func (b *block) list(items []node) rdf.Term {
	if len(items) == 0 {
		return rdf.Nil
	}
	head := b.freshBlank()
	for i, cell := 0, head; i < len(items); i++ {
		b.add(cell, rdf.First, b.node(&items[i]))
		next := rdf.Nil
		if i+1 < len(items) {
			next = b.freshBlank()
		}
		b.add(cell, rdf.Rest, next)
		cell = next
	}
	return head
}

// pattern returns one basic graph pattern, joined with the paths.
func (b *block) pattern() algebra.Pattern {
	var p algebra.Pattern = &algebra.BGP{Triples: b.triples}
	for _, path := range b.paths {
		p = join(p, path)
	}
	return p
}
