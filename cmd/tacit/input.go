package main

import (
	"context"
	"os"

	"go.uber.org/zap"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/parser"
)

// sources returns the named files, or standard input if there are none.
func (f *inputFlags) sources(ctx context.Context, s *session, paths []string) ([]parser.Source, error) {
	if len(paths) == 0 {
		if isTerminal(os.Stdin) {
			return nil, usageErrorf("no input: name a file, pipe one in, or give - to type it")
		}
		paths = []string{standardStream}
	}
	sources, err := f.open(s, paths, func(string) parser.Format { return f.format })
	if err != nil {
		return nil, err
	}
	return f.withImports(ctx, s, sources)
}

// sideSources returns files that flags name. Their extensions outrank --from,
// so that a Turtle schema can go with N-Quads on standard input.
func (f *inputFlags) sideSources(ctx context.Context, s *session, paths []string) ([]parser.Source, error) {
	sources, err := f.open(s, paths, func(path string) parser.Format {
		if format, known := parser.FormatOf(path); known {
			return format
		}
		return f.format
	})
	if err != nil {
		return nil, err
	}
	return f.withImports(ctx, s, sources)
}

func (f *inputFlags) open(s *session, paths []string, formatOf func(path string) parser.Format) ([]parser.Source, error) {
	options, err := f.options(s)
	if err != nil {
		return nil, err
	}
	sources := make([]parser.Source, len(paths))
	for i, path := range paths {
		if path != standardStream {
			sources[i] = parser.File(path, append(options, parser.WithFormat(formatOf(path)))...)
			continue
		}
		if s.usedStdin {
			return nil, usageErrorf("standard input can be read only once")
		}
		s.usedStdin = true
		if isTerminal(os.Stdin) {
			s.console.retireStatus() // it would overwrite what is being typed
		}
		sources[i] = parser.Reader(os.Stdin, formatOf(path), append(options, parser.WithName("<stdin>"))...)
	}
	return sources, nil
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
	sources, err := f.sources(ctx, s, paths)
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
