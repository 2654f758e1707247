package reduce_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/reduce"
)

func surveyOf(t testkit.T, text string) *reduce.Statistics {
	s, err := reduce.Survey(t.Context(), graphOfTriples(t, testkit.Triples(t, text)))
	testkit.Must(t, err)
	return s
}

// invariants drops what may depend on labels and order.
func invariants(s *reduce.Statistics) reduce.Statistics {
	s.Phases = nil
	for i := range s.Hardest {
		s.Hardest[i].Excerpt = nil
	}
	return *s
}

func TestSurveyCounts(t *testing.T) {
	got := invariants(surveyOf(t, `:s :p "x", _:spare . _:a :p _:b . _:b :p _:c . _:c :p _:a . _:a :q _:b .
		_:d :r _:e, _:d . _:e :r _:d .`))
	want := reduce.Statistics{
		Triples: 9, GroundTriples: 1, CoreTriples: 6, IRIs: 4, Literals: 1, BlankNodes: 6,
		BlankSubjects: reduce.BlankUse{Nodes: 5, Triples: 7}, BlankObjects: reduce.BlankUse{Nodes: 6, Triples: 8},
		LinkedNodes: 5, Components: 2, RedundantNodes: 2,
		InDegrees:      []reduce.Frequency{{Value: 1, Count: 5}},
		OutDegrees:     []reduce.Frequency{{Value: 1, Count: 5}},
		ComponentSizes: []reduce.Frequency{{Value: 2, Count: 1}, {Value: 3, Count: 1}},
		Treewidths: []reduce.WidthCount{
			{Treewidth: reduce.Treewidth{Lower: 1, Upper: 1}, Components: 1},
			{Treewidth: reduce.Treewidth{Lower: 2, Upper: 2}, Components: 1},
		},
		Hardest: []reduce.Component{
			{Nodes: 3, Triples: 4, Treewidth: reduce.Treewidth{Lower: 2, Upper: 2}},
			{Nodes: 2, Triples: 2, Treewidth: reduce.Treewidth{Lower: 1, Upper: 1}},
		},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func TestSurveyIgnoresLabelsAndOrder(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		terms := []string{"_:a", "_:b", "_:c", "_:d", "_:e", "_:f", "_:g", "_:h"}
		edges := rapid.SliceOfN(rapid.SliceOfN(rapid.IntRange(0, 9), 3, 3), 0, 30).Draw(t, "edges")
		survey := func(edges [][]int, names []string) reduce.Statistics {
			names = append(names, ":x", ":y")
			var text strings.Builder
			for _, e := range edges {
				fmt.Fprintf(&text, "%s :p%d %s .\n", names[e[0]], e[1]%2, names[e[2]])
			}
			s := surveyOf(t, text.String())
			unsettled := s.BlankNodes
			for _, phase := range s.Phases {
				unsettled -= phase.Kept + phase.Redundant
			}
			if unsettled != 0 {
				t.Fatalf("no phase settles %d nodes", unsettled)
			}
			return invariants(s)
		}
		want := survey(edges, terms)
		got := survey(rapid.Permutation(edges).Draw(t, "order"), rapid.Permutation(terms).Draw(t, "labels"))
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("got  %+v\nwant %+v", got, want)
		}
	})
}

func TestSurveyBoundsItsExcerpts(t *testing.T) {
	s := surveyOf(t, ":s :p ("+strings.Repeat("1 ", 300)+")"+strings.Repeat(", (2 3)", 9)+" .")
	if len(s.Hardest) != 5 || s.Hardest[0].Triples != 299 || len(s.Hardest[0].Excerpt) != 200 || len(s.Hardest[1].Excerpt) != 1 {
		t.Errorf("got %+v", s.Hardest)
	}
}

func TestSurveyObeysItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if s, err := reduce.Survey(ctx, graphOfTriples(t, testkit.Triples(t, "_:a :p _:b ."))); s != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", s, err)
	}
}

func ExampleSurvey() {
	ctx := context.Background()
	const text = `_:a <urn:knows> _:b . _:b <urn:knows> _:c . _:c <urn:knows> _:a . _:d <urn:knows> _:a .`
	data, err := engine.Read(ctx, parser.Reader(strings.NewReader(text), parser.Turtle))
	if err != nil {
		log.Fatal(err)
	}
	s, err := reduce.Survey(ctx, data.Default())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d of %d blank nodes redundant, treewidth %+v\n", s.RedundantNodes, s.BlankNodes, s.Hardest[0].Treewidth)
	// Output: 1 of 4 blank nodes redundant, treewidth {Lower:2 Upper:2}
}
