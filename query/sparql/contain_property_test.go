package sparql_test

import (
	"context"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/query/sparql"
	"github.com/tacit/tacit/rdf"
)

func drawWord(t *rapid.T, words string) string {
	return rapid.SampledFrom(strings.Fields(words)).Draw(t, "word")
}

func drawPatterns(t *rapid.T) (patterns []string) {
	for range rapid.IntRange(1, 3).Draw(t, "patterns") {
		patterns = append(patterns, drawWord(t, "?x ?y ?z :p")+" "+drawWord(t, ":p :q a ?z rdfs:subPropertyOf")+" "+drawWord(t, `?y ?x ?z :C "v"`)+" . ")
	}
	return patterns
}

// drawGroup builds a group from the pool, so that two queries are often related.
func drawGroup(t *rapid.T, pool []string, operators string, depth int) string {
	if depth == 0 || rapid.Bool().Draw(t, "basic") {
		return "{ " + strings.Join(rapid.SliceOfN(rapid.SampledFrom(pool), 1, 3).Draw(t, "basic pattern"), "") + "}"
	}
	left, right := drawGroup(t, pool, operators, depth-1), drawGroup(t, pool, operators, depth-1)
	operator := drawWord(t, operators)
	if operator == "SELECT" {
		return "{ " + left + " { SELECT ?x " + right + " } }"
	}
	return "{ " + left + " " + strings.ReplaceAll(operator, "_", " ") + " " + right + " }"
}

// drawInstance fills patterns with terms of every kind, and keeps the legal triples.
func drawInstance(t *rapid.T, patterns []string) []rdf.Triple {
	values := map[rdf.Term]rdf.Term{}
	terms := []rdf.Term{rdf.Literal("v"), rdf.Blank("b"), rdf.Blank("c"), rdf.IRI(testkit.Example + "a"), rdf.IRI(testkit.Example + "p"), rdf.Type}
	for _, v := range []string{"x", "y", "z"} {
		values[rdf.IRI(testkit.Example+v)] = rapid.SampledFrom(terms).Draw(t, v)
	}
	var triples []rdf.Triple
	for _, triple := range testkit.Triples(t, strings.ReplaceAll(strings.Join(patterns, ""), "?", ":")) {
		for _, place := range []*rdf.Term{&triple.S, &triple.P, &triple.O} {
			if value, has := values[*place]; has {
				*place = value
			}
		}
		if triple.Legal() && rapid.IntRange(0, 4).Draw(t, "kept") < 4 {
			triples = append(triples, triple)
		}
	}
	return triples
}

func solutionSet(t testkit.T, q *sparql.Query, r *closure.Reasoner) (all []map[rdf.Term]rdf.Term) {
	rows := q.Select(context.Background(), sparql.Over(r))
	for row, err := range rows.All() {
		testkit.Must(t, err)
		solution := map[rdf.Term]rdf.Term{}
		for i, v := range rows.Variables() {
			if row[i] != rdf.Any {
				solution[v] = row[i]
			}
		}
		all = append(all, solution)
	}
	return all
}

// failsOn runs both queries on a database, without the code under test.
func failsOn(t testkit.T, form string, narrow, wide *sparql.Query, schema *closure.Reasoner, database []rdf.Triple) bool {
	ctx, r := context.Background(), schema.Fork()
	_, err := r.Add(ctx, database...)
	testkit.Must(t, err)
	switch form {
	case "ASK":
		first, err := narrow.Ask(ctx, sparql.Over(r))
		testkit.Must(t, err)
		second, err := wide.Ask(ctx, sparql.Over(r))
		testkit.Must(t, err)
		return first && !second
	case "CONSTRUCT":
		first, err := narrow.Graph(ctx, sparql.Over(r))
		testkit.Must(t, err)
		second, err := wide.Graph(ctx, sparql.Over(r))
		testkit.Must(t, err)
		premise, err := closure.Of(ctx, second, r.Regime())
		testkit.Must(t, err)
		entailment, err := premise.Entails(ctx, first)
		testkit.Must(t, err)
		return !entailment.Holds
	}
	given := solutionSet(t, wide, r)
	return slices.ContainsFunc(solutionSet(t, narrow, r), func(a map[rdf.Term]rdf.Term) bool {
		return !slices.ContainsFunc(given, func(b map[rdf.Term]rdf.Term) bool { return maps.Equal(a, b) })
	})
}

func checkContainment(t *rapid.T, form, operators string) query.Verdict {
	schemas := []string{"", ":p rdfs:range :C .", ":p rdfs:subPropertyOf :q . :q rdfs:domain :C .", ":q rdfs:subPropertyOf rdfs:subPropertyOf, [] ."}
	regime := rapid.SampledFrom([]closure.Regime{closure.RhoDF, closure.Simple, closure.RDFS}).Draw(t, "regime")
	r := schemaReasoner(t, regime, rapid.SampledFrom(schemas).Draw(t, "schema"))
	pool, head := slices.Concat(drawPatterns(t), drawPatterns(t)), ""
	draw := func() *sparql.Query {
		if head == "" || rapid.IntRange(0, 3).Draw(t, "new head") == 3 {
			head = map[string]string{"ASK": " ", "SELECT": drawWord(t, "?x ?y ?x?y *"), "CONSTRUCT": "{" + drawPatterns(t)[0] + drawWord(t, "?y []") + " :q ?x }"}[form]
		}
		text := form + " " + head + " " + drawGroup(t, pool, operators, 2)
		t.Log(text)
		return comparedQuery(t, text)
	}
	narrow, wide := draw(), draw()
	verdict, err := narrow.ContainedIn(t.Context(), wide, r)
	testkit.Must(t, err)
	if verdict.Outcome == query.NotContained && !failsOn(t, form, narrow, wide, r, slices.Collect(verdict.Counterexample.All())) {
		t.Fatalf("the counterexample is none: %v", verdict)
	}
	for i := 0; i < 8 && verdict.Outcome == query.Contained; i++ {
		if database := slices.Concat(drawInstance(t, pool), drawInstance(t, pool[:i%2])); failsOn(t, form, narrow, wide, r, database) {
			t.Fatalf("%v, but not on %v", verdict, database)
		}
	}
	return verdict
}

func TestContainmentOfUnionsIsDecidedRightly(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		if verdict := checkContainment(t, drawWord(t, "SELECT ASK"), "UNION . SELECT"); verdict.Outcome == query.Undecided {
			t.Fatal(verdict)
		}
	})
}

// The wide query asks for a generalized consequence of the narrow one, which
// random pairs seldom do. Only its legality then stands in the way.
func TestContainmentOfConsequences(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		r := schemaReasoner(t, closure.RhoDF, ":p rdfs:range :C ; rdfs:subPropertyOf :q . :q rdfs:range :D .")
		patterns := drawPatterns(t)
		body, frozen := strings.Join(patterns, ""), r.Fork()
		_, err := frozen.Add(t.Context(), testkit.Triples(t, strings.ReplaceAll(body, "?", ":"))...)
		testkit.Must(t, err)
		thaw := strings.NewReplacer("<"+testkit.Example+"x>", "?x", "<"+testkit.Example+"y>", "?y", "<"+testkit.Example+"z>", "?z")
		c := rapid.SampledFrom(slices.Collect(frozen.Graph().All())).Draw(t, "consequence")
		if c.P.Kind() != rdf.KindIRI {
			return // no query can spell it
		}
		narrow := comparedQuery(t, "SELECT * {"+body+"}")
		wide := comparedQuery(t, "SELECT * {"+body+thaw.Replace(c.S.String()+" "+c.P.String()+" "+c.O.String())+"}")
		verdict, err := narrow.ContainedIn(t.Context(), wide, r)
		testkit.Must(t, err)
		if verdict.Outcome == query.Undecided {
			t.Fatal(verdict)
		}
		for i := 0; i < 8 && verdict.Outcome == query.Contained; i++ {
			if database := drawInstance(t, patterns); failsOn(t, "SELECT", narrow, wide, r, database) {
				t.Fatalf("%v, but not on %v", verdict, database)
			}
		}
	})
}

func TestContainmentOfOtherQueriesIsNeverWrong(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		checkContainment(t, drawWord(t, "CONSTRUCT SELECT ASK"), "UNION OPTIONAL MINUS FILTER_NOT_EXISTS FILTER(isIRI(?y)) SELECT")
	})
}
