package closure_test

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/w3c"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

// suiteCase is a test of the W3C's OWL 2 suite.
type suiteCase struct {
	suite *engine.Graph
	node  rdf.Term
}

func testTerm(name string) rdf.Term {
	return rdf.IRI("http://www.w3.org/2007/OWL/testOntology#" + name)
}

// text returns the value of a property, or "".
func (c suiteCase) text(property string) string {
	for t := range c.suite.Match(c.node, testTerm(property), rdf.Any) {
		return t.O.Value()
	}
	return ""
}

func (c suiteCase) has(property, value string) bool {
	return c.suite.Contains(rdf.Triple{S: c.node, P: testTerm(property), O: testTerm(value)})
}

func (c suiteCase) is(class string) bool {
	return c.suite.Contains(rdf.Triple{S: c.node, P: rdf.Type, O: testTerm(class)})
}

func (c suiteCase) source(property string) parser.Source {
	base := cmp.Or(c.text("importedOntologyIRI"), c.node.Value())
	text := c.text(property)
	if c.text("identifier") == "FS2RDF-literals-ar" { // it has elements under rdf:datatype, which RDF/XML forbids
		text = strings.ReplaceAll(text, `rdf:datatype="`+term.RDF+`xmlliteral"`, `rdf:parseType="Literal"`)
	}
	return parser.Reader(strings.NewReader(text), parser.RDFXML, parser.WithBase(base))
}

// withImports reads an ontology of the case, and those of the suite that it imports.
func (c suiteCase) withImports(t *testing.T, property string) *engine.Graph {
	for imported := []rdf.Term{}; ; {
		sources, before := []parser.Source{c.source(property)}, len(imported)
		for _, node := range imported {
			sources = append(sources, suiteCase{c.suite, node}.source("rdfXmlInputOntology"))
		}
		data, err := engine.Read(t.Context(), sources...)
		testkit.Must(t, err)
		for link := range data.Default().Match(rdf.Any, rdf.IRI(term.OWL+"imports"), rdf.Any) {
			for entry := range c.suite.Match(rdf.Any, testTerm("importedOntologyIRI"), link.O) {
				if !slices.Contains(imported, entry.S) {
					imported = append(imported, entry.S)
				}
			}
		}
		if len(imported) == before {
			return data.Default()
		}
	}
}

func (c suiteCase) entails(t *testing.T, r *closure.Reasoner, property string) closure.Entailment {
	data, err := engine.Read(t.Context(), c.source(property))
	testkit.Must(t, err)
	answer, err := r.Entails(t.Context(), data.Default())
	testkit.Must(t, err)
	return answer
}

// run fails the test at a wrong answer. If the case is required, it returns
// what should have followed and did not.
func (c suiteCase) run(t *testing.T, empty *closure.Reasoner, required bool) (missed string) {
	r, err := empty.Over(t.Context(), c.withImports(t, "rdfXmlPremiseOntology"))
	testkit.Must(t, err)
	clash := r.Check(t.Context())
	if clash != nil && (!errors.Is(clash, closure.ErrInconsistent) || c.is("ConsistencyTest")) {
		t.Fatal(clash)
	}
	if c.is("NegativeEntailmentTest") && c.entails(t, r, "rdfXmlNonConclusionOntology").Holds {
		t.Fatal("the non-conclusion is entailed")
	}
	if required && c.is("InconsistencyTest") && clash == nil {
		return "a clash"
	}
	if required && c.is("PositiveEntailmentTest") {
		if answer := c.entails(t, r, "rdfXmlConclusionOntology"); !answer.Holds {
			return fmt.Sprint(slices.Collect(answer.Unmatched.All()))
		}
	}
	return ""
}

// The tests for the RL profile must pass. The others must not get a wrong answer.
func TestW3COWL(t *testing.T) {
	data, err := engine.Read(t.Context(), parser.File(w3c.Locate(t, "w3c-owl2/all.rdf")))
	testkit.Must(t, err)
	empty, exempt := reasonerOf(t, closure.OWLRL, ""), beyondTheRules()
	var all, named, approved int
	for entry := range data.Default().Match(rdf.Any, testTerm("semantics"), testTerm("RDF-BASED")) {
		c := suiteCase{data.Default(), entry.S}
		if c.text("rdfXmlPremiseOntology") == "" {
			continue
		}
		id, required := c.text("identifier"), true
		switch all++; {
		case strings.HasPrefix(id, "rdfbased-sem-"):
			named++
		case c.has("status", "Approved") && c.has("profile", "RL"):
			approved++
		default:
			required = false
		}
		reason, isExempt := exempt[id]
		delete(exempt, id)
		t.Run(id, func(t *testing.T) {
			switch missed := c.run(t, empty, required); {
			case missed != "" && !isExempt:
				t.Error("missed", missed)
			case missed == "" && isExempt:
				t.Errorf("passes now; remove its exemption (%s)", reason)
			}
		})
	}
	if all != 452 || named != 87 || approved != 65 || len(exempt) > 0 {
		t.Errorf("ran %d tests, %d named rdfbased-sem and %d more for RL; unused exemptions: %v", all, named, approved, exempt)
	}
	w3c.Report{Name: "OWL 2: RL", Count: named + approved, Exempt: beyondTheRules()}.Check(t)
	w3c.Report{Name: "OWL 2: others, for soundness only", Count: all - named - approved}.Check(t)
}

// beyondTheRules says why the RL rules cannot reach the conclusions of some tests.
func beyondTheRules() map[string]string {
	const (
		different = "no rule concludes owl:differentFrom of individuals"
		invented  = "no rule invents a class expression or a list"
		datatypes = "no rule relates one datatype to another"
	)
	return map[string]string{
		"chain2trans1":                             "no rule concludes that a property is transitive",
		"DisjointClasses-001":                      invented,
		"DisjointClasses-003":                      invented,
		"New-Feature-DisjointDataProperties-002":   invented,
		"New-Feature-DisjointObjectProperties-001": different,
		"New-Feature-DisjointObjectProperties-002": invented,
		"New-Feature-ObjectQCR-002":                invented,
		"New-Feature-ReflexiveProperty-001":        "no rule reads owl:ReflexiveProperty",
		"owl2-rl-rules-fp-differentFrom":           different,
		"owl2-rl-rules-ifp-differentFrom":          different,
		"WebOnt-differentFrom-001":                 different,
		"WebOnt-I5.26-010":                         invented,
		"WebOnt-I5.5-005":                          invented,
		"WebOnt-I5.8-006":                          datatypes,
		"WebOnt-I5.8-008":                          datatypes,
		"WebOnt-I5.8-009":                          datatypes,
	}
}
