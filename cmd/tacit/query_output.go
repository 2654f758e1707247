package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query/sparql"
)

// queryOutputFlags say where and how an answer is written. What the name of a
// format means depends on whether the query gives rows or a graph.
type queryOutputFlags struct {
	outputFlags
	formatName    string
	guardFormulas bool
}

func (f *queryOutputFlags) add(cmd *cobra.Command) {
	addOutputPath(cmd, &f.path)
	names := append(namesOf(parser.Formats()), namesOf([]sparql.Format{sparql.TSV, sparql.CSV, sparql.JSON, sparql.XML, sparql.Table})...)
	choice[string]{
		name:    "to",
		usage:   "write this `FORMAT`, whatever the extension of -o",
		options: names,
		parse: func(name string) (string, error) {
			_, notGraph := parser.ParseFormat(name)
			if _, notRows := sparql.ParseFormat(name); notGraph != nil && notRows != nil {
				return "", fmt.Errorf("use one of %s", strings.Join(names, ", "))
			}
			return name, nil
		},
	}.add(cmd, &f.formatName)
	cmd.Flags().BoolVar(&f.guardFormulas, "guard-formulas", false, "put ' before CSV cells that a spreadsheet would take for formulas")
	outputGroup.claim(cmd, "to", "guard-formulas")
	f.addGeneralized(cmd)
}

// openGraph checks the flags and the place for an answer that is a graph.
func (f *queryOutputFlags) openGraph(s *session) (output, error) {
	var err error
	if f.guardFormulas {
		return output{}, usageErrorf("--guard-formulas is for rows, but this query gives a graph")
	}
	if f.formatName != "" {
		if f.format, err = parser.ParseFormat(f.formatName); err != nil {
			return output{}, usageErrorf("this query gives a graph, so --to must be one of %s", strings.Join(namesOf(parser.Formats()), ", "))
		}
	} else if format, named := rowFormatByName(f.path); named && formatByName(f.path) == parser.Auto {
		return output{}, usageErrorf("this query gives a graph, but the name %s stands for rows in %v; rename it or give --to", f.path, format)
	}
	return f.open(s)
}

// openRows is openGraph for rows or a boolean.
func (f *queryOutputFlags) openRows(s *session) (io.Writer, sparql.Format, error) {
	format, err := f.rowFormat()
	if err != nil {
		return nil, 0, err
	}
	if f.guardFormulas && format != sparql.CSV {
		return nil, 0, usageErrorf("--guard-formulas needs --to csv")
	}
	w, err := s.create(f.path)
	return w, format, err
}

func (f *queryOutputFlags) rowFormat() (sparql.Format, error) {
	if f.formatName != "" {
		format, err := sparql.ParseFormat(f.formatName)
		if err != nil {
			return 0, usageErrorf("only CONSTRUCT and DESCRIBE give a graph, so --to must be one of tsv, csv, json, xml, table")
		}
		return format, nil
	}
	format, named := rowFormatByName(f.path)
	switch {
	case named:
		return format, nil
	case formatByName(f.path) != parser.Auto:
		return 0, usageErrorf("only CONSTRUCT and DESCRIBE give a graph, which the name %s stands for; rename it or give --to", f.path)
	case f.path == standardStream && isTerminal(os.Stdout):
		return sparql.Table, nil
	}
	return sparql.TSV, nil
}

// rowFormatByName returns the format of rows that the name of an output promises.
func rowFormatByName(path string) (sparql.Format, bool) {
	switch filepath.Ext(strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(path), ".gz"), ".zst")) {
	case ".tsv":
		return sparql.TSV, true
	case ".csv":
		return sparql.CSV, true
	case ".json", ".srj":
		return sparql.JSON, true
	case ".xml", ".srx":
		return sparql.XML, true
	}
	return 0, false
}
