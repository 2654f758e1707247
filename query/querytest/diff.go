package querytest

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/label"
	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/rdf"
)

// maxShown is the most triples that a failure lists for one side.
const maxShown = 20

// part is one ground triple, or triples that blank nodes join.
type part []rdf.Triple

func diff(missing, extra []part, names *prefixes.Table) string {
	return "(-want +got):" + listing("- ", missing, names) + listing("+ ", extra, names)
}

// listing starts a line for each triple, and keeps each part together.
func listing(mark string, parts []part, names *prefixes.Table) string {
	for _, p := range parts {
		slices.SortFunc(p, rdf.Triple.Compare)
	}
	slices.SortFunc(parts, func(a, b part) int { return a[0].Compare(b[0]) })
	var text strings.Builder
	for i, t := range slices.Concat(parts...) {
		if i == maxShown {
			fmt.Fprintf(&text, "\n%s... and more", mark)
			break
		}
		fmt.Fprintf(&text, "\n%s%s .", mark, names.Triple(t))
	}
	return text.String()
}

// notEntailed returns parts of h that do not follow from g: all, or enough to
// fill a listing.
func (s *settings) notEntailed(ctx context.Context, g, h namedGraph) ([]part, error) {
	r, err := s.reasoner(ctx, g.Graph)
	if err != nil {
		return nil, err
	}
	if err := r.Check(ctx); err != nil {
		return nil, fmt.Errorf("%s: %w", g.name, err)
	}
	var parts []part
	for rest := (*graph.Graph)(h.Graph); len(parts) <= maxShown; {
		answer, err := r.Entails(ctx, (*engine.Graph)(rest))
		if err != nil && len(parts) == 0 {
			return nil, err
		} else if err != nil || answer.Holds {
			break // one part settles the question, even if time is too short to find the rest
		}
		parts = append(parts, slices.Collect(answer.Unmatched.All()))
		rest = rest.WithTriples(rest.Triples().Minus((*graph.Graph)(answer.Unmatched).Triples()))
	}
	return parts, nil //nolint:nilerr // an error after the first part only shortens the list
}

// unpaired returns the parts of each graph that are left when isomorphic parts
// are paired off.
func unpaired(ctx context.Context, a, b *engine.Graph) (onlyA, onlyB []part, err error) {
	ofA, err := partsByShape(ctx, a)
	if err != nil {
		return nil, nil, err
	}
	ofB, err := partsByShape(ctx, b)
	if err != nil {
		return nil, nil, err
	}
	return surplus(ofA, ofB), surplus(ofB, ofA), nil
}

func surplus(these, others map[string][]part) []part {
	var left []part
	for shape, copies := range these {
		left = append(left, copies[min(len(copies), len(others[shape])):]...)
	}
	return left
}

// partsByShape gives isomorphic parts, of any graphs, the same key.
func partsByShape(ctx context.Context, g *engine.Graph) (map[string][]part, error) {
	inner := (*graph.Graph)(g)
	components, err := label.Components(ctx, inner.Dataset())
	if err != nil {
		return nil, err
	}
	parts := map[string][]part{}
	for _, component := range components {
		var triples part
		for _, q := range component.Quads() {
			triples = append(triples, inner.Terms().Triple(dict.Triple{S: q.S, P: q.P, O: q.O}))
		}
		shape := component.Key()
		parts[shape] = append(parts[shape], triples)
	}
	for t := range inner.Triples().All {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if !t.S.IsBlank() && !t.P.IsBlank() && !t.O.IsBlank() {
			ground := inner.Terms().Triple(t)
			parts[ground.String()] = []part{{ground}}
		}
	}
	return parts, nil
}
