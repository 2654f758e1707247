package browsertest

import (
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query/endpoint"
	"github.com/tacit/tacit/query/sparql"
)

const (
	markup    = `<script>window.ran=1</script><img id=planted src=x onerror=window.ran=1>`
	scriptIRI = `javascript:window.ran=1`
	pets      = `@prefix : <http://example.org/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:Cat rdfs:subClassOf :Animal .
:note rdfs:subPropertyOf :remark .
:tom a :Cat .
:odd :note "` + markup + `" , <` + scriptIRI + `> .`
	queryRoute = "/#/query"
)

func servePets(t *testing.T) string {
	t.Helper()
	data, err := engine.Read(t.Context(), parser.Reader(strings.NewReader(pets), parser.Turtle))
	if err != nil {
		t.Fatal(err)
	}
	d, err := sparql.NewDataset(t.Context(), data, closure.RDFS)
	if err != nil {
		t.Fatal(err)
	}
	handler, err := endpoint.New(endpoint.Data{Reasoner: d.Reasoner(), Dataset: d})
	if err != nil {
		t.Fatal(err)
	}
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL
}

func resourceRoute(name string) string {
	return "/#/resource?term=" + url.QueryEscape("<http://example.org/"+name+">")
}

func TestWorkbench(t *testing.T) {
	site := servePets(t)
	browser := startBrowser(t)

	t.Run("a query finds what was inferred", func(t *testing.T) {
		page := openTab(browser, t, site+queryRoute)
		page.run("SELECT ?x { ?x a <http://example.org/Animal> }")
		page.awaitText("#results", "tom")
	})
	t.Run("a syntax error is marked", func(t *testing.T) {
		page := openTab(browser, t, site+queryRoute)
		page.run("SELECT ?x {\n  ?x ?y ?z .\n  ?x wrong ?z }")
		page.await(`/line 3\b|\b3:6\b/i.test(document.querySelector("#error")?.innerText)`)
		page.await(`[...document.querySelectorAll("mark")].some(mark => mark.textContent.startsWith("w"))`)
	})
	t.Run("an inferred triple opens its proof", func(t *testing.T) {
		page := openTab(browser, t, site+resourceRoute("tom"))
		page.await(`document.querySelector("button.why")`)
		page.await(`[...document.querySelectorAll("button.why")].find(why => why.closest("tr, li").innerText.includes("Animal"))?.classList.toggle("chosen", true)`)
		page.click("button.why.chosen")
		for _, text := range []string{"rdfs9", "subClassOf", "Cat"} {
			page.awaitText("#proof", text)
		}
	})
	t.Run("data stays text in results", func(t *testing.T) {
		page := openTab(browser, t, site+queryRoute)
		page.run("SELECT ?note { ?x <http://example.org/remark> ?note }")
		page.wantOnlyText("#results")
	})
	t.Run("data stays text on the page of a resource", func(t *testing.T) {
		openTab(browser, t, site+resourceRoute("odd")).wantOnlyText("body")
	})
}

// wantOnlyText looks at the elements too, as the page's content policy alone would keep them from running.
func (p tab) wantOnlyText(selector string) {
	p.t.Helper()
	p.awaitText(selector, markup)
	p.awaitText(selector, scriptIRI)
	for fault, condition := range map[string]string{
		"a script in the data ran":    `"ran" in window`,
		"a literal became an element": `document.querySelector("#planted, script:not([src])") !== null`,
		"a javascript: IRI is a link": `[...document.links].some(link => !/^(https?|blob):$/.test(link.protocol))`,
	} {
		if evaluate[bool](p, condition) {
			p.t.Error(fault)
		}
	}
}
