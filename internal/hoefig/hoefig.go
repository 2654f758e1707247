// Package hoefig implements the hash of Höfig and Schieferdecker, "Hashing of RDF
// Graphs and a Solution to the Blank Node Problem". See docs/identity.md for its
// weaknesses, and for the choices that the paper leaves open.
package hoefig

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/label"
	"github.com/tacit/tacit/internal/work"
)

const (
	maxDepth     = 10_000
	bytesPerStep = 64
	freeCopies   = 8 // how often the graph may be spelled before the limit counts
)

// Sum returns the hash of g. It fails if that takes more than maxWork steps
// beyond those that the size of g gives for free.
func Sum(ctx context.Context, g *graph.Graph, maxWork int64) ([]byte, error) {
	g, err := label.Canonical(ctx, g)
	if err != nil {
		return nil, err
	}
	e, subjects, err := newEncoder(ctx, g, maxWork)
	if err != nil {
		return nil, err
	}
	texts := make([][]byte, len(subjects))
	for i, subject := range subjects {
		e.root, e.text = subject, e.text[:0]
		if err := e.subject(ctx, subject, 1); err != nil {
			return nil, err
		}
		texts[i] = bytes.Clone(e.text)
	}
	slices.SortFunc(texts, bytes.Compare)
	h := sha256.New()
	for _, text := range texts {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		e.text = append(append(append(e.text[:0], '{'), text...), '}')
		h.Write(e.text)
	}
	return h.Sum(nil), ctx.Err()
}

type edge struct{ predicate, object dict.ID }

type encoder struct {
	terms *dict.Dict
	edges [][]edge // by the index of the subject, in the order of visits
	// A blank node has been visited if its entry is the present root.
	visitedFrom []dict.ID
	root        dict.ID
	text        []byte

	spent, maxWork int64 // spent is in bytes, and starts below zero
}

// newEncoder also returns the subjects of g, whose terms must be numbered in
// canonical order.
func newEncoder(ctx context.Context, g *graph.Graph, maxWork int64) (*encoder, []dict.ID, error) {
	size := g.Terms().Len() + 1
	e := &encoder{terms: g.Terms(), edges: make([][]edge, size), visitedFrom: make([]dict.ID, size), maxWork: maxWork}
	var subjects []dict.ID
	for t := range g.Triples().All {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		if e.edges[t.S.Index()] == nil {
			subjects = append(subjects, t.S)
		}
		e.edges[t.S.Index()] = append(e.edges[t.S.Index()], edge{t.P, t.O})
		e.spent -= freeCopies * int64(len(e.name(t.S))+len(e.name(t.P))+len(e.name(t.O)))
	}
	for _, subject := range subjects {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		slices.SortFunc(e.edges[subject.Index()], func(a, b edge) int {
			return cmp.Or(strings.Compare(e.name(a.predicate), e.name(b.predicate)), cmp.Compare(a.object, b.object))
		})
	}
	return e, subjects, nil
}

// name returns an IRI without its brackets, and other terms as in N-Triples.
func (e *encoder) name(id dict.ID) string {
	text := e.terms.Text(id)
	if id.IsIRI() {
		return text[1 : len(text)-1]
	}
	return text
}

func (e *encoder) write(text string) {
	e.text = append(e.text, text...)
	e.spent += int64(len(text))
}

func (e *encoder) check(ctx context.Context, depth int) error {
	const advice = `"tacit equal" compares graphs without it`
	if depth > maxDepth {
		return fmt.Errorf("%w: the hoefig hash follows no path of more than %d blank nodes; %s", work.ErrLimit, maxDepth, advice)
	}
	if e.spent/bytesPerStep > e.maxWork {
		return fmt.Errorf("%w: the hoefig hash needs more than %d steps; %s", work.ErrLimit, e.maxWork, advice)
	}
	return ctx.Err()
}

// subject is algorithms 2 and 3 of the paper.
func (e *encoder) subject(ctx context.Context, node dict.ID, depth int) error {
	switch {
	case !node.IsBlank():
		e.write(e.name(node))
	case e.visitedFrom[node.Index()] == e.root:
		return nil
	default:
		e.visitedFrom[node.Index()] = e.root
		e.write("*")
	}
	for edges := e.edges[node.Index()]; len(edges) > 0; {
		count := 1
		for count < len(edges) && edges[count].predicate == edges[0].predicate {
			count++
		}
		e.write("(")
		e.write(e.name(edges[0].predicate))
		if err := e.objects(ctx, edges[:count], depth); err != nil {
			return err
		}
		e.write(")")
		edges = edges[count:]
	}
	return nil
}

// objects writes the objects of one predicate, sorted by their text.
func (e *encoder) objects(ctx context.Context, edges []edge, depth int) error {
	if len(edges) == 1 {
		e.write("[")
		err := e.object(ctx, edges[0].object, depth)
		e.write("]")
		return err
	}
	start, texts := len(e.text), make([]string, len(edges))
	for i, next := range edges {
		if err := e.object(ctx, next.object, depth); err != nil {
			return err
		}
		texts[i], e.text = string(e.text[start:]), e.text[:start]
	}
	slices.Sort(texts)
	for _, text := range texts {
		e.write("[")
		e.write(text)
		e.write("]")
	}
	return e.check(ctx, depth)
}

// object is algorithm 4.
func (e *encoder) object(ctx context.Context, node dict.ID, depth int) error {
	if err := e.check(ctx, depth); err != nil {
		return err
	}
	if node.IsBlank() {
		return e.subject(ctx, node, depth+1)
	}
	e.write(e.name(node))
	return nil
}
