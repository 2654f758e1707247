package canon

import (
	"bufio"
	"context"
	"io"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/delta"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/live"
)

// Difference is what a first dataset lost and gained on the way to a second.
// Blank nodes of the first keep their labels. Those that only the second has
// get labels that the first does not use. Both parts have the prefixes of both sides.
type Difference struct{ Removed, Added *engine.Dataset }

// Diff returns the quads to remove from a and to add to it, so that it becomes
// isomorphic to b. The difference is empty exactly when it is so already.
//
// Blank nodes are paired by their edges, never by their labels. A small edit
// usually gives a small difference, but not always the smallest.
func Diff(ctx context.Context, a, b *engine.Dataset) (Difference, error) {
	removed, added, err := delta.Between(ctx, (*graph.Dataset)(a), (*graph.Dataset)(b))
	return Difference{(*engine.Dataset)(removed), (*engine.Dataset)(added)}, err
}

// DiffMeaning returns, as Removed, what a asserts and b does not entail, and as
// Added the reverse: ground triples, and whole components of blank nodes. The
// difference is empty exactly when the sides are [closure.Equivalent]. An
// inconsistent side entails everything; [closure.Reasoner.Check] detects one.
//
// The result is a report. Applied to a, it need not give the meaning of b.
func DiffMeaning(ctx context.Context, a, b *closure.Reasoner) (Difference, error) {
	removed, added, err := delta.OfMeaning(ctx, (*live.Engine)(a.Engine).Current(), (*live.Engine)(b.Engine).Current())
	return Difference{(*engine.Dataset)(removed), (*engine.Dataset)(added)}, err
}

// Empty reports whether nothing was removed or added.
func (d Difference) Empty() bool {
	return (d.Removed == nil || d.Removed.Len() == 0) && (d.Added == nil || d.Added.Len() == 0)
}

// WritePatch writes d as one transaction of an RDF Patch: the sorted deletions,
// and then the sorted additions. If d is empty, it writes nothing.
func (d Difference) WritePatch(ctx context.Context, w io.Writer) error {
	if d.Empty() {
		return nil
	}
	out := bufio.NewWriter(w)
	if _, err := out.WriteString("TX .\n"); err != nil {
		return err
	}
	if err := writeRows(ctx, out, 'D', d.Removed); err != nil {
		return err
	}
	if err := writeRows(ctx, out, 'A', d.Added); err != nil {
		return err
	}
	if _, err := out.WriteString("TC .\n"); err != nil {
		return err
	}
	return out.Flush()
}

func writeRows(ctx context.Context, out *bufio.Writer, operation byte, d *engine.Dataset) error {
	if d == nil {
		return nil
	}
	sorted, err := (*graph.Dataset)(d).Sorted(ctx, nil)
	if err != nil {
		return err
	}
	output := sorted.Output()
	for piece := range output.Quads {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, q := range piece {
			row := append(out.AvailableBuffer(), operation)
			for _, id := range [...]dict.ID{q.S, q.P, q.O, q.G} {
				if id != dict.None {
					row = append(append(row, ' '), output.Terms.Text(id)...)
				}
			}
			if _, err := out.Write(append(row, " .\n"...)); err != nil {
				return err
			}
		}
	}
	return nil
}
