package main

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/rdf"
)

type checkFlags struct {
	input     inputFlags
	reasoning reasoningFlags
	report    reportFlags
}

func checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check [FILE...]",
		Short: "Say whether the input is consistent",
		Long: `Say whether the input is consistent. If not, print each clash with its rule and
a proof of each premise; the status is then 1.

Under owl-rl, also list the axioms outside the OWL 2 RL profile, whose
consequences may be missed. They do not change the status.

Each named graph is checked on its own, unless you give --union.`,
		Example: `  tacit check --datatypes all data.ttl
  tacit check --rules rules.n3 --to json data.ttl
  tacit check --regime owl-rl pets.ttl`,
	}
	var f checkFlags
	f.input.add(cmd)
	f.report.add(cmd, textReport, jsonReport)
	f.reasoning.add(cmd)
	runAs(cmd, f.run)
	return cmd
}

type checkReport struct {
	Consistent bool          `json:"consistent"`
	Clashes    []provedClash `json:"clashes"`
	// Outside is nil unless the regime is owl-rl.
	Outside []outsideAxiom `json:"outsideProfile,omitzero"`
}

type outsideAxiom struct {
	Graph  string `json:"graph,omitempty"`
	Schema bool   `json:"schema,omitempty"`
	Axiom  string `json:"axiom"`
	Reason string `json:"reason"`
}

type provedClash struct {
	Graph    string          `json:"graph,omitempty"`
	Rule     string          `json:"rule"`
	Premises []*engine.Proof `json:"premises"`
}

func (f *checkFlags) run(ctx context.Context, s *session, paths []string) error {
	sources, err := f.input.sources(ctx, s, paths)
	if err != nil {
		return err
	}
	out, format, err := f.report.open(s)
	if err != nil {
		return err
	}
	options, err := f.reasoning.options(ctx, s, &f.input)
	if err != nil {
		return err
	}
	data, err := readDataset(f.reasoning.limited(ctx), s, sources, f.reasoning.union)
	if err != nil {
		return err
	}
	done := s.phase(ctx, "checking")
	report := checkReport{Clashes: []provedClash{}}
	if f.reasoning.regime == closure.OWLRL {
		report.Outside = []outsideAxiom{}
	}
	if err := report.addOutside(ctx, f.reasoning.schema, outsideAxiom{Schema: true}); err != nil {
		return err
	}
	for _, name := range slices.AppendSeq([]rdf.Term{rdf.Any}, data.Names()) {
		g, named := data.Named(name)
		if !named {
			g = data.Default()
		}
		r, err := closure.Of(ctx, g, f.reasoning.regime, options...)
		if err != nil {
			return err
		}
		if err := report.add(ctx, r, name); err != nil {
			return err
		}
		if err := report.addOutside(ctx, g, outsideAxiom{Graph: name.String()}); err != nil {
			return err
		}
	}
	done()
	if report.Consistent = len(report.Clashes) == 0; format == jsonReport {
		return verdict(report.Consistent, writeJSON(out, report))
	}
	_, err = io.WriteString(out, report.text()+report.outsideText())
	return verdict(report.Consistent, err)
}

func (c *checkReport) add(ctx context.Context, r *closure.Reasoner, graph rdf.Term) error {
	for clash, err := range r.Clashes(ctx) {
		if err != nil {
			return err
		}
		proved := provedClash{Graph: graph.String(), Rule: clash.Rule}
		for _, premise := range clash.Premises {
			proof, err := r.Explain(ctx, premise)
			if err != nil {
				return err
			}
			proved.Premises = append(proved.Premises, proof)
		}
		c.Clashes = append(c.Clashes, proved)
	}
	return nil
}

// addOutside lists the axioms of g outside the profile, as found at origin.
func (c *checkReport) addOutside(ctx context.Context, g *engine.Graph, origin outsideAxiom) error {
	if c.Outside == nil || g == nil {
		return nil
	}
	departures, err := closure.OutsideRL(ctx, g)
	for _, departure := range departures {
		origin.Axiom, origin.Reason = departure.Axiom, departure.Reason
		c.Outside = append(c.Outside, origin)
	}
	return err
}

// outsideText puts the axioms under a heading for each origin and reason.
func (c *checkReport) outsideText() string {
	if len(c.Outside) == 0 {
		return ""
	}
	var text strings.Builder
	text.WriteString("\noutside the OWL 2 RL profile, so answers may be incomplete:\n")
	previous := ""
	for _, found := range c.Outside {
		heading := found.Reason
		if found.Schema {
			heading += ", in the schema"
		} else if found.Graph != "" {
			heading += ", in graph " + found.Graph
		}
		if heading != previous {
			fmt.Fprintf(&text, "\n%s:\n", heading)
		}
		fmt.Fprintf(&text, "  %s .\n", found.Axiom)
		previous = heading
	}
	return harmlessLines(text.String())
}

func (c *checkReport) text() string {
	if c.Consistent {
		return "consistent\n"
	}
	var text strings.Builder
	text.WriteString("inconsistent\n")
	for i, clash := range c.Clashes {
		fmt.Fprintf(&text, "\nclash %d of %d, by rule %s", i+1, len(c.Clashes), clash.Rule)
		if clash.Graph != "" {
			text.WriteString(" in graph " + clash.Graph)
		}
		text.WriteString(":\n")
		for _, proof := range clash.Premises {
			for line := range strings.Lines(proof.String()) {
				text.WriteString("  " + line)
			}
		}
	}
	return harmlessLines(text.String())
}
