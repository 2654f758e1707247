package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tacit/tacit/canon"
	"github.com/tacit/tacit/engine"
)

type skolemizeFlags struct {
	input     inputFlags
	output    outputFlags
	authority string
	undo      bool
}

func skolemizeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "skolemize [FILE...]",
		Aliases: []string{"skolemise"},
		Short:   "Replace blank nodes by IRIs that follow their content",
		Long: `Replace each blank node by an IRI AUTHORITY/.well-known/genid/HASH.

The hash depends only on the node's component, so unrelated edits leave it alone.`,
		Example: `  tacit skolemize --authority https://example.org data.ttl
  tacit skolemize --undo data.nt`,
	}
	var f skolemizeFlags
	cmd.Flags().StringVar(&f.authority, "authority", "", "the scheme and host of the IRIs, as an `IRI` such as https://example.org")
	cmd.Flags().BoolVar(&f.undo, "undo", false, "turn Skolem IRIs, of --authority or of any, back into blank nodes")
	completeNothing(cmd, "authority")
	f.input.add(cmd)
	f.output.add(cmd)
	runAs(cmd, f.run)
	return cmd
}

func (f *skolemizeFlags) run(ctx context.Context, s *session, paths []string) error {
	replace := canon.Unskolemize
	if !f.undo {
		if replace = canon.Skolemize; f.authority == "" {
			return usageErrorf("give --authority, such as https://example.org, or --undo")
		}
	}
	if _, err := replace(ctx, &engine.Dataset{}, f.authority); err != nil {
		return usageError{err}
	}
	sources, err := f.input.sources(ctx, s, paths)
	if err != nil {
		return err
	}
	out, err := f.output.open(s)
	if err != nil {
		return err
	}
	data, err := readDataset(ctx, s, sources, false)
	if err != nil {
		return err
	}
	if data, err = replace(ctx, data, f.authority); err != nil {
		return err
	}
	s.summary = "wrote " + amount(int64(data.Len()), "triples")
	return out.write(ctx, s, data)
}
