package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/grammar"
	"github.com/tacit/tacit/internal/prefixes"
)

type explainFlags struct {
	input     inputFlags
	reasoning reasoningFlags
	report    reportFlags
	triple    string
}

func explainCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "explain --triple 'S P O' [FILE...]",
		Short: "Print a shortest proof of a triple",
		Long: `Print why a triple follows: a proof of least depth, from asserted triples and axioms.

The triple is written as in Turtle. It may use the prefixes of the files, and
rdf:, rdfs:, xsd: and owl:. If it does not follow, the status is 1.`,
		Example: `  tacit explain --triple ':rex a :Animal' pets.ttl
  tacit explain --triple ':rex a :Animal' --to dot pets.ttl -o proof.dot`,
	}
	var f explainFlags
	cmd.Flags().StringVar(&f.triple, "triple", "", "the `TRIPLE` to prove")
	completeNothing(cmd, "triple")
	f.input.add(cmd)
	f.report.add(cmd, textReport, jsonReport, dotReport)
	f.reasoning.add(cmd)
	runAs(cmd, f.run)
	return cmd
}

func (f *explainFlags) run(ctx context.Context, s *session, paths []string) error {
	if f.triple == "" {
		return usageErrorf("give the triple to prove, as in --triple ':rex a :Animal'")
	}
	out, format, err := f.report.open(s)
	if err != nil {
		return err
	}
	r, err := f.reasoning.reasoner(ctx, s, &f.input, paths)
	if err != nil {
		return err
	}
	declared := r.Graph().Prefixes()
	triple, err := grammar.ParseTriple("--triple", f.triple, append(prefixes.Standard(), declared...))
	if err != nil {
		return err
	}
	proof, err := r.Explain(ctx, triple)
	if errors.Is(err, engine.ErrNoProof) {
		return fmt.Errorf("%s %w under %v", prefixes.New(declared).Triple(triple), engine.ErrNoProof, r.Regime())
	} else if err != nil {
		return err
	}
	switch format {
	case jsonReport:
		return writeJSON(out, proof)
	case dotReport:
		_, err = io.WriteString(out, proof.DOT())
	default:
		_, err = io.WriteString(out, harmlessLines(proof.String()))
	}
	return err
}
