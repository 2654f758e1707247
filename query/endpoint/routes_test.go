package endpoint_test

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/query/endpoint"
	"github.com/tacit/tacit/query/sparql"
)

func TestRoutes(t *testing.T) {
	const (
		animals = "SELECT ?x { ?x a :Animal }"
		form    = "Content-Type: application/x-www-form-urlencoded"
		direct  = "Content-Type: application/sparql-query"
		rex     = "<http://example.org/rex> <http://www.w3.org/1999/02/22-rdf-syntax-ns#type> <http://example.org/Animal>"
		nt      = "Accept: application/n-triples"
	)
	s := serve(t, load(t, closure.RDFS, pets))
	for _, c := range []struct {
		status                   int
		part, line, body, header string
	}{
		{200, "/rex", ask(animals), "", ""},
		{200, "/rex", "POST /sparql", prologue + animals, direct},
		{200, "/rex", "POST /sparql", "query=" + url.QueryEscape(prologue+animals), form},
		{200, "/tom", ask(animals) + "&default-graph-uri=http://example.org/g&default-graph-uri=http://example.org/h", "", ""},
		{200, "false", ask("ASK { GRAPH :h {} }") + "&named-graph-uri=http://example.org/g", "", ""},
		{200, rex, ask("CONSTRUCT WHERE { ?x a :Animal }"), "", nt},
		{406, "another format", ask("CONSTRUCT { :a <http://example.org/1/> :b } {}"), "", "Accept: application/rdf+xml"},
		{400, "default-graph-uri", ask(animals) + "&default-graph-uri=a+b", "", ""},
		{400, "read-only", "POST /sparql", "update=CLEAR+ALL", form},
		{400, "read-only", "POST /sparql", "CLEAR ALL", "Content-Type: application/sparql-update"},
		{400, "Update", ask("CLEAR ALL"), "", ""},
		{400, "once", "POST /sparql", "", form},
		{400, "UTF-8", "POST /sparql", "\x1f\x8b", direct},
		{400, "escape", "GET /sparql?query=%zz", "", ""},
		{400, `"line":2,"column":3`, "GET /sparql?query=ASK%0A%7B+%29", "", "Accept: application/problem+json"},
		{400, "text/plain", "GET /sparql?query=ASK%7B", "", "Accept: */*"},
		{415, "post", "POST /sparql", "ASK {}", ""},
		{405, "Allow: GET, HEAD\r", "PUT /graph?default", "", ""},
		{200, "sd:defaultEntailmentRegime ent:RDFS", "GET /sparql", "", ""},
		{200, rex, "GET /graph?default", "", nt},
		{200, ":tom", "GET /graph?graph=http://example.org/g", "", ""},
		{200, "text/turtle", "HEAD /graph?default", "", ""},
		{404, "", "HEAD /graph?graph=http://example.org/rex", "", ""},
		{400, "one graph", "GET /graph", "", ""},
		{400, "one graph", "GET /graph?default&graph=http://example.org/g", "", ""},
		{200, rex, tableau("HEAD { ?x a :Animal } BODY { ?x a :Animal }"), "", nt},
		{200, ":fido", "POST /tableau", prologue + "HEAD { ?x a :Pet } BODY { ?x a :Animal } PREMISE { :fido a :Dog . [] a :Dog }", "Content-Type: text/plain"},
		{400, "query:1:", tableau("HEAD {"), "", ""},
		{200, `"steps"`, "GET /proof?triple=:rex+a+:Animal", "", ""},
		{200, ":Dog rdfs:subClassOf :Animal", "GET /proof?triple=:rex+a+:Animal", "", "Accept: text/plain"},
		{200, "digraph", "GET /proof?triple=:rex+a+:Animal", "", "Accept: text/vnd.graphviz"},
		{404, "does not follow", "GET /proof?triple=:rex+a+:Cat", "", ""},
		{400, "triple:1:", "GET /proof?triple=:rex+a", "", ""},
		{200, "ok", "GET /health", "", ""},
		{200, "text/html", "GET /", "", ""},
		{404, "", "GET /nothing", "", ""},
		{404, "", "GET /api/nothing", "", ""},
	} {
		s.expect(c.status, c.part, c.line, c.body, c.header)
	}
}

func TestNegotiation(t *testing.T) {
	s := serve(t, load(t, closure.RDFS, pets))
	for accept, want := range map[string]string{
		"":                         "application/sparql-results+json",
		"application/problem+json": "application/sparql-results+json",
		"*/*, TEXT/CSV":            "text/csv",
		"text/csv;q=0.5, application/sparql-results+xml;q=0.6": "application/sparql-results+xml",
		"text/*, text/tab-separated-values;q=0":                "text/csv",
		`text/csv;x="a,b";q=0.2, */*;q=0.1`:                    "text/csv",
		"text/html, *; q=.2, */*; q=.2":                        "application/sparql-results+json",
	} {
		s.expect(200, "Content-Type: "+want, ask("SELECT * {}"), "", "Accept: "+accept)
	}
	s.expect(406, "text/csv", ask("SELECT * {}"), "", "Accept: text/turtle")
	s.expect(406, "text/turtle", ask("DESCRIBE :rex"), "", "Accept: */*;q=0")
}

func TestAccess(t *testing.T) {
	const token, origin = "Authorization: Bearer s3cret", "Origin: https://app.example"
	core, logs := observer.New(zap.DebugLevel)
	data := load(t, closure.RDFS, pets)
	s := serve(t, data, endpoint.WithToken("s3cret"), endpoint.WithHosts("127.0.0.1", "::1"),
		endpoint.WithOrigins("https://app.example"), endpoint.WithLogger(zap.New(core)))
	for _, path := range []string{"/sparql", "/tableau", "/graph?default", "/proof", "/api/summary"} {
		s.expect(401, "Bearer realm", "GET "+path, "")
		s.expect(401, "", "GET "+path, "", token+"x")
	}
	s.expect(200, "", "GET /health", "")
	s.expect(200, "", "GET /", "", "Host: [::1]:80")
	s.expect(403, "host", "GET /", "", "Host: other.example")
	s.expect(200, "Allow-Origin: https://app.example", ask("ASK {}"), "", token, origin)
	s.expect(204, "Authorization", "OPTIONS /sparql", "", origin, "Access-Control-Request-Method: POST")
	s.expect(403, "origin", "OPTIONS /sparql", "", origin+".org", "Access-Control-Request-Method: POST")
	s.Close()
	if logged := fmt.Sprint(logs.All()); logs.Len() != 16 || strings.Contains(logged, "s3cret") {
		t.Errorf("logged %s", logged)
	}
	if r := serve(t, data).do(ask("ASK {}"), "", origin); r.header.Get("Access-Control-Allow-Origin") != "" {
		t.Error("CORS is on by default")
	}
	for i, option := range []endpoint.Option{endpoint.WithOrigins("https://app.example/"), endpoint.WithHosts(""), endpoint.WithToken("a\n")} {
		if _, err := endpoint.New(data, option); err == nil {
			t.Errorf("bad option %d was accepted", i)
		}
	}
}

func TestOnlyAllowedPrefixesAreRead(t *testing.T) {
	const document = `<http://example.org/a> <http://example.org/b> "content" .`
	var fetched atomic.Int32
	remote := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fetched.Add(1)
		_, _ = fmt.Fprint(w, document)
	}))
	defer remote.Close()
	path := filepath.Join(t.TempDir(), "local.nt")
	testkit.Must(t, os.WriteFile(path, []byte(document), 0o600))
	s := serve(t, load(t, closure.RDFS, pets), endpoint.WithQueryOptions(sparql.WithFetch(remote.URL+"/open")))
	for _, name := range []string{"file://" + filepath.ToSlash(path), remote.URL + "/closed"} {
		s.expect(422, "not available", ask("ASK FROM <"+name+"> {}"), "")
		s.expect(422, "not available", ask("ASK { SERVICE <"+name+"> {} }"), "")
		s.expect(422, "not available", ask("ASK {}")+"&named-graph-uri="+url.QueryEscape(name), "")
	}
	s.expect(404, "no graph", "GET /graph?graph="+remote.URL+"/open", "")
	s.expect(200, "content", ask("SELECT * FROM <"+remote.URL+"/open> { :a :b ?c }"), "")
	if fetched.Load() != 1 {
		t.Errorf("%d fetches, want 1", fetched.Load())
	}
}

func TestInconsistentOntology(t *testing.T) {
	s := serve(t, load(t, closure.OWLRL, ":a a owl:Nothing ."))
	for _, line := range []string{ask("ASK {}"), tableau("HEAD { ?x a :B } BODY { ?x a :A }"), "GET /graph?default"} {
		s.expect(422, "inconsistent", line, "")
	}
	s.expect(200, "profile:RL", "GET /sparql", "")
}

func TestChangesAndReplacement(t *testing.T) {
	data := load(t, closure.RDFS, pets)
	s := serve(t, endpoint.Data{Reasoner: data.Reasoner})
	testkit.Must(t, data.Reasoner.LoadSources(t.Context(), testkit.Source("<http://example.org/new> a <http://example.org/Dog> .")))
	s.expect(200, "true", ask("ASK { :new a :Animal }"), "")
	s.handler.Replace(endpoint.Data{Dataset: data.Dataset})
	s.expect(200, "false", ask("ASK { :new a :Animal }"), "")
	s.expect(404, "", "GET /proof?triple=:new+a+:Animal", "")
	s.handler.Replace(endpoint.Data{})
	s.expect(503, "no data", ask("ASK {}"), "")
}
