package label

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
)

// Mismatch is why two datasets are not isomorphic.
type Mismatch struct {
	// Side is the dataset, 0 or 1, that has something more than the other.
	Side int
	// Quads, in the terms of that side, are one ground statement that the other
	// lacks, or a component of which the other has fewer copies. They are nil
	// if the side simply has more statements.
	Quads []dict.Quad
	// Blanks is the number of blank nodes in Quads.
	Blanks int
}

// Compare returns nil if a and b are isomorphic. It labels them only if their
// sizes and ground statements do not settle the question.
func Compare(ctx context.Context, a, b *graph.Dataset) (*Mismatch, error) {
	if a.Len() > b.Len() {
		return &Mismatch{Side: 0}, nil
	} else if a.Len() < b.Len() {
		return &Mismatch{Side: 1}, nil
	}
	if mismatch, err := missingGround(ctx, a, b); mismatch != nil || err != nil {
		return mismatch, err
	}
	var sides [2][]*Component
	for side, d := range [...]*graph.Dataset{a, b} {
		var err error
		if sides[side], err = Components(ctx, d); err != nil {
			return nil, err
		}
	}
	// With equal sizes and no ground statement missing, b has no components left over.
	for i, c := range sides[0] {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		order := -1
		if i < len(sides[1]) {
			order = compareAcross(c, sides[1][i])
		}
		if order < 0 {
			return &Mismatch{0, c.Quads(), len(c.Nodes)}, nil
		} else if order > 0 {
			return &Mismatch{1, sides[1][i].Quads(), len(sides[1][i].Nodes)}, nil
		}
	}
	return nil, nil
}

// missingGround finds a ground statement of a that b lacks.
func missingGround(ctx context.Context, a, b *graph.Dataset) (*Mismatch, error) {
	from, to := a.Default().Terms(), b.Default().Terms()
	numbers := make([]dict.ID, from.Len()+1)
	inB := func(id dict.ID) dict.ID {
		if numbers[id.Index()] == dict.None {
			numbers[id.Index()] = to.Find(from.Term(id))
		}
		return numbers[id.Index()]
	}
	seen := 0
	for name, triples := range a.Graphs {
		if name.IsBlank() {
			continue
		}
		other, _ := b.Graph(inB(name))
		unnamed := name != dict.None && inB(name) == dict.None
		for t := range triples.All {
			if seen++; seen%pollEvery == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			if t.S.IsBlank() || t.P.IsBlank() || t.O.IsBlank() {
				continue
			}
			if unnamed || !other.Has(dict.Triple{S: inB(t.S), P: inB(t.P), O: inB(t.O)}) {
				return &Mismatch{Quads: []dict.Quad{{S: t.S, P: t.P, O: t.O, G: name}}}, nil
			}
		}
	}
	return nil, nil
}

// compareAcross is the order of Components, for components of two datasets.
func compareAcross(a, b *Component) int {
	compareSlots := func(x, y slot) int {
		if x >= firstBlank || y >= firstBlank {
			return cmp.Compare(x, y)
		}
		return strings.Compare(a.ground.terms.Text(a.id(x)), b.ground.terms.Text(b.id(y)))
	}
	return slices.CompareFunc(a.statements, b.statements, func(x, y statement) int {
		return slices.CompareFunc(x[:], y[:], compareSlots)
	})
}
