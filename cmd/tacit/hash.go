package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/tacit/tacit/canon"
	"github.com/tacit/tacit/internal/profile"
	"github.com/tacit/tacit/reduce"
)

type hashFlags struct {
	input     inputFlags
	reasoning reasoningFlags
	digest    digestFlags
	upTo      string
}

func hashCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "hash [FILE...]",
		Short: "Print a digest of the graph, or of its meaning",
		Long: `Print the digest of what "tacit canon" writes. It ignores order, syntax and the labels
of blank nodes. With --up-to equivalence, all graphs that mean the same share it.

Very symmetric blank nodes meet a work limit, and the status is then 3. To compare
such files, use "tacit equal".

The hoefig algorithm is for comparison only and must not be used for signing. It
follows outgoing edges alone, so it cannot tell a shared blank node from two. It does
not escape its delimiters, and other tools may visit objects in another order.`,
		Example: `  tacit hash data.ttl
  tacit hash --algorithm sha384 graphs.trig
  tacit hash --up-to equivalence --regime rhodf pets.ttl`,
	}
	var f hashFlags
	wordChoice("up-to", "which graphs share a digest", upToIsomorphism, upToEquivalence).add(cmd, &f.upTo)
	f.digest.add(cmd, "the kind of digest", algorithmSHA256, algorithmSHA384, algorithmHoefig)
	f.input.add(cmd)
	f.reasoning.add(cmd)
	runAs(cmd, func(ctx context.Context, s *session, paths []string) error {
		for _, name := range []string{"regime", "rules", "schema", "datatypes"} {
			if f.upTo == upToIsomorphism && cmd.Flags().Changed(name) {
				return usageErrorf("--%s needs --up-to equivalence: isomorphism involves no reasoning", name)
			}
		}
		if f.upTo == upToEquivalence && f.digest.algorithm == algorithmHoefig {
			return usageErrorf("--up-to equivalence needs --algorithm sha256 or sha384")
		}
		return f.run(ctx, s, paths)
	})
	return cmd
}

func (f *hashFlags) run(ctx context.Context, s *session, paths []string) error {
	if err := f.reasoning.refuseOWL(profile.Hashes); err != nil {
		return err
	}
	options, err := f.digest.options()
	if err != nil {
		return err
	}
	out, err := s.create(standardStream)
	if err != nil {
		return err
	}
	hash := f.hashOfDataset
	if f.upTo == upToEquivalence {
		hash = f.hashOfMeaning
	} else if f.digest.algorithm == algorithmHoefig {
		hash = f.hoefigHash
	}
	sum, err := hash(ctx, s, paths, options)
	if err != nil {
		return withWorkAdvice(err)
	}
	_, err = fmt.Fprintf(out, "%x\n", sum)
	return err
}

func (f *hashFlags) hashOfDataset(ctx context.Context, s *session, paths []string, options []canon.HashOption) ([]byte, error) {
	sources, err := f.input.sources(ctx, s, paths)
	if err != nil {
		return nil, err
	}
	data, err := readDataset(f.reasoning.limited(ctx), s, sources, f.reasoning.union)
	if err != nil {
		return nil, err
	}
	defer s.phase(ctx, "hashing")()
	return canon.HashDataset(ctx, data, options...)
}

func (f *hashFlags) hashOfMeaning(ctx context.Context, s *session, paths []string, options []canon.HashOption) ([]byte, error) {
	r, err := f.reasoning.reasoner(ctx, s, &f.input, paths)
	if err != nil {
		return nil, err
	}
	defer s.phase(ctx, "hashing")()
	return reduce.Hash(ctx, r, options...)
}

func (f *hashFlags) hoefigHash(ctx context.Context, s *session, paths []string, options []canon.HashOption) ([]byte, error) {
	g, err := f.input.readGraph(f.reasoning.limited(ctx), s, paths, f.reasoning.union)
	if err != nil {
		return nil, err
	}
	defer s.phase(ctx, "hashing")()
	return canon.HoefigHash(ctx, g, options...)
}
