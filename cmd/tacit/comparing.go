package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
)

// comparisonFlags are those of the commands that compare two files.
type comparisonFlags struct {
	input     inputFlags
	reasoning reasoningFlags
	upTo      string
}

func (f *comparisonFlags) add(cmd *cobra.Command) {
	wordChoice("up-to", "what counts as equal", upToIsomorphism, upToEquivalence).add(cmd, &f.upTo)
	f.input.add(cmd)
	f.reasoning.add(cmd)
}

func (f *comparisonFlags) validate(cmd *cobra.Command, paths []string) error {
	if len(paths) != 2 {
		return usageErrorf("give two files to compare")
	}
	for _, name := range []string{"regime", "rules", "schema", "datatypes"} {
		if f.upTo == upToIsomorphism && cmd.Flags().Changed(name) {
			return usageErrorf("--%s needs --up-to equivalence: isomorphism involves no reasoning", name)
		}
	}
	return nil
}

// absentFile stands for a side that has no file, and is read as empty.
const absentFile = "/dev/null"

func (f *comparisonFlags) datasets(ctx context.Context, s *session, paths [2]string) (sides [2]*engine.Dataset, err error) {
	for i, path := range paths {
		if sides[i] = new(engine.Dataset); path == absentFile {
			continue
		}
		sources, err := f.input.sources(ctx, s, []string{path})
		if err != nil {
			return sides, err
		}
		if sides[i], err = readDataset(f.reasoning.limited(ctx), s, sources, f.reasoning.union); err != nil {
			return sides, err
		}
	}
	return sides, nil
}

func (f *comparisonFlags) reasoners(ctx context.Context, s *session, paths [2]string) (sides [2]*closure.Reasoner, err error) {
	options, err := f.reasoning.options(ctx, s, &f.input)
	if err != nil {
		return sides, err
	}
	for i, path := range paths {
		g := new(engine.Graph)
		if path != absentFile {
			if g, err = f.input.readGraph(f.reasoning.limited(ctx), s, []string{path}, f.reasoning.union); err != nil {
				return sides, err
			}
		}
		done := s.phase(ctx, "closing")
		if sides[i], err = closure.Of(ctx, g, f.reasoning.regime, options...); err != nil {
			return sides, err
		}
		done()
	}
	return sides, nil
}
