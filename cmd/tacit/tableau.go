package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/rdf"
)

// tableauFlags are the flags of query that only a tableau takes.
type tableauFlags struct {
	premiseFiles []string
	answers      string
	lean         bool
}

func (f *tableauFlags) add(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&f.premiseFiles, "premise", nil, "add this `FILE` to the premise of the query (repeatable)")
	wordChoice("answers", "how single answers are put together", "union", "merge").add(cmd, &f.answers)
	cmd.Flags().BoolVar(&f.lean, "lean", false, "leave redundant blank nodes out of the answer")
}

func (f *queryFlags) answerTableau(ctx context.Context, s *session, paths []string) error {
	q, err := f.parseTableau()
	if err != nil {
		return err
	}
	out, err := f.output.open(s)
	if err != nil {
		return err
	}
	if err := f.addPremises(ctx, s, q); err != nil {
		return err
	}
	r, err := f.reasoning.reasoner(ctx, s, &f.input, paths)
	if err != nil {
		return err
	}
	options := []query.Option{query.WithPolicy(f.output.generalized), query.WithLimit(f.reasoning.maxTriples)}
	if f.tableau.answers == "merge" {
		options = append(options, query.WithMerge())
	}
	if f.tableau.lean {
		options = append(options, query.WithLean())
	}
	done := s.phase(ctx, "answering")
	answer, err := q.Answer(ctx, r, options...)
	if err != nil {
		return err
	}
	done(zap.Int("triples", answer.Len()))
	s.summary = fmt.Sprintf("read %s, wrote an answer of %s under %v",
		amount(int64(r.Asserted().Len()), "triples"), amount(int64(answer.Len()), "triples"), r.Regime())
	return out.write(ctx, s, answer.Dataset())
}

func (f *queryFlags) parseTableau() (*query.Tableau, error) {
	if f.file != "" {
		return query.ParseFile(f.file, f.input.textOptions()...)
	}
	return query.Parse(inlineQueryName, f.text)
}

// addPremises merges the files of --premise into the premise of q.
func (f *queryFlags) addPremises(ctx context.Context, s *session, q *query.Tableau) error {
	if len(f.tableau.premiseFiles) == 0 {
		return nil
	}
	sources, err := f.input.sideSources(ctx, s, f.tableau.premiseFiles)
	if err != nil {
		return err
	}
	done := s.phase(ctx, "reading the premise")
	data, err := engine.Read(f.reasoning.limited(ctx), sources...)
	if err != nil {
		return err
	}
	done(zap.Int("files", len(sources)), zap.Int("triples", data.Len()))
	for i, t := range q.Premise {
		q.Premise[i] = withLabelsAfter("q", t)
	}
	files := data.Union()
	for t := range files.All() {
		q.Premise = append(q.Premise, withLabelsAfter("f", t))
	}
	q.Prefixes = append(q.Prefixes, files.Prefixes()...)
	return nil
}

// withLabelsAfter keeps blank nodes of different origins apart.
func withLabelsAfter(origin string, t rdf.Triple) rdf.Triple {
	for _, term := range []*rdf.Term{&t.S, &t.P, &t.O} {
		if term.Kind() == rdf.KindBlank {
			*term = rdf.Blank(origin + term.Value())
		}
	}
	return t
}
