package main

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"iter"
	"path/filepath"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/reduce"
)

type coreFlags struct {
	input     inputFlags
	output    outputFlags
	union     bool
	check     bool
	witnesses string
}

func coreCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "core [FILE...]",
		Short: "Write the input without its redundant blank nodes",
		Long: `Write the input without its redundant blank nodes. A blank node is redundant if
other terms, its witnesses, say all that it and its blank neighbours say.

Several files are merged. With no file, or with -, standard input is read.
The problem is NP-hard, so give --timeout for input that you do not know.`,
		Example: `  tacit core data.ttl -o lean.nt --witnesses removed.tsv
  tacit core --check data.ttl`,
	}
	var f coreFlags
	flags := cmd.Flags()
	flags.BoolVar(&f.check, "check", false, "only say whether the input is its own core; status 1 if not")
	flags.StringVar(&f.witnesses, "witnesses", "", "write each removed node and the term that replaces it to this `FILE`")
	flags.BoolVar(&f.union, "union", false, "unite all graphs without a warning")
	choice[closure.Regime]{
		name:    "regime",
		usage:   "has no effect, as the core is the same under each",
		options: namesOf(closure.Regimes()),
		parse:   closure.ParseRegime,
	}.add(cmd, new(closure.Regime))
	reasoningGroup.claim(cmd, "regime", "union")
	f.input.add(cmd)
	f.output.add(cmd)
	runAs(cmd, f.run)
	return cmd
}

func (f *coreFlags) run(ctx context.Context, s *session, paths []string) error {
	if f.witnesses != "" && filepath.Clean(f.witnesses) == filepath.Clean(f.output.path) && (!f.check || f.witnesses != standardStream) {
		return usageErrorf("--witnesses and -o need different files")
	}
	out, err := f.output.open(s)
	if err != nil {
		return err
	}
	var witnessFile io.Writer
	if f.witnesses != "" {
		if witnessFile, err = s.create(f.witnesses); err != nil {
			return err
		}
	}
	g, err := f.input.readGraph(ctx, s, paths, f.union)
	if err != nil {
		return err
	}
	if f.check && witnessFile == nil {
		return checkLean(ctx, s, g, out.writer)
	}

	done := s.phase(ctx, "folding")
	core, witnesses, err := reduce.CoreWithWitnesses(ctx, g)
	if err != nil {
		return err
	}
	done(zap.Int("triples", core.Len()))
	if witnessFile != nil {
		if err := writeWitnesses(witnessFile, witnesses); err != nil {
			return err
		}
	}
	if f.check {
		return sayLean(out.writer, core.Len() == g.Len())
	}
	s.summary = fmt.Sprintf("read %s, wrote a core of %s", amount(int64(g.Len()), "triples"), amount(int64(core.Len()), "triples"))
	return out.write(ctx, s, core.Dataset())
}

func checkLean(ctx context.Context, s *session, g *engine.Graph, w io.Writer) error {
	done := s.phase(ctx, "folding")
	lean, err := reduce.IsLean(ctx, g)
	if err != nil {
		return err
	}
	done()
	return sayLean(w, lean)
}

func sayLean(w io.Writer, lean bool) error {
	if lean {
		_, err := fmt.Fprintln(w, "lean")
		return err
	}
	_, err := fmt.Fprintln(w, "not lean")
	return cmp.Or(err, errNo)
}

func writeWitnesses(w io.Writer, witnesses iter.Seq2[rdf.Term, rdf.Term]) error {
	buffer := bufio.NewWriter(w)
	for removed, witness := range witnesses {
		if _, err := fmt.Fprintf(buffer, "%v\t%v\n", removed, witness); err != nil {
			return err
		}
	}
	return buffer.Flush()
}
