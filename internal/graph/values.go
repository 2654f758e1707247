package graph

import (
	"context"
	"fmt"
	"strings"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/rdf"
)

// CheckEvery is how many cheap steps may pass between two looks at a context.
const CheckEvery = 1 << 14

// Extend returns the graph of the given triples, over an extension of terms.
// They must be valid RDF.
func Extend(ctx context.Context, terms *dict.Dict, triples []rdf.Triple) (*Graph, error) {
	builder := terms.Extend()
	var set store.Builder
	var last [3]rdf.Term
	var ids [3]dict.ID
	for i, t := range triples {
		if !t.Legal() {
			return nil, Invalid(t)
		}
		for position, term := range [...]rdf.Term{t.S, t.P, t.O} {
			if term == last[position] {
				continue
			}
			// A term that has a number was validated when it got it.
			if last[position], ids[position] = term, builder.Find(term); ids[position] == dict.None {
				if term.Validate() != nil {
					return nil, Invalid(t)
				}
				ids[position] = builder.Intern(term)
			}
		}
		set.Add(dict.Triple{S: ids[0], P: ids[1], O: ids[2]})
		if i%CheckEvery == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	terms, err := builder.Dict()
	if err != nil {
		return nil, err
	}
	numbered, err := set.SetWithout(ctx, store.Set{})
	if err != nil {
		return nil, err
	}
	return New(terms, numbered, nil), nil
}

// Invalid returns the error for a triple that is not valid RDF.
func Invalid(t rdf.Triple) error {
	return fmt.Errorf("%s: %w", strings.TrimSuffix(t.String(), " ."), t.Validate())
}
