package main

import (
	"context"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/tacit/tacit/parser"
)

type convertFlags struct {
	input  inputFlags
	output outputFlags
	union  bool
}

func convertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert [FILE...]",
		Short: "Write the input in another format, without inference",
		Long: `Write the input in another format, without inference.

Several files are merged. With no file, or with -, standard input is read.
N-Triples and N-Quads are written as a stream, unless you give --union.`,
		Example: `  tacit convert data.ttl -o data.nt
  tacit convert --union --to turtle graphs.trig`,
	}
	var f convertFlags
	cmd.Flags().BoolVar(&f.union, "union", false, "unite all graphs into the default graph")
	f.input.add(cmd)
	f.output.add(cmd)
	runAs(cmd, f.run)
	return cmd
}

func (f *convertFlags) run(ctx context.Context, s *session, paths []string) error {
	sources, err := f.input.sources(ctx, s, paths)
	if err != nil {
		return err
	}
	out, err := f.output.open(s)
	if err != nil {
		return err
	}
	s.summary = "converted " + amount(int64(len(sources)), "files")
	if f.union {
		data, err := readDataset(ctx, s, sources, true)
		if err != nil {
			return err
		}
		return out.write(ctx, s, data)
	}
	done := s.phase(ctx, "converting")
	if err := parser.Convert(ctx, out.writer, out.format, sources...); err != nil {
		return err
	}
	done(zap.Int("files", len(sources)))
	return nil
}
