package eval_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/sparql/eval"
	"github.com/tacit/tacit/internal/sparql/parse"
	"github.com/tacit/tacit/internal/sparql/view"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/rdf"
)

type failer interface{ Fatalf(string, ...any) }

func iri(name string) rdf.Term       { return rdf.IRI("e:" + name) }
func integer(digits string) rdf.Term { return rdf.TypedLiteral(digits, rdf.XSDInteger) }

// dataset makes the default graph and those named :x and :y.
func dataset(graphs ...[]rdf.Triple) eval.Dataset {
	terms, named := new(dict.Dict).Extend(), map[dict.ID]*view.Graph{}
	d := eval.Dataset{Named: func(name dict.ID) (*view.Graph, error) { return named[name], nil }}
	for i, triples := range graphs {
		var b store.Builder
		for _, t := range triples {
			b.Add(terms.InternTriple(t))
		}
		if g := view.Plain(b.Set()); i == 0 {
			d.Default = g
		} else {
			name := terms.Intern(iri("xy"[i-1 : i]))
			named[name], d.Names = g, append(d.Names, name)
		}
	}
	d.Terms, _ = terms.Dict()
	return d
}

// chain links :0 to :1 and so on by :p, and gives each its number by :q.
func chain(length int) []rdf.Triple {
	var triples []rdf.Triple
	for i := range length {
		n := strconv.Itoa(i)
		triples = append(triples,
			rdf.Triple{S: iri(n), P: iri("p"), O: iri(strconv.Itoa(i + 1))}, rdf.Triple{S: iri(n), P: iri("q"), O: integer(n)})
	}
	return triples
}

func query(t failer, text string) *algebra.Query {
	q, err := parse.Query("query", "PREFIX : <e:> "+text, "")
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return q
}

func rows(t failer, text string, d eval.Dataset, o eval.Options) []string {
	var lines []string
	err := eval.Rows(context.Background(), query(t, text), d, o, func(row []rdf.Term) bool {
		cells := make([]string, len(row))
		for i, term := range row {
			cells[i] = strings.TrimPrefix(term.Value(), "e:")
		}
		lines = append(lines, strings.Join(cells, ","))
		return true
	})
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return lines
}

func discard([]rdf.Term) bool { return true }

func TestScopes(t *testing.T) {
	d := dataset(chain(3), chain(1), chain(2))
	for text, want := range map[string]string{
		"SELECT ?s {?s :q 1 {FILTER(BOUND(?s))}}":                                   "",
		"SELECT ?s {?s :q 1 MINUS {?a :q ?b}}":                                      "1",
		"SELECT ?s {?s :q ?n FILTER EXISTS {?t :q ?m FILTER(?m > ?n)}}":             "0 1",
		"SELECT ?s {?s :q ?n FILTER EXISTS {SELECT ?s {?s :p ?n . ?n :p ?m}}}":      "0 1",
		"SELECT ?s ?o {?s :q 1 {SELECT ?o {?s :p ?o} ORDER BY DESC(?o) LIMIT 1}}":   "1,3",
		"SELECT ?g ?n {GRAPH ?g {SELECT (COUNT(*) AS ?n) {?g :p ?o}}}":              "x,1 y,2",
		"SELECT ?g {GRAPH ?g {}}":                                                   "x y",
		"SELECT (1 AS ?n) {GRAPH :absent {}}":                                       "",
		"SELECT ?o {VALUES ?s {:absent} ?s :p* ?o}":                                 "",
		"SELECT ?s {VALUES ?s {:absent} ?s :p* :absent}":                            "absent",
		"SELECT ?s {?s :q ?n {?a :q 0 OPTIONAL {?a :p ?s}}}":                        "1",
		"SELECT ?n {?s :q ?n} ORDER BY DESC(?n) OFFSET 1 LIMIT 9223372036854775807": "1 0",
	} {
		for _, plain := range []bool{false, true} {
			if got := strings.Join(rows(t, text, d, eval.Options{Plain: plain}), " "); got != want {
				t.Errorf("%s (plain: %v): got %q, want %q", text, plain, got, want)
			}
		}
	}
}

func TestBindingsReachEveryScope(t *testing.T) {
	o := eval.Options{Bindings: map[rdf.Term]rdf.Term{rdf.Var("s"): iri("1")}}
	got := rows(t, "SELECT ?s ?n ?o {{SELECT (COUNT(*) AS ?n) {?s ?p ?x}} {?t :p ?o FILTER(?t = ?s)}}", dataset(chain(3)), o)
	if !slices.Equal(got, []string{"1,2,2"}) {
		t.Errorf("got %q", got)
	}
}

func TestServiceIsAskedOnceForEachEndpoint(t *testing.T) {
	asked, refusal := 0, errors.New("refused")
	o := eval.Options{Service: func(_ context.Context, endpoint rdf.Term, _ string) (*algebra.Values, error) {
		if asked++; endpoint == iri("2") {
			return nil, refusal
		}
		return &algebra.Values{Variables: []rdf.Term{rdf.Var("v")}, Rows: [][]rdf.Term{{iri("far")}}}, nil
	}}
	d := dataset(chain(2))
	got := rows(t, "SELECT ?e ?v {SERVICE SILENT ?e {?v :p :o} ?s :p ?e . ?t :q ?n} ORDER BY ?e", d, o)
	if !slices.Equal(got, []string{"1,far", "1,far", "2,", "2,"}) || asked != 2 {
		t.Errorf("got %q from %d requests", got, asked)
	}
	if err := eval.Rows(t.Context(), query(t, "ASK {SERVICE :2 {}}"), d, o, discard); !errors.Is(err, refusal) {
		t.Errorf("got %v", err)
	}
}

func TestMemoryIsBounded(t *testing.T) {
	d, o := dataset(chain(2000)), eval.Options{MaxBytes: 4000}
	for _, text := range []string{
		"SELECT * {?s :q ?n} ORDER BY ?n", "SELECT DISTINCT ?n {?s :q ?n}", "SELECT ?n {?s :q ?n} GROUP BY ?n",
		"SELECT * {?s :q ?n MINUS {?s :p ?o}}", "SELECT (STR(?s) AS ?t) {?s :q ?n}", "SELECT (GROUP_CONCAT(?n) AS ?t) {?s :q ?n}",
	} {
		if err := eval.Rows(t.Context(), query(t, text), d, o, discard); !errors.Is(err, work.ErrLimit) {
			t.Errorf("%s: got %v", text, err)
		}
	}
	if got := rows(t, "SELECT ?n {?s :q ?n} ORDER BY DESC(?n) LIMIT 2", d, o); !slices.Equal(got, []string{"1999", "1998"}) {
		t.Errorf("the top rows are %q", got)
	}
}

func TestEndlessQueriesStop(t *testing.T) {
	const endless = "{?a :p ?b . ?c :p ?d . ?e :p ?f . ?g :p ?h}"
	d := dataset(chain(2000))
	if got := rows(t, "SELECT * "+endless+" LIMIT 3", d, eval.Options{}); len(got) != 3 {
		t.Errorf("got %q", got)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := eval.Rows(ctx, query(t, "SELECT * "+endless), d, eval.Options{}, func([]rdf.Term) bool {
		cancel()
		return true
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestTriples(t *testing.T) {
	b := rdf.Blank("c1")
	d := dataset(append(chain(2), rdf.Triple{S: iri("a"), P: iri("r"), O: b}, rdf.Triple{S: b, P: iri("r"), O: b}))
	for text, want := range map[string]string{
		"CONSTRUCT {?n :p ?s . :a :p :b . ?s :p ?none . [] :p ?s} {?s :q ?n}": "<e:a> <e:b>;_:c2 <e:0>;_:c3 <e:1>;",
		"DESCRIBE :a ?s {?s :r ?o}": "<e:a> _:c1;_:c1 _:c1;",
	} {
		got := ""
		err := eval.Triples(t.Context(), query(t, text), d, eval.Options{}, func(triple rdf.Triple) bool {
			got += fmt.Sprintf("%s %s;", triple.S, triple.O)
			return true
		})
		if err != nil || got != want {
			t.Errorf("%s: got %q, %v", text, got, err)
		}
	}
}

func BenchmarkRows(b *testing.B) {
	d := dataset(chain(500_000))
	for _, c := range [][2]string{
		{"scan", "SELECT * {?s :p ?o}"},
		{"selective", "SELECT * {:7 :p ?o . ?o :q ?n OPTIONAL {?o :p ?next}}"},
		{"optional", "SELECT * {?s :p ?o OPTIONAL {?o :q ?n}}"},
		{"exists", "SELECT * {?s :p ?o FILTER NOT EXISTS {?o :q ?n}}"},
		{"distinct", "SELECT DISTINCT ?o {?s :p ?o}"},
		{"group", "SELECT ?p (COUNT(*) AS ?n) {?s ?p ?o} GROUP BY ?p"},
		{"top", "SELECT * {?s :q ?n} ORDER BY ?n LIMIT 10"},
		{"sort", "SELECT * {?s :p ?o} ORDER BY ?o"},
	} {
		q := query(b, c[1])
		b.Run(c[0], func(b *testing.B) {
			for b.Loop() {
				if err := eval.Rows(b.Context(), q, d, eval.Options{}, discard); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
