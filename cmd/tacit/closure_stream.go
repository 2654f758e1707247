package main

import (
	"context"
	"fmt"

	"go.uber.org/zap"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/parser"
)

// checkStreamable refuses the flags that need the whole input.
func (f *closureFlags) checkStreamable() error {
	switch {
	case f.inferred:
		return usageErrorf("--inferred cannot go with --stream: a later line may state what an earlier one implies")
	case f.output.generalized == closure.Surrogate:
		return usageErrorf("--generalized surrogate cannot go with --stream; use drop or keep")
	case f.reasoning.maxTriples != 0:
		return usageErrorf("--max-triples cannot go with --stream, which holds no closure in memory")
	}
	return nil
}

func (f *closureFlags) runStream(ctx context.Context, s *session, paths []string) error {
	if err := f.checkStreamable(); err != nil {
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
	done := s.phase(ctx, "closing the schema")
	stream, err := closure.NewStream(ctx, f.reasoning.regime, options...)
	if err != nil {
		return err
	}
	done(zap.Stringer("regime", f.reasoning.regime))

	var sources []parser.Source
	if sources, err = f.input.sources(ctx, s, paths); err != nil {
		return err
	}
	write := stream.Write
	if f.reasoning.union {
		write = stream.WriteUnion
	}
	done = s.phase(ctx, "streaming")
	selection := closure.Selection{OmitTrivial: f.omitTrivial, Generalized: f.output.generalized}
	if err := write(ctx, out.writer, out.format, selection, sources...); err != nil {
		return err
	}
	done(zap.Int("files", len(sources)))
	s.summary = fmt.Sprintf("streamed %s under %v", amount(int64(len(sources)), "files"), f.reasoning.regime)
	return nil
}
