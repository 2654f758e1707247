package query_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/rdf"
)

func TestParseErrorsHavePositions(t *testing.T) {
	for text, want := range map[string]string{
		"":                                       "1:1: the query has no HEAD",
		"\nHEAD {}":                              "2:1: the query has no BODY",
		"HEAD {} BODY {} body {}":                "1:17: the query has BODY twice",
		"HEAD {} WHERE {}":                       `1:9: unexpected "WHERE"; expected HEAD, BODY`,
		"HEAD ?x":                                `1:6: unexpected "?x"; expected "{"`,
		"HEAD { ?x a ?y } BODY { ?x a [] }":      "1:13: HEAD has the variable ?y",
		"HEAD {} BODY { ?x a [] } NONBLANK ?y":   "1:35: NONBLANK has the variable ?y",
		"HEAD {} BODY { ?x a _:b } NONBLANK _:b": "1:36: NONBLANK takes only variables",
		"HEAD {} BODY {} NONBLANK":               "1:25: unexpected end of the text",
		"HEAD {} BODY {} PREMISE { [] a ?x }":    "1:32: PREMISE cannot hold the variable ?x",
		"HEAD {} BODY { ?x a e:C }":              `1:21: undefined prefix "e"`,
	} {
		_, err := query.Parse("q", text)
		if _, ok := errors.AsType[*parser.SyntaxError](err); !ok || !strings.HasPrefix(err.Error(), "q:"+want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestInvalidValuesAreRefused(t *testing.T) {
	x, r := rdf.Var("x"), petsReasoner(t.Context())
	for _, q := range []query.Tableau{
		{Body: []rdf.Triple{{S: x, P: x}}},
		{Body: []rdf.Triple{{S: x, P: x, O: rdf.Var("a b")}}},
		{Head: []rdf.Triple{{S: x, P: x, O: x}}},
		{Premise: []rdf.Triple{{S: x, P: x, O: x}}},
		{NonBlank: []rdf.Term{x}},
	} {
		if _, err := q.Answer(t.Context(), r); err == nil || q.Validate() == nil {
			t.Errorf("accepted %v", q)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(testkit.Prologue + `HEAD { [] :p ?x, (1 2.0 "a"@en) } BODY { ?x a [ ?p true ] } PREMISE { _:anon1 :p [] } NONBLANK ?x $p`)
	f.Add("@base <http://a/> . @prefix e: <b#> . body { 'x' e:p\\. <c> . } # comment\r\nhead {}")
	f.Fuzz(func(t *testing.T, text string) {
		q, err := query.Parse("q", text)
		if err != nil {
			if _, ok := errors.AsType[*parser.SyntaxError](err); !ok {
				t.Fatalf("no position: %v", err)
			}
			return
		}
		testkit.Must(t, q.Validate())
		back, err := query.Parse("back", q.String())
		testkit.Must(t, err)
		if !slices.Equal(q.Head, back.Head) || !slices.Equal(q.Body, back.Body) ||
			!slices.Equal(q.Premise, back.Premise) || !slices.Equal(q.NonBlank, back.NonBlank) {
			t.Fatalf("%v came back as %v", q, back)
		}
	})
}
