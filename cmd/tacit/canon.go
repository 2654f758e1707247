package main

import (
	"context"
	"crypto"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/tacit/tacit/canon"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/parser"
)

const (
	algorithmSHA256 = "sha256"
	algorithmSHA384 = "sha384"
	algorithmHoefig = "hoefig"
)

// digestFlags are shared by canon and hash.
type digestFlags struct {
	algorithm string
	maxWork   int64
}

func (f *digestFlags) add(cmd *cobra.Command, usage string, algorithms ...string) {
	wordChoice("algorithm", usage, algorithms...).add(cmd, &f.algorithm)
	cmd.Flags().Int64Var(&f.maxWork, "max-work", canon.DefaultWorkLimit, "stop with status 3 after `N` steps of telling blank nodes apart")
	completeNothing(cmd, "max-work")
}

func (f *digestFlags) options() ([]canon.HashOption, error) {
	if f.maxWork < 0 {
		return nil, usageErrorf("--max-work cannot be negative")
	}
	options := []canon.HashOption{canon.WithWorkLimit(f.maxWork)}
	if f.algorithm == algorithmSHA384 {
		options = append(options, canon.WithHash(crypto.SHA384))
	}
	return options, nil
}

// withWorkAdvice names the flag that raises the limit, if err is about that one.
func withWorkAdvice(err error) error {
	if _, ofTriples := errors.AsType[*engine.LimitError](err); errors.Is(err, engine.ErrLimit) && !ofTriples {
		return fmt.Errorf("%w\nThe limit on steps is set by --max-work", err)
	}
	return err
}

type canonFlags struct {
	input  inputFlags
	digest digestFlags
	path   string
	union  bool
}

func canonCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "canon [FILE...]",
		Short: "Write the canonical N-Quads of W3C RDFC-1.0",
		Long: `Write the canonical N-Quads of W3C RDFC-1.0, which isomorphic datasets share.

Very symmetric blank nodes meet a work limit, and the status is then 3. To compare
such files, use "tacit equal". Language tags are written in lower case.`,
		Example: `  tacit canon data.ttl
  tacit canon --algorithm sha384 graphs.trig -o canonical.nq`,
	}
	var f canonFlags
	f.digest.add(cmd, "the hash that orders blank nodes", algorithmSHA256, algorithmSHA384)
	cmd.Flags().BoolVar(&f.union, "union", false, "unite all graphs first")
	f.input.add(cmd)
	addOutputPath(cmd, &f.path)
	runAs(cmd, f.run)
	return cmd
}

func (f *canonFlags) run(ctx context.Context, s *session, paths []string) error {
	options, err := f.digest.options()
	if err != nil {
		return err
	}
	if format := formatByName(f.path); format != parser.Auto && format != parser.NQuads && format != parser.NTriples {
		return usageErrorf("canon writes N-Quads, but the name %s promises %v", f.path, format)
	}
	out, err := s.create(f.path)
	if err != nil {
		return err
	}
	sources, err := f.input.sources(ctx, s, paths)
	if err != nil {
		return err
	}
	data, err := readDataset(ctx, s, sources, f.union)
	if err != nil {
		return err
	}
	done := s.phase(ctx, "canonicalizing")
	form, err := canon.CanonicalizeDataset(ctx, data, options...)
	if err != nil {
		return withWorkAdvice(err)
	}
	done()
	defer s.phase(ctx, "writing")()
	return form.Write(ctx, out)
}
