package jsonld_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/tacit/tacit/internal/fetch"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/jsonld"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/testkit"
)

func read(ctx context.Context, text string, contexts jsonld.Contexts) (*collector, error) {
	var got collector
	return &got, jsonld.Read(ctx, strings.NewReader(text), syntax.Document{Name: "d"}, contexts, &got)
}

func TestValues(t *testing.T) {
	const integer, double = "^^<" + term.XSD + "integer>", "^^<" + term.XSD + "double>"
	for value, want := range map[string]string{
		`6000000000`:            `"6000000000"` + integer,
		`9007199254740993`:      `"9007199254740993"` + integer,
		`999999999999999999999`: `"999999999999999999999"` + integer,
		`1.2e3`:                 `"1200"` + integer,
		`1e21`:                  `"1.0E21"` + double,
		`0.30000000000000004`:   `"3.0000000000000004E-1"` + double,
		`"\ud83d\ude00 ~7e ~v"`: `"😀 ~7e ~v"`,

		`{"@value": "x", "@language": "en-GB"}`:                          `"x"@en-gb`,
		`{"@context": {"@base": "http://e/é/a#f"}, "@id": "ü%2f#"}`:      `<http://e/é/ü%2f#>`,
		`{"@context": {"@base": "urn:x:y"}, "@id": "#z"}`:                `<urn:x:y#z>`,
		`{"@context": {"é_": "http://e/~"}, "@id": "urn:a#%zz"}`:         `<urn:a#%zz>`,
		`{"@type": "@json", "@value": {"@set": 1, "@context": ["a/b"]}}`: `"{\"@context\":[\"a/b\"],\"@set\":1}"^^<` + term.RDF + "JSON>",
	} {
		got, err := read(t.Context(), `{"@id": "e:s", "e:p": `+value+"}", jsonld.Contexts{})
		if err == nil {
			err = got.compare(t.Context(), "<e:s> <e:p> "+want+" .")
		}
		if err != nil {
			t.Errorf("%s: %v", value, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for text, want := range map[string]string{
		"{\"e:p\": 1,\n \"e:p\": 2}":  "d:2:2: the key",
		`{} x`:                        "d:1:4: expected the end",
		`[1,]`:                        "d:1:4: expected a JSON value",
		`"e:p"`:                       "d:1:1: expected a JSON object",
		"[\"é\xff\"]":                 "d:1:4: the byte 0xFF is not UTF-8; name the encoding with --encoding",
		`["\ud800x"]`:                 `d:1:3: \ud800 is half`,
		`[1e999]`:                     "too large",
		strings.Repeat("[", 5000):     "d:1:1001: nesting",
		`{"name": "x"}`:               `no "@context"`,
		"{\"e:p\":\n{\"@id\":\"a\"}}": `d:2:8: "a" does not expand`,
		`{"e:p q": 1}`:                "d:1:2: the IRI",
		`{"_:p": 1}`:                  "cannot be a property",

		`{"e:p": {"@value": "x", "@language": "a b"}}`:               "not a language tag",
		`{"e:p": {"@list": [{"@id": 1}]}}`:                           "@list or @set",
		`{"e:p": {"@set": [{"@id": 1}]}}`:                            "@list or @set",
		`{"@context": {"s": "@set"}, "e:p": {"s": [{"@id": 1}]}}`:    "@list or @set",
		`{"@context": {"@protected": 1}}`:                            "cannot be processed",
		`{"@context": {"t": "@type"}, "@type": "e:A", "t": ["e:B"]}`: "use one key",
	} {
		if _, err := read(t.Context(), text, jsonld.Contexts{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80s: got %v, want %s", text, err, want)
		}
	}
}

func TestSkipReportsEachStatement(t *testing.T) {
	var got collector
	skipped := 0
	doc := syntax.Document{Skip: func(*syntax.Error) { skipped++ }}
	text := `[{"@id": "a", "e:p": [1, 2]}, {"@id": "e:s", "e:p": "x"}]`
	testkit.Must(t, jsonld.Read(t.Context(), strings.NewReader(text), doc, jsonld.Contexts{}, &got))
	if skipped != 2 || len(got.quads) != 1 {
		t.Errorf("skipped %d and kept %v", skipped, got.quads)
	}
}

func TestRemoteContexts(t *testing.T) {
	const definitions = `{"@context": {"ex": "http://e/", "p": "ex:p"}}`
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		if r.URL.Path == "/page" {
			w.Header().Set("Link", `</c>; rel="alternate"; type="application/ld+json"`)
		}
		_, _ = io.WriteString(w, map[string]string{"/c": definitions, "/page": "<html>", "/loop": `{"@context": "loop"}`}[r.URL.Path])
	}))
	defer server.Close()
	using := func(path string) string {
		return fmt.Sprintf(`{"@context": %q, "@id": "ex:s", "p": "x"}`, server.URL+path)
	}

	_, err := read(t.Context(), using("/c"), jsonld.Contexts{})
	for _, want := range []string{"--allow-fetch", "--context " + server.URL + "/c=FILE"} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
	file := filepath.Join(t.TempDir(), "c.json")
	testkit.Must(t, os.WriteFile(file, []byte(definitions), 0o600))
	got, err := read(t.Context(), using("/c"), jsonld.Contexts{Files: map[string]string{server.URL + "/c": file}})
	testkit.Must(t, err)
	if !slices.Equal(got.prefixes, []syntax.Prefix{{Name: "ex", IRI: "http://e/"}}) || requests.Load() != 0 {
		t.Errorf("prefixes %v after %d requests", got.prefixes, requests.Load())
	}

	policy, err := fetch.Allow(server.URL)
	testkit.Must(t, err)
	got, err = read(t.Context(), using("/page"), jsonld.Contexts{Fetch: policy})
	testkit.Must(t, err)
	testkit.Must(t, got.compare(t.Context(), `<http://e/s> <http://e/p> "x" .`))
	if _, err = read(t.Context(), using("/loop"), jsonld.Contexts{Fetch: policy}); err == nil || !strings.Contains(err.Error(), "includes itself") {
		t.Errorf("a cycle gave %v", err)
	}
}

func TestCancelWhileExpanding(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	server := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { cancel() }))
	defer server.Close()
	policy, err := fetch.Allow(server.URL)
	testkit.Must(t, err)
	if _, err := read(ctx, `{"@context": "`+server.URL+`"}`, jsonld.Contexts{Fetch: policy}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkLongList(b *testing.B) {
	for _, members := range []int{100_000, 1_000_000} {
		text := `{"e:p": {"@list": [` + strings.Repeat(`"member", `, members-1) + "1]}}"
		b.Run(fmt.Sprint(members), func(b *testing.B) {
			for b.Loop() {
				_, err := read(b.Context(), text, jsonld.Contexts{})
				testkit.Must(b, err)
			}
		})
	}
}
