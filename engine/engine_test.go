package engine_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

func star(n int) []rdf.Triple {
	triples := make([]rdf.Triple, n)
	for i := range triples {
		triples[i] = rdf.Triple{S: ex(fmt.Sprint(i)), P: ex("p"), O: ex("hub")}
	}
	return triples
}

func TestLimitStopsARoundThatWouldNotFitInMemory(t *testing.T) {
	e, err := engine.New(testkit.Rules(t, `{ ?a :p ?x . ?b :p ?x . ?c :p ?x } => { ?a ?b ?c } .`), engine.WithLimit(10_000))
	testkit.Must(t, err)
	_, err = e.Add(t.Context(), star(5000)...)
	if limit, ok := errors.AsType[*engine.LimitError](err); !ok || limit.Triples != 10_000 || !errors.Is(err, engine.ErrLimit) {
		t.Errorf("err = %v, want the limit", err)
	}
	if e.Graph().Len() != 0 {
		t.Errorf("%d triples stayed", e.Graph().Len())
	}
}

func TestLimitIsExact(t *testing.T) {
	set := testkit.Rules(t, `{ ?a :p ?x . ?b :p ?x } => { ?a :q ?b } .`)
	for limit, fits := range map[int]bool{11: false, 12: true} {
		e, err := engine.New(set, engine.WithLimit(limit))
		testkit.Must(t, err)
		if _, err := e.Add(t.Context(), star(3)...); (err == nil) != fits {
			t.Errorf("limit %d: err = %v", limit, err)
		}
	}
}

func TestFailedCallsChangeNothing(t *testing.T) {
	e := newEngine(t, nil, star(1)...)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := e.Add(cancelled, star(2)...); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: err = %v", err)
	}
	if _, err := e.Add(t.Context(), append(star(2), rdf.Triple{S: rdf.Literal("a"), P: ex("p"), O: ex("o")})...); !errors.Is(err, rdf.ErrInvalid) {
		t.Errorf("literal subject: err = %v", err)
	}
	err := e.LoadSources(t.Context(), testkit.Source(":a :p :b ."), testkit.Source(":c :p :d .\n:e :p"))
	if fault, ok := errors.AsType[*parser.SyntaxError](err); !ok || fault.Line != 2 {
		t.Errorf("bad last line: err = %v", err)
	}
	testkit.SameTriples(t, e.Graph().All(), star(1))
}

func TestBlankNodesOfDocumentsFactsAndCallsStayApart(t *testing.T) {
	e := newEngine(t, testkit.Rules(t, "_:n :from :fact ."),
		rdf.Triple{S: rdf.Blank("n"), P: ex("from"), O: ex("call")},
		rdf.Triple{S: rdf.Blank("b2_n"), P: ex("from"), O: ex("lookalike")})
	testkit.Must(t, e.LoadSources(t.Context(), testkit.Source("_:n :from :one ."), testkit.Source("_:n :from :two .")))
	testkit.Must(t, e.LoadSources(t.Context(), testkit.Source("_:n :from :three .")))
	testkit.SameShape(t, e.Graph().All(), "[] :from :fact . [] :from :call . [] :from :lookalike . [] :from :one . [] :from :two . [] :from :three .")
}

func TestClashesNameRuleAndPremises(t *testing.T) {
	e := newEngine(t, testkit.Rules(t, "\n# @name disjoint\n{ ?x a :Solid, :Gas } => false . { ?x a :Ice } => { ?x a :Solid } ."),
		testkit.Triples(t, ":a a :Ice, :Gas . :b a :Gas .")...)
	var clashes []engine.Clash
	for clash, err := range e.Clashes(t.Context()) {
		testkit.Must(t, err)
		clashes = append(clashes, clash)
	}
	if len(clashes) != 1 || clashes[0].Rule != "disjoint" || !slices.Equal(clashes[0].Premises, testkit.Triples(t, ":a a :Solid, :Gas .")) {
		t.Errorf("clashes = %v", clashes)
	}
}

func TestLoggerHearsOfRoundsAndRules(t *testing.T) {
	core, logs := observer.New(zap.DebugLevel)
	e, err := engine.New(testkit.Rules(t, "\n# @name flip\n{ ?a :p ?b } => { ?b :q ?a } ."), engine.WithLogger(zap.New(core)))
	testkit.Must(t, err)
	_, err = e.Add(t.Context(), star(3)...)
	testkit.Must(t, err)
	rounds := logs.FilterMessage("round").Len()
	rules := logs.FilterField(zap.String("rule", "flip")).FilterField(zap.Int("triples", 3)).Len()
	if rounds != 2 || rules != 1 {
		t.Errorf("logs = %v", logs.All())
	}
}

func TestDatasetsAndLookups(t *testing.T) {
	d, err := engine.Read(t.Context(), testkit.Source(":a :p :b . :g { :a :p :c, :b . :c :q :a }"))
	testkit.Must(t, err)
	g, found := d.Named(ex("g"))
	if _, stray := d.Named(ex("a")); !found || stray || d.Len() != 4 || len(slices.Collect(d.All())) != 4 || d.Union().Len() != 3 {
		t.Fatalf("dataset = %v", slices.Collect(d.All()))
	}
	if names := slices.Collect(d.Names()); !slices.Equal(names, []rdf.Term{ex("g")}) {
		t.Errorf("names = %v", names)
	}
	testkit.SameTriples(t, g.Match(ex("a"), rdf.Any, rdf.Any), testkit.Triples(t, ":a :p :b, :c ."))
	testkit.SameTriples(t, g.Match(rdf.Any, rdf.Any, ex("a")), testkit.Triples(t, ":c :q :a ."))
	testkit.SameTriples(t, g.Match(ex("unknown"), rdf.Any, rdf.Any), nil)
	testkit.SameTriples(t, new(engine.Graph).All(), nil)
}
