package main

import (
	"context"
	"fmt"
	"os"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query/sparql"
	"github.com/tacit/tacit/rdf"
)

// sparqlFlags are the flags of query that only SPARQL takes.
type sparqlFlags struct {
	named             []string
	over, fromGraphs  string
	allowInconsistent bool
}

func (f *sparqlFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.named, "named", nil, "SPARQL: add a named graph, given as `IRI=FILE` (repeatable)")
	wordChoice("over", "SPARQL: what patterns match", "closure", "normal-form").add(cmd, &f.over)
	wordChoice("from-graphs", "SPARQL: how the graphs of FROM are put together", "union", "merge").add(cmd, &f.fromGraphs)
	cmd.Flags().BoolVar(&f.allowInconsistent, "allow-inconsistent", false, "SPARQL: answer with a warning where an inconsistency would give status 4")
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

// sparqlAnswerer runs a query and writes its answer to an open destination.
type sparqlAnswerer func(d *sparql.Dataset, options []sparql.Option) error

func (f *queryFlags) answerSPARQL(ctx context.Context, s *session, source queryText, paths []string) error {
	q, err := sparql.Parse(source.name, source.text, parser.WithBase(source.base))
	if err != nil {
		return err
	}
	if err := f.refuse("tableau", "SPARQL", "answers", "lean", "generalized"); err != nil {
		return err
	}
	open := f.openForRows
	if q.Form() == sparql.Construct || q.Form() == sparql.Describe {
		open = f.openForGraph
	}
	answer, err := open(ctx, s, q)
	if err != nil {
		return err
	}
	options, err := f.sparqlOptions(ctx, s)
	if err != nil {
		return err
	}
	d, err := f.sparqlDataset(ctx, s, paths)
	if err != nil {
		return err
	}
	return answer(d, options)
}

func (f *queryFlags) openForGraph(ctx context.Context, s *session, q *sparql.Query) (sparqlAnswerer, error) {
	out, err := f.output.openGraph(s)
	return func(d *sparql.Dataset, options []sparql.Option) error {
		done := s.phase(ctx, "answering")
		g, err := q.Graph(ctx, d, options...)
		if err != nil {
			return err
		}
		done(zap.Int("triples", g.Len()))
		return out.write(ctx, s, g.Dataset())
	}, err
}

func (f *queryFlags) openForRows(ctx context.Context, s *session, q *sparql.Query) (sparqlAnswerer, error) {
	w, format, err := f.output.openRows(s)
	return func(d *sparql.Dataset, options []sparql.Option) error {
		defer s.phase(ctx, "answering")()
		if q.Form() == sparql.Select {
			var how []sparql.WriteOption
			if f.output.guardFormulas {
				how = append(how, sparql.WithFormulaGuard())
			}
			return q.Select(ctx, d, options...).Write(w, format, how...)
		}
		found, err := q.Ask(ctx, d, options...)
		if err != nil {
			return err
		}
		if err := sparql.WriteBoolean(w, format, found); err != nil || found {
			return err
		}
		return errNo
	}, err
}

func (f *queryFlags) sparqlOptions(ctx context.Context, s *session) ([]sparql.Option, error) {
	options := []sparql.Option{
		sparql.WithLimit(f.reasoning.maxTriples),
		sparql.WithFetch(f.input.allowFetch...),
		sparql.WithInconsistency(f.sparql.allowInconsistent, func(clash error) { s.log.Warn(clash.Error()) }),
	}
	if f.sparql.over == "normal-form" {
		options = append(options, sparql.WithNormalForm())
	}
	if f.sparql.fromGraphs == "merge" {
		options = append(options, sparql.WithMergedFrom())
	}
	if len(f.premiseFiles) == 0 {
		return options, nil
	}
	premise, err := f.readSideGraph(ctx, s, "reading the premise", f.premiseFiles...)
	if err != nil {
		return nil, err
	}
	return append(options, sparql.WithPremise(premise)), nil
}

func (f *queryFlags) sparqlDataset(ctx context.Context, s *session, paths []string) (*sparql.Dataset, error) {
	named, err := parseNamedFiles(f.sparql.named)
	if err != nil {
		return nil, err
	}
	options, err := f.reasoning.options(ctx, s, &f.input)
	if err != nil {
		return nil, err
	}
	var sources []parser.Source
	dataElsewhere := len(named) > 0 || len(f.input.allowFetch) > 0
	if len(paths) > 0 || !dataElsewhere || !isTerminal(os.Stdin) {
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
