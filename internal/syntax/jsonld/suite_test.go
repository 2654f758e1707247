package jsonld_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/jsonld"
	"github.com/tacit/tacit/internal/syntax/nquads"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/w3c"
	"github.com/tacit/tacit/rdf"
)

// collector is a sink that keeps everything.
type collector struct {
	quads    []rdf.Quad
	prefixes []syntax.Prefix
}

func (c *collector) Prefix(p syntax.Prefix) { c.prefixes = append(c.prefixes, p) }

func (c *collector) Statements(batch *syntax.Batch) error {
	spell := func(l syntax.Local) rdf.Term { return rdf.Term(term.Spelled(string(batch.Text(l)))) }
	for _, s := range batch.Statements {
		var q rdf.Quad
		q.S, q.P, q.O = spell(s.S), spell(s.P), spell(s.O)
		if s.G != 0 {
			q.G = spell(s.G)
		}
		c.quads = append(c.quads, q)
	}
	return nil
}

func (c *collector) compare(ctx context.Context, nQuads string) error {
	var want collector
	if err := nquads.ReadQuads(ctx, strings.NewReader(nQuads), syntax.Document{Name: "want"}, &want); err != nil {
		return err
	}
	if !testkit.Isomorphic(c.quads, want.quads) {
		return fmt.Errorf("got %v\nwant %v", c.quads, want.quads)
	}
	return nil
}

type suiteTest struct {
	ID     string   `json:"@id"`
	Types  []string `json:"@type"`
	Input  string
	Expect string
	Option struct{ Base string }
}

// exemptions gives, for each reason, the tests that fail for it.
var exemptions = map[string]string{
	"the option produceGeneralizedRdf is not offered":                           "0118 e075",
	"the option rdfDirection is not offered":                                    "di09 di10 di11 di12",
	"the option expandContext is not offered":                                   "e077",
	"the option processingMode is not offered":                                  "c029 ep02 er21 er42 tn01",
	"holds only for JSON-LD 1.0, a mode that is not offered":                    "e014 e026 e071 e115 e116 er24 er32",
	"the library does not check a scoped context that is never used":            "c033",
	"the library accepts an empty definition of @type":                          "ec02",
	"the library unwraps a @context within a context":                           "er56",
	"the library does not protect a term that is defined as null":               "pr28",
	"the library refuses a @reverse that looks like a keyword":                  "pr38 pr39",
	"refused, as the library ignores a context on an alias of @nest":            "c037 c038",
	"refused, as the library loses the container of a term with a null context": "pr43",
}

func TestToRDFSuite(t *testing.T) {
	path := w3c.Locate(t, "w3c-json-ld/toRdf-manifest.jsonld")
	text, err := os.ReadFile(path)
	testkit.Must(t, err)
	var manifest struct {
		BaseIri  string
		Sequence []suiteTest
	}
	testkit.Must(t, json.Unmarshal(text, &manifest))
	if len(manifest.Sequence) != 467 {
		t.Fatalf("the suite has %d tests, want 467", len(manifest.Sequence))
	}
	folder, files := filepath.Dir(path), map[string]string{}
	testkit.Must(t, fs.WalkDir(os.DirFS(folder), ".", func(name string, _ fs.DirEntry, err error) error {
		files[manifest.BaseIri+name] = filepath.Join(folder, name)
		return err
	}))
	exempt := map[string]string{}
	for reason, ids := range exemptions {
		for id := range strings.FieldsSeq(ids) {
			exempt["#t"+id] = reason
		}
	}
	report := w3c.Report{Name: "JSON-LD 1.1 to RDF", Count: len(manifest.Sequence), Exempt: maps.Clone(exempt)}
	for _, test := range manifest.Sequence {
		err := test.run(t, manifest.BaseIri, files)
		if reason, ok := exempt[test.ID]; ok && err == nil {
			t.Errorf("%s passes now; remove its exemption (%s)", test.ID, reason)
		} else if !ok && err != nil {
			t.Errorf("%s: %v", test.ID, err)
		}
		delete(exempt, test.ID)
	}
	if len(exempt) > 0 {
		t.Errorf("exemptions that name no test: %v", exempt)
	}
	report.Check(t)
}

func (test suiteTest) run(t *testing.T, root string, files map[string]string) error {
	input, err := os.ReadFile(files[root+test.Input])
	testkit.Must(t, err)
	doc := syntax.Document{Name: test.Input, Base: root + test.Input}
	if test.Option.Base != "" {
		doc.Base = test.Option.Base
	}
	negative := slices.Contains(test.Types, "jld:NegativeEvaluationTest")
	if !negative {
		doc.Skip = func(*syntax.Error) {} // the suite expects ill-formed statements to be dropped
	}
	var got collector
	err = jsonld.Read(t.Context(), strings.NewReader(string(input)), doc, jsonld.Contexts{Files: files}, &got)
	switch {
	case negative && err == nil:
		return errors.New("accepted")
	case negative:
		return nil
	case err != nil || test.Expect == "":
		return err
	}
	want, err := os.ReadFile(files[root+test.Expect])
	testkit.Must(t, err)
	return got.compare(t.Context(), string(want))
}
