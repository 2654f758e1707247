package endpoint_test

import (
	"context"
	"fmt"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"
	"time"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query/endpoint"
)

func Example() {
	r, err := closure.New(closure.RDFS)
	if err != nil {
		log.Fatal(err)
	}
	err = r.Load(context.Background(), strings.NewReader(`
		PREFIX : <http://example.org/>
		PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
		:Dog rdfs:subClassOf :Animal .
		:rex a :Dog .`), parser.Turtle)
	if err != nil {
		log.Fatal(err)
	}
	handler, err := endpoint.New(endpoint.Data{Reasoner: r}, endpoint.WithTimeout(5*time.Second))
	if err != nil {
		log.Fatal(err)
	}

	// A program would pass the handler to an http.Server.
	request := httptest.NewRequest(http.MethodPost, "/sparql", strings.NewReader("SELECT ?x { ?x a <http://example.org/Animal> }"))
	request.Header.Set("Content-Type", "application/sparql-query")
	request.Header.Set("Accept", "text/tab-separated-values")
	response := httptest.NewRecorder()
	handler.ServeHTTP(response, request)
	fmt.Print(response.Body)
	// Output:
	// ?x
	// <http://example.org/rex>
}
