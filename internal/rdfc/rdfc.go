// Package rdfc implements the W3C's RDF Dataset Canonicalization, RDFC-1.0.
package rdfc

import (
	"bytes"
	"cmp"
	"context"
	"hash"
	"slices"
	"strconv"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/label"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/rdf"
)

// Options are the parameters of the algorithm.
type Options struct {
	NewHash func() hash.Hash
	// MaxWork bounds the steps beyond those that each blank node has for free.
	MaxWork int64
}

const canonicalPrefix = "_:c14n"

// Label returns the canonical label that is issued in the given place, from 0.
func Label(place int) rdf.Term { return rdf.Term(term.Spelled(canonicalPrefix + strconv.Itoa(place))) }

// Canonicalize returns d with canonical labels, as [graph.Dataset.Sorted] leaves
// it, and the blank nodes of d in the order of their labels.
func Canonicalize(ctx context.Context, d *graph.Dataset, options Options) (*graph.Dataset, []dict.ID, error) {
	work.Report(ctx, work.Progress{Phase: "labelling"})
	order, err := issueOrder(ctx, d, options)
	if err != nil {
		return nil, nil, err
	}
	labels := make([]rdf.Term, d.Default().Terms().Len()+1)
	for place, node := range order {
		labels[node.Index()] = Label(place)
	}
	work.Report(ctx, work.Progress{Phase: "sorting"})
	sorted, err := d.Sorted(ctx, func(node dict.ID) rdf.Term { return labels[node.Index()] })
	return sorted, order, err
}

// issueOrder breaks ties by the order of the input, as other implementations do,
// unless that gives another form than breaking them by canonical labels.
func issueOrder(ctx context.Context, d *graph.Dataset, options Options) ([]dict.ID, error) {
	x, err := newIndex(ctx, d)
	if err != nil {
		return nil, err
	}
	if err := x.hashFirstDegree(ctx, options.NewHash); err != nil {
		return nil, err
	}
	groups, err := x.groups(ctx)
	if err != nil {
		return nil, err
	}
	byInput := newSearch(x, options, cmp.Compare[dict.ID])
	if err := byInput.issueAll(ctx, groups); err != nil {
		return nil, err
	}
	// An N-degree hash records all of a link but its graph. So in the default
	// graph every tie is a symmetry, and either choice gives the same form.
	if !byInput.tied || !x.namedLinks {
		return byInput.canonical.order, nil
	}
	components, err := label.Components(ctx, d)
	if err != nil {
		return nil, err
	}
	ranks := newIssuer(x.terms)
	for _, c := range components {
		ranks.issueEach(c.Nodes)
	}
	byRank := newSearch(x, options, func(a, b dict.ID) int { return cmp.Compare(ranks.place(a), ranks.place(b)) })
	if err := byRank.issueAll(ctx, groups); err != nil {
		return nil, err
	}
	if same, err := x.isSymmetry(ctx, d, &byInput.canonical, &byRank.canonical); same || err != nil {
		return byInput.canonical.order, err
	}
	return byRank.canonical.order, nil
}

// isSymmetry reports whether two labellings give d the same statements.
func (x *index) isSymmetry(ctx context.Context, d *graph.Dataset, a, b *issuer) (bool, error) {
	image := func(id dict.ID) dict.ID {
		if id.IsBlank() {
			return b.order[a.place(id)]
		}
		return id
	}
	for i, q := range x.quads {
		if i%graph.CheckEvery == 0 && ctx.Err() != nil {
			return false, ctx.Err()
		}
		if triples, _ := d.Graph(image(q.G)); !triples.Has(dict.Triple{S: image(q.S), P: q.P, O: image(q.O)}) {
			return false, nil
		}
	}
	return true, nil
}

// issueAll is steps 4 and 5 of the canonicalization algorithm.
func (s *search) issueAll(ctx context.Context, groups [][]dict.ID) error {
	for _, group := range groups {
		if len(group) == 1 {
			s.canonical.issue(group[0])
		}
	}
	for _, group := range groups {
		if err := s.issueGroup(ctx, group); err != nil {
			return err
		}
	}
	return ctx.Err()
}

func (s *search) issueGroup(ctx context.Context, group []dict.ID) error {
	type result struct {
		hash    []byte
		reached []dict.ID // begins with the node that was hashed
	}
	var results []result
	for _, node := range group {
		if s.canonical.has(node) {
			continue
		}
		s.free = freeSteps * int64(len(s.quadsOf(node)))
		s.temporary.issue(node)
		sum, err := s.hashNDegree(ctx, node, 1)
		if err != nil {
			return err
		}
		results = append(results, result{sum, slices.Clone(s.temporary.order)})
		s.temporary.rewind(0)
	}
	slices.SortFunc(results, func(a, b result) int {
		if order := bytes.Compare(a.hash, b.hash); order != 0 {
			return order
		}
		s.tied = true
		return s.breakTie(a.reached[0], b.reached[0])
	})
	for _, r := range results {
		s.canonical.issueEach(r.reached)
	}
	return nil
}
