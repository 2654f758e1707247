// Tacit reads RDF and writes what follows from it. Run "tacit --help" for its
// commands, or see docs/commands.md.
package main

import (
	"os"

	"github.com/spf13/cobra"
)

// commands lists every command, in the order that the help shows them.
var commands = []struct {
	name  string
	build func() *cobra.Command
}{
	{"closure", closureCommand},
	{"convert", convertCommand},
	{"core", coreCommand},
	{"explain", explainCommand},
	{"check", checkCommand},
	{"entails", entailsCommand},
	{"normalize", normalizeCommand},
	{"reduce", reduceCommand},
	{"equal", equalCommand},
	{"canon", canonCommand},
	{"hash", hashCommand},
	{"diff", diffCommand},
	{"stats", statsCommand},
	{"query", queryCommand},
	{"serve", serveCommand},
	{"contained", containedCommand},
	{"skolemize", skolemizeCommand},
	{"rules", rulesCommand},
	{"version", versionCommand},
	{"completion", completionCommand},
}

const rootHelp = `Tacit reads RDF and writes what follows from it, under RDFS, OWL 2 RL or your
own rules. It also answers and compares queries, serves SPARQL, removes
redundancy, and hashes and compares graphs.`

const rootExamples = `  tacit closure --inferred --omit-trivial data.ttl
  tacit query -e 'SELECT DISTINCT ?class { [] a ?class }' data.ttl
  tacit convert data.nt -o data.ttl`

func main() {
	cmd, err := rootCommand(os.Args[1:]...).ExecuteContextC(signalContext())
	if err != nil {
		reportError(cmd, err)
	}
	os.Exit(exitStatus(err))
}

// rootCommand has every command, unless args start with the name of one:
// declaring the flags of all takes longer than closing a small file.
func rootCommand(args ...string) *cobra.Command {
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
		if len(args) > 0 && args[0] == command.name {
			root.AddCommand(command.build())
			return root
		}
	}
	for _, command := range commands {
		root.AddCommand(command.build())
	}
	return root
}
