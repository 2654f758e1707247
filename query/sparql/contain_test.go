package sparql_test

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/query/sparql"
	"github.com/tacit/tacit/rdf"
)

const containPrologue = `PREFIX : <http://example.org/>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
`

func comparedQuery(t testkit.T, text string) *sparql.Query {
	q, err := sparql.Parse("query", containPrologue+text)
	testkit.Must(t, err)
	return q
}

func schemaReasoner(t testkit.T, regime closure.Regime, schema string, options ...closure.Option) *closure.Reasoner {
	g, err := engine.NewGraph(testkit.Triples(t, schema)...)
	testkit.Must(t, err)
	r, err := closure.New(regime, append(options, closure.WithSchema(g))...)
	testkit.Must(t, err)
	return r
}

func TestContainmentVerdicts(t *testing.T) {
	const (
		yes, no, open = query.Contained, query.NotContained, query.Undecided
		edges         = "SELECT ?x { ?x :p ?y }"
		optional      = "SELECT * { ?x :p ?y OPTIONAL { ?x :q ?z } }"
		differ        = "{ ?a :p ?b . ?a <http://www.w3.org/2000/10/swap/log#notEqualTo> ?b } => { ?a :q ?b } ."
	)
	for _, c := range []struct {
		name, narrow, wide string
		want               query.Outcome
		schema, rules      string
	}{
		{name: "column order", narrow: "SELECT ?x ?y { ?x :p ?y }", wide: "SELECT ?y ?x { ?x :p ?y }", want: yes},
		{name: "a column never bound", narrow: "SELECT ?x ?u { ?x :p ?y }", wide: edges, want: yes},
		{name: "one more column", narrow: edges, wide: "SELECT * { ?x :p ?y }", want: no},
		{name: "a subquery hides", narrow: "SELECT ?x { ?x :q ?y { SELECT ?x { ?x :p ?y } } }", wide: "SELECT ?x { ?x :p ?y ; :q ?y }", want: no},
		{name: "literal subject", narrow: `ASK { "v" a ?c }`, wide: "ASK { :a :b :c }", want: yes},
		{name: "range of a literal", narrow: "SELECT ?y { ?x :p ?y }", wide: "SELECT ?y { ?y a :C }", schema: ":p rdfs:range :C .", want: no},
		{name: "range of a subject", narrow: "SELECT ?y { ?x :p ?y . ?y :q ?z }", wide: "SELECT ?y { ?y a :C }", schema: ":p rdfs:range :C .", want: yes},
		{name: "not every literal is a string", narrow: "ASK { ?x :p ?y }", wide: "ASK { :a :b :c }", rules: "{ ?x :p ?y . ?y a xsd:string } => { :a :b :c } .", want: no},
		{name: "blank predicate", narrow: "SELECT ?q { :a :p :b . :p rdfs:subPropertyOf ?q . ?q :r :c }", wide: "SELECT ?q { :a ?q :b }", want: no},
		{name: "by value", narrow: "ASK { ?x :p 01 }", wide: "ASK { ?x :p 001 }", want: yes},
		{name: "inconsistent pattern", narrow: `ASK { ?x :p "v"^^xsd:integer }`, wide: "ASK { :a :b :c }", want: open},
		{name: "comparing rule", narrow: edges, wide: "SELECT ?x { ?x :q ?y }", rules: differ, want: no},
		{name: "comparing rule unused", narrow: "SELECT ?x { ?x :p :a }", wide: edges, rules: differ, want: yes},
		{name: "alternative", narrow: "SELECT ?x { ?x :p|^:q ?y }", wide: "SELECT ?x { { ?y :q ?x } UNION { ?x :p [] } }", want: yes},
		{name: "step in repetition", narrow: "SELECT * { ?x :p ?y }", wide: "SELECT * { ?x :p+ ?y }", want: yes},
		{name: "repetition in step", narrow: "SELECT * { ?x :p+ ?y }", wide: "SELECT * { ?x :p ?y }", want: no},
		{name: "filter on the left", narrow: "SELECT ?x { ?x :p ?z FILTER(?z > RAND()) }", wide: edges, want: yes},
		{name: "filter on the right", narrow: edges, wide: "SELECT ?x { ?x :p ?y FILTER isIRI(?y) }", want: no},
		{name: "weaker bound", narrow: "SELECT ?x { ?x :p ?y FILTER(?y > 3) }", wide: "SELECT ?x { ?x :p ?y FILTER(?y > 5) }", want: no},
		{name: "stronger bound", narrow: "SELECT ?x { ?x :p ?y FILTER(?y > 5) }", wide: "SELECT ?x { ?x :p ?y FILTER(?y > 3) }", want: open},
		{name: "equal", narrow: optional, wide: optional, want: yes},
		{name: "added filter", narrow: "SELECT * { ?x :p ?y OPTIONAL { ?x :q ?z } FILTER(!BOUND(?z)) }", wide: optional, want: yes},
		{name: "optional extends", narrow: "SELECT * { ?x :p ?y }", wide: optional, want: no},
		{name: "negation", narrow: edges, wide: "SELECT ?x { ?x :p ?y MINUS { ?x :q ?z } }", want: no},
		{name: "filter under a count", narrow: "SELECT (COUNT(*) AS ?n) { ?x :p ?y FILTER(?y = 1) }", wide: "SELECT (COUNT(*) AS ?n) { ?x :p ?y }", want: no},
		{name: "volatile", narrow: "ASK { FILTER(RAND() < 0.5) }", wide: "ASK { FILTER(RAND() < 0.5) }", want: open},
		{name: "unordered limit", narrow: edges + " LIMIT 1", wide: edges + " LIMIT 1", want: open},
		{name: "ordered limit", narrow: edges + " ORDER BY ?x LIMIT 1", wide: edges + " ORDER BY ?x LIMIT 1", want: yes},
		{name: "other dataset", narrow: "SELECT ?x FROM <urn:example:g> { ?x :p ?y }", wide: edges, want: open},
		{name: "other form", narrow: "ASK { ?x :p ?y }", wide: edges, want: open},
		{name: "path in edges", narrow: "CONSTRUCT WHERE { ?x :p ?y . ?y :p ?z }", wide: "CONSTRUCT WHERE { ?u :p ?v }", want: yes},
		{name: "edges in paths", narrow: "CONSTRUCT WHERE { ?u :p ?v }", wide: "CONSTRUCT WHERE { ?x :p ?y . ?y :p ?z }", want: no},
		{name: "template blank", narrow: "CONSTRUCT { ?x :q [] } { ?x :p ?y }", wide: "CONSTRUCT { ?x :q ?y } { ?x :p ?y }", want: yes},
		{name: "dropped for a literal only", narrow: "CONSTRUCT { ?y :q ?x } { ?x :p ?y }", wide: "CONSTRUCT { ?y :q ?x } { ?x :r ?y }", want: no},
		{name: "dropped on both sides", narrow: "CONSTRUCT { ?y a :C } { ?x :p ?y }", wide: "CONSTRUCT WHERE { ?y a :C }", schema: ":p rdfs:range :C .", want: yes},
		{name: "dropped on the right", narrow: "CONSTRUCT { [] :q ?x } { ?x :p ?y }", wide: "CONSTRUCT { ?y :q ?x } { ?x :p ?y }", want: no},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := schemaReasoner(t, closure.RDFS, c.schema, closure.WithDatatypes(rdf.XSDInteger), closure.WithRules(testkit.Rules(t, c.rules)))
			verdict, err := comparedQuery(t, c.narrow).ContainedIn(t.Context(), comparedQuery(t, c.wide), r)
			testkit.Must(t, err)
			if verdict.Outcome != c.want || c.want == open && verdict.Reason == "" {
				t.Errorf("want %v, got %v", c.want, verdict)
			}
		})
	}
}

func TestContainmentStatesWhatItAssumesOfSpellings(t *testing.T) {
	narrow, wide := comparedQuery(t, "ASK { ?x :p ?y ; :q ?y }"), comparedQuery(t, "ASK { ?x :p ?y { SELECT ?y { ?x :q ?y } } }")
	for _, datatypes := range [][]rdf.Term{nil, {rdf.XSDInteger}} {
		verdict, err := narrow.ContainedIn(t.Context(), wide, schemaReasoner(t, closure.RDFS, "", closure.WithDatatypes(datatypes...)))
		if err != nil || verdict.Outcome != query.Contained || strings.HasPrefix(verdict.Reason, "provided") != (datatypes != nil) {
			t.Errorf("with the datatypes %v: %v, %v", datatypes, verdict, err)
		}
	}
}

func TestContainmentStopsAtLimits(t *testing.T) {
	r, small := schemaReasoner(t, closure.Simple, ""), comparedQuery(t, "ASK { ?x :p ?y }")
	huge := comparedQuery(t, "ASK {"+strings.Repeat("{ ?x :p ?y } UNION { ?x :q ?y } ", 40)+"}")
	if verdict, err := huge.ContainedIn(t.Context(), small, r); err != nil || verdict.Outcome != query.Undecided {
		t.Errorf("with 40 unions: %v, %v", verdict, err)
	}
	late, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	if verdict, err := small.ContainedIn(late, small, r); err != nil || verdict.Outcome != query.Undecided {
		t.Errorf("after the deadline: %v, %v", verdict, err)
	}
	clash := schemaReasoner(t, closure.RDFS, `:p rdfs:range rdf:langString . :a :p "v" .`)
	if _, err := small.ContainedIn(t.Context(), small, clash); !errors.Is(err, closure.ErrInconsistent) {
		t.Errorf("with an inconsistent schema: %v", err)
	}
}
