package closure_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/oracle"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

func graphOf(t testkit.T, triples []rdf.Triple) *engine.Graph {
	t.Helper()
	g, err := engine.NewGraph(triples...)
	testkit.Must(t, err)
	return g
}

func selected(t testkit.T, data *engine.Dataset, regime closure.Regime, selection closure.Selection, options ...closure.Option) *engine.Dataset {
	t.Helper()
	result, err := closure.Materialize(t.Context(), data, regime, options...)
	testkit.Must(t, err)
	part, err := result.Select(t.Context(), selection)
	testkit.Must(t, err)
	return part
}

func TestRegimesAgreeWithTheOracle(t *testing.T) {
	for _, regime := range testkit.WithoutOWL(closure.Regimes()) {
		t.Run(regime.String(), func(t *testing.T) {
			testkit.Check(t, func(t *rapid.T) {
				var own *rules.Set
				if regime != closure.RDFS { // there the oracle would take too long
					own = testkit.RuleSet().Draw(t, "rules")
				}
				triples := testkit.LegalGraph(16).Draw(t, "graph")
				want := oracle.CloseRegime(regime.String(), own, triples).Sorted()
				all := selected(t, graphOf(t, triples).Dataset(), regime, closure.Selection{Generalized: closure.Keep}, closure.WithRules(own))
				testkit.SameTriples(t, all.Default().All(), want)

				r, err := closure.New(regime, closure.WithRules(own))
				testkit.Must(t, err)
				for _, triple := range rapid.Permutation(triples).Draw(t, "order") {
					_, err := r.Add(t.Context(), triple)
					testkit.Must(t, err)
				}
				testkit.SameTriples(t, r.Graph().All(), want)
				legal, err := r.Select(t.Context(), closure.Selection{})
				testkit.Must(t, err)
				testkit.SameTriples(t, legal.All(), slices.DeleteFunc(want, func(t rdf.Triple) bool { return !t.Legal() }))
			})
		})
	}
}

func TestASchemaIsUsedAndNotWritten(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		schema := slices.DeleteFunc(testkit.LegalGraph(10).Draw(t, "schema"), func(t rdf.Triple) bool {
			return t.S.Kind() == rdf.KindBlank || t.O.Kind() == rdf.KindBlank
		})
		data := testkit.LegalGraph(8).Draw(t, "data")
		regime := rapid.SampledFrom(testkit.WithoutOWL(closure.Regimes())).Draw(t, "regime")
		hidden := oracle.CloseRegime(regime.String(), nil, schema)
		want := slices.DeleteFunc(oracle.CloseRegime(regime.String(), nil, slices.Concat(schema, data)).Sorted(),
			func(t rdf.Triple) bool { return hidden[t] })
		got := selected(t, graphOf(t, data).Dataset(), regime, closure.Selection{Generalized: closure.Keep}, closure.WithSchema(graphOf(t, schema)))
		testkit.SameTriples(t, got.Default().All(), append(want, data...))
	})
}

func TestSelections(t *testing.T) {
	news := closure.Selection{InferredOnly: true, OmitTrivial: true}
	for _, c := range []struct {
		name, schema, data, want string
		regime                   closure.Regime
		selection                closure.Selection
	}{
		{name: "asserted trivia stay", selection: closure.Selection{OmitTrivial: true},
			data: ":A a rdfs:Class . rdf:nil a rdf:List .", want: ":A a rdfs:Class . rdf:nil a rdf:List ."},
		{name: "what holds of every rdf:_n is trivial", selection: news,
			data: ":bag rdf:_12 :x ; rdf:_012 :y ; rdf:_0 :z ; rdf:_ :z ; rdf:_1a :z .", want: ":bag rdfs:member :x ."},
		{name: "blank nodes of a schema are not the data's", regime: closure.RhoDF, selection: news,
			schema: "_:c rdfs:subClassOf :B . :A rdfs:subClassOf _:c .", data: ":x a _:c . :y a :A .", want: ":y a :B, [] ."},
		{name: "a surrogate takes no label that is in use", regime: closure.RhoDF, selection: closure.Selection{Generalized: closure.Surrogate},
			schema: ":p rdfs:range :C .", data: `_:literal1 :p "v" ; :q "v", "w" .`, want: `[] :p "v", _:v ; :q "v", _:v, "w" . _:v a :C .`},
	} {
		t.Run(c.name, func(t *testing.T) {
			var options []closure.Option
			if c.schema != "" {
				options = append(options, closure.WithSchema(graphOf(t, testkit.Triples(t, c.schema))))
			}
			got := selected(t, graphOf(t, testkit.Triples(t, c.data)).Dataset(), c.regime, c.selection, options...)
			testkit.SameShape(t, got.Default().All(), c.want)
		})
	}
}

func TestEachNamedGraphIsClosedWithTheSchema(t *testing.T) {
	data, err := engine.Read(t.Context(), testkit.Source(":g { :x a :A . :B rdfs:subClassOf :C } :h { :y a :A }"))
	testkit.Must(t, err)
	schema := graphOf(t, testkit.Triples(t, ":A rdfs:subClassOf :B ."))
	got := selected(t, data, closure.RhoDF, closure.Selection{InferredOnly: true}, closure.WithSchema(schema))
	want, err := engine.Read(t.Context(), testkit.Source(":g { :x a :B, :C . :A rdfs:subClassOf :C } :h { :y a :B }"))
	testkit.Must(t, err)
	if quads := slices.Collect(got.All()); !testkit.Isomorphic(quads, slices.Collect(want.All())) {
		t.Errorf("got %v", quads)
	}
}
