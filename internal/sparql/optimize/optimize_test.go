package optimize_test

import (
	"reflect"
	"testing"

	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/sparql/optimize"
	"github.com/tacit/tacit/internal/sparql/parse"
	"github.com/tacit/tacit/rdf"
)

// That rewriting keeps the solutions is tested in package eval.
func TestRewrites(t *testing.T) {
	read := func(group string) algebra.Pattern {
		q, err := parse.Query("query", "PREFIX : <e:> ASK {"+group+"}", "")
		if err != nil {
			t.Fatal(err)
		}
		return q.Root
	}
	graph := optimize.Graph{Count: func(rdf.Triple) int { return 1000 }}
	for _, c := range []struct{ from, to string }{
		{"{?a :p ?b} {?b :q ?c}", "?a :p ?b . ?b :q ?c"},
		{"?a :p ?b VALUES ?a {:x}", "VALUES ?a {:x} ?a :p ?b"},
		{"?a :p ?b FILTER(?a IN (:x, :y, :x))", "VALUES ?a {:x :y} ?a :p ?b"},
		{"?a :p ?b FILTER(?b = 1)", "?a :p ?b FILTER(?b = 1)"},
		{"?a :p ?b MINUS {?c :p ?d}", "?a :p ?b"},
		{"?a :p ?b OPTIONAL {?b :q ?c} FILTER(?b > 1 && ?c > 1)", "{?a :p ?b FILTER(?b > 1)} OPTIONAL {?b :q ?c} FILTER(?c > 1)"},
		{"?a :p ?b OPTIONAL {?b :q ?c} FILTER(RAND() > 0.5)", "?a :p ?b OPTIONAL {?b :q ?c} FILTER(RAND() > 0.5)"},
	} {
		if !reflect.DeepEqual(optimize.Pattern(t.Context(), read(c.from), graph, nil), read(c.to)) {
			t.Errorf("{%s} does not become {%s}", c.from, c.to)
		}
	}
}
