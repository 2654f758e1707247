package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// choice is a flag whose value is one of a few names, which the help lists
// and the shell completes.
type choice[T comparable] struct {
	name    string
	usage   string
	options []string
	initial string // the name of the default, if it has one
	parse   func(string) (T, error)
}

// add has the flag of cmd set *value.
func (c choice[T]) add(cmd *cobra.Command, value *T) {
	flag := &choiceValue[T]{parse: c.parse, value: value}
	if c.initial != "" {
		must(flag.Set(c.initial))
	}
	cmd.Flags().Var(flag, c.name, c.usage+": "+strings.Join(c.options, ", "))
	must(cmd.RegisterFlagCompletionFunc(c.name, cobra.FixedCompletions(c.options, cobra.ShellCompDirectiveNoFileComp)))
}

type choiceValue[T comparable] struct {
	parse func(string) (T, error)
	value *T
	text  string
}

func (v *choiceValue[T]) String() string { return v.text }
func (v *choiceValue[T]) Type() string   { return "NAME" }

func (v *choiceValue[T]) Set(text string) error {
	value, err := v.parse(text)
	if err != nil {
		return err
	}
	*v.value, v.text = value, text
	return nil
}

// wordChoice is a choice whose values are its names. The first is the default.
func wordChoice(name, usage string, options ...string) choice[string] {
	parse := func(text string) (string, error) {
		if !slices.Contains(options, text) {
			return "", fmt.Errorf("use one of %s", strings.Join(options, ", "))
		}
		return text, nil
	}
	return choice[string]{name: name, usage: usage, options: options, initial: options[0], parse: parse}
}

func namesOf[T fmt.Stringer](values []T) []string {
	names := make([]string, len(values))
	for i, value := range values {
		names[i] = value.String()
	}
	return names
}

// completeNothing keeps the shell from offering file names for these flags.
func completeNothing(cmd *cobra.Command, names ...string) {
	for _, name := range names {
		must(cmd.RegisterFlagCompletionFunc(name, cobra.NoFileCompletions))
	}
}

func americanSpelling(_ *pflag.FlagSet, name string) pflag.NormalizedName {
	if name == "generalised" {
		return "generalized"
	}
	return pflag.NormalizedName(name)
}

// must is for mistakes in declaring flags, which no input can cause.
func must(err error) {
	if err != nil {
		panic(err)
	}
}

func noArguments(cmd *cobra.Command, args []string) error {
	if len(args) > 0 {
		return usageErrorf("%s takes no arguments, but got %q", cmd.Name(), args[0])
	}
	return nil
}
