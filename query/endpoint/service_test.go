package endpoint_test

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query/endpoint"
	"github.com/tacit/tacit/query/sparql"
)

const (
	prologue = `PREFIX : <http://example.org/> PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> PREFIX owl: <http://www.w3.org/2002/07/owl#> `
	pets     = `:Dog rdfs:subClassOf :Animal . :rex a :Dog . :g { :tom a :Cat } :h { :Cat rdfs:subClassOf :Animal }`
)

// service is a handler on a loopback server.
type service struct {
	*httptest.Server
	handler *endpoint.Handler
	t       *testing.T
}

type reply struct {
	status int
	header http.Header
	body   string
	broken error
}

func load(t *testing.T, regime closure.Regime, trig string) endpoint.Data {
	t.Helper()
	data, err := engine.Read(t.Context(), parser.Reader(strings.NewReader(prologue+trig), parser.Auto, parser.WithName("data.trig")))
	testkit.Must(t, err)
	dataset, err := sparql.NewDataset(t.Context(), data, regime)
	testkit.Must(t, err)
	return endpoint.Data{Reasoner: dataset.Reasoner(), Dataset: dataset}
}

func serve(t *testing.T, data endpoint.Data, options ...endpoint.Option) service {
	t.Helper()
	handler, err := endpoint.New(data, options...)
	testkit.Must(t, err)
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return service{server, handler, t}
}

// open sends a request, given as "METHOD target" and "Name: value".
func (s service) open(line, body string, headers ...string) *http.Response {
	s.t.Helper()
	method, target, _ := strings.Cut(line, " ")
	req, err := http.NewRequestWithContext(s.t.Context(), method, s.URL+target, strings.NewReader(body))
	testkit.Must(s.t, err)
	for _, header := range headers {
		if name, value, _ := strings.Cut(header, ": "); name == "Host" {
			req.Host = value
		} else if name != "" {
			req.Header.Add(name, value)
		}
	}
	response, err := s.Client().Do(req)
	testkit.Must(s.t, err)
	return response
}

func (s service) do(line, body string, headers ...string) reply {
	s.t.Helper()
	response := s.open(line, body, headers...)
	defer func() { _ = response.Body.Close() }()
	content, err := io.ReadAll(response.Body)
	if response.Header.Get("X-Content-Type-Options") != "nosniff" || !strings.Contains(response.Header.Get("Content-Security-Policy"), "default-src") {
		s.t.Errorf("%.80s: unprotected: %v", line, response.Header)
	}
	return reply{response.StatusCode, response.Header, string(content), err}
}

// expect checks the status, and that the headers or the body contain part.
func (s service) expect(status int, part, line, body string, headers ...string) reply {
	s.t.Helper()
	r := s.do(line, body, headers...)
	var all strings.Builder
	testkit.Must(s.t, r.header.Write(&all))
	if all.WriteString(r.body); r.status != status || r.broken != nil || !strings.Contains(all.String(), part) {
		s.t.Errorf("%.200s %v: got %d, %v\n%.900s\nwant %d with %q", line, headers, r.status, r.broken, all.String(), status, part)
	}
	return r
}

func ask(text string) string     { return "GET /sparql?query=" + url.QueryEscape(prologue+text) }
func tableau(text string) string { return "GET /tableau?query=" + url.QueryEscape(prologue+text) }

// chain links n+1 names by a predicate.
func chain(predicate string, n int) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, ":n%d %s :n%d . ", i, predicate, i+1)
	}
	return b.String()
}
