package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/tacit/tacit/rules"
)

type rulesFlags struct {
	ruleFlags
	input      inputFlags
	outputPath string
}

func rulesCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "rules",
		Short: "Print the rules of a regime as a rule file",
		Long:  "Print the rules of a regime, and those of any --rules files, as one Notation3 rule file.",
		Example: `  tacit rules --regime rhodf
  tacit rules --regime simple --rules rules.n3`,
		Args:              noArguments,
		ValidArgsFunction: cobra.NoFileCompletions,
	}
	var f rulesFlags
	f.add(cmd)
	addEncoding(cmd, &f.input.encoding)
	addOutputPath(cmd, &f.outputPath)
	runAs(cmd, f.run)
	return cmd
}

func (f *rulesFlags) run(_ context.Context, s *session, _ []string) error {
	out, err := s.create(f.outputPath)
	if err != nil {
		return err
	}
	builtin, err := rules.Builtin(f.regime.String())
	if err != nil {
		return err
	}
	own, err := f.ownRules(&f.input)
	if err != nil {
		return err
	}
	_, err = rules.Join(append([]*rules.Set{builtin}, own...)...).WriteTo(out)
	return err
}
