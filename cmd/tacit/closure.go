package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/tacit/tacit/closure"
)

type closureFlags struct {
	input       inputFlags
	output      outputFlags
	reasoning   reasoningFlags
	inferred    bool
	omitTrivial bool
	stream      bool
}

func closureCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "closure [FILE...]",
		Short: "Write the input and all that follows from it",
		Long: `Write the input and all that follows from it under a regime and your own rules.

Several files are merged. With no file, or with -, standard input is read.
Each named graph is closed on its own, unless you give --union.`,
		Example: `  tacit closure data.ttl -o closed.nt
  tacit closure --inferred --omit-trivial --to turtle data.ttl
  tacit closure --regime rhodf --schema schema.ttl --rules rules.n3 data.ttl`,
	}
	var f closureFlags
	cmd.Flags().BoolVar(&f.inferred, "inferred", false, "write only the triples that are not in the input")
	cmd.Flags().BoolVar(&f.omitTrivial, "omit-trivial", false, "leave out axioms and inferences such as \"x a rdfs:Resource\"")
	cmd.Flags().BoolVar(&f.stream, "stream", false, "infer from one triple at a time, in constant memory; the schema must be in --schema")
	f.input.add(cmd)
	f.output.add(cmd)
	f.output.addGeneralized(cmd)
	f.reasoning.add(cmd)
	runAs(cmd, f.run)
	return cmd
}

func (f *closureFlags) run(ctx context.Context, s *session, paths []string) error {
	if f.stream {
		return f.runStream(ctx, s, paths)
	}
	sources, err := f.input.sources(ctx, s, paths)
	if err != nil {
		return err
	}
	out, err := f.output.open(s)
	if err != nil {
		return err
	}
	options, err := f.reasoning.options(ctx, s, &f.input)
	if err != nil {
		return err
	}
	data, err := readDataset(f.reasoning.limited(ctx), s, sources, f.reasoning.union)
	if err != nil {
		return err
	}
	read := data.Len()

	done := s.phase(ctx, "closing")
	result, err := closure.Materialize(ctx, data, f.reasoning.regime, options...)
	if err != nil {
		return err
	}
	if err := warnOfClash(ctx, s, result); err != nil {
		return err
	}
	done(zap.Stringer("regime", f.reasoning.regime))

	done = s.phase(ctx, "selecting")
	selected, err := result.Select(ctx, closure.Selection{
		InferredOnly: f.inferred,
		OmitTrivial:  f.omitTrivial,
		Generalized:  f.output.generalized,
	})
	if err != nil {
		return err
	}
	done()

	s.summary = fmt.Sprintf("read %s, closed under %v, wrote %s",
		amount(int64(read), "triples"), f.reasoning.regime, amount(int64(selected.Len()), "triples"))
	return out.write(ctx, s, selected)
}
