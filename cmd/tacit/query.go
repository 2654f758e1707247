package main

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/sparql/parse"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

// inlineQueryName stands for the text of -e in error messages.
const inlineQueryName = "<query>"

type queryFlags struct {
	datasetFlags
	output       queryOutputFlags
	tableau      tableauFlags
	over         string
	file, text   string
	premiseFiles []string
	given        func(flag string) bool
}

// queryText is a query that has been read but not parsed.
type queryText struct{ name, text, base string }

func queryCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "query (-f QUERY | -e TEXT) [FILE...]",
		Short: "Answer a query over the input and all that follows from it",
		Long: `Answer a SPARQL 1.1 query or a tableau query. The text tells them apart.

SELECT writes rows, and CONSTRUCT and DESCRIBE write a graph. ASK writes true
or false, and the status is 1 for false. Patterns match the closure of the input.

The answer to a tableau query is a graph:

  PREFIX : <http://example.org/>
  HEAD     { ?x :keeps ?pet }               what to write for each match
  BODY     { ?x :walks ?pet }               what to look for
  PREMISE  { :bob :walks :fido }            optional: what to suppose
  NONBLANK ?pet                             optional: what must not be blank

Its body is matched against the normal form of the input and the premise.`,
		Example: `  tacit query -e 'SELECT ?x { ?x a <http://example.org/Animal> }' pets.ttl
  tacit query -e 'SELECT ?g (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g' --to csv graphs.trig
  tacit query -e 'PREFIX : <http://example.org/> HEAD { ?x a :Pet } BODY { ?x a :Animal }' pets.ttl
  tacit query -f query.tq --premise schema.ttl --answers merge --lean data.ttl`,
	}
	f := queryFlags{given: cmd.Flags().Changed}
	cmd.Flags().StringVarP(&f.file, "file", "f", "", "read the query from this `FILE`")
	cmd.Flags().StringVarP(&f.text, "expression", "e", "", "take this `TEXT` as the query")
	completeNothing(cmd, "expression")
	cmd.Flags().StringArrayVar(&f.premiseFiles, "premise", nil, "suppose the triples of this `FILE` for the query (repeatable)")
	f.tableau.add(cmd)
	f.sparql.add(cmd, "SPARQL: ")
	wordChoice("over", "SPARQL: what patterns match", "closure", "normal-form").add(cmd, &f.over)
	f.input.add(cmd)
	f.output.add(cmd)
	f.reasoning.add(cmd)
	cmd.Flags().Lookup("max-triples").Usage = "stop with status 3 if the closure or the answer grows beyond `N` triples"
	runAs(cmd, f.run)
	return cmd
}

func (f *queryFlags) run(ctx context.Context, s *session, paths []string) error {
	switch {
	case f.file == "" && f.text == "":
		return usageErrorf("no query: give -f FILE or -e TEXT")
	case f.file != "" && f.text != "":
		return usageErrorf("give the query with -f or with -e, not both")
	case f.file == standardStream:
		return usageErrorf("-f cannot read standard input; name a file, or give the query with -e")
	}
	source, err := f.readQuery(ctx)
	if err != nil {
		return err
	}
	if parse.IsTableau(source.text) {
		return f.adviseOnClash(f.answerTableau(ctx, s, source, paths), tableauClashAdvice)
	}
	advice := sparqlClashAdvice
	if f.over == "normal-form" {
		advice = normalFormClashAdvice
	}
	return f.adviseOnClash(f.answerSPARQL(ctx, s, source, paths), advice)
}

func (f *queryFlags) readQuery(ctx context.Context) (queryText, error) {
	if f.file == "" {
		if err := rdf.IRI(f.input.base).Validate(); f.input.base != "" && err != nil {
			return queryText{}, usageErrorf("--base: %w", err)
		}
		return queryText{inlineQueryName, f.text, f.input.base}, nil
	}
	source := formats.Source(parser.File(f.file, f.input.textOptions()...))
	text, base, err := formats.ReadText(ctx, source)
	return queryText{source.Name(), text, base}, err
}

// refuse fails if one of the flags, which belong to the other language, was given.
func (f *queryFlags) refuse(theirs, ours string, flags ...string) error {
	if at := slices.IndexFunc(flags, f.given); at >= 0 {
		return usageErrorf("--%s is for %s queries, but this is a %s query", flags[at], theirs, ours)
	}
	return nil
}
