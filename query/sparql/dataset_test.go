package sparql_test

import (
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query/sparql"
	"github.com/tacit/tacit/rdf"
)

func trig(t *testing.T, text string) *engine.Dataset {
	data, err := engine.Read(t.Context(), testkit.Source(text))
	testkit.Must(t, err)
	return data
}

func datasetOf(t *testing.T, text string, options ...closure.Option) *sparql.Dataset {
	d, err := sparql.NewDataset(t.Context(), trig(t, text), closure.RDFS, options...)
	testkit.Must(t, err)
	return d
}

// shortRows returns the sorted rows of a query, with "_" for a blank node.
func shortRows(t *testing.T, d *sparql.Dataset, text string, options ...sparql.Option) (string, error) {
	q, err := sparql.Parse("q.rq", testkit.Prologue+text)
	testkit.Must(t, err)
	names := prefixes.New([]parser.Prefix{{IRI: testkit.Example}})
	var rows []string
	for row, err := range q.Select(t.Context(), d, options...).All() {
		if err != nil {
			return "", err
		}
		var cells []string
		for _, term := range row {
			if term.Kind() == rdf.KindBlank {
				cells = append(cells, "_")
			} else {
				cells = append(cells, names.Shorten(term.String()))
			}
		}
		rows = append(rows, strings.Join(cells, " "))
	}
	slices.Sort(rows)
	return strings.Join(rows, ", "), nil
}

func TestDatasetsAndRegimes(t *testing.T) {
	d := datasetOf(t, `:a :p :b, [] ; :n 07 . :b :m "7"^^xsd:byte . :n rdfs:range :N .
		:g { _:s a :A ; :year 1 } :h { _:s :place :x . :A rdfs:subClassOf :B }`, closure.WithDatatypes(closure.Datatypes()...))
	d, err := d.WithNamed(rdf.IRI(testkit.Example+"h"), trig(t, "_:s :place :y .").Default())
	testkit.Must(t, err)
	g := []rdf.Term{rdf.IRI(testkit.Example + "g")}
	for _, c := range []struct {
		query, want string
		option      sparql.Option
	}{
		{query: "SELECT ?o { :a :p ?o }", want: ":b, _"},
		{"SELECT ?o { :a :p ?o }", ":b", sparql.WithNormalForm()},
		{"SELECT ?o { :a :q ?o }", ":b, _", sparql.WithPremise(trig(t, ":p rdfs:subPropertyOf :q .").Default())},
		{query: "SELECT ?o { :a :q ?o }"},
		{query: "SELECT ?n { ?n a :N }"},
		{query: "SELECT ?s ?v { ?s :n ?v, 7.0 . :b :m ?v }", want: ":a 07"},
		{query: "SELECT ?g { GRAPH ?g { ?s a :B } }"},
		{query: "SELECT ?s FROM :g FROM :h { ?s a :B }", want: "_"},
		{query: "SELECT ?p FROM :g FROM :h FROM :g { ?s :year 1 ; :place ?p }", want: ":x"},
		{"SELECT ?p FROM :g FROM :h { ?s :year 1 ; :place ?p }", "", sparql.WithMergedFrom()},
		{query: "SELECT ?p FROM :h { ?s :place ?p }", want: ":x, :y"},
		{query: "SELECT ?y FROM NAMED :g { { ?s :year ?y } UNION { GRAPH :h { ?s :place ?y } } }"},
		{"SELECT ?y FROM :h { ?s :year ?y }", "1", sparql.WithFrom(g, nil)},
		{"SELECT ?s { ?s :p ?o }", "", sparql.WithBinding(rdf.Var("o"), rdf.Literal("} UNION { ?s ?p ?x"))},
	} {
		if got, err := shortRows(t, d, c.query, c.option); got != c.want || err != nil {
			t.Errorf("%s: got %q, %v; want %q", c.query, got, err, c.want)
		}
	}
}

func TestAnInconsistentGraphIsAnsweredWithAWarning(t *testing.T) {
	var warning error
	got, err := shortRows(t, datasetOf(t, `:p rdfs:range xsd:string . :a :p "v"@en .`), "SELECT ?s { ?s :p ?o }",
		sparql.WithInconsistency(false, func(err error) { warning = err }))
	if got != ":a" || err != nil || !errors.Is(warning, closure.ErrInconsistent) {
		t.Errorf("got %q, %v and the warning %v", got, err, warning)
	}
}

func TestFetchingNeedsLeave(t *testing.T) {
	var requests, forbidden atomic.Int64
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch requests.Add(1); r.URL.Path {
		case "/open/data":
			w.Header().Set("Content-Type", "text/turtle; charset=utf-8")
			_, _ = fmt.Fprint(w, testkit.Prologue+"_:s :p <here> .")
		case "/open/away":
			http.Redirect(w, r, "/opener", http.StatusFound)
		default:
			forbidden.Add(1)
		}
	}))
	defer server.Close()
	d, allowed := datasetOf(t, ""), sparql.WithFetch(server.URL+"/open")
	at := strings.NewReplacer("URL", server.URL).Replace
	for query, option := range map[string]sparql.Option{
		"SELECT * FROM <URL/open/data> {}":               {},
		"SELECT * { SERVICE <URL/open/data> { } }":       {},
		"SELECT * FROM <URL/opener> {}":                  allowed,
		"SELECT * FROM <URL/open/away> {}":               allowed,
		"SELECT * { SERVICE <URL/opener> { ?s ?p ?o } }": allowed,
	} {
		if _, err := shortRows(t, d, at(query), option); !errors.Is(err, sparql.ErrUnavailable) || !strings.Contains(err.Error(), server.URL) {
			t.Errorf("%s: got %v", query, err)
		}
	}
	got, err := shortRows(t, d, at("SELECT ?o FROM <URL/open/data> FROM NAMED <URL/open/data> { ?s :p ?o GRAPH ?g { ?s :p ?o } }"), allowed)
	if got != at("<URL/open/here>") || err != nil || requests.Load() != 2 || forbidden.Load() != 0 {
		t.Errorf("got %q, %v after %d requests, %d of them forbidden", got, err, requests.Load(), forbidden.Load())
	}
}
