package endpoint_test

import (
	"fmt"
	"mime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/sparql/results"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/w3c"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query/endpoint"
	"github.com/tacit/tacit/rdf"
)

const (
	suites = "w3c-rdf-tests/sparql/sparql11/"
	ht     = "http://www.w3.org/2011/http#"
	ut     = "http://www.w3.org/2009/sparql/tests/test-update#"
	sd     = "http://www.w3.org/ns/sparql-service-description#"
)

func TestW3CProtocol(t *testing.T) {
	w3c.Suite{
		Name:     "SPARQL 1.1 protocol",
		Manifest: suites + "protocol/manifest.ttl",
		Select:   func(e w3c.Entry) bool { return !strings.HasPrefix(e.ID, "update_") },
		Count:    27,
	}.Run(t, func(t *testing.T, e w3c.Entry) error {
		// The suite names this graph, and gives it no content.
		dataset, err := load(t, closure.Simple, "").Dataset.WithNamed(rdf.IRI("http://kasei.us/2009/09/sparql/data/data0.rdf"), &engine.Graph{})
		testkit.Must(t, err)
		for _, g := range e.All(ut + "graphData") {
			data, err := engine.Read(t.Context(), parser.File(g.Get(ut+"graph").Path()))
			testkit.Must(t, err)
			dataset, err = dataset.WithNamed(rdf.IRI(g.Get("http://www.w3.org/2000/01/rdf-schema#label").Term.Value()), data.Default())
			testkit.Must(t, err)
		}
		s, requests := serve(t, endpoint.Data{Dataset: dataset}), e.Action().Get(ht+"requests").List()
		if len(requests) != 1 {
			return fmt.Errorf("%d requests", len(requests))
		}
		req := requests[0]
		var headers []string
		for _, h := range req.Get(ht + "headers").List() {
			headers = append(headers, h.Get(ht+"fieldName").Term.Value()+": "+h.Get(ht+"fieldValue").Term.Value())
		}
		line := req.Get(ht+"methodName").Term.Value() + " " + req.Get(ht+"absolutePath").Term.Value()
		return checkReply(t, s.do(line, req.Get(ht+"body").Get("http://www.w3.org/2011/content#chars").Term.Value(), headers...), req.Get(ht+"resp"))
	})
}

func checkReply(t *testing.T, r reply, want w3c.Node) error {
	class := fmt.Sprintf("StatusCode%dxx", r.status/100)
	if !slices.ContainsFunc(want.All(w3c.MF+"expectedStatus"), func(n w3c.Node) bool { return strings.HasSuffix(n.Term.Value(), class) }) {
		return fmt.Errorf("status %d: %s", r.status, r.body)
	}
	switch format := want.Get(w3c.MF + "expectedFormat").Term.Value(); format {
	case "RDF":
		graphOf(t, r)
	case "boolean", "tabular":
		_, boolean, err := results.Read([]byte(r.body), results.JSON)
		if err != nil || r.header.Get("Content-Type") != results.JSON.MediaType() || (boolean != nil) != (format == "boolean") {
			return fmt.Errorf("not %s: %s", format, r.body)
		}
		if value := want.Get(w3c.MF + "expectedBoolean").Term; value != rdf.Any && value.Value() != strconv.FormatBool(*boolean) {
			return fmt.Errorf("got %v", *boolean)
		}
	}
	return nil
}

func graphOf(t *testing.T, r reply) *engine.Graph {
	t.Helper()
	mediaType, _, err := mime.ParseMediaType(r.header.Get("Content-Type"))
	format := formats.OfMediaType(mediaType)
	if err != nil || format == formats.Auto {
		t.Fatalf("%q is not RDF: %s", mediaType, r.body)
	}
	data, err := engine.Read(t.Context(), parser.Reader(strings.NewReader(r.body), parser.Format(format)))
	testkit.Must(t, err)
	return data.Default()
}

// The manifest has only the names of its three tests, so each gets all checks.
func TestW3CServiceDescription(t *testing.T) {
	w3c.Suite{Name: "SPARQL 1.1 service description", Manifest: suites + "service-description/manifest.ttl", Count: 3}.Run(t, func(t *testing.T, _ w3c.Entry) error {
		checkDescription(t, closure.RDFS)
		return nil
	})
}

func TestDescriptionOfEachRegime(t *testing.T) {
	for _, regime := range closure.Regimes() {
		checkDescription(t, regime)
	}
}

func checkDescription(t *testing.T, regime closure.Regime) {
	vocabulary := strings.Fields(`Service Dataset Graph EntailmentRegime SPARQL11Query endpoint supportedLanguage
		resultFormat defaultEntailmentRegime defaultSupportedEntailmentProfile defaultDataset defaultGraph`)
	s := serve(t, load(t, regime, pets))
	for _, format := range formats.All() {
		g := graphOf(t, s.expect(200, format.MediaType(), "GET /sparql", "", "Accept: "+format.MediaType()))
		services := slices.Collect(g.Match(rdf.Any, rdf.IRI(sd+"endpoint"), rdf.IRI(s.URL+"/sparql")))
		if len(services) != 1 || !g.Contains(rdf.Triple{S: services[0].S, P: rdf.Type, O: rdf.IRI(sd + "Service")}) {
			t.Fatalf("%v: the services are %v", format, services)
		}
		if regimes := slices.Collect(g.Match(services[0].S, rdf.IRI(sd+"defaultEntailmentRegime"), rdf.Any)); len(regimes) != 1 {
			t.Errorf("%v: the regimes are %v", format, regimes)
		}
		for triple := range g.All() {
			for _, term := range []rdf.Term{triple.P, triple.O} {
				if name, ours := strings.CutPrefix(term.Value(), sd); ours && !slices.Contains(vocabulary, name) {
					t.Errorf("%s is not in the vocabulary", term)
				}
			}
		}
	}
}
