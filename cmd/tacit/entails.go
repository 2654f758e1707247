package main

import (
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/rdf"
)

type entailsFlags struct {
	input     inputFlags
	reasoning reasoningFlags
	report    reportFlags
}

func entailsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "entails G H",
		Short: "Say whether one graph entails another",
		Long: `Say whether the file G entails the file H.

If so, print what each blank node of H stands for. If not, print a part of H
that has no map into the closure of G; the status is then 1.`,
		Example: `  tacit entails data.ttl data.nt
  tacit entails --datatypes all --to json data.ttl data.nt`,
	}
	var f entailsFlags
	f.input.add(cmd)
	f.report.add(cmd, textReport, jsonReport)
	f.reasoning.add(cmd)
	runAs(cmd, f.run)
	return cmd
}

func (f *entailsFlags) run(ctx context.Context, s *session, paths []string) error {
	if len(paths) != 2 {
		return usageErrorf("entails takes two files, but got %d", len(paths))
	}
	out, format, err := f.report.open(s)
	if err != nil {
		return err
	}
	h, err := f.input.readGraph(ctx, s, paths[1:], f.reasoning.union)
	if err != nil {
		return err
	}
	r, err := f.reasoning.reasoner(ctx, s, &f.input, paths[:1])
	if err != nil {
		return err
	}
	done := s.phase(ctx, "matching")
	answer, err := r.Entails(ctx, h)
	if err != nil {
		return err
	}
	done()
	if answer.Clash != nil {
		s.log.Warn((&closure.InconsistencyError{Clash: *answer.Clash}).Error())
	}
	if !answer.Holds {
		f.reasoning.qualifyNo(s)
	}
	if format == jsonReport {
		err = writeJSON(out, entailmentDocument(answer))
	} else {
		_, err = io.WriteString(out, entailmentText(answer, prefixes.New(append(r.Graph().Prefixes(), h.Prefixes()...))))
	}
	return verdict(answer.Holds, err)
}

func entailmentText(answer closure.Entailment, names *prefixes.Table) string {
	var text strings.Builder
	switch {
	case answer.Clash != nil:
		text.WriteString("entailed, as an inconsistent graph entails everything\n")
	case answer.Holds:
		text.WriteString("entailed\n")
		for _, blank := range slices.SortedFunc(maps.Keys(answer.Map), rdf.Term.Compare) {
			fmt.Fprintf(&text, "  %s -> %s\n", blank, names.Shorten(answer.Map[blank].String()))
		}
	default:
		text.WriteString("not entailed; this part has no map:\n")
		for t := range answer.Unmatched.All() {
			fmt.Fprintf(&text, "  %s .\n", names.Triple(t))
		}
	}
	return harmlessLines(text.String())
}

type entailmentJSON struct {
	Entailed     bool              `json:"entailed"`
	Inconsistent bool              `json:"inconsistent,omitempty"`
	Map          map[string]string `json:"map,omitempty"`
	Unmatched    []string          `json:"unmatched,omitempty"`
}

func entailmentDocument(answer closure.Entailment) entailmentJSON {
	document := entailmentJSON{Entailed: answer.Holds, Inconsistent: answer.Clash != nil, Map: map[string]string{}}
	for blank, image := range answer.Map {
		document.Map[blank.String()] = image.String()
	}
	if !answer.Holds {
		document.Unmatched = namesOf(slices.Collect(answer.Unmatched.All()))
	}
	return document
}
