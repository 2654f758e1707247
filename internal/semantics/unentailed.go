package semantics

import (
	"context"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/match"
	"github.com/tacit/tacit/rdf"
)

// Unentailed returns the triples of wanted that do not follow from s with the
// given ones. Both may be generalized. If some are missing from an inconsistent
// graph, which entails everything, the error is an *InconsistencyError.
func Unentailed(ctx context.Context, s *fixpoint.State, given, wanted []rdf.Triple) ([]rdf.Triple, error) {
	g, err := graph.Over(s.Terms(), given)
	if err == nil {
		s, err = s.Extend(ctx, g.Terms(), g.Triples())
	}
	if err != nil {
		return nil, err
	}
	h, err := graph.Over(&dict.Dict{}, wanted)
	if err != nil {
		return nil, err
	}
	question, err := Ask(ctx, s, h)
	if err != nil {
		return nil, err
	}
	result, err := match.Find(ctx, question.Problem)
	if err != nil || result.Found {
		return nil, err
	}
	var missing []rdf.Triple
	part := question.Part(result.Unmatched)
	for t := range part.Triples().All {
		missing = append(missing, part.Terms().Triple(t))
	}
	return missing, Consistent(ctx, s)
}
