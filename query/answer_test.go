package query_test

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/rdf"
)

func reasonerHolding(t testkit.T, regime closure.Regime, data []rdf.Triple, options ...closure.Option) *closure.Reasoner {
	t.Helper()
	g, err := engine.NewGraph(data...)
	testkit.Must(t, err)
	r, err := closure.Of(t.Context(), g, regime, options...)
	testkit.Must(t, err)
	return r
}

func tableauFrom(t testkit.T, text string) *query.Tableau {
	t.Helper()
	q, err := query.Parse("test", testkit.Prologue+text)
	testkit.Must(t, err)
	return q
}

func answerTo(t testkit.T, q *query.Tableau, r *closure.Reasoner, options ...query.Option) *engine.Graph {
	t.Helper()
	answer, err := q.Answer(t.Context(), r, options...)
	testkit.Must(t, err)
	return answer
}

func TestAnswers(t *testing.T) {
	const inverse = "HEAD { ?y :q ?x } BODY { ?x :p ?y }"
	for name, c := range map[string]struct {
		data, query, want string
		option            query.Option
	}{
		"empty body":        {data: "", query: "HEAD { :a :p [] } BODY {}", want: ":a :p [] ."},
		"unknown constant":  {data: ":a :p :b .", query: "HEAD { ?x :p ?x } BODY { ?x :p :new }"},
		"by value":          {data: ":a :p 01 .", query: "HEAD { ?x :q ?y } BODY { ?x :p +1, ?y }", want: ":a :q 1 ."},
		"separate scopes":   {data: ":a :p :b, :c .", query: "HEAD { _:n :q ?x } BODY { ?x :p _:n }", want: "[] :q :a . [] :q :a ."},
		"labels stay fresh": {data: "_:answer1 :p :b .", query: "HEAD { [] :q ?x } BODY { ?x :p :b }", want: "[] :q [] ."},
		"drop":              {data: ":a :p 1 .", query: inverse},
		"keep":              {":a :p 1 .", inverse, "1 :q :a .", query.WithPolicy(closure.Keep)},
		"surrogate":         {":a :p 1 .", inverse, "[] :q :a .", query.WithPolicy(closure.Surrogate)},
		"limit met":         {":a :p :b, :c .", "HEAD { ?x :q :d } BODY { ?x :p [] }", ":a :q :d .", query.WithLimit(1)},
		"equal single answers merge once": {
			"_:x :p :a . :a :p _:x .", "HEAD { ?x :q ?y . ?y :q ?x } BODY { ?x :p ?y }", "_:x :q :a . :a :q _:x .", query.WithMerge(),
		},
	} {
		t.Run(name, func(t *testing.T) {
			r := reasonerHolding(t, closure.RDFS, testkit.Triples(t, c.data), closure.WithDatatypes(rdf.XSDInteger))
			testkit.SameShape(t, answerTo(t, tableauFrom(t, c.query), r, c.option).All(), c.want)
		})
	}
}

// hubGraph has 2n edges, n² paths through the hub, and one triangle.
func hubGraph(t testkit.T, n int) *closure.Reasoner {
	data := testkit.Triples(t, ":a :p :b . :b :p :c . :c :p :a .")
	hub, p := rdf.IRI(testkit.Example+"hub"), rdf.IRI(testkit.Example+"p")
	for i := range n {
		spoke := rdf.IRI(fmt.Sprint(testkit.Example, i))
		data = append(data, rdf.Triple{S: spoke, P: p, O: hub}, rdf.Triple{S: hub, P: p, O: spoke})
	}
	return reasonerHolding(t, closure.Simple, data)
}

const triangleQuery = "HEAD { ?x :before ?y } BODY { ?x :p ?y . ?y :p ?z . ?z :p ?x }"

func TestTrianglesBuildNothingLarge(t *testing.T) {
	r, q := hubGraph(t, 20_000), tableauFrom(t, triangleQuery)
	answerTo(t, q, r)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	answer := answerTo(t, q, r)
	runtime.ReadMemStats(&after)
	testkit.SameShape(t, answer.All(), ":a :before :b . :b :before :c . :c :before :a .")
	if bytes := after.TotalAlloc - before.TotalAlloc; bytes > 256<<10 {
		t.Errorf("allocated %d bytes", bytes)
	}
}

func TestRunawayQueryStops(t *testing.T) {
	r, q := hubGraph(t, 1000), tableauFrom(t, "HEAD { [] :of ?a } BODY { ?a :p ?b . ?c :p ?d . ?e :p ?f . ?g :p ?h }")
	if _, err := q.Answer(t.Context(), r, query.WithLimit(10_000)); !errors.As(err, new(*engine.LimitError)) {
		t.Errorf("with a limit: %v", err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	if _, err := q.Answer(ctx, r); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("with a deadline: %v", err)
	}
	for _, err := range q.Matches(t.Context(), r) {
		testkit.Must(t, err)
		break
	}
}

func TestInconsistentPremise(t *testing.T) {
	r := reasonerHolding(t, closure.RDFS, testkit.Triples(t, ":p rdfs:range xsd:string ."))
	q := tableauFrom(t, `HEAD {} BODY {} PREMISE { :a :p "x"@en }`)
	if _, err := q.Answer(t.Context(), r); !errors.As(err, new(*closure.InconsistencyError)) {
		t.Errorf("got %v", err)
	}
}

func TestAnswerFollowsChanges(t *testing.T) {
	r, q := reasonerHolding(t, closure.RDFS, nil), tableauFrom(t, "HEAD { ?x :q ?y } BODY { ?x :p ?y }")
	testkit.SameShape(t, answerTo(t, q, r).All(), "")
	_, err := r.Add(t.Context(), testkit.Triples(t, ":a :p :b .")...)
	testkit.Must(t, err)
	if got := slices.Collect(answerTo(t, q, r).All()); !slices.Equal(got, testkit.Triples(t, ":a :q :b .")) {
		t.Errorf("got %v", got)
	}
}
