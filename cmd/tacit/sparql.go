package main

import (
	"context"
	"os"

	"go.uber.org/zap"

	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query/sparql"
)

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
	dataElsewhere := len(f.sparql.named) > 0 || len(f.input.allowFetch) > 0
	if len(paths) == 0 && dataElsewhere && !isTerminal(os.Stdin) {
		paths = []string{standardStream}
	}
	d, err := f.sparqlDataset(ctx, s, paths, dataElsewhere)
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
	options := f.datasetOptions(func(clash error) { s.log.Warn(clash.Error()) })
	if f.over == "normal-form" {
		options = append(options, sparql.WithNormalForm())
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
