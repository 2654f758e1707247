package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/rdf"
)

// tableauFlags are the flags of query that only a tableau takes.
type tableauFlags struct {
	answers string
	lean    bool
}

func (f *tableauFlags) add(cmd *cobra.Command) {
	wordChoice("answers", "tableau: how single answers are put together", "union", "merge").add(cmd, &f.answers)
	cmd.Flags().BoolVar(&f.lean, "lean", false, "tableau: leave redundant blank nodes out of the answer")
}

func (f *queryFlags) answerTableau(ctx context.Context, s *session, source queryText, paths []string) error {
	q, err := query.Parse(source.name, source.text, parser.WithBase(source.base))
	if err != nil {
		return err
	}
	if f.sparql.allowInconsistent {
		return usageErrorf("--allow-inconsistent is for SPARQL queries, but this is a tableau query, which needs a normal form; an inconsistent graph has none")
	}
	if err := f.refuse("SPARQL", "tableau", "named", "over", "from-graphs", "guard-formulas"); err != nil {
		return err
	}
	out, err := f.output.openGraph(s)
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

// addPremises merges the files of --premise into the premise of q.
func (f *queryFlags) addPremises(ctx context.Context, s *session, q *query.Tableau) error {
	if len(f.premiseFiles) == 0 {
		return nil
	}
	files, err := f.readSideGraph(ctx, s, "reading the premise", f.premiseFiles...)
	if err != nil {
		return err
	}
	for i, t := range q.Premise {
		q.Premise[i] = withLabelsAfter("q", t)
	}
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
