package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tacit/tacit/internal/dot"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/reduce"
)

type statsFlags struct {
	input  inputFlags
	report reportFlags
	union  bool
}

func statsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "stats [FILE...]",
		Short: "Count triples and terms, and describe the blank nodes",
		Long: `Count triples and terms, and describe the blank nodes: where they stand, how they
are linked, how far those links are from a tree, and how many are redundant.
With --to dot, draw the hardest groups of linked blank nodes.

Several files are merged. With no file, or with -, standard input is read.
Finding redundant nodes is NP-hard, so give --timeout for unknown input.`,
		Example: `  tacit stats data.ttl
  tacit stats data.ttl --to json
  tacit stats data.ttl -o hardest.dot`,
	}
	var f statsFlags
	cmd.Flags().BoolVar(&f.union, "union", false, "unite all graphs without a warning")
	f.input.add(cmd)
	f.report.add(cmd, textReport, jsonReport, dotReport)
	runAs(cmd, f.run)
	return cmd
}

func (f *statsFlags) run(ctx context.Context, s *session, paths []string) error {
	out, format, err := f.report.open(s)
	if err != nil {
		return err
	}
	g, err := f.input.readGraph(ctx, s, paths, f.union)
	if err != nil {
		return err
	}
	done := s.phase(ctx, "surveying")
	stats, err := reduce.Survey(ctx, g)
	if err != nil {
		return err
	}
	done()
	switch format {
	case jsonReport:
		err = writeJSON(out, stats)
	case dotReport:
		_, err = io.WriteString(out, componentsDot(stats.Hardest, prefixes.New((*graph.Graph)(g).Prefixes())))
	default:
		_, err = io.WriteString(out, statsText(stats))
	}
	return err
}

func componentsDot(components []reduce.Component, names *prefixes.Table) string {
	var text strings.Builder
	text.WriteString("digraph components {\n")
	numbers := map[rdf.Term]int{}
	node := func(t rdf.Term) int {
		if numbers[t] == 0 {
			numbers[t] = len(numbers) + 1
			fmt.Fprintf(&text, "    n%d [label=%s];\n", numbers[t], dot.Label(t.String()))
		}
		return numbers[t]
	}
	for i, c := range components {
		title := []string{fmt.Sprintf("%s nodes, treewidth %s", withCommas(c.Nodes), widthText(c.Treewidth))}
		if len(c.Excerpt) < c.Triples {
			title = append(title, fmt.Sprintf("showing %d of %s triples", len(c.Excerpt), withCommas(c.Triples)))
		}
		fmt.Fprintf(&text, "  subgraph cluster_%d {\n    label=%s;\n", i+1, dot.Label(title...))
		for _, t := range c.Excerpt {
			from, to := node(t.S), node(t.O)
			fmt.Fprintf(&text, "    n%d -> n%d [label=%s];\n", from, to, dot.Label(names.Shorten(t.P.String())))
		}
		text.WriteString("  }\n")
	}
	return text.String() + "}\n"
}
