// Package label gives blank nodes labels that depend on nothing but the graph.
//
// docs/labels.md specifies them. Users hash them, so no change here may alter
// a label: not the order of cells, the queue, the trace or the choice of a cell.
package label

import (
	"context"
	"slices"
	"strconv"
	"sync/atomic"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/match"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/rdf"
)

// Canonical is CanonicalDataset for one graph.
func Canonical(ctx context.Context, g *graph.Graph) (*graph.Graph, error) {
	d, err := CanonicalDataset(ctx, g.Dataset())
	if err != nil {
		return nil, err
	}
	return d.Default(), nil
}

// CanonicalDataset returns d with canonical labels, as graph.Dataset.Sorted
// leaves it. Isomorphic datasets get the same term numbers and the same output.
func CanonicalDataset(ctx context.Context, d *graph.Dataset) (*graph.Dataset, error) {
	labels, err := Labels(ctx, d)
	if err != nil {
		return nil, err
	}
	work.Report(ctx, work.Progress{Phase: "sorting"})
	return d.Sorted(ctx, labels)
}

// Labels returns the map from each blank node of d to its canonical label.
func Labels(ctx context.Context, d *graph.Dataset) (func(blank dict.ID) rdf.Term, error) {
	components, err := Components(ctx, d)
	if err != nil {
		return nil, err
	}
	var labels []rdf.Term
	numbers := make([]int32, d.Default().Terms().Len()+1)
	for _, c := range components {
		for _, node := range c.Nodes {
			numbers[node.Index()] = int32(len(labels))
			labels = append(labels, blank(len(labels)))
		}
	}
	return func(node dict.ID) rdf.Term { return labels[numbers[node.Index()]] }, nil
}

func blank(number int) rdf.Term { return rdf.Term(term.Spelled("_:c" + strconv.Itoa(number))) }

// Components returns the blank components of d in canonical order, in which
// isomorphic ones are neighbours.
func Components(ctx context.Context, d *graph.Dataset) ([]*Component, error) {
	components, err := gather(ctx, d)
	if err != nil {
		return nil, err
	}
	var done atomic.Int64
	err = work.Each(work.Workers(ctx), len(components), func(_, i int) error {
		if err := ctx.Err(); err != nil {
			return err
		}
		work.Report(ctx, work.Progress{Phase: "labelling", Unit: "components", Done: done.Load(), Total: int64(len(components))})
		defer done.Add(1)
		if err := components[i].order(ctx); err != nil {
			return components[i].tooHard(err)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	slices.SortFunc(components, func(a, b *Component) int {
		return slices.CompareFunc(a.statements, b.statements, compareStatements)
	})
	return components, ctx.Err()
}

func (c *Component) tooHard(err error) error {
	const shown = 3
	hard := &match.HardError{Nodes: len(c.Nodes), Triples: len(c.statements), Err: err}
	for _, node := range c.Nodes[:min(len(c.Nodes), shown)] {
		hard.Labels = append(hard.Labels, c.ground.terms.Text(node))
	}
	return hard
}
