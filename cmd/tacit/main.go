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

const rootHelp = `Tacit reads RDF and writes what follows from it, under RDFS, OWL 2 RL or your
own rules. It also answers and compares queries, serves SPARQL, removes
redundancy, and hashes and compares graphs.`

const rootExamples = `  tacit closure --inferred --omit-trivial data.ttl
  tacit query -e 'SELECT DISTINCT ?class { [] a ?class }' data.ttl
  tacit convert data.nt -o data.ttl`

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
		Long:          rootHelp,
		Example:       rootExamples,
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
