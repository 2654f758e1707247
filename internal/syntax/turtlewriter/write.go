// Package turtlewriter writes Turtle and TriG as a person would: with prefixes,
// grouped subjects, nested blank nodes and lists.
//
// It sorts the statements, decides the shape of each blank node, shortens the
// terms that will appear, and then prints. Time and memory are linear in the
// number of statements and terms.
package turtlewriter

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/rdf"
)

var (
	// ErrNamedGraph is wrapped by the error for a named graph in Turtle.
	ErrNamedGraph = errors.New("the Turtle format has no named graphs")
	// ErrGeneralized is wrapped by the error for a statement with a term in a
	// position that standard RDF forbids.
	ErrGeneralized = errors.New("the Turtle and TriG formats have no generalized triples")
)

// Write writes out as Turtle, without duplicates and with subjects in order of
// term number. If out has a named graph or a generalized triple, it writes
// nothing and returns an error.
func Write(ctx context.Context, w io.Writer, out syntax.Output) error {
	return write(ctx, w, out, false)
}

// WriteTriG is Write for TriG. The default graph comes first, and then the
// named graphs in order of term number.
func WriteTriG(ctx context.Context, w io.Writer, out syntax.Output) error {
	return write(ctx, w, out, true)
}

func write(ctx context.Context, w io.Writer, out syntax.Output, allowGraphs bool) error {
	quads, err := collect(ctx, out, allowGraphs)
	if err != nil || len(quads) == 0 {
		return err
	}
	words := findKeywords(out.Terms)
	if quads, err = sortQuads(ctx, quads, out.Terms.Len(), words.typ); err != nil {
		return err
	}
	plan, err := newLayout(ctx, quads, out.Terms.Len(), words)
	if err != nil {
		return err
	}
	short, err := shortenTerms(ctx, plan, out)
	if err != nil {
		return err
	}
	return printDocument(ctx, w, plan, short)
}

func collect(ctx context.Context, out syntax.Output, allowGraphs bool) ([]dict.Quad, error) {
	quads := make([]dict.Quad, 0, out.Count)
	for piece := range out.Quads {
		for _, q := range piece {
			if err := poll(ctx, len(quads)); err != nil {
				return nil, err
			}
			triple := dict.Triple{S: q.S, P: q.P, O: q.O}
			if !triple.Legal() || q.G.IsLiteral() {
				return nil, fmt.Errorf("%w; use N-Triples or N-Quads for %s",
					ErrGeneralized, out.Terms.Triple(triple).In(out.Terms.Term(q.G)))
			}
			if q.G != dict.None && !allowGraphs {
				return nil, fmt.Errorf("%w; use TriG or N-Quads for %s", ErrNamedGraph, out.Terms.Text(q.G))
			}
			quads = append(quads, q)
		}
	}
	return quads, ctx.Err()
}

// keywords are the terms that Turtle has syntax for. Absent ones are dict.None.
type keywords struct{ typ, first, rest, empty dict.ID }

func findKeywords(terms *dict.Dict) keywords {
	return keywords{terms.Find(rdf.Type), terms.Find(rdf.First), terms.Find(rdf.Rest), terms.Find(rdf.Nil)}
}

// poll looks at ctx only every so many steps, to keep tight loops tight.
func poll(ctx context.Context, step int) error {
	const interval = 1 << 14
	if step%interval != 0 {
		return nil
	}
	return ctx.Err()
}
