//go:build unix

package main

import (
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"
)

const (
	catsAreAnimals = ":Cat rdfs:subClassOf :Animal ."
	selectAnimals  = "SELECT ?x { ?x a <http://example.org/Animal> } ORDER BY ?x"
)

func writeTurtle(t *testing.T, folder, name, text string) {
	t.Helper()
	check(t, os.WriteFile(filepath.Join(folder, name), []byte(prologue+"\n"+text), 0o600))
}

func petsFolder(t *testing.T) string {
	t.Helper()
	folder := t.TempDir()
	writeTurtle(t, folder, "schema.ttl", catsAreAnimals)
	writeTurtle(t, folder, "data.ttl", ":tom a :Cat . :rex a :Dog .")
	return folder
}

// open sends a query, with headers given as name and value.
func (s *server) open(query string, headers ...string) *http.Response {
	s.t.Helper()
	request, err := http.NewRequestWithContext(s.t.Context(), http.MethodGet, s.url+"sparql?query="+url.QueryEscape(query), nil)
	check(s.t, err)
	request.Close = true
	request.Header.Set("Accept", "text/csv")
	for i := 0; i < len(headers); i += 2 {
		request.Header.Set(headers[i], headers[i+1])
	}
	request.Host = request.Header.Get("Host")
	response, err := http.DefaultClient.Do(request)
	check(s.t, err)
	return response
}

func (s *server) want(status int, query string, headers ...string) (string, http.Header) {
	s.t.Helper()
	response := s.open(query, headers...)
	body, err := io.ReadAll(response.Body)
	check(s.t, err)
	check(s.t, response.Body.Close())
	if response.StatusCode != status {
		s.t.Errorf("%.60s with %q: status %d, want %d: %.200s", query, headers, response.StatusCode, status, body)
	}
	return string(body), response.Header
}

func (s *server) wantNames(query, names string) {
	s.t.Helper()
	body, _ := s.want(http.StatusOK, query)
	if got := strings.Join(strings.Fields(strings.ReplaceAll(body, "http://example.org/", "")), " "); got != "x "+names {
		s.t.Errorf("got %q, want the header and %q", got, names)
	}
}

func TestServeReloadsOnHangupAndSurvivesABrokenFile(t *testing.T) {
	t.Parallel()
	folder := petsFolder(t)
	s := startServer(t, folder, nil, "--schema", "schema.ttl", "--named", "urn:g=data.ttl", "data.ttl")
	s.wantNames(selectAnimals, "tom")
	s.awaitLog("/sparql")

	writeTurtle(t, folder, "data.ttl", ":kit a :Cat .\n:oops :no .")
	s.signal(syscall.SIGHUP)
	s.awaitLog("the old data stays in service: data.ttl:3:")
	s.wantNames(selectAnimals, "tom")

	writeTurtle(t, folder, "data.ttl", ":kit a :Cat .")
	s.signal(syscall.SIGHUP)
	s.awaitLog("reloaded")
	s.wantNames(selectAnimals, "kit")
	s.wantNames("SELECT ?x { GRAPH <urn:g> { ?x a <http://example.org/Animal> } }", "kit")
	s.signal(syscall.SIGINT)
	s.wantCleanExit()
}

func TestServeWatchesEveryKindOfFile(t *testing.T) {
	t.Parallel()
	for file, change := range map[string]struct{ text, want string }{
		"data.ttl":     {":kit a :Cat .", "kit"},
		"schema.ttl":   {":Dog rdfs:subClassOf :Animal .", "rex"},
		"rules.n3":     {"{ ?x a :Dog } => { ?x a :Animal } .", "rex tom"},
		"more/new.ttl": {":kit a :Cat .", "kit tom"},
	} {
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			folder := petsFolder(t)
			check(t, os.Mkdir(filepath.Join(folder, "more"), 0o700))
			writeTurtle(t, folder, "more/old.ttl", "")
			writeTurtle(t, folder, "rules.n3", "{ ?x a :Cow } => { ?x a :Animal } .")
			s := startServer(t, folder, nil, "--watch", "--schema", "schema.ttl", "--rules", "rules.n3", "data.ttl", "more")
			writeTurtle(t, folder, file, change.text)
			s.awaitLog("reloaded")
			s.wantNames(selectAnimals, change.want)
		})
	}
}

func TestServeGuardsItsPort(t *testing.T) {
	t.Parallel()
	const origin = "https://app.example"
	folder := petsFolder(t)
	s := startServer(t, folder, []string{tokenVariable + "=first"}, "--allow-host", "data.example", "--allow-origin", origin, "data.ttl")
	s.want(http.StatusUnauthorized, selectAnimals)
	for host, status := range map[string]int{"localhost:1": 200, "[::1]:1": 200, "data.example": 200, "other.example": 403} {
		s.want(status, selectAnimals, "Authorization", "Bearer first", "Host", host)
	}
	if _, header := s.want(http.StatusOK, selectAnimals, "Authorization", "Bearer first", "Origin", origin); header.Get("Access-Control-Allow-Origin") != origin {
		t.Errorf("the origin is not allowed: %v", header)
	}

	check(t, os.WriteFile(filepath.Join(folder, "token"), []byte("second\n"), 0o600))
	s = startServer(t, folder, []string{tokenVariable + "=first"}, "--token-file", "token", "data.ttl")
	s.want(http.StatusUnauthorized, selectAnimals, "Authorization", "Bearer first")
	s.want(http.StatusOK, selectAnimals, "Authorization", "Bearer second")
}

func TestServeWarnsOfAnOpenPort(t *testing.T) {
	for _, c := range []struct {
		ip       net.IP
		token    string
		warnings int
	}{{nil, "", 1}, {net.IPv4zero, "", 1}, {net.IPv4zero, "secret", 0}, {net.IPv6loopback, "", 0}} {
		core, logs := observer.New(zap.WarnLevel)
		new(accessFlags).guards(c.ip, c.token, zap.New(core))
		if logs.Len() != c.warnings {
			t.Errorf("%v with token %q: %d warnings, want %d", c.ip, c.token, logs.Len(), c.warnings)
		}
	}
}

func TestServeAppliesItsLimits(t *testing.T) {
	t.Parallel()
	const product = "{ ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l . ?m ?n ?o . ?p ?q ?r }"
	s := startServer(t, petsFolder(t), nil, "--max-request", "1KiB", "--query-timeout", "500ms", "--query-memory", "100kB", "data.ttl")
	s.want(http.StatusRequestURITooLong, selectAnimals+strings.Repeat(" ", 2000))
	s.want(http.StatusInsufficientStorage, "SELECT * "+product+" ORDER BY ?a")
	s.want(http.StatusGatewayTimeout, "SELECT (SUM(STRLEN(CONCAT(STR(?a), STR(?r)))) AS ?sum) "+product)
	s.want(http.StatusOK, selectAnimals)
}

func TestServeFinishesOpenAnswersBeforeItStops(t *testing.T) {
	t.Parallel()
	const count = 100
	var data strings.Builder
	for i := range count {
		fmt.Fprintf(&data, ":s%d :p '%s' .\n", i, strings.Repeat("x", 1000))
	}
	folder := t.TempDir()
	writeTurtle(t, folder, "data.ttl", data.String())
	s := startServer(t, folder, nil, "--regime", "simple", "data.ttl")
	response := s.open("SELECT * { ?a ?b ?c . ?d ?e ?f }") // more than the sockets hold
	s.signal(syscall.SIGTERM)
	s.awaitLog("stopping")
	time.Sleep(2 * stopGrace)
	body, err := io.ReadAll(response.Body)
	check(t, err)
	check(t, response.Body.Close())
	if rows := strings.Count(string(body), "\n") - 1; rows != count*count {
		t.Errorf("got %d rows, want %d", rows, count*count)
	}
	s.wantCleanExit()
}

func (s *server) signal(signal syscall.Signal) {
	s.t.Helper()
	check(s.t, s.cmd.Process.Signal(signal))
}

func (s *server) wantCleanExit() {
	s.t.Helper()
	check(s.t, s.cmd.Wait())
}
