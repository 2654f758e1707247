package semantics_test

import (
	"errors"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/label"
	"github.com/tacit/tacit/internal/live"
	"github.com/tacit/tacit/internal/semantics"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

func canonicalText(t *rapid.T, f *semantics.Form, err error) string {
	if errors.Is(err, closure.ErrInconsistent) {
		return "inconsistent"
	}
	testkit.Must(t, err)
	g, err := label.Canonical(t.Context(), graph.New(f.State.Terms(), f.Triples, nil))
	testkit.Must(t, err)
	var text strings.Builder
	testkit.Must(t, (*engine.Graph)(g).Write(t.Context(), &text, parser.NTriples))
	return text.String()
}

func TestPremisesGiveTheNormalFormOfTheMerge(t *testing.T) {
	quick := 0
	testkit.Check(t, func(t *rapid.T) {
		regime := rapid.SampledFrom(testkit.WithoutOWL(closure.Regimes())).Draw(t, "regime")
		var options []closure.Option
		if regime == closure.RDFS && rapid.Bool().Draw(t, "by value") {
			options = append(options, closure.WithDatatypes(rdf.XSDInteger, rdf.XSDDecimal))
		}
		r, err := closure.New(regime, options...)
		testkit.Must(t, err)
		_, err = r.Add(t.Context(), testkit.LegalGraph(10).Draw(t, "data")...)
		testkit.Must(t, err)
		cached := func() (*semantics.Form, error) {
			return semantics.Cached(t.Context(), (*live.Engine)(r.Engine).Current())
		}
		form, failure := cached()
		for round := 0; round < 2 && failure == nil; round++ {
			premise, err := engine.NewGraph(testkit.LegalGraph(4).Draw(t, "premise")...)
			testkit.Must(t, err)
			var text strings.Builder
			testkit.Must(t, premise.Write(t.Context(), &text, parser.NTriples))
			testkit.Must(t, r.Load(t.Context(), strings.NewReader(text.String()), parser.NTriples))
			whole, err := cached()
			form, failure = form.With(t.Context(), (*graph.Graph)(premise))
			if got, want := canonicalText(t, form, failure), canonicalText(t, whole, err); got != want {
				t.Fatalf("got\n%s\nwant\n%s", got, want)
			}
			if failure == nil && form.Core == nil {
				quick++
			}
		}
	})
	if quick == 0 {
		t.Error("no premise took the quick way")
	}
}
