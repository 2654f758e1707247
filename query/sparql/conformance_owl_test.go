package sparql_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/w3c"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query/sparql"
	"github.com/tacit/tacit/rdf"
)

// isOrLists reports whether a value is the IRI, or a list that has it.
func isOrLists(value w3c.Node, iri string) bool {
	return slices.ContainsFunc(append(value.List(), value), func(n w3c.Node) bool { return n.Term == rdf.IRI(iri) })
}

func TestW3CEntailmentUnderOWLRL(t *testing.T) {
	suite := w3c.Suite{
		Name:     "SPARQL 1.1 entailment: OWL 2 RL",
		Manifest: w3cFolder + "sparql11/entailment/manifest.ttl",
		Select: func(e w3c.Entry) bool {
			profiles := e.Action().Get("http://www.w3.org/ns/sparql-service-description#EntailmentProfile")
			return isOrLists(e.Action().Get(w3cRegime), w3cRegimeNS+"OWL-RDF-Based") && isOrLists(profiles, "http://www.w3.org/ns/owl-profile/RL")
		},
		Count: 28,
	}
	suite.Run(t, func(t *testing.T, entry w3c.Entry) error {
		return checkEvaluation(t, entry, suiteRegime{regime: closure.OWLRL})
	})
}

// The first line of each query says how many rows it has.
func TestLUBMQueries(t *testing.T) {
	folder := w3c.Locate(t, "../data/lubm")
	data, err := engine.Read(t.Context(), parser.File(filepath.Join(folder, "univ-bench.nt")), parser.File(filepath.Join(folder, "university0.nt.gz")))
	testkit.Must(t, err)
	d, err := sparql.NewDataset(t.Context(), data, closure.OWLRL)
	testkit.Must(t, err)
	for i := range 14 {
		name := fmt.Sprintf("q%02d.rq", i+1)
		t.Run(name, func(t *testing.T) {
			text, err := os.ReadFile(filepath.Join(folder, "queries", name))
			testkit.Must(t, err)
			var got, want int
			_, err = fmt.Sscanf(string(text), "# %d row", &want)
			testkit.Must(t, err)
			q, err := sparql.Parse(name, string(text))
			testkit.Must(t, err)
			for _, err := range q.Select(t.Context(), d).All() {
				testkit.Must(t, err)
				got++
			}
			if got != want {
				t.Errorf("got %d rows, want %d", got, want)
			}
		})
	}
}
