package query_test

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
)

func schemaReasoner(t testkit.T, regime closure.Regime, schema string, options ...closure.Option) *closure.Reasoner {
	t.Helper()
	g, err := engine.NewGraph(testkit.Triples(t, schema)...)
	testkit.Must(t, err)
	r, err := closure.New(regime, append(options, closure.WithSchema(g))...)
	testkit.Must(t, err)
	return r
}

func TestContainmentOutcomes(t *testing.T) {
	const (
		yes, no, open = query.Contained, query.NotContained, query.Undecided

		edge     = "HEAD { ?a :knows ?b } BODY { ?a :knows ?b } "
		source   = "HEAD { ?a a :Hit } BODY { ?a :knows ?b } "
		twoSteps = "HEAD { ?s a :Hit } BODY { ?s :knows ?m . ?m :knows ?e } "
		chain    = "?a rdfs:subClassOf ?b . ?b rdfs:subClassOf ?c"
		bare     = "HEAD { " + chain + " } BODY { " + chain + " }"
		shortcut = "HEAD { " + chain + " . ?a rdfs:subClassOf ?c } BODY { " + chain + " . ?a rdfs:subClassOf ?c }"
		anyEdge  = "HEAD { ?a :linked ?b } BODY { ?a ?p ?b } "
		hit      = "HEAD { ?a a :Hit } BODY "
		differ   = "{ ?x :knows ?y . ?x <http://www.w3.org/2000/10/swap/log#notEqualTo> ?y } => { ?x a :Social } ."
	)
	all, hierarchies := testkit.WithoutOWL(closure.Regimes()), []closure.Regime{closure.RhoDF, closure.RDFSLite, closure.RDFS}
	simple, rdfs := []closure.Regime{closure.Simple}, []closure.Regime{closure.RDFS}
	for _, c := range []struct {
		name                 string
		regimes              []closure.Regime
		narrow, wide         string
		entailment, bySingle query.Outcome
		schema, rules        string
	}{
		{"two steps start with one", all, twoSteps, source, yes, yes, "", ""},
		{"one step is not two", all, source, twoSteps, no, no, "", ""},
		{"a shortcut follows", hierarchies, shortcut, bare, yes, no, "", ""},
		{"a shortcut is matched", hierarchies, bare, shortcut, yes, no, "", ""},
		{"edges add up to a path", all, "HEAD { ?s :knows ?m . ?m :knows ?e } BODY { ?s :knows ?m . ?m :knows ?e }", edge, yes, no, "", ""},
		{"a constraint narrows", all, edge + "NONBLANK ?b", edge, yes, yes, "", ""},
		{"a blank node escapes a constraint", all, edge, edge + "NONBLANK ?b", no, no, "", ""},
		{"a constant is not blank", all, "HEAD { ?a :knows :kim } BODY { ?a :knows :kim }", edge + "NONBLANK ?b", yes, yes, "", ""},
		{"a blank node must be pinned", all, "HEAD { ?b a :Hit } BODY { ?a :knows ?b, :kim }", "HEAD { ?b a :Hit } BODY { ?a :knows ?b, :kim } NONBLANK ?a ?b", no, no, "", ""},
		{"a blank node joins two matches", simple, "HEAD { ?a :knows ?b } BODY { ?a :knows ?b, ?c } NONBLANK ?a ?c", edge + "NONBLANK ?b", no, no, "", ""},
		{"a constant can replace a blank node", simple, "HEAD { ?a :knows ?b } BODY { ?a :knows ?b, :kim } NONBLANK ?a", edge + "NONBLANK ?b", yes, no, "", ""},
		{"a name of the data can replace a blank node", simple, "HEAD { ?a :knows ?a } BODY { ?a :knows ?a . ?b :knows ?b } NONBLANK ?b", edge + "NONBLANK ?b", open, no, "", ""},
		{"every edge has a named predicate", all, anyEdge, anyEdge + "NONBLANK ?p", yes, yes, "", ""},
		{"a predicate can be blank", hierarchies, "HEAD { ?p a :Hit } BODY { ?a ?p ?b . ?p :tag :t }", "HEAD { ?p a :Hit } BODY { ?a ?p ?b . ?p :tag :t } NONBLANK ?p", no, no, "", ""},
		{"a head blank node is weaker", all, "HEAD { ?a :knows [] } BODY { ?a :knows [] }", edge, yes, no, "", ""},
		{"a blank node of the schema can fold", all, "HEAD { [] :knows ?b } BODY { ?a :knows ?b }", "HEAD { ?c :knows ?b } BODY { ?a :knows ?b . ?c :likes ?c }", yes, no, "_:n :likes _:n .", ""},
		{"a literal is no subject", simple, hit + "{ 'v' a ?a }", edge, yes, yes, "", ""},
		{"a range types a literal", hierarchies, hit + "{ 'v' a ?a }", edge, no, no, "", ""},
		{"an idle name can be made busy", rdfs, hit + "{ ?a a rdfs:Resource }", hit + "{ ?a a rdfs:Class }", no, no, "", ""},
		{"a matched name is not idle", rdfs, hit + "{ ?a a rdfs:Resource }", hit + "{ ?a a ?class }", yes, yes, "", ""},
		{"an unused name is idle", rdfs, source, hit + "{ ?a :knows ?b . :z a rdfs:Resource }", no, no, ":z a rdfs:Resource .", ""},
		{"a body that clashes", rdfs, hit + "{ ?a a xsd:string, rdf:langString }", edge, yes, yes, "", ""},
		{"a wide premise helps", hierarchies, "HEAD { ?a :knows ?b } BODY { ?a :likes ?b } NONBLANK ?a ?b", edge + "PREMISE { :likes rdfs:subPropertyOf :knows }", yes, yes, "", ""},
		{"a narrow premise needs no data", all, edge + "PREMISE { :kim :knows :lee }", edge, no, no, "", ""},
		{"an unusable premise", simple, edge + "NONBLANK ?a ?b PREMISE { :kim :likes :lee }", edge, yes, yes, "", ""},
		{"a premise hides a blank node", simple, edge, edge + "PREMISE { :kim :knows :lee }", yes, no, "", ""},
		{"a schema types", hierarchies, source, hit + "{ ?a a :Agent }", yes, yes, ":knows rdfs:domain :Person . :Person rdfs:subClassOf :Agent .", ""},
		{"answers are compared without the schema", hierarchies, source, edge, no, no, ":knows rdfs:domain :Hit .", ""},
		{"a rule derives", all, source, hit + "{ ?b :knownBy ?a }", no, no, "", "{ ?x :knows ?y } => { ?x :knownBy ?y } ."},
		{"an inverse rule", all, source, hit + "{ ?b :knownBy ?a }", yes, yes, "", "{ ?x :knows ?y } => { ?y :knownBy ?x } ."},
		{"a loop fails a comparison", simple, source, hit + "{ ?a a :Social }", no, no, "", differ},
		{"a comparison that plays no part", simple, twoSteps, source, yes, yes, "", differ},
		{"a comparison that always holds", simple, "HEAD { :a a :Hit } BODY { :a :knows :b }", hit + "{ ?a a :Social }", open, open, "", differ},
	} {
		for _, regime := range c.regimes {
			t.Run(c.name+"/"+regime.String(), func(t *testing.T) {
				r := schemaReasoner(t, regime, c.schema, closure.WithRules(testkit.Rules(t, c.rules)))
				narrow, wide := tableauFrom(t, c.narrow), tableauFrom(t, c.wide)
				for mode, want := range []query.Outcome{c.entailment, c.bySingle} {
					verdict, err := narrow.ContainedIn(t.Context(), wide, r, query.Mode(mode))
					testkit.Must(t, err)
					if verdict.Outcome != want {
						t.Errorf("by %s: want %s, got %s", query.Mode(mode), want, verdict)
					}
				}
			})
		}
	}
}

func TestVerdictsShowTheirEvidence(t *testing.T) {
	r := schemaReasoner(t, closure.RDFS, "")
	short := tableauFrom(t, "HEAD { ?a a :Hit } BODY { ?a :knows ?b }")
	long := tableauFrom(t, "HEAD { ?s a :Hit } BODY { ?s :knows ?m . ?m :knows :kim }")
	for want, pair := range map[string][2]*query.Tableau{
		"contained\n  ?a -> ?s, ?b -> ?m": {long, short},
		"  :a :knows :b .\nthe first query has this answer, which the second lacks:\n  :a a :Hit .": {short, long},
	} {
		verdict, err := pair[0].ContainedIn(t.Context(), pair[1], r, query.ByEntailment)
		testkit.Must(t, err)
		if got := strings.ReplaceAll(verdict.String(), "rdf:type", "a"); !strings.HasSuffix(got, want) {
			t.Errorf("got\n%s\nwant it to end in\n%s", got, want)
		}
	}
}

func TestContainmentStops(t *testing.T) {
	r, q := schemaReasoner(t, closure.RDFS, ""), tableauFrom(t, "HEAD { ?a a :Hit } BODY { ?a :knows ?b }")
	late, cancel := context.WithDeadline(t.Context(), time.Time{})
	defer cancel()
	if verdict, err := q.ContainedIn(late, q, r, query.BySingle); err != nil || verdict.Outcome != query.Undecided || verdict.Reason == "" {
		t.Errorf("after the deadline: %s, %v", verdict, err)
	}
	clashing := schemaReasoner(t, closure.RDFS, ":a a xsd:string, rdf:langString .")
	if _, err := q.ContainedIn(t.Context(), q, clashing, query.BySingle); !errors.Is(err, closure.ErrInconsistent) {
		t.Errorf("with an inconsistent schema: %v", err)
	}
}

func BenchmarkContainment(b *testing.B) {
	const shared = "?s :takes ?c . ?t :teaches ?c . ?s :advisor ?t . ?t :worksFor ?d . ?d :partOf ?u . ?s :name ?n . ?t :name ?m . "
	const head = "HEAD { ?s :studiesWith ?t } BODY { " + shared
	r := schemaReasoner(b, closure.RDFS, "")
	narrow := tableauFrom(b, head+"?s a :Graduate . :Graduate rdfs:subClassOf :Student . :teaches rdfs:domain :Teacher }")
	wide := tableauFrom(b, head+"?s a :Student . ?t a :Teacher . ?c a rdfs:Resource }")
	for want, pair := range [][2]*query.Tableau{query.Contained: {narrow, wide}, query.NotContained: {wide, narrow}} {
		if pair[0] == nil {
			continue
		}
		b.Run(query.Outcome(want).String(), func(b *testing.B) {
			for b.Loop() {
				if verdict, err := pair[0].ContainedIn(b.Context(), pair[1], r, query.ByEntailment); err != nil || verdict.Outcome != query.Outcome(want) {
					b.Fatal(verdict, err)
				}
			}
		})
	}
}
