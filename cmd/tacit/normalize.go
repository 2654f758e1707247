package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/tacit/tacit/internal/profile"
	"github.com/tacit/tacit/reduce"
)

type normalizeFlags struct {
	input     inputFlags
	output    outputFlags
	reasoning reasoningFlags
}

func normalizeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "normalize [FILE...]",
		Aliases: []string{"normalise"},
		Short:   "Write the normal form, which all equivalent graphs share",
		Long: `Write the core of the closure, with canonical labels and order.

Two graphs mean the same exactly when their normal forms have the same bytes.`,
		Example: `  tacit normalize data.ttl -o normal.nt
  tacit normalize --regime rhodf --to turtle pets.ttl`,
	}
	var f normalizeFlags
	f.input.add(cmd)
	f.output.add(cmd)
	f.output.addGeneralized(cmd)
	f.reasoning.add(cmd)
	runAs(cmd, f.run)
	return cmd
}

func (f *normalizeFlags) run(ctx context.Context, s *session, paths []string) error {
	if err := f.reasoning.refuseOWL(profile.NormalForms); err != nil {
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
	done := s.phase(ctx, "normalizing")
	form, err := reduce.NormalFormAs(ctx, r, f.output.generalized)
	if err != nil {
		return err
	}
	done(zap.Int("triples", form.Len()))
	s.summary = fmt.Sprintf("read %s, wrote a normal form of %s under %v",
		amount(int64(r.Asserted().Len()), "triples"), amount(int64(form.Len()), "triples"), r.Regime())
	return out.write(ctx, s, form.Dataset())
}
