// Tacit reads RDF and writes what follows from it. Run "tacit --help" for its
// commands, or see docs/commands.md.
package main

import (
	"os"

	"github.com/spf13/cobra"
)

// commands lists every command, in the order that the help shows them.
var commands = []func() *cobra.Command{
	closureCommand,
	convertCommand,
	coreCommand,
	explainCommand,
	checkCommand,
	entailsCommand,
	normalizeCommand,
	reduceCommand,
	equalCommand,
	canonCommand,
	hashCommand,
	diffCommand,
	statsCommand,
	queryCommand,
	serveCommand,
	containedCommand,
	skolemizeCommand,
	rulesCommand,
	versionCommand,
	completionCommand,
}

func main() {
	cmd, err := rootCommand().ExecuteContextC(signalContext())
	if err != nil {
		reportError(cmd, err)
	}
	os.Exit(exitStatus(err))
}

func rootCommand() *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:           "tacit",
		Long:          "Tacit reads RDF and writes what follows from it, under RDFS or your own rules.",
		Example:       "  tacit closure --inferred --omit-trivial data.ttl\n  tacit convert data.nt -o data.ttl",
		Version:       versionText(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.Flags().Bool("version", false, "print the version") // declared so that it does not take -v
	root.SetVersionTemplate("tacit {{.Version}}\n")
	root.SetGlobalNormalizationFunc(americanSpelling)
	root.SetFlagErrorFunc(func(_ *cobra.Command, err error) error { return usageError{err} })
	useGroupedHelp(root)
	for _, command := range commands {
		root.AddCommand(command())
	}
	return root
}
