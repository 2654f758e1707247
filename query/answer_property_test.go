package query_test

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/oracle"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/rdf"
)

// withTerms returns the triples with each term replaced.
func withTerms(triples []rdf.Triple, change func(rdf.Term) rdf.Term) []rdf.Triple {
	var changed []rdf.Triple
	for _, t := range triples {
		changed = append(changed, rdf.Triple{S: change(t.S), P: change(t.P), O: change(t.O)})
	}
	return changed
}

func withBlanksAs(triples []rdf.Triple, kind func(string) rdf.Term, suffix string) []rdf.Triple {
	return withTerms(triples, func(t rdf.Term) rdf.Term {
		if t.Kind() == rdf.KindBlank {
			return kind(t.Value() + suffix)
		}
		return t
	})
}

func hasMapInto(from, into []rdf.Triple) bool {
	for range oracle.Matches(withBlanksAs(from, rdf.Var, ""), oracle.Of(into...)) {
		return true
	}
	return false
}

// bruteCore drops a blank node for as long as the graph maps into the rest.
func bruteCore(triples []rdf.Triple) []rdf.Triple {
	for _, t := range triples {
		for _, node := range []rdf.Term{t.S, t.P, t.O} {
			if node.Kind() != rdf.KindBlank {
				continue
			}
			rest := slices.DeleteFunc(slices.Clone(triples), func(u rdf.Triple) bool { return u.S == node || u.P == node || u.O == node })
			if hasMapInto(triples, rest) {
				return bruteCore(rest)
			}
		}
	}
	return triples
}

func bruteAnswer(q *query.Tableau, regime closure.Regime, data []rdf.Triple, merge bool) (answer []rdf.Triple, matches int) {
	closed := oracle.CloseRegime(regime.String(), nil, slices.Concat(data, withBlanksAs(q.Premise, rdf.Blank, "premise")))
	singles := map[string][]rdf.Triple{}
	for binding := range oracle.Matches(withBlanksAs(q.Body, rdf.Var, "body"), oracle.Of(bruteCore(closed.Sorted())...)) {
		if !slices.ContainsFunc(q.NonBlank, func(v rdf.Term) bool { return binding[v].Kind() == rdf.KindBlank }) {
			matches++
			single := oracle.Of(withTerms(withBlanksAs(q.Head, rdf.Blank, fmt.Sprint("head", matches)), binding.Term)...).Sorted()
			singles[fmt.Sprint(single)] = single
		}
	}
	for i, key := range slices.Sorted(maps.Keys(singles)) {
		if merge {
			singles[key] = withBlanksAs(singles[key], rdf.Blank, fmt.Sprint("copy", i))
		}
		answer = append(answer, singles[key]...)
	}
	return oracle.Of(answer...).Sorted(), matches
}

// drawTableau makes a query that tends to match, by opening triples of the data.
func drawTableau(t *rapid.T, data []rdf.Triple) *query.Tableau {
	q := &query.Tableau{Premise: testkit.LegalGraph(2).Draw(t, "premise")}
	seeds := slices.Concat(data, q.Premise, []rdf.Triple{testkit.LegalTriple().Draw(t, "seed")})
	variables := map[rdf.Term]rdf.Term{}
	headTerms := []rdf.Term{rdf.Type}
	q.Body = withTerms(rapid.SliceOfN(rapid.SampledFrom(seeds), 1, 2).Draw(t, "body"), func(term rdf.Term) rdf.Term {
		if rapid.IntRange(0, 2).Draw(t, "keep") == 2 {
			return term
		}
		if variables[term] == rdf.Any {
			variables[term] = rdf.Var(fmt.Sprint("v", len(variables)))
			headTerms = append(headTerms, variables[term])
			if rapid.IntRange(0, 4).Draw(t, "constrain") == 4 {
				q.NonBlank = append(q.NonBlank, variables[term])
			}
		}
		return variables[term]
	})
	headTerms = append(headTerms, rdf.Blank("h"))
	q.Head = withTerms(make([]rdf.Triple, rapid.IntRange(1, 2).Draw(t, "head")), func(rdf.Term) rdf.Term {
		return rapid.SampledFrom(headTerms).Draw(t, "term")
	})
	return q
}

func wholeAnswer(t *rapid.T, q *query.Tableau, r *closure.Reasoner, options ...query.Option) []rdf.Triple {
	answer, err := q.Answer(t.Context(), r, append(options, query.WithPolicy(closure.Keep))...)
	if errors.As(err, new(*closure.InconsistencyError)) {
		t.Skip("inconsistent")
	}
	testkit.Must(t, err)
	return slices.Collect(answer.All())
}

func requireSameAnswer(t *rapid.T, q *query.Tableau, got, want []rdf.Triple) {
	if !testkit.Isomorphic(testkit.Quads(slices.Values(got)), testkit.Quads(slices.Values(want))) {
		t.Fatalf("%vgot  %v\nwant %v", q, got, want)
	}
}

var (
	regimesWithoutAxioms = rapid.SampledFrom([]closure.Regime{closure.Simple, closure.RhoDF})
	regimesToAsk         = rapid.SampledFrom([]closure.Regime{closure.Simple, closure.RhoDF, closure.RDF, closure.RDFS})
)

func TestAnswersEqualBruteForce(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		regime, data := regimesWithoutAxioms.Draw(t, "regime"), testkit.LegalGraph(5).Draw(t, "data")
		q, r := drawTableau(t, data), reasonerHolding(t, regime, data)
		merged, _ := bruteAnswer(q, regime, data, true)
		requireSameAnswer(t, q, wholeAnswer(t, q, r, query.WithMerge()), merged)
		want, matches := bruteAnswer(q, regime, data, false)
		requireSameAnswer(t, q, wholeAnswer(t, q, r), want)
		if len(want) <= 6 {
			requireSameAnswer(t, q, wholeAnswer(t, q, r, query.WithLean()), bruteCore(want))
		}
		var streamed []rdf.Triple
		for match, err := range q.Matches(t.Context(), r) {
			testkit.Must(t, err)
			streamed, matches = append(streamed, match.Answer...), matches-1
		}
		if requireSameAnswer(t, q, oracle.Of(streamed...).Sorted(), want); matches != 0 {
			t.Fatalf("%v%d matches are missing", q, matches)
		}
	})
}

// withoutHeadBlanks spares the isomorphism oracle a blank node for each axiom.
func withoutHeadBlanks(q *query.Tableau) *query.Tableau {
	q.Head = withBlanksAs(q.Head, func(string) rdf.Term { return rdf.Nil }, "")
	return q
}

func TestEquivalentDatabasesGiveIsomorphicAnswers(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		regime, data := regimesToAsk.Draw(t, "regime"), testkit.LegalGraph(5).Draw(t, "data")
		q, r := withoutHeadBlanks(drawTableau(t, data)), reasonerHolding(t, regime, data)
		padded := slices.Concat(withBlanksAs(slices.Collect(r.Graph().Legal().All()), rdf.Blank, "copy"), data)
		requireSameAnswer(t, q, wholeAnswer(t, q, reasonerHolding(t, regime, padded)), wholeAnswer(t, q, r))
	})
}

func TestStrongerDatabaseGivesStrongerAnswer(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		regime, data := regimesToAsk.Draw(t, "regime"), testkit.LegalGraph(5).Draw(t, "data")
		q := withoutHeadBlanks(drawTableau(t, data))
		more := slices.Concat(data, testkit.LegalGraph(3).Draw(t, "more"))
		weak, strong := wholeAnswer(t, q, reasonerHolding(t, regime, data)), wholeAnswer(t, q, reasonerHolding(t, regime, more))
		if !hasMapInto(weak, strong) {
			t.Fatalf("%v%v does not entail %v", q, strong, weak)
		}
	})
}

func TestPremiseActsAsDataAndLeavesNoTrace(t *testing.T) {
	everything := tableauFrom(t, "HEAD { ?s ?p ?o } BODY { ?s ?p ?o }")
	testkit.Check(t, func(t *rapid.T) {
		regime, data := regimesToAsk.Draw(t, "regime"), testkit.LegalGraph(5).Draw(t, "data")
		q, r := withoutHeadBlanks(drawTableau(t, data)), reasonerHolding(t, regime, data)
		closed, before := slices.Collect(r.Graph().All()), wholeAnswer(t, everything, r)
		supposed := wholeAnswer(t, q, r)
		testkit.SameTriples(t, r.Graph().All(), closed)
		testkit.SameTriples(t, slices.Values(wholeAnswer(t, everything, r)), before)

		asserted := reasonerHolding(t, regime, slices.Concat(data, withBlanksAs(q.Premise, rdf.Blank, "premise")))
		plain := *q
		plain.Premise = nil
		requireSameAnswer(t, q, supposed, wholeAnswer(t, &plain, asserted))
	})
}
