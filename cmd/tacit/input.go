package main

import (
	"context"
	"os"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

var formatNames = []string{"ntriples", "nquads", "turtle", "trig"}

// inputFlags say how RDF files are read.
type inputFlags struct {
	format parser.Format
	base   string
}

func (f *inputFlags) add(cmd *cobra.Command) {
	choice[parser.Format]{
		name:    "from",
		usage:   "read this `FORMAT`, whatever the extension",
		options: formatNames,
		parse:   parser.ParseFormat,
	}.add(cmd, &f.format)
	cmd.Flags().StringVar(&f.base, "base", "", "resolve relative IRIs against this `IRI`")
	completeNothing(cmd, "base")
	inputGroup.claim(cmd, "from", "base")
}

// sources returns the named files, or standard input if there are none.
func (f *inputFlags) sources(s *session, paths []string) ([]parser.Source, error) {
	if len(paths) == 0 {
		if isTerminal(os.Stdin) {
			return nil, usageErrorf("no input: name a file, pipe one in, or give - to type it")
		}
		paths = []string{standardStream}
	}
	sources := make([]parser.Source, len(paths))
	for i, path := range paths {
		var err error
		if sources[i], err = f.source(s, path, f.format); err != nil {
			return nil, err
		}
	}
	return sources, nil
}

// sideSources returns files that flags name. Their extensions outrank --from,
// so that a Turtle schema can go with N-Quads on standard input.
func (f *inputFlags) sideSources(s *session, paths []string) ([]parser.Source, error) {
	sources := make([]parser.Source, len(paths))
	for i, path := range paths {
		format, known := parser.FormatOf(path)
		if !known {
			format = f.format
		}
		var err error
		if sources[i], err = f.source(s, path, format); err != nil {
			return nil, err
		}
	}
	return sources, nil
}

func (f *inputFlags) source(s *session, path string, format parser.Format) (parser.Source, error) {
	var none parser.Source
	var options []parser.Option
	if f.base != "" {
		if err := rdf.IRI(f.base).Validate(); err != nil {
			return none, usageErrorf("--base: %w", err)
		}
		options = append(options, parser.WithBase(f.base))
	}
	if path != standardStream {
		return parser.File(path, append(options, parser.WithFormat(format))...), nil
	}
	if s.usedStdin {
		return none, usageErrorf("standard input can be read only once")
	}
	s.usedStdin = true
	if isTerminal(os.Stdin) {
		s.console.retireStatus() // it would overwrite what is being typed
	}
	return parser.Reader(os.Stdin, format, append(options, parser.WithName("<stdin>"))...), nil
}

// readDataset merges the sources. With union, all graphs become the default one.
func readDataset(ctx context.Context, s *session, sources []parser.Source, union bool) (*engine.Dataset, error) {
	done := s.phase(ctx, "reading")
	data, err := engine.Read(ctx, sources...)
	if err != nil {
		return nil, err
	}
	if union {
		data = data.Union().Dataset()
	}
	done(zap.Int("files", len(sources)), zap.Int("triples", data.Len()))
	return data, nil
}

// readGraph is for operations on one graph. It unites all graphs of the files,
// and says so unless the user asked for the union.
func (f *inputFlags) readGraph(ctx context.Context, s *session, paths []string, union bool) (*engine.Graph, error) {
	sources, err := f.sources(s, paths)
	if err != nil {
		return nil, err
	}
	data, err := readDataset(ctx, s, sources, union)
	if err != nil {
		return nil, err
	}
	if data.Len() > data.Default().Len() {
		s.log.Warn("the input has named graphs, so this is about their union; give --union to confirm that")
	}
	return data.Union(), nil
}
