package closure_test

import (
	"maps"
	"slices"
	"strings"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/query/sparql"
	"github.com/tacit/tacit/rdf"
)

// checkQueries asks about the terms of two triples. Literals are left out, as
// SPARQL shows one spelling of each value.
func checkQueries(t *rapid.T, b *branch, one, other rdf.Triple) {
	nameable := func(p rdf.Term) rdf.Term {
		if p.Kind() != rdf.KindIRI {
			return rdf.IRI(testkit.Example + "p")
		}
		return p
	}
	p, q, start := nameable(one.P), nameable(other.P), nameable(one.S)
	links := map[rdf.Term][]rdf.Triple{}
	for triple := range b.closed {
		if triple.O.Kind() != rdf.KindLiteral && triple.S.Kind() != rdf.KindLiteral && triple.P.Kind() == rdf.KindIRI {
			links[triple.S] = append(links[triple.S], triple)
		}
	}
	want := map[string]map[[3]rdf.Term]int{}
	query := func(pattern string) map[[3]rdf.Term]int {
		pattern = strings.NewReplacer("$p", p.String(), "$q", q.String(), "$start", start.String()).Replace(pattern)
		want[pattern] = map[[3]rdf.Term]int{}
		return want[pattern]
	}
	joined, sequence, reach := query("?x $p ?y . ?y $q ?z"), query("?x $p/$q ?z"), query("?x $p+ ?z")
	about, loops := query("$start ?y ?z"), query("?x ?y ?x")
	for s, edges := range links {
		for _, edge := range edges {
			if s == start {
				about[[3]rdf.Term{rdf.Any, edge.P, edge.O}]++
			}
			if s == edge.O {
				loops[[3]rdf.Term{s, edge.P, rdf.Any}]++
			}
			for _, next := range links[edge.O] {
				if edge.P == p && next.P == q {
					joined[[3]rdf.Term{s, edge.O, next.O}]++
					sequence[[3]rdf.Term{s, rdf.Any, next.O}]++
				}
			}
		}
		for queue := []rdf.Term{s}; len(queue) > 0; queue = queue[1:] {
			for _, edge := range links[queue[0]] {
				if row := [3]rdf.Term{s, rdf.Any, edge.O}; edge.P == p && reach[row] == 0 {
					reach[row], queue = 1, append(queue, edge.O)
				}
			}
		}
	}
	d := sparql.Over(b.Reasoner)
	for _, pattern := range slices.Sorted(maps.Keys(want)) {
		if got := rowsWithoutLiterals(t, d, pattern); !maps.Equal(got, want[pattern]) {
			t.Fatalf("%s gives\n%v, want\n%v", pattern, got, want[pattern])
		}
	}
}

func rowsWithoutLiterals(t *rapid.T, d *sparql.Dataset, pattern string) map[[3]rdf.Term]int {
	q, err := sparql.Parse("query", "SELECT ?x ?y ?z { "+pattern+" }")
	testkit.Must(t, err)
	rows := map[[3]rdf.Term]int{}
	for row, err := range q.Select(t.Context(), d, sparql.WithInconsistency(true, nil)).All() {
		testkit.Must(t, err)
		if !slices.ContainsFunc(row, func(x rdf.Term) bool { return x.Kind() == rdf.KindLiteral }) {
			rows[[3]rdf.Term(row)]++
		}
	}
	return rows
}
