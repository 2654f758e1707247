package turtlewriter

import (
	"context"
	"iter"
	"slices"

	"github.com/tacit/tacit/internal/dict"
)

// maxDepth bounds nesting, and with it the printer's recursion and the width of
// indentation. A deeper node gets a label and starts again at the margin.
const maxDepth = 16

// shape is how a term is written.
type shape uint8

const (
	named     shape = iota // by its IRI, label or lexical form
	anonymous              // [] p o: a blank node that is never an object
	nested                 // s p [ ... ]: a blank node that is an object once
	cell                   // s p ( ... ): a nested node in a well-formed list
)

// node is what the layout knows of a term. Only blank nodes leave the zero value.
type node struct {
	start, count int     // the quads of which it is the subject
	parent       dict.ID // the subject of the quad of which it is the object
	graph        dict.ID // where it was first met
	walk         dict.ID // where the search for cycles that reached it began
	shape        shape
	met          bool
	depth        uint8 // from 1, once known
}

func (n *node) inline() bool { return n.shape == nested || n.shape == cell }

// layout gives each term of a sorted dataset its shape.
type layout struct {
	keywords
	quads  []dict.Quad
	nodes  []node // by term index
	blanks []dict.ID
}

func newLayout(ctx context.Context, quads []dict.Quad, terms int, words keywords) (*layout, error) {
	l := &layout{keywords: words, quads: quads, nodes: make([]node, terms+1)}
	// In this order: a label that breaks a cycle may also break a list, and the
	// cells of a list all have one depth.
	for _, step := range [...]func(context.Context) error{l.survey, l.breakCycles, l.findLists, l.limitDepth} {
		if err := step(ctx); err != nil {
			return nil, err
		}
	}
	return l, nil
}

func (l *layout) node(id dict.ID) *node { return &l.nodes[id.Index()] }

// properties returns the quads about a blank node that lives in one graph.
func (l *layout) properties(id dict.ID) []dict.Quad {
	n := l.node(id)
	return l.quads[n.start : n.start+n.count]
}

// survey shapes each blank node by how often and where it is used.
func (l *layout) survey(ctx context.Context) error {
	for i, q := range l.quads {
		if err := poll(ctx, i); err != nil {
			return err
		}
		if q.G.IsBlank() {
			l.meet(q.G, q.G).shape = named
		}
		if q.S.IsBlank() {
			n := l.meet(q.S, q.G)
			if n.count == 0 {
				n.start = i
			}
			n.count++
		}
		if q.O.IsBlank() {
			if n := l.meet(q.O, q.G); n.shape == anonymous {
				n.shape, n.parent = nested, q.S
			} else {
				n.shape = named
			}
		}
	}
	return nil
}

func (l *layout) meet(blank, graph dict.ID) *node {
	n := l.node(blank)
	if !n.met {
		n.met, n.graph, n.shape = true, graph, anonymous
		l.blanks = append(l.blanks, blank)
	} else if n.graph != graph {
		n.shape = named
	}
	return n
}

// breakCycles labels one node of each ring of nested nodes, which would
// otherwise have no place to be written.
func (l *layout) breakCycles(ctx context.Context) error {
	steps := 0
	for _, origin := range l.blanks {
		n := l.node(origin)
		for ; n.inline() && n.walk == dict.None; n = l.node(n.parent) {
			if err := poll(ctx, steps); err != nil {
				return err
			}
			steps++
			n.walk = origin
		}
		if n.walk == origin {
			n.shape = named
		}
	}
	return nil
}

// findLists marks cells backwards from rdf:nil, so that it sees each only once.
func (l *layout) findLists(ctx context.Context) error {
	steps := 0
	for _, last := range l.blanks {
		for id, tail := last, l.empty; l.node(id).shape == nested; id, tail = l.node(id).parent, id {
			if err := poll(ctx, steps); err != nil {
				return err
			}
			steps++
			if _, rest, ok := l.split(id); !ok || rest != tail {
				break
			}
			l.node(id).shape = cell
		}
	}
	return nil
}

// split returns a node's rdf:first and rdf:rest, if it has those two and no more.
func (l *layout) split(id dict.ID) (first, rest dict.ID, ok bool) {
	quads := l.properties(id)
	if len(quads) != 2 {
		return dict.None, dict.None, false
	}
	a, b := quads[0], quads[1]
	if a.P == l.rest {
		a, b = b, a
	}
	return a.O, b.O, a.P == l.first && b.P == l.rest
}

// members yields the members of the list that begins with the cell head.
func (l *layout) members(head dict.ID) iter.Seq[dict.ID] {
	return func(yield func(dict.ID) bool) {
		for rest := head; rest != l.empty; {
			var first dict.ID
			if first, rest, _ = l.split(rest); !yield(first) {
				return
			}
		}
	}
}

func (l *layout) limitDepth(ctx context.Context) error {
	var path []dict.ID
	for i, id := range l.blanks {
		if err := poll(ctx, i); err != nil {
			return err
		}
		for path = path[:0]; l.node(id).inline() && l.node(id).depth == 0; id = l.node(id).parent {
			path = append(path, id)
		}
		for _, child := range slices.Backward(path) {
			n := l.node(child)
			if n.depth = l.node(n.parent).depth; !l.continuesList(child) {
				n.depth++
			}
			if n.depth > maxDepth {
				n.shape, n.depth = named, 0
			}
		}
	}
	return nil
}

func (l *layout) continuesList(id dict.ID) bool {
	parent := l.node(id).parent
	if l.node(parent).shape != cell {
		return false
	}
	_, rest, _ := l.split(parent)
	return rest == id
}
