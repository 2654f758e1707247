package grammar

import "github.com/tacit/tacit/rdf"

// Pattern is a triple with the offsets of its subject, predicate and object.
type Pattern struct {
	rdf.Triple
	Offsets [3]int
}

// placed is a term with its offset.
type placed struct {
	term   rdf.Term
	offset int
}

// expansion gathers patterns. After a fault it goes on, and keeps the first.
type expansion struct {
	*Expander
	patterns []Pattern
	err      error
}

// Patterns returns the triples that the trees abbreviate, nested ones before
// the triple that holds them.
func (e *Expander) Patterns(trees ...Triples) ([]Pattern, error) {
	x := expansion{Expander: e, patterns: make([]Pattern, 0, len(trees))}
	for _, tree := range trees {
		before := len(x.patterns)
		x.describe(x.node(tree.Subject), tree.Properties)
		if x.err != nil {
			return nil, x.err
		}
		if len(x.patterns) == before {
			return nil, e.source.Errorf(tree.Subject.Offset(), "this subject has no predicate and object")
		}
	}
	return x.patterns, nil
}

func (x *expansion) add(s, p, o placed) {
	x.patterns = append(x.patterns, Pattern{rdf.Triple{S: s.term, P: p.term, O: o.term}, [3]int{s.offset, p.offset, o.offset}})
}

func (x *expansion) describe(subject placed, properties []Property) {
	for _, property := range properties {
		predicate := x.atom(property.Verb.Atom)
		for _, object := range property.Objects {
			x.add(subject, predicate, x.node(object))
		}
	}
}

func (x *expansion) atom(atom Atom) placed {
	found := placed{offset: atom.Offset()}
	if x.err == nil {
		found.term, x.err = x.Term(atom)
	}
	return found
}

func (x *expansion) node(node Node) placed {
	switch {
	case node.Atom != nil:
		return x.atom(*node.Atom)
	case node.Anonymous != nil:
		blank := placed{x.FreshBlank(), node.Offset()}
		x.describe(blank, node.Anonymous.Properties)
		return blank
	default:
		return x.list(node.List.Items, node.Offset())
	}
}

func (x *expansion) list(items []Node, offset int) placed {
	cellAt := func(i int) placed {
		if i == len(items) {
			return placed{rdf.Nil, offset}
		}
		return placed{x.FreshBlank(), offset}
	}
	head := cellAt(0)
	for i, cell := 0, head; i < len(items); i++ {
		x.add(cell, placed{rdf.First, offset}, x.node(items[i]))
		next := cellAt(i + 1)
		x.add(cell, placed{rdf.Rest, offset}, next)
		cell = next
	}
	return head
}
