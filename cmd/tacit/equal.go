package main

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/label"
	"github.com/tacit/tacit/internal/prefixes"
)

const (
	upToIsomorphism = "isomorphism"
	upToEquivalence = "equivalence"
)

type equalFlags struct{ comparisonFlags }

func equalCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "equal A B",
		Short: "Tell whether two files are the same graph, or mean the same",
		Long: `Tell whether two files are isomorphic: the same but for order, syntax and the labels
of blank nodes. Named graphs must match too, unless you give --union.

With --up-to equivalence, tell whether each entails the other under a regime.
If the answer is no, the status is 1.`,
		Example: `  tacit equal data.ttl data.nt
  tacit equal --up-to equivalence --regime rhodf data.ttl data.nt`,
	}
	var f equalFlags
	f.add(cmd)
	runAs(cmd, func(ctx context.Context, s *session, paths []string) error {
		if err := f.validate(cmd, paths); err != nil {
			return err
		}
		return f.run(ctx, s, [2]string(paths))
	})
	return cmd
}

func (f *equalFlags) run(ctx context.Context, s *session, paths [2]string) error {
	out, err := s.create(standardStream)
	if err != nil {
		return err
	}
	verdict, whyNot := "isomorphic", f.whyNotIsomorphic
	if f.upTo == upToEquivalence {
		verdict, whyNot = "equivalent under "+f.reasoning.regime.String(), f.whyNotEquivalent
	}
	reason, err := whyNot(ctx, s, paths)
	if err != nil {
		return err
	}
	if reason != "" {
		f.reasoning.qualifyNo(s)
		verdict = "not " + verdict + ": " + reason
	}
	if _, err = io.WriteString(out, harmlessLines(verdict+"\n")); err == nil && reason != "" {
		return errNo
	}
	return err
}

// whyNotIsomorphic returns "" if the files are isomorphic.
func (f *equalFlags) whyNotIsomorphic(ctx context.Context, s *session, paths [2]string) (string, error) {
	data, err := f.datasets(ctx, s, paths)
	if err != nil {
		return "", err
	}
	sides := [2]*graph.Dataset{(*graph.Dataset)(data[0]), (*graph.Dataset)(data[1])}
	defer s.phase(ctx, "comparing")()
	mismatch, err := label.Compare(ctx, sides[0], sides[1])
	if mismatch == nil || err != nil {
		return "", err
	}
	this, other := mismatch.Side, 1-mismatch.Side
	if mismatch.Quads == nil {
		return fmt.Sprintf("%s has %s and %s has %s", paths[this], amount(int64(sides[this].Len()), "triples"),
			paths[other], amount(int64(sides[other].Len()), "triples")), nil
	}
	example := quadText(sides[this].Default(), mismatch.Quads[0])
	if mismatch.Blanks == 0 {
		return fmt.Sprintf("only %s has %s", paths[this], example), nil
	}
	return fmt.Sprintf("%s has no counterpart left for the %s and %s of %s around %s", paths[other],
		amount(int64(mismatch.Blanks), "blank nodes"), amount(int64(len(mismatch.Quads)), "triples"), paths[this], example), nil
}

func quadText(g *graph.Graph, q dict.Quad) string {
	names := prefixes.New(g.Prefixes())
	text := names.Triple(g.Terms().Triple(dict.Triple{S: q.S, P: q.P, O: q.O}))
	if q.G != dict.None {
		text += " in the graph " + names.Shorten(g.Terms().Text(q.G))
	}
	return text
}

// whyNotEquivalent returns "" if the files are equivalent.
func (f *equalFlags) whyNotEquivalent(ctx context.Context, s *session, paths [2]string) (string, error) {
	sides, err := f.reasoners(ctx, s, paths)
	if err != nil {
		return "", err
	}
	defer s.phase(ctx, "comparing")()
	if equivalent, err := closure.Equivalent(ctx, sides[0], sides[1]); equivalent || err != nil {
		return "", err
	}
	return missingEntailment(ctx, sides, paths)
}

// missingEntailment says which of two sides that are not equivalent claims more.
func missingEntailment(ctx context.Context, sides [2]*closure.Reasoner, paths [2]string) (string, error) {
	for this, r := range sides {
		other := 1 - this
		answer, err := r.Entails(ctx, sides[other].Asserted())
		if err != nil {
			return "", err
		} else if answer.Holds {
			continue
		}
		for t := range answer.Unmatched.All() {
			example := prefixes.New(sides[other].Graph().Prefixes()).Triple(t)
			if count := answer.Unmatched.Len(); count > 1 {
				example = fmt.Sprintf("the %s around %s", amount(int64(count), "triples"), example)
			}
			return fmt.Sprintf("%s does not entail %s of %s", paths[this], example, paths[other]), nil
		}
	}
	return "one does not entail the other", nil
}
