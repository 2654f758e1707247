package main

import (
	"encoding/json"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// The formats of a result that is not a graph.
const (
	textReport = "text"
	jsonReport = "json"
	dotReport  = "dot"
)

// reportFlags say where and how a result that is not a graph is written.
type reportFlags struct {
	path    string
	format  string
	formats []string
}

// add offers the formats, of which the first is the default.
func (f *reportFlags) add(cmd *cobra.Command, formats ...string) {
	f.formats = formats
	addOutputPath(cmd, &f.path)
	to := wordChoice("to", "write this `FORMAT`, whatever the extension of -o", formats...)
	to.initial = ""
	to.add(cmd, &f.format)
	outputGroup.claim(cmd, "to")
}

// open returns the destination and the format. Call it before the work.
func (f *reportFlags) open(s *session) (io.Writer, string, error) {
	format := f.format
	if format == "" {
		format = strings.ToLower(strings.TrimPrefix(filepath.Ext(f.path), "."))
	}
	if !slices.Contains(f.formats, format) {
		format = f.formats[0]
	}
	out, err := s.create(f.path)
	return out, format, err
}

func writeJSON[T any](out io.Writer, value T) error {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

// verdict ends a command that has tried to write its answer.
func verdict(yes bool, writing error) error {
	if writing == nil && !yes {
		return errNo
	}
	return writing
}
