package querytest

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tacit/tacit/canon"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/parser"
)

// Graph is a graph, or its text in Turtle.
type Graph interface{ string | *engine.Graph }

// Entails asserts that h follows from g. A failure shows the triples of h that
// do not. An inconsistent g fails the test, since anything would follow from it.
func Entails[G, H Graph](t testing.TB, g G, h H, options ...Option) bool {
	t.Helper()
	return assert(t, "Entails", options, func(ctx context.Context, s *settings) error {
		p, err := readPair(ctx, "g", g, "h", h)
		if err != nil {
			return err
		}
		missing, err := s.notEntailed(ctx, p.first, p.second)
		if err != nil || len(missing) == 0 {
			return err
		}
		return fmt.Errorf("under %v, these triples of h do not follow from g:%s", s.regime, listing("  ", missing, p.names))
	})
}

// EquivalentGraphs asserts that each graph entails the other. A failure shows
// the triples of each that do not follow from the other. An inconsistent graph
// fails the test.
func EquivalentGraphs[G, W Graph](t testing.TB, got G, want W, options ...Option) bool {
	t.Helper()
	return assert(t, "EquivalentGraphs", options, func(ctx context.Context, s *settings) error {
		p, err := readPair(ctx, "got", got, "want", want)
		if err != nil {
			return err
		}
		missing, err := s.notEntailed(ctx, p.first, p.second)
		if err != nil {
			return err
		}
		extra, err := s.notEntailed(ctx, p.second, p.first)
		if err != nil || len(missing)+len(extra) == 0 {
			return err
		}
		return fmt.Errorf("under %v, these triples do not follow from the other graph %s", s.regime, diff(missing, extra, p.names))
	})
}

// Isomorphic asserts that a one-to-one renaming of blank nodes turns got into
// want. A failure shows the triples that only one has. Of the options, only
// [WithTimeout] has an effect.
func Isomorphic[G, W Graph](t testing.TB, got G, want W, options ...Option) bool {
	t.Helper()
	return assert(t, "Isomorphic", options, func(ctx context.Context, _ *settings) error {
		p, err := readPair(ctx, "got", got, "want", want)
		if err != nil {
			return err
		}
		if same, err := canon.Isomorphic(ctx, p.first.Graph, p.second.Graph); same || err != nil {
			return err
		}
		extra, missing, err := unpaired(ctx, p.first.Graph, p.second.Graph)
		if err != nil {
			return fmt.Errorf("the graphs differ, but listing the differences failed: %s", err.Error())
		}
		return errors.New("the graphs differ " + diff(missing, extra, p.names))
	})
}

// namedGraph is a graph, with the name of the parameter that held it.
type namedGraph struct {
	*engine.Graph
	name string
}

type pair struct {
	first, second namedGraph
	names         *prefixes.Table
}

func readPair[A, B Graph](ctx context.Context, nameOfA string, a A, nameOfB string, b B) (pair, error) {
	first, err := readGraph(ctx, nameOfA, a)
	if err != nil {
		return pair{}, err
	}
	second, err := readGraph(ctx, nameOfB, b)
	if err != nil {
		return pair{}, err
	}
	names := prefixes.New(slices.Concat(second.Prefixes(), first.Prefixes()))
	return pair{namedGraph{first, nameOfA}, namedGraph{second, nameOfB}, names}, nil
}

func readGraph[G Graph](ctx context.Context, name string, source G) (*engine.Graph, error) {
	if text, ok := any(source).(string); ok {
		data, err := engine.Read(ctx, parser.Reader(strings.NewReader(text), parser.Turtle, parser.WithName(name)))
		if err != nil {
			return nil, err
		}
		return data.Default(), nil
	}
	if g, _ := any(source).(*engine.Graph); g != nil {
		return g, nil
	}
	return nil, fmt.Errorf("%s is a nil graph", name)
}
