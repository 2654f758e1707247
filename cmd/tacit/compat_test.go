package main

import (
	"fmt"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/tacit/tacit/internal/compat"
)

func TestCommandsKeepTheirPromises(t *testing.T) {
	root := rootCommand()
	root.InitDefaultHelpCmd()
	compat.Check(t, "testdata/promises/commands.txt", promisesOf(root))
}

// promisesOf returns a line for each name that a script can use with cmd or below it.
func promisesOf(cmd *cobra.Command) []string {
	path := cmd.CommandPath()
	lines := []string{path}
	for _, alias := range cmd.Aliases {
		lines = append(lines, path+" alias "+alias)
	}
	cmd.InitDefaultHelpFlag()
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		lines = append(lines, fmt.Sprintf("%s --%s %s default %q", path, flag.Name, flag.Value.Type(), flag.DefValue))
		if flag.Shorthand != "" {
			lines = append(lines, fmt.Sprintf("%s --%s alias -%s", path, flag.Name, flag.Shorthand))
		}
	})
	// Such a spelling is no flag of its own, so it has to be asked for.
	if flag := cmd.Flags().Lookup("generalised"); flag != nil {
		lines = append(lines, fmt.Sprintf("%s --%s alias --generalised", path, flag.Name))
	}
	for _, child := range cmd.Commands() {
		lines = append(lines, promisesOf(child)...)
	}
	return lines
}
