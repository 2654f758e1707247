package workbench

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/query/sparql"
)

const prologue = `@prefix : <e:> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .`

const pets = `:Dog rdfs:subClassOf :Animal . :walks rdfs:range :Dog . :ann :walks :rex . :tom a :Animal . :rex :name "Rex" .`

func reasoner(t testing.TB, regime closure.Regime, turtle string) *closure.Reasoner {
	t.Helper()
	r, err := closure.New(regime)
	if err == nil {
		err = r.Load(t.Context(), strings.NewReader(prologue+turtle), parser.Turtle)
	}
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func ask[T any](t testing.TB, r *closure.Reasoner, target string) (answer T) {
	t.Helper()
	w := httptest.NewRecorder()
	if err := ServeAPI(w, httptest.NewRequest(http.MethodGet, target, nil), r); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(w.Body.Bytes(), &answer); err != nil {
		t.Fatal(err)
	}
	return answer
}

func TestSummaryFollowsTheReasoner(t *testing.T) {
	r := reasoner(t, closure.RhoDF, pets)
	got := ask[summary](t, r, "/api/summary")
	if got.Asserted != 5 || got.Inferred != 2 || !got.Consistent || got.Prefixes[""] != "e:" ||
		!slices.Equal(got.Classes, []tally{{"<e:Animal>", 2}, {"<e:Dog>", 1}}) {
		t.Errorf("got %+v", got)
	}
	if err := r.Load(t.Context(), strings.NewReader("<e:a> <e:b> <e:c> ."), parser.Turtle); err != nil {
		t.Fatal(err)
	}
	if got := ask[summary](t, r, "/api/summary"); got.Asserted != 6 {
		t.Errorf("after a change, %d are asserted", got.Asserted)
	}
}

func TestSummaryCountsEqualNames(t *testing.T) {
	got := ask[summary](t, reasoner(t, closure.OWLRL, `:a a :C; :p :z; owl:sameAs :b . :p owl:sameAs :q .`), "/api/summary")
	if !slices.Equal(got.Classes, []tally{{"<e:C>", 2}}) || !slices.Equal(got.Properties, []tally{{"<e:p>", 2}, {"<e:q>", 2}}) {
		t.Errorf("got %v and %v", got.Classes, got.Properties)
	}
}

func TestPrefixesAreCoinedForCommonNamespaces(t *testing.T) {
	turtle := "@prefix taken: <http://a.example/first#> . <http://a.example/rare#x> a :C ."
	for i := range minNamespaceSize {
		turtle += fmt.Sprintf(" <http://a.example/Zoo/1.1/n%d> <http://a.example/taken#p%[1]d> <http://a.example/first#o%[1]d> .", i)
	}
	got := ask[summary](t, reasoner(t, closure.Simple, turtle), "/api/summary").Prefixes
	if got["zoo"] != "http://a.example/Zoo/1.1/" || got["taken"] != "http://a.example/first#" || got["first"]+got["rare"] != "" {
		t.Errorf("got %v", got)
	}
}

func TestExamplesHaveAnswers(t *testing.T) {
	for _, regime := range closure.Regimes() {
		r := reasoner(t, regime, pets)
		examples := ask[summary](t, r, "/api/summary").Examples
		if len(examples) != 6 {
			t.Errorf("%s: %d examples", regime, len(examples))
		}
		countAnswers := func(e example) (int, error) {
			if e.Language == "tableau" {
				q, err := query.Parse("example", e.Query)
				if err != nil {
					return 0, err
				}
				answer, err := q.Answer(t.Context(), r)
				if err != nil {
					return 0, err
				}
				return answer.Len(), nil
			}
			q, err := sparql.Parse("example", e.Query)
			if err != nil {
				return 0, err
			}
			n := 0
			for _, err := range q.Select(t.Context(), sparql.Over(r)).All() {
				if err != nil {
					return 0, err
				}
				n++
			}
			return n, nil
		}
		for _, e := range examples {
			if n, err := countAnswers(e); n == 0 || err != nil {
				t.Errorf("%s: %d answers to %s: %v", regime, n, e.Query, err)
			}
		}
	}
}

func TestResource(t *testing.T) {
	r := reasoner(t, closure.RDFS, pets)
	for query, want := range map[string]string{
		"term=:rex":                      `3+1: <e:rex> <e:Animal> false, <e:rex> <e:Dog> false, <e:rex> "Rex" true`,
		"term=<e:rex>&offset=1&limit=1":  `3+1: <e:rex> <e:Dog> false`,
		"term=:rex&offset=99":            `3+1: `,
		"term=:rex&trivial=true&limit=0": `4+0: `,
		"term=:Animal&role=object":       `3+1: <e:tom> <e:Animal> true, <e:rex> <e:Animal> false, <e:Dog> <e:Animal> true`,
		"term=:walks&role=predicate":     `1+0: <e:ann> <e:rex> true`,
		`term="Rex"&role=object`:         `1+0: <e:rex> "Rex" true`,
	} {
		page := ask[resourcePage](t, r, "/api/resource?"+query)
		var rows []string
		for _, row := range page.Triples {
			rows = append(rows, fmt.Sprint(row.Subject, " ", row.Object, " ", row.Asserted))
		}
		if got := fmt.Sprintf("%d+%d: %s", page.Total, page.Folded, strings.Join(rows, ", ")); got != want {
			t.Errorf("%s:\n got %s\nwant %s", query, got, want)
		}
	}
}

func TestInferencesAboutBlankNodesComeLast(t *testing.T) {
	page := ask[resourcePage](t, reasoner(t, closure.RDFS, `:x a :C; :p :y . :C rdfs:subClassOf [] .`), "/api/resource?term=:x")
	if len(page.Triples) != 3 || !strings.HasPrefix(page.Triples[2].Object, "_:") {
		t.Errorf("got %v", page.Triples)
	}
}

func TestManyEqualNamesAreCutShort(t *testing.T) {
	var turtle strings.Builder
	for i := range 400 {
		fmt.Fprintf(&turtle, ":a owl:sameAs :a%d . ", i)
	}
	page := ask[resourcePage](t, reasoner(t, closure.OWLRL, turtle.String()), "/api/resource?term=owl:sameAs&role=predicate&limit=9999")
	if !page.Cut || page.Total+page.Folded != maxListed || len(page.Triples) != maxLimit {
		t.Errorf("cut %v, %d+%d in all, %d sent", page.Cut, page.Total, page.Folded, len(page.Triples))
	}
}

func TestClashesAreBounded(t *testing.T) {
	for _, n := range []int{0, 1, maxClashes, maxClashes + 1} {
		turtle := ":Cat owl:disjointWith :Dog . :Pug rdfs:subClassOf :Dog ."
		for i := range n {
			turtle += fmt.Sprintf(" :x%d a :Cat, :Pug .", i)
		}
		r := reasoner(t, closure.OWLRL, turtle)
		got := ask[clashList](t, r, "/api/clashes")
		if len(got.Clashes) != min(n, maxClashes) || got.Cut != (n > maxClashes) || ask[summary](t, r, "/api/summary").Consistent != (n == 0) {
			t.Fatalf("of %d clashes, got %d, cut %v", n, len(got.Clashes), got.Cut)
		}
		for _, c := range got.Clashes {
			for _, p := range c.Premises {
				if inferred := p.Object == "<e:Dog>" && p.Subject != "<e:Cat>"; p.Asserted == inferred {
					t.Errorf("wrongly marked: %v", p)
				}
			}
		}
	}
}

func TestFailuresWriteNothing(t *testing.T) {
	r := reasoner(t, closure.RDFS, pets)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for target, want := range map[string]error{
		"/api/other":                        ErrNotFound,
		"/api/resource?term=:nobody":        ErrNotFound,
		"/api/classes?term=:rex":            ErrNotFound,
		"/api/resource":                     ErrBadRequest,
		"/api/resource?term=unknown:rex":    ErrBadRequest,
		"/api/resource?term=:rex&role=verb": ErrBadRequest,
		"/api/resource?term=:rex&offset=-1": ErrBadRequest,
		"/api/classes?limit=many":           ErrBadRequest,
		"/api/summary":                      context.Canceled,
	} {
		w, req := httptest.NewRecorder(), httptest.NewRequest(http.MethodGet, target, nil)
		if errors.Is(want, context.Canceled) {
			req = req.WithContext(ended)
		}
		if err := ServeAPI(w, req, r); !errors.Is(err, want) || w.Body.Len()+len(w.Header()) > 0 {
			t.Errorf("%s: got %v and %q, want %v", target, err, w.Body, want)
		}
	}
}

func TestAssets(t *testing.T) {
	for target, want := range map[string]string{
		"/": "200 text/html", "/main.js": "200 text/javascript", "/base.css": "200 text/css",
		"/missing.js": "404 text/plain", "/../workbench.go": "404 text/plain",
	} {
		w := httptest.NewRecorder()
		Assets().ServeHTTP(w, httptest.NewRequest(http.MethodGet, target, nil))
		if got := fmt.Sprint(w.Code, " ", w.Header().Get("Content-Type")); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", target, got, want)
		}
	}
}

func TestAssetsKeepToThePolicy(t *testing.T) {
	forbidden := regexp.MustCompile(`(inner|outer|Adjacent)HTML|eval\(|<style|style=|<script>|(src|href)="(/|http)|from "[^.]`)
	names, err := fs.Glob(static, "static/*")
	if err != nil || len(names) == 0 {
		t.Fatal(names, err)
	}
	for _, name := range names {
		if content, err := static.ReadFile(name); err != nil || forbidden.Match(content) {
			t.Errorf("%s has %q: %v", name, forbidden.Find(content), err)
		}
	}
}
