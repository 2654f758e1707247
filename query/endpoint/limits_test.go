package endpoint_test

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/query/endpoint"
)

const endless = "{ ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o . ?p ?q ?r }"

func TestRequestSize(t *testing.T) {
	s := serve(t, load(t, closure.RDFS, pets), endpoint.WithMaxRequest(10))
	s.expect(200, "true", "POST /sparql", "ASK {    }", "Content-Type: application/sparql-query")
	s.expect(413, "10 bytes", "POST /sparql", "ASK {     }", "Content-Type: application/sparql-query")
	s.expect(414, "10 bytes", ask("ASK {}"), "")
}

func TestTimeLimit(t *testing.T) {
	s := serve(t, load(t, closure.RDFS, pets), endpoint.WithTimeout(200*time.Millisecond), endpoint.WithConcurrency(1))
	s.expect(504, "200ms", ask("SELECT (SUM(RAND()) AS ?sum) "+endless), "")

	unread := s.open(ask("SELECT * "+endless), "")
	defer func() { _ = unread.Body.Close() }()
	s.expect(200, "true", ask("ASK {}"), "") // the slot came free
	if _, err := io.Copy(io.Discard, unread.Body); err == nil {
		t.Error("a result that was cut short looks complete")
	}

	conn, err := net.Dial("tcp", s.Listener.Addr().String())
	testkit.Must(t, err)
	defer func() { _ = conn.Close() }()
	_, err = fmt.Fprint(conn, "POST /sparql HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\nASK")
	testkit.Must(t, err)
	if line, err := bufio.NewReader(conn).ReadString('\n'); !strings.Contains(line, "408") {
		t.Errorf("an unfinished body got %q, %v", line, err)
	}
}

func TestBusyUntilTheClientLeaves(t *testing.T) {
	s := serve(t, load(t, closure.RDFS, pets), endpoint.WithConcurrency(1))
	running := s.open(ask("SELECT * "+endless), "")
	s.expect(503, "Retry-After: 1", ask("ASK {}"), "")
	s.expect(200, "ok", "GET /health", "")
	testkit.Must(t, running.Body.Close())
	s.expect(200, "true", ask("ASK {}"), "")
}

func TestMemoryLimit(t *testing.T) {
	limit := endpoint.WithMemoryLimit(1 << 20)
	s := serve(t, load(t, closure.RDFS, chain(":p", 300)+":g { "+chain(":p", 300)+"} :h { :p rdfs:subPropertyOf rdfs:subClassOf }"), limit)
	for _, line := range []string{
		ask("SELECT * " + endless + " ORDER BY ?a"),
		ask("CONSTRUCT { [] :p ?a } " + endless),
		ask("ASK FROM :g FROM :h {}"),
		tableau("HEAD { ?a :q ?c } BODY { ?a :p ?b . ?c :p ?d }"),
		tableau("HEAD { ?a :q ?a } BODY { ?a a :A } PREMISE { :p rdfs:subPropertyOf rdfs:subClassOf }"),
	} {
		s.expect(507, "", line, "")
	}
	if r := s.do(ask("SELECT DISTINCT * "+endless), ""); r.status != http.StatusOK || r.broken == nil {
		t.Errorf("a failure in mid-stream gave %d, %v", r.status, r.broken)
	}

	s = serve(t, load(t, closure.OWLRL, chain("owl:sameAs", 200)), limit)
	for _, line := range []string{"GET /graph?default", ask("CONSTRUCT WHERE { ?s ?p ?o }"), tableau("HEAD { ?a :q ?a } BODY { ?a a :A }")} {
		s.expect(507, "", line, "")
	}
	s.expect(200, "<http://example.org/n200> <http://www.w3.org/2002/07/owl#sameAs> <http://example.org/n0>", "GET /graph?default", "", "Accept: application/n-triples")
}
