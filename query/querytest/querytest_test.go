package querytest_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/query/querytest"
	"github.com/tacit/tacit/rdf"
)

const (
	ex    = "PREFIX : <http://example.org/> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n"
	edges = ex + "HEAD { ?u :p ?v } BODY { ?u :p ?v }"
	paths = ex + "HEAD { ?x :p ?y . ?y :p ?z } BODY { ?x :p ?y . ?y :p ?z }"
	viaQ  = ex + "HEAD { ?u :p ?v } BODY { ?u :q ?v }"
)

// recorder keeps failures instead of reporting them.
type recorder struct {
	testing.TB
	failures []string
	helped   bool
}

func (r *recorder) Helper() { r.helped = true }

func (r *recorder) Errorf(format string, args ...any) {
	r.failures = append(r.failures, fmt.Sprintf(format, args...))
}

// fails checks that the last assertion failed once, and said each of the pieces.
// A final "$" stands for the end of the text.
func (r *recorder) fails(passed bool, pieces ...string) {
	r.TB.Helper()
	text := strings.Join(r.failures, "\n") + "$"
	if passed || len(r.failures) != 1 || !r.helped {
		r.TB.Errorf("passed: %t, called Helper: %t, failures: %q", passed, r.helped, r.failures)
	}
	for _, piece := range pieces {
		if !strings.Contains(text, piece) {
			r.TB.Errorf("the failure lacks %q:\n%s", piece, text)
		}
	}
	r.failures, r.helped = nil, false
}

func TestTrueAssertionsPass(t *testing.T) {
	built, err := engine.NewGraph(rdf.Triple{S: rdf.Blank("n"), P: rdf.IRI("http://example.org/p"), O: rdf.Literal("x")})
	testkit.Must(t, err)
	integers := querytest.WithClosure(closure.WithDatatypes(closure.Datatypes()...))
	for i, passed := range []bool{
		querytest.Contained(t, paths, edges, querytest.Option{}, querytest.WithTimeout(0)),
		querytest.NotContained(t, paths, edges, querytest.WithMode(query.BySingle)),
		querytest.NotContained(t, viaQ, edges),
		querytest.Contained(t, viaQ, edges, querytest.WithSchema(ex+":q rdfs:subPropertyOf :p .")),
		querytest.Equivalent(t, edges, ex+"HEAD { ?a :p ?b } BODY { ?a :p ?b, ?c }"),
		querytest.Isomorphic(t, built, ex+`[] :p "x" .`),
		querytest.Isomorphic(t, "", new(engine.Graph)),
		querytest.Entails(t, "", ex+"[] :p [] .", querytest.WithSchema(built)),
		querytest.Entails(t, ex+":a :p :b .", ex+":b :p :a .", querytest.WithRules(ex+"{ ?x :p ?y } => { ?y :p ?x } .")),
		querytest.EquivalentGraphs(t, ex+":a :p 1, [] .", ex+":a :p 01 .", integers),
	} {
		if !passed {
			t.Errorf("assertion %d returned false", i)
		}
	}
}

func TestQueryFailures(t *testing.T) {
	r := &recorder{TB: t}
	r.fails(querytest.Contained(r, viaQ, edges),
		`querytest.Contained: want query "narrow" contained in query "wide" (regime rdfs, mode entailment), but it is not contained`,
		"On this database:", " :q ", "which the second lacks:", " :p ")
	r.fails(querytest.NotContained(r, paths, edges), `want query "a" not contained in query "b"`, "but it is contained", "?u -> ?x, ?v -> ?y")
	r.fails(querytest.Equivalent(r, paths, edges), `querytest.Equivalent: want query "b" contained in query "a"`)
	r.fails(querytest.Equivalent(r, viaQ, edges), `want query "a" contained in query "b"`, `want query "b" contained in query "a"`)
}

func TestSPARQLQueries(t *testing.T) {
	const some, all = ex + "SELECT ?x { ?x :p ?y ; :q ?z }", ex + "SELECT ?x { ?x :p [] }"
	querytest.Contained(t, some, all)
	querytest.NotContained(t, all, some)
	r := &recorder{TB: t}
	r.fails(querytest.Equivalent(r, some, all), "On this database:", "?x = :x")
	r.fails(querytest.Contained(r, some, edges), "wide is a tableau query and narrow is not")
	r.fails(querytest.Contained(r, some, all, querytest.WithMode(query.BySingle)), "single is for tableau queries")
}

func TestGraphFailures(t *testing.T) {
	r := &recorder{TB: t}
	r.fails(querytest.Isomorphic(r, ex+":a :p :b, 1 . [] :q :c .", ex+":a :p :b, 2 . [] :q :c ."),
		"querytest.Isomorphic: the graphs differ (-want +got):\n- :a :p 2 .\n+ :a :p 1 .$")
	r.fails(querytest.Isomorphic(r, ex+"[] :q :c . [] :q :c .", ex+"[] :q :c ."), "(-want +got):\n+ _:", " :q :c .$")
	r.fails(querytest.Isomorphic(r, ex+"_:x :p _:x .", ex+"_:x :p _:y ."), "\n- _:", "\n+ _:")
	r.fails(querytest.Entails(r, ex+":a :p :b .", ex+":a :p :b, :c, [] ; :q :d ."),
		"querytest.Entails: under rdfs, these triples of h do not follow from g:\n  :a :p :c .\n  :a :q :d .$")
	r.fails(querytest.Entails(r, "", ex+"rdfs:Class a rdfs:Class .", querytest.WithRegime(closure.Simple)), "under simple")
	r.fails(querytest.EquivalentGraphs(r, ex+":a :p :b, [] ; :q 1 .", ex+":a :p :b ; :r 2 ."), "(-want +got):\n- :a :r 2 .\n+ :a :q 1 .$")

	many := ex
	for i := range 50 {
		many += fmt.Sprintf(":a :p %d .\n", i)
	}
	r.fails(querytest.Isomorphic(r, many, ""), "\n+ ... and more$")
	r.fails(querytest.Entails(r, "", many), "\n  ... and more$")
}

func TestBadInputFails(t *testing.T) {
	r := &recorder{TB: t}
	const broken = ex + ":a no:p :b ."
	r.fails(querytest.Isomorphic(r, "", broken), "want:2:4: ", "\n  :a no:p :b .\n     ^$")
	r.fails(querytest.Contained(r, edges, edges, querytest.WithSchema(broken)), "schema:2:4: ")
	r.fails(querytest.Entails(r, "", "", querytest.WithRules(broken)), "rules:2:4: ")
	r.fails(querytest.NotContained(r, edges, ex+"HEAD { ?lost :p ?v } BODY { ?u :p ?v }"), "b:2:8: ", "?lost", "\n         ^$")
	r.fails(querytest.Equivalent(r, "HEAD {", edges), "a:1:")
	r.fails(querytest.Entails(r, (*engine.Graph)(nil), ""), "g is a nil graph")
	r.fails(querytest.Entails(r, ex+`:a :p "x"^^xsd:integer .`, ex+":any :thing :goes .",
		querytest.WithClosure(closure.WithDatatypes(closure.Datatypes()...))), "g: ", "inconsistent")
}

func TestUndecidedFails(t *testing.T) {
	r := &recorder{TB: t}
	expired := querytest.WithTimeout(-time.Second)
	r.fails(querytest.Contained(r, paths, edges, expired), "undecided", "WithTimeout")
	r.fails(querytest.NotContained(r, edges, paths, expired), "undecided", "WithTimeout")
	r.fails(querytest.Entails(r, ex+":a :p :b .", "", querytest.WithClosure(closure.WithLimit(1))), "undecided")
}
