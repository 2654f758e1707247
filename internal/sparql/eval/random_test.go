package eval_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/alias"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/live"
	"github.com/tacit/tacit/internal/sparql/eval"
	"github.com/tacit/tacit/internal/sparql/view"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rdf"
)

// author writes random queries over few terms, so that patterns meet.
type author struct{ *rapid.T }

var variables = []string{"?a", "?b", "?c", "?d"}

func (a author) pick(choices ...string) string { return rapid.SampledFrom(choices).Draw(a.T, "choice") }

// fill writes one of the templates, with a random part for each capital after a %.
func (a author) fill(depth int, templates ...string) string {
	parts := strings.Split(a.pick(templates...), "%")
	for i, part := range parts[1:] {
		parts[i+1] = a.part(part[0], depth) + part[1:]
	}
	return strings.Join(parts, "")
}

func (a author) part(kind byte, depth int) string {
	switch kind {
	case 'V':
		return a.pick(variables...)
	case 'K':
		return a.pick(":x", ":y", ":z", "1", "01", ":absent")
	case 'T':
		return a.fill(0, "%V", "%V", "%V", "%V", "%K")
	case 'U':
		return a.fill(0, "%K", "%K", "UNDEF")
	case 'P':
		return a.fill(0, ":p", ":q", ":p", ":q", "%V", ":p*", ":q+", "(:p|^:q)", ":p?/:q*", "(:p?/:q?|:q)", "!:p")
	case 'E':
		return a.expression(depth - 1)
	default:
		return "{" + a.group(depth-1) + "}"
	}
}

func (a author) expression(depth int) string {
	if depth <= 0 {
		return a.fill(0, "BOUND(%V)", "!BOUND(%V)", "%V = %K", "%V != %T", "%V IN (%K, %K)", "sameTerm(%K, %V)", "isIRI(%V)")
	}
	return a.fill(depth, "%E", "(%E) && (%E)", "(%E) || (%E)", "EXISTS %G", "NOT EXISTS %G")
}

func (a author) group(depth int) string {
	if depth <= 0 {
		return a.fill(0, "%V %P %T", "%T %P %V", "%V %P %T . %T %P %V", "%V :p %V", "%V :q %V", "",
			"VALUES %V {%U %U}", "VALUES (?a ?b) {(%U %U) (%U %U)}", "BIND(%T AS %V)")
	}
	text := a.fill(depth, "%G %G", "%G %G %G", "%G OPTIONAL %G", "%G OPTIONAL {%G FILTER(%E)}", "%G UNION %G", "%G MINUS %G",
		"%G FILTER(%E)", "%G %G FILTER(%E)", "GRAPH %V %G", "GRAPH :x %G", "%G BIND(COALESCE(%T, %T) AS ?new)", "%G BIND(%E AS ?new)",
		"SELECT %V %G", "SELECT DISTINCT ?a ?b %G", "SELECT ?a (COUNT(DISTINCT %V) AS ?new) %G GROUP BY ?a", "SELECT (COUNT(*) AS ?new) %G",
		"SELECT DISTINCT ?a %G ORDER BY STR(?a) LIMIT 2", "SELECT DISTINCT ?a %G ORDER BY STR(%V) STR(?a) LIMIT 2",
		"SELECT ?b %G ORDER BY DESC(STR(%V)) STR(?b) LIMIT 2 OFFSET 1")
	fresh := fmt.Sprint("?n", len(text))
	if i := slices.IndexFunc(variables, func(v string) bool { return !strings.Contains(text, v) }); i >= 0 {
		fresh = variables[i]
	}
	return strings.ReplaceAll(text, "?new", fresh)
}

func (a author) graph() []rdf.Triple {
	nodes := []rdf.Term{iri("x"), iri("y"), iri("z"), integer("1"), integer("01")}
	triples := make([]rdf.Triple, rapid.IntRange(2, 9).Draw(a.T, "triples"))
	for i := range triples {
		triples[i] = rdf.Triple{
			S: rapid.SampledFrom(nodes[:3]).Draw(a.T, "s"), P: iri(a.pick("p", "q")), O: rapid.SampledFrom(nodes).Draw(a.T, "o"),
		}
	}
	return triples
}

// byValue returns d under a regime in which 1 and 01 match each other.
func byValue(t *rapid.T, d eval.Dataset) eval.Dataset {
	var asserted store.Builder
	for triple := range d.Default.Match(dict.Triple{}) {
		asserted.Add(triple)
	}
	given := asserted.Set()
	r, err := closure.Of(t.Context(), (*engine.Graph)(graph.New(d.Terms, given, nil)), closure.RDF, closure.WithDatatypes(rdf.XSDInteger))
	if err != nil {
		t.Fatal(err)
	}
	state := (*live.Engine)(r.Engine).Current().State
	stated := state.Closure().Filter(func(triple dict.Triple) bool { return given.Table(triple.P).Len() > 0 })
	d.Terms, d.Default = state.Terms(), view.Of(state, alias.Plain(stated))
	if state.Theory().Canonical(integer("01")) != integer("1") {
		t.Fatal("the regime does not compare integers by value")
	}
	return d
}

func TestOptimizedRowsAreThoseOfTheAlgebra(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		a := author{t}
		graphs := [][]rdf.Triple{a.graph(), a.graph(), a.graph()}
		d := dataset(graphs...)
		if rapid.Bool().Draw(t, "by value") {
			d = byValue(t, d)
		}
		for range 12 {
			var o eval.Options
			if a.pick("free", "free", "free", "bound") == "bound" {
				o.Bindings = map[rdf.Term]rdf.Term{rdf.Var("a"): iri(a.pick("x", "absent"))}
			}
			text := "SELECT * {" + a.group(rapid.IntRange(1, 3).Draw(t, "depth")) + "}"
			got := rows(t, text, d, o)
			o.Plain = true
			want := rows(t, text, d, o)
			slices.Sort(got)
			if slices.Sort(want); !slices.Equal(got, want) {
				t.Fatalf("%s\nwith %v over %v\ngot  %q\nwant %q", text, o.Bindings, graphs, got, want)
			}
		}
	})
}
