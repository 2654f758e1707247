package sparql_test

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/w3c"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query/sparql"
	"github.com/tacit/tacit/rdf"
)

const (
	w3cFolder   = "w3c-rdf-tests/sparql/"
	w3cQuery    = "http://www.w3.org/2001/sw/DataAccess/tests/test-query#"
	w3cRegime   = "http://www.w3.org/ns/sparql-service-description#entailmentRegime"
	w3cRegimeNS = "http://www.w3.org/ns/entailment/"
)

func TestW3CSPARQL10(t *testing.T) {
	runEvaluations(t, w3c.Suite{Name: "SPARQL 1.0 evaluation", Manifest: w3cFolder + "sparql10/manifest-evaluation.ttl", Count: 283})
}

func TestW3CSPARQL11(t *testing.T) {
	runEvaluations(t, w3c.Suite{Name: "SPARQL 1.1 evaluation", Manifest: w3cFolder + "sparql11/manifest-sparql11-query.ttl", Count: 225, Exempt: map[string]string{
		"cast/cast-decimal": `it expects ?v, which a pattern binds to "0E1" and "1E0" of the data, as "0.0" and "1.0"; ` +
			"in RDF 1.1 those are other terms, which the graph does not hold",
	}})
}

func TestW3CResultFormats(t *testing.T) {
	runEvaluations(t, w3c.Suite{Name: "SPARQL 1.1 result formats", Manifest: w3cFolder + "sparql11/manifest-sparql11-results.ttl", Count: 10, Exempt: map[string]string{
		"csv-tsv-res/tsv03": `it expects the data's "1.0E6"^^xsd:double as 1.0e6; in RDF 1.1 that is another term, which the graph does not hold`,
	}})
}

func TestW3CFederation(t *testing.T) {
	runEvaluations(t, w3c.Suite{Name: "SPARQL 1.1 federation", Manifest: w3cFolder + "sparql11/manifest-sparql11-fed.ttl", Count: 7})
}

// Each test runs under every one of the three regimes that it lists.
func TestW3CEntailment(t *testing.T) {
	suite := w3c.Suite{
		Name:     "SPARQL 1.1 entailment: RDF, RDFS, D",
		Manifest: w3cFolder + "sparql11/entailment/manifest.ttl",
		Select:   func(e w3c.Entry) bool { return len(listedRegimes(e)) > 0 },
		Count:    40,
	}
	suite.Run(t, func(t *testing.T, entry w3c.Entry) error {
		for _, regime := range listedRegimes(entry) {
			if err := checkEvaluation(t, entry, regime); err != nil {
				return fmt.Errorf("under %s: %w", regime.name, err)
			}
		}
		return nil
	})
}

type suiteRegime struct {
	name      string
	regime    closure.Regime
	datatypes []rdf.Term
}

func listedRegimes(entry w3c.Entry) []suiteRegime {
	value := entry.Action().Get(w3cRegime)
	listed := []w3c.Node{value}
	if value.Term.Kind() == rdf.KindBlank {
		listed = value.List()
	}
	known := []suiteRegime{{"RDF", closure.RDF, nil}, {"RDFS", closure.RDFS, nil}, {"D", closure.RDFS, closure.Datatypes()}}
	return slices.DeleteFunc(known, func(r suiteRegime) bool {
		return !slices.ContainsFunc(listed, func(n w3c.Node) bool { return n.Term == rdf.IRI(w3cRegimeNS+r.name) })
	})
}

func runEvaluations(t *testing.T, suite w3c.Suite) {
	suite.Select = func(e w3c.Entry) bool {
		return e.Is(w3c.MF+"QueryEvaluationTest") || e.Is(w3c.MF+"CSVResultFormatTest")
	}
	suite.Run(t, func(t *testing.T, entry w3c.Entry) error {
		return checkEvaluation(t, entry, suiteRegime{regime: closure.Simple})
	})
}

func checkEvaluation(t *testing.T, entry w3c.Entry, regime suiteRegime) error {
	ctx, action := t.Context(), entry.Action()
	file := action.Get(w3cQuery + "query")
	text, err := os.ReadFile(file.Path())
	testkit.Must(t, err)
	q, err := sparql.Parse(file.Path(), string(text), parser.WithBase(file.Base()))
	if err != nil {
		return err
	}
	d, err := suiteDataset(ctx, action, regime, filesInFrom(file, string(text)))
	if err != nil {
		return err
	}
	options := startSuiteServices(t, action)
	if q.Form() == sparql.Construct || q.Form() == sparql.Describe {
		got, err := q.Graph(ctx, d, options...)
		if err != nil {
			return err
		}
		return compareSuiteGraphs(ctx, got, entry.Result())
	}
	// The answer takes the way through the format in which it is expected.
	format := suiteFormat(entry.Result())
	var written bytes.Buffer
	if err := writeSuiteAnswer(ctx, &written, format, q, d, options); err != nil {
		return err
	}
	got, err := decodeSuiteAnswer(written.Bytes(), format)
	if err != nil {
		return err
	}
	want, err := expectedSuiteAnswer(ctx, entry.Result())
	testkit.Must(t, err)
	lax := entry.Get(w3c.MF+"resultCardinality").Term == rdf.IRI(w3c.MF+"LaxCardinality")
	return newSuiteComparison(string(text), lax).check(ctx, got, want)
}

func writeSuiteAnswer(ctx context.Context, w io.Writer, format sparql.Format, q *sparql.Query, d *sparql.Dataset, options []sparql.Option) error {
	if q.Form() == sparql.Select {
		return q.Select(ctx, d, options...).Write(w, format)
	}
	value, err := q.Ask(ctx, d, options...)
	if err != nil {
		return err
	}
	return sparql.WriteBoolean(w, format, value)
}

type suiteFile struct{ iri, path string }

func (f suiteFile) source() parser.Source { return parser.File(f.path, parser.WithBase(f.iri)) }

func suiteFileOf(n w3c.Node) suiteFile { return suiteFile{n.Base(), n.Path()} }

// filesInFrom finds the documents of FROM and FROM NAMED, which the manifests
// leave out. All lie beside the query.
func filesInFrom(query w3c.Node, text string) []suiteFile {
	folder := strings.TrimSuffix(query.Base(), filepath.Base(query.Path()))
	var files []suiteFile
	for _, match := range regexp.MustCompile(`(?i)\bFROM\s+(?:NAMED\s+)?<([^>]*)>`).FindAllStringSubmatch(text, -1) {
		files = append(files, suiteFile{folder + match[1], filepath.Join(filepath.Dir(query.Path()), match[1])})
	}
	return files
}

func suiteDataset(ctx context.Context, action w3c.Node, regime suiteRegime, named []suiteFile) (*sparql.Dataset, error) {
	var sources []parser.Source
	for _, n := range action.All(w3cQuery + "data") {
		sources = append(sources, suiteFileOf(n).source())
	}
	data, err := engine.Read(ctx, sources...)
	if err != nil {
		return nil, err
	}
	d, err := sparql.NewDataset(ctx, data, regime.regime, closure.WithDatatypes(regime.datatypes...))
	if err != nil {
		return nil, err
	}
	for _, n := range action.All(w3cQuery + "graphData") {
		named = append(named, suiteFileOf(n))
	}
	for i, file := range named {
		if slices.Contains(named[:i], file) {
			continue
		}
		if data, err = engine.Read(ctx, file.source()); err != nil {
			return nil, err
		}
		if d, err = d.WithNamed(rdf.IRI(file.iri), data.Default()); err != nil {
			return nil, err
		}
	}
	return d, nil
}

// startSuiteServices sends every endpoint that the suite names to a server on
// loopback. Those for which the test has no data answer with a failure.
func startSuiteServices(t *testing.T, action w3c.Node) []sparql.Option {
	if filepath.Base(filepath.Dir(action.Get(w3cQuery+"query").Path())) != "service" {
		return nil
	}
	routes := http.NewServeMux()
	server := httptest.NewServer(routes)
	t.Cleanup(server.Close)
	options := []sparql.Option{
		sparql.WithService(rdf.IRI("http://invalid.endpoint.org/sparql"), server.URL+"/missing"),
		sparql.WithService(rdf.IRI("http://example3.org/sparql"), server.URL+"/missing"),
	}
	for i, service := range action.All(w3cQuery + "serviceData") {
		d, err := suiteDataset(t.Context(), service, suiteRegime{regime: closure.Simple}, nil)
		testkit.Must(t, err)
		path := fmt.Sprint("/", i)
		options = append(options, sparql.WithService(service.Get(w3cQuery+"endpoint").Term, server.URL+path))
		routes.HandleFunc(path, func(w http.ResponseWriter, r *http.Request) {
			if err := serveSuiteQuery(w, r, d, options); err != nil {
				http.Error(w, err.Error(), http.StatusInternalServerError)
			}
		})
	}
	return options
}

func serveSuiteQuery(w http.ResponseWriter, r *http.Request, d *sparql.Dataset, options []sparql.Option) error {
	text := r.FormValue("query")
	if text == "" {
		body, err := io.ReadAll(r.Body)
		if err != nil {
			return err
		}
		text = string(body)
	}
	q, err := sparql.Parse("request", text)
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", "application/sparql-results+json")
	return writeSuiteAnswer(r.Context(), w, sparql.JSON, q, d, options)
}
