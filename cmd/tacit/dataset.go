package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query/sparql"
	"github.com/tacit/tacit/rdf"
)

// datasetFlags say what data queries are answered over.
type datasetFlags struct {
	input     inputFlags
	reasoning reasoningFlags
	sparql    sparqlFlags
}

// sparqlFlags are the flags about a dataset that only SPARQL heeds.
type sparqlFlags struct {
	named             []string
	fromGraphs        string
	allowInconsistent bool
}

// add puts label in front of each flag's help.
func (f *sparqlFlags) add(cmd *cobra.Command, label string) {
	cmd.Flags().StringArrayVar(&f.named, "named", nil, label+"add a named graph, given as `IRI=FILE` (repeatable)")
	wordChoice("from-graphs", label+"how the graphs of FROM are put together", "union", "merge").add(cmd, &f.fromGraphs)
	cmd.Flags().BoolVar(&f.allowInconsistent, "allow-inconsistent", false, label+"answer with a warning where an inconsistency would give status 4")
}

// namedFile is the value of one --named.
type namedFile struct {
	name rdf.Term
	path string
}

func parseNamedFiles(mappings []string) ([]namedFile, error) {
	files := make([]namedFile, len(mappings))
	for i, mapping := range mappings {
		iri, path, err := splitMapping("--named", mapping)
		if err != nil {
			return nil, err
		}
		files[i] = namedFile{rdf.IRI(iri), path}
		if err := files[i].name.Validate(); err != nil {
			return nil, usageErrorf("--named: %w", err)
		}
	}
	return files, nil
}

// datasetOptions hand an inconsistency that does not stop a query to warn, which may be nil.
func (f *datasetFlags) datasetOptions(warn func(error)) []sparql.Option {
	options := []sparql.Option{
		sparql.WithLimit(f.reasoning.maxTriples),
		sparql.WithFetch(f.input.allowFetch...),
		sparql.WithInconsistency(f.sparql.allowInconsistent, warn),
	}
	if f.sparql.fromGraphs == "merge" {
		options = append(options, sparql.WithMergedFrom())
	}
	return options
}

// sparqlDataset reads and closes the data. Without paths it reads standard
// input, unless the default graph may be empty.
func (f *datasetFlags) sparqlDataset(ctx context.Context, s *session, paths []string, mayBeEmpty bool) (*sparql.Dataset, error) {
	named, err := parseNamedFiles(f.sparql.named)
	if err != nil {
		return nil, err
	}
	options, err := f.reasoning.options(ctx, s, &f.input)
	if err != nil {
		return nil, err
	}
	var sources []parser.Source
	if len(paths) > 0 || !mayBeEmpty {
		if sources, err = f.input.sources(ctx, s, paths); err != nil {
			return nil, err
		}
	}
	data, err := readDataset(f.reasoning.limited(ctx), s, sources, f.reasoning.union)
	if err != nil {
		return nil, err
	}
	done := s.phase(ctx, "closing")
	d, err := sparql.NewDataset(ctx, data, f.reasoning.regime, options...)
	if err != nil {
		return nil, err
	}
	done(zap.Stringer("regime", f.reasoning.regime))
	read := data.Len()
	for _, file := range named {
		g, err := f.readSideGraph(ctx, s, "reading a named graph", file.path)
		if err != nil {
			return nil, err
		}
		if d, err = d.WithNamed(file.name, g); err != nil {
			return nil, err
		}
		read += g.Len()
	}
	s.summary = fmt.Sprintf("read %s, answered under %v", amount(int64(read), "triples"), f.reasoning.regime)
	return d, nil
}

// readSideGraph merges the files that a flag names into one graph.
func (f *datasetFlags) readSideGraph(ctx context.Context, s *session, phase string, paths ...string) (*engine.Graph, error) {
	sources, err := f.input.sideSources(ctx, s, paths)
	if err != nil {
		return nil, err
	}
	done := s.phase(ctx, phase)
	data, err := engine.Read(f.reasoning.limited(ctx), sources...)
	if err != nil {
		return nil, err
	}
	done(zap.Int("files", len(sources)), zap.Int("triples", data.Len()))
	return data.Union(), nil
}
