package oracle_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/internal/oracle"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/workload"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

func word(text string) rdf.Term {
	namespaces := map[string]string{"rdf": term.RDF, "rdfs": term.RDFS, "xsd": term.XSD}
	switch prefix, local, prefixed := strings.Cut(text, ":"); {
	case text[0] == '?':
		return rdf.Var(text[1:])
	case text[0] == '\'':
		return rdf.Literal(text[1:])
	case text[0] == '@':
		return rdf.LangLiteral(text[1:], "en")
	case prefix == "_":
		return rdf.Blank(local)
	case prefixed:
		return rdf.IRI(namespaces[prefix] + local)
	default:
		return rdf.IRI("http://example.org/" + text)
	}
}

// triples reads three words at a time, and ignores " . " between them.
func triples(text string) []rdf.Triple {
	var list []rdf.Triple
	for words := range slices.Chunk(strings.Fields(strings.ReplaceAll(text, " . ", " ")), 3) {
		list = append(list, rdf.Triple{S: word(words[0]), P: word(words[1]), O: word(words[2])})
	}
	return list
}

func newSet(t *testing.T, facts string, list ...rules.Rule) *rules.Set {
	t.Helper()
	set, err := rules.New(list, triples(facts))
	if err != nil {
		t.Fatal(err)
	}
	return set
}

func TestMatches(t *testing.T) {
	g := oracle.Of(triples("a p a . a p b . b q c . p p _:n")...)
	for patterns, want := range map[string]int{
		"": 1, "?x p ?y": 3, "?x p ?x": 1, "?x ?x ?y": 1, "?x p ?y . ?y ?r ?z": 3,
		"?x p ?y . ?z q ?w": 3, "?x p _:other": 0, "a q c": 0,
	} {
		bindings := slices.Collect(oracle.Matches(triples(patterns), g))
		if len(bindings) != want {
			t.Errorf("%q has the matches %v, want %d", patterns, bindings, want)
		}
		for _, b := range bindings {
			for _, pattern := range triples(patterns) {
				if !g[b.Triple(pattern)] {
					t.Errorf("%v does not put %v in the graph", b, pattern)
				}
			}
		}
	}
}

func TestDepths(t *testing.T) {
	set := newSet(t, "c p d", rules.Rule{Body: triples("?x p ?y . ?y p ?z"), Head: triples("?x p ?z")})
	want := map[rdf.Triple]int{}
	for depth, text := range []string{"a p b . b p c . c p d", "a p c . b p d", "a p d"} {
		for _, triple := range triples(text) {
			want[triple] = depth
		}
	}
	if got := oracle.Depths(set, triples("a p b . b p c")); !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestARuleWithoutABodyFiresOnTheEmptyGraph(t *testing.T) {
	head := triples("'literal p a")
	if got := oracle.Close(newSet(t, "", rules.Rule{Head: head}), nil).Sorted(); !slices.Equal(got, head) {
		t.Errorf("got %v", got)
	}
}

func TestClashesObeysConditions(t *testing.T) {
	differ := rules.Condition{Left: word("?x"), Operator: rdf.IRI("http://www.w3.org/2000/10/swap/log#notEqualTo"), Right: word("?y")}
	set := newSet(t, "",
		rules.Rule{Body: triples("?x p ?y"), Conditions: []rules.Condition{differ}},
		rules.Rule{Body: triples("?x p ?y"), Head: triples("?x q ?y")})
	for text, want := range map[string]bool{"a p a": false, "a p b": true, "a q b": false} {
		if got := oracle.Clashes(set, oracle.Close(set, triples(text))); got != want {
			t.Errorf("%s: got %v", text, got)
		}
	}
}

func TestCloseRegime(t *testing.T) {
	extra := newSet(t, "", rules.Rule{Body: triples("'v rdf:type xsd:string"), Head: triples("a p rdf:_7")})
	for _, c := range []struct{ regime, given, present, absent string }{
		{"simple", "a rdf:_1 'v", "a rdf:_1 'v", "rdf:_1 rdf:type rdf:Property . 'v rdf:type xsd:string"},
		{"rhodf", "p rdfs:subPropertyOf _:q . _:q rdfs:domain C . a p b", "a _:q b . a rdf:type C", "p rdf:type rdf:Property"},
		{
			"rdf", "rdf:_2 p 'v . rdf:_02 p @w . rdf:_0 p a",
			"rdf:_2 rdf:type rdf:Property . @w rdf:type rdf:langString . rdf:_7 rdf:type rdf:Property",
			"rdf:_02 rdf:type rdf:Property . rdf:_0 rdf:type rdf:Property . rdf:_1 rdf:type rdf:Property . " +
				"rdf:_2 rdfs:domain rdfs:Resource . xsd:string rdf:type rdfs:Datatype",
		},
		{
			"rdfs", "a rdf:_2 'v",
			"a rdfs:member 'v . 'v rdf:type rdfs:Literal . rdf:_7 rdfs:range rdfs:Resource . rdf:_2 rdfs:domain rdfs:Resource",
			"rdf:_1 rdf:type rdf:Property",
		},
	} {
		closed := oracle.CloseRegime(c.regime, extra, triples(c.given))
		for _, triple := range triples(c.present) {
			if !closed[triple] {
				t.Errorf("%s lacks %v", c.regime, triple)
			}
		}
		for _, triple := range triples(c.absent) {
			if closed[triple] {
				t.Errorf("%s has %v", c.regime, triple)
			}
		}
	}
}

func TestChainClosesToATriangle(t *testing.T) {
	if got := len(oracle.CloseRegime("rhodf", nil, slices.Collect(workload.Chain(10)))); got != 11*12/2 {
		t.Errorf("got %d triples", got)
	}
}

// Generators whose rules seldom fired would leave the engine's tests hollow.
func TestRandomClosuresAreFixedPointsAndMostlyGrow(t *testing.T) {
	var cases, grown, deep int
	testkit.Check(t, func(t *rapid.T) {
		set, given := testkit.RuleSet().Draw(t, "rules"), testkit.LegalGraph(20).Draw(t, "graph")
		for _, triple := range given {
			if err := triple.Validate(); err != nil {
				t.Fatal(err)
			}
		}
		closed := oracle.Close(set, given)
		if again := oracle.Close(set, closed.Sorted()); !maps.Equal(again, closed) {
			t.Fatalf("closing twice gives %v, once %v", again.Sorted(), closed.Sorted())
		}
		deepest := 0
		for _, depth := range oracle.Depths(set, given) {
			deepest = max(deepest, depth)
		}
		cases, grown, deep = cases+1, grown+min(deepest, 1), deep+min(deepest/2, 1)
	})
	t.Logf("of %d closures, %d grew and %d took several rounds", cases, grown, deep)
	if grown < cases/2 || deep < cases/10 {
		t.Error("too few rules fire")
	}
}
