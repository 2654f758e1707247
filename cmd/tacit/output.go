package main

import (
	"cmp"
	"context"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/parser"
)

// outputFlags say where and how a graph is written.
type outputFlags struct {
	path        string
	format      parser.Format
	generalized closure.Policy
}

// addOutputPath adds -o alone, for a command whose result is not a graph.
func addOutputPath(cmd *cobra.Command, path *string) {
	cmd.Flags().StringVarP(path, "output", "o", standardStream, "write to this `FILE`, which appears whole or not at all")
	outputGroup.claim(cmd, "output")
}

func (f *outputFlags) add(cmd *cobra.Command) {
	addOutputPath(cmd, &f.path)
	choice[parser.Format]{
		name:    "to",
		usage:   "write this `FORMAT`, whatever the extension of -o",
		options: namesOf(parser.Formats()),
		parse:   parser.ParseFormat,
	}.add(cmd, &f.format)
	outputGroup.claim(cmd, "to")
}

// addGeneralized is for commands whose result may hold generalized triples.
func (f *outputFlags) addGeneralized(cmd *cobra.Command) {
	choice[closure.Policy]{
		name:    "generalized",
		usage:   "the `POLICY` for inferred triples that RDF does not allow, such as those about a literal",
		options: []string{"drop", "surrogate", "keep"},
		initial: "drop",
		parse:   closure.ParsePolicy,
	}.add(cmd, &f.generalized)
	outputGroup.claim(cmd, "generalized")
}

// output is an open destination for a graph.
type output struct {
	writer io.Writer
	format parser.Format
}

// open checks the flags and the place. Call it before the work.
func (f *outputFlags) open(s *session) (output, error) {
	format := cmp.Or(f.format, formatByName(f.path))
	lineBased := format == parser.Auto || format == parser.NTriples || format == parser.NQuads
	if f.generalized == closure.Keep && !lineBased {
		return output{}, usageErrorf("--generalized keep needs --to ntriples or nquads; for %v use surrogate or drop", format)
	}
	writer, err := s.create(f.path)
	return output{writer, format}, err
}

// formatByName returns the format that the name of an output promises, or Auto.
func formatByName(path string) parser.Format {
	name := strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(path), ".gz"), ".zst")
	switch filepath.Ext(name) {
	case ".owl", ".xml":
		return parser.RDFXML
	case ".json":
		return parser.JSONLD
	}
	format, _ := parser.FormatOf(name)
	return format
}

func (o output) write(ctx context.Context, s *session, data *engine.Dataset) error {
	done := s.phase(ctx, "writing")
	if err := data.Write(ctx, o.writer, o.format); err != nil {
		return err
	}
	done(zap.Int("triples", data.Len()))
	return nil
}
