package main

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/profile"
	"github.com/tacit/tacit/reduce"
)

type reduceFlags struct {
	input     inputFlags
	output    outputFlags
	reasoning reasoningFlags
	canonical bool
	removed   string
}

func reduceCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "reduce [FILE...]",
		Short: "Write the input without what follows from the rest",
		Long: `Write a subset of the input that is equivalent to it and from which no triple can go.

What the regime, --rules and --schema give is removed too.
Several files are merged, and named graphs are united.`,
		Example: `  tacit reduce data.ttl -o small.ttl --removed redundant.ttl
  tacit reduce --canonical --regime rhodf --schema schema.ttl data.ttl`,
	}
	var f reduceFlags
	cmd.Flags().BoolVar(&f.canonical, "canonical", false, "reduce the normal form, so that equivalent inputs give the same bytes")
	cmd.Flags().StringVar(&f.removed, "removed", "", "write the triples that were left out to this `FILE`")
	f.input.add(cmd)
	f.output.add(cmd)
	f.reasoning.add(cmd)
	runAs(cmd, f.run)
	return cmd
}

func (f *reduceFlags) run(ctx context.Context, s *session, paths []string) error {
	if err := f.reasoning.refuseOWL(profile.Reductions); err != nil {
		return err
	}
	removed, err := f.openRemoved(s)
	if err != nil {
		return err
	}
	out, err := f.output.open(s)
	if err != nil {
		return err
	}
	r, err := f.reasoning.reasoner(ctx, s, &f.input, paths)
	if err != nil {
		return err
	}
	reduction := reduce.Reduction
	if f.canonical {
		reduction = reduce.CanonicalReduction
	}
	done := s.phase(ctx, "reducing")
	kept, err := reduction(ctx, r)
	if err != nil {
		return err
	}
	done()

	read := r.Asserted()
	s.summary = fmt.Sprintf("read %s, reduced under %v, wrote %s",
		amount(int64(read.Len()), "triples"), f.reasoning.regime, amount(int64(kept.Len()), "triples"))
	if err := out.write(ctx, s, kept.Dataset()); err != nil || f.removed == "" {
		return err
	}
	all := (*graph.Graph)(read)
	rest := all.WithTriples(all.Triples().Minus((*graph.Graph)(kept).Triples()))
	return removed.write(ctx, s, (*engine.Graph)(rest).Dataset())
}

// openRemoved opens the file of --removed, if there is one.
func (f *reduceFlags) openRemoved(s *session) (output, error) {
	switch {
	case f.removed == "":
		return output{}, nil
	case f.canonical:
		return output{}, usageErrorf("--removed cannot go with --canonical, whose result is not a subset of the input")
	case namesOnePlace(f.removed, f.output.path):
		return output{}, usageErrorf("--removed and the result cannot both go to %s", f.removed)
	}
	return (&outputFlags{path: f.removed, format: f.output.format}).open(s)
}

// namesOnePlace compares paths whose files need not exist yet.
func namesOnePlace(a, b string) bool {
	resolve := func(path string) string {
		if target, err := filepath.EvalSymlinks(path); err == nil {
			path = target
		}
		if absolute, err := filepath.Abs(path); err == nil {
			return absolute
		}
		return path
	}
	return resolve(a) == resolve(b)
}
