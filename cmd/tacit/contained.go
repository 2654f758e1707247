package main

import (
	"cmp"
	"context"
	"io"

	"github.com/spf13/cobra"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/anyquery"
	"github.com/tacit/tacit/internal/profile"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query"
)

type containedFlags struct {
	input          inputFlags
	reasoning      reasoningFlags
	mode           query.Mode
	counterexample string
}

func containedCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "contained Q1 Q2",
		Short: "Say whether one query is contained in another",
		Long: `Say whether, on every database, the query in the file Q2 gives all that the one in Q1 gives.
Both are tableau queries, or both are SPARQL.

If so, print the substitutions that prove it. If not, print a database and an answer
that Q2 misses there; the status is then 1. If that is undecided, the status is 3.`,
		Example: `  tacit contained narrow.tq wide.tq
  tacit contained --mode single --schema schema.ttl --counterexample db.ttl narrow.tq wide.tq`,
	}
	var f containedFlags
	choice[query.Mode]{
		name:    "mode",
		usage:   "compare whole answers or single ones",
		options: namesOf([]query.Mode{query.ByEntailment, query.BySingle}),
		initial: query.ByEntailment.String(),
		parse:   query.ParseMode,
	}.add(cmd, &f.mode)
	cmd.Flags().StringVar(&f.counterexample, "counterexample", "", "write the counterexample, if there is one, to this `FILE`")
	f.input.add(cmd)
	f.reasoning.add(cmd)
	must(cmd.Flags().MarkHidden("union")) // there is no data to unite
	runAs(cmd, f.run)
	return cmd
}

func (f *containedFlags) run(ctx context.Context, s *session, paths []string) error {
	if err := f.reasoning.refuseOWL(profile.Containment); err != nil {
		return err
	}
	if len(paths) != 2 {
		return usageErrorf("contained takes two query files, but got %d", len(paths))
	}
	out, err := s.create(standardStream)
	if err != nil {
		return err
	}
	counterexample, err := f.openCounterexample(s)
	if err != nil {
		return err
	}
	options, err := f.reasoning.options(ctx, s, &f.input)
	if err != nil {
		return err
	}
	r, err := closure.Of(ctx, new(engine.Graph), f.reasoning.regime, options...)
	if err != nil {
		return err
	}
	done := s.phase(ctx, "comparing")
	found, err := f.decide(ctx, paths[0], paths[1], r)
	if err != nil {
		return err
	}
	done()
	if _, err := io.WriteString(out, harmlessLines(found.String()+"\n")); err != nil {
		return err
	}
	switch {
	case found.Outcome == query.Contained:
		return s.abandonFiles()
	case found.Outcome == query.Undecided:
		return undecidedError{}
	case f.counterexample == "":
		return errNo
	}
	return verdict(false, counterexample.write(ctx, s, found.Counterexample.Dataset()))
}

func (f *containedFlags) decide(ctx context.Context, narrowPath, widePath string, r *closure.Reasoner) (query.Verdict, error) {
	narrow, err := anyquery.Read(ctx, parser.File(narrowPath, f.input.textOptions()...))
	if err != nil {
		return query.Verdict{}, err
	}
	wide, err := anyquery.Read(ctx, parser.File(widePath, f.input.textOptions()...))
	if err != nil {
		return query.Verdict{}, err
	}
	return narrow.ContainedIn(ctx, wide, r, f.mode)
}

// openCounterexample opens the file of --counterexample, if there is one.
func (f *containedFlags) openCounterexample(s *session) (output, error) {
	switch f.counterexample {
	case "":
		return output{}, nil
	case standardStream:
		return output{}, usageErrorf("--counterexample needs a file: the report on standard output already shows it")
	}
	format := cmp.Or(formatByName(f.counterexample), parser.Turtle)
	return (&outputFlags{path: f.counterexample, format: format}).open(s)
}

// undecidedError ends a command that has written why it has no answer.
type undecidedError struct{}

func (undecidedError) Error() string { return "the question is undecided" }
