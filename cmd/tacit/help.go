package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// flagGroup is the heading under which the help lists a flag.
type flagGroup string

const (
	ownGroup       flagGroup = ""
	reasoningGroup flagGroup = "Reasoning"
	inputGroup     flagGroup = "Input"
	outputGroup    flagGroup = "Output"
	runningGroup   flagGroup = "Running"
)

const groupAnnotation = "group"

// claim puts the named flags of cmd under the group's heading.
func (g flagGroup) claim(cmd *cobra.Command, names ...string) {
	for _, name := range names {
		must(cmd.Flags().SetAnnotation(name, groupAnnotation, []string{string(g)}))
	}
}

const usageTemplate = `Usage:
  {{if .HasSubCommands}}{{.CommandPath}} COMMAND{{else}}{{.UseLine}}{{end}}
{{if .HasExample}}
Examples:
{{.Example}}
{{end}}{{if .HasSubCommands}}
Commands:
{{range .Commands}}{{if .IsAvailableCommand}}  {{rpad .Name .NamePadding}} {{.Short}}
{{end}}{{end}}{{end}}{{groupedFlags .}}{{if .HasSubCommands}}
Run "{{.CommandPath}} COMMAND --help" for a command's flags and examples.
{{end}}`

func useGroupedHelp(root *cobra.Command) {
	cobra.AddTemplateFunc("groupedFlags", groupedFlags)
	root.SetUsageTemplate(usageTemplate)
}

func groupedFlags(cmd *cobra.Command) string {
	const helpWidth = 100
	var sections []string
	for _, group := range []flagGroup{ownGroup, reasoningGroup, inputGroup, outputGroup, runningGroup} {
		members := pflag.NewFlagSet("", pflag.ContinueOnError)
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if strings.Join(flag.Annotations[groupAnnotation], "") == string(group) {
				members.AddFlag(flag)
			}
		})
		heading := "Flags"
		if group != ownGroup {
			heading = string(group) + " flags"
		}
		if members.HasFlags() {
			sections = append(sections, fmt.Sprintf("\n%s:\n%s", heading, members.FlagUsagesWrapped(helpWidth)))
		}
	}
	return strings.Join(sections, "")
}
