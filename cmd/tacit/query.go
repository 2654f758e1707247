package main

import (
	"context"

	"github.com/spf13/cobra"
)

// inlineQueryName stands for the text of -e in error messages.
const inlineQueryName = "<query>"

type queryFlags struct {
	input      inputFlags
	output     outputFlags
	reasoning  reasoningFlags
	tableau    tableauFlags
	file, text string
}

func queryCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "query (-f QUERY | -e TEXT) [FILE...]",
		Short: "Answer a query over the input and all that follows from it",
		Long: `Answer a tableau query, and write the answer as a graph.

  PREFIX : <http://example.org/>
  HEAD     { ?x :keeps ?pet }               what to write for each match
  BODY     { ?x :walks ?pet }               what to look for
  PREMISE  { :bob :walks :fido }            optional: what to suppose
  NONBLANK ?pet                             optional: what must not be blank

The body is matched against the normal form of the input and the premise.`,
		Example: `  tacit query -e 'PREFIX : <http://example.org/> HEAD { ?x a :Pet } BODY { ?x a :Animal }' pets.ttl
  tacit query -f query.tq --premise schema.ttl --answers merge --lean data.ttl`,
	}
	var f queryFlags
	cmd.Flags().StringVarP(&f.file, "file", "f", "", "read the query from this `FILE`")
	cmd.Flags().StringVarP(&f.text, "expression", "e", "", "take this `TEXT` as the query")
	completeNothing(cmd, "expression")
	f.tableau.add(cmd)
	f.input.add(cmd)
	f.output.add(cmd)
	f.output.addGeneralized(cmd)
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
	return f.answerTableau(ctx, s, paths)
}
