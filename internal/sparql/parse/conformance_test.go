package parse

import (
	"errors"
	"os"
	"testing"

	"github.com/tacit/tacit/internal/w3c"
	"github.com/tacit/tacit/rdf"
)

const queryProperty = "http://www.w3.org/2001/sw/DataAccess/tests/test-query#query"

func isNegative(e w3c.Entry) bool {
	return e.Is(w3c.MF+"NegativeSyntaxTest") || e.Is(w3c.MF+"NegativeSyntaxTest11")
}

// TestW3C runs the syntax tests, and reads the query of each evaluation test.
func TestW3C(t *testing.T) {
	for _, c := range []struct {
		manifest string
		count    int
		name     string // none if an evaluation suite reports the same tests
	}{
		{"sparql10/manifest-syntax.ttl", 199, "SPARQL 1.0 syntax"},
		{"sparql10/manifest-evaluation.ttl", 283, ""},
		{"sparql11/manifest-sparql11-query.ttl", 328, "SPARQL 1.1 query syntax"},
		{"sparql11/manifest-sparql11-results.ttl", 10, ""},
		{"sparql11/syntax-fed/manifest.ttl", 3, "SPARQL 1.1 federation syntax"},
		{"sparql11/service/manifest.ttl", 7, ""},
		{"sparql11/entailment/manifest.ttl", 70, ""},
	} {
		t.Run(c.manifest, func(t *testing.T) {
			w3c.Suite{Name: c.name, Manifest: "w3c-rdf-tests/sparql/" + c.manifest, Count: c.count}.Run(t, checkEntry)
		})
	}
}

func checkEntry(t *testing.T, entry w3c.Entry) error {
	file := entry.Action()
	if query := file.Get(queryProperty); query.Term != rdf.Any {
		file = query
	}
	text, err := os.ReadFile(file.Path())
	if err != nil {
		t.Fatal(err)
	}
	_, err = Query(file.Path(), string(text), file.Base())
	switch {
	case !isNegative(entry):
		return err
	case err == nil:
		return errors.New("the query was accepted")
	}
	_ = positionOf(t, err)
	return nil
}
