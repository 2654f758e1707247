package query

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

// Mode is a notion of containment.
type Mode uint8

// The notions of containment. BySingle implies ByEntailment.
const (
	// ByEntailment asks that on every database the answer of the second query
	// entails the answer of the first.
	ByEntailment Mode = iota
	// BySingle asks that on every database each single answer of the first query
	// is isomorphic to a single answer of the second.
	BySingle
)

// ParseMode returns the mode of a name, in any letter case.
func ParseMode(name string) (Mode, error) {
	for _, mode := range []Mode{ByEntailment, BySingle} {
		if strings.EqualFold(name, mode.String()) {
			return mode, nil
		}
	}
	return 0, fmt.Errorf("unknown mode %q: use entailment or single", name)
}

// String returns the name that [ParseMode] takes.
func (m Mode) String() string {
	switch m {
	case ByEntailment:
		return "entailment"
	case BySingle:
		return "single"
	}
	return fmt.Sprintf("Mode(%d)", uint8(m))
}

// Outcome is what a containment test found.
type Outcome uint8

// The outcomes. None is a guess.
const (
	Undecided Outcome = iota
	Contained
	NotContained
)

// String returns "undecided", "contained" or "not contained".
func (o Outcome) String() string {
	switch o {
	case Undecided:
		return "undecided"
	case Contained:
		return "contained"
	case NotContained:
		return "not contained"
	}
	return fmt.Sprintf("Outcome(%d)", uint8(o))
}

// Verdict is the outcome of a containment test, with its evidence.
type Verdict struct {
	Outcome Outcome
	// Substitutions prove Contained. Each sends the variables of the second query
	// to constants and to variables of the first.
	Substitutions []map[rdf.Term]rdf.Term
	// Counterexample proves NotContained. It is a legal database on which both
	// queries were run, and it has their prefixes.
	Counterexample *engine.Graph
	// Missing is an answer on the Counterexample that the second query lacks.
	Missing string
	// Reason says why the outcome is Undecided. With Contained, it states a
	// condition of the proof, or why that needs no substitution.
	Reason string
	// Prefixes are those of both queries. String shortens IRIs with them.
	Prefixes []parser.Prefix
}

// String returns the outcome on one line, and below it the evidence.
func (v Verdict) String() string {
	lines, names := []string{v.Outcome.String()}, prefixes.New(v.Prefixes)
	if v.Reason != "" {
		lines[0] += ": " + v.Reason
	}
	for _, substitution := range v.Substitutions {
		var pairs []string
		for _, from := range slices.SortedFunc(maps.Keys(substitution), rdf.Term.Compare) {
			pairs = append(pairs, from.String()+" -> "+names.Shorten(substitution[from].String()))
		}
		if len(pairs) > 0 {
			lines = append(lines, "  "+strings.Join(pairs, ", "))
		}
	}
	switch {
	case v.Counterexample == nil:
	case v.Counterexample.Len() == 0:
		lines = append(lines, "On the empty database")
	default:
		var turtle strings.Builder
		if err := v.Counterexample.Write(context.Background(), &turtle, parser.Turtle); err != nil {
			turtle.WriteString(err.Error())
		}
		lines = append(lines, "On this database:", indented(turtle.String()))
	}
	if v.Missing != "" {
		lines = append(lines, "the first query has this answer, which the second lacks:", indented(v.Missing))
	}
	return strings.Join(lines, "\n")
}

func indented(text string) string {
	lines := strings.Split(strings.TrimRight(text, "\n"), "\n")
	for i, line := range lines {
		if line != "" {
			lines[i] = "  " + line
		}
	}
	return strings.Join(lines, "\n")
}
