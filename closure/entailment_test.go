package closure_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/oracle"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/w3c"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

func readNode(t *testing.T, file w3c.Node) *engine.Graph {
	data, err := engine.Read(t.Context(), parser.File(file.Path(), parser.WithBase(file.Base())))
	testkit.Must(t, err)
	return data.Default()
}

func TestW3CSemantics(t *testing.T) {
	w3c.Suite{Name: "RDF 1.1 Semantics", Manifest: "w3c-rdf-tests/rdf/rdf11/rdf-mt/manifest.ttl", Count: 48}.Run(t, func(t *testing.T, entry w3c.Entry) error {
		regime, err := closure.ParseRegime(entry.Get(w3c.MF + "entailmentRegime").Term.Value())
		testkit.Must(t, err)
		var datatypes []rdf.Term
		for _, datatype := range entry.Get(w3c.MF + "recognizedDatatypes").List() {
			datatypes = append(datatypes, datatype.Term)
		}
		r, err := closure.Of(t.Context(), readNode(t, entry.Action()), regime, closure.WithDatatypes(datatypes...))
		testkit.Must(t, err)
		holds := errors.Is(r.Check(t.Context()), closure.ErrInconsistent)
		if entry.Result().Term.Kind() != rdf.KindLiteral {
			answer, err := r.Entails(t.Context(), readNode(t, entry.Result()))
			testkit.Must(t, err)
			holds = answer.Holds
		}
		if holds != entry.Is(w3c.MF+"PositiveEntailmentTest") {
			return fmt.Errorf("entailed is %t", holds)
		}
		return nil
	})
}

func TestEntailmentAgreesWithTheOracle(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		regime := rapid.SampledFrom([]closure.Regime{closure.Simple, closure.RhoDF, closure.RDFSLite}).Draw(t, "regime")
		g, h := testkit.LegalGraph(20).Draw(t, "g"), testkit.LegalGraph(2).Draw(t, "h")
		closed, variables, patterns := oracle.CloseRegime(regime.String(), nil, g), map[rdf.Term]rdf.Term{}, slices.Clone(h)
		for i := range h {
			for _, pair := range [...][2]*rdf.Term{{&h[i].S, &patterns[i].S}, {&h[i].O, &patterns[i].O}} {
				if rapid.Bool().Draw(t, "blank") {
					*pair[0] = rdf.Blank(rapid.SampledFrom([]string{"x", "y", "z"}).Draw(t, "label"))
				}
				if pair[0].Kind() == rdf.KindBlank {
					*pair[1] = rdf.Var(pair[0].Value())
					variables[*pair[0]] = *pair[1]
				}
			}
		}
		r, err := closure.Of(t.Context(), graphOf(t, g), regime)
		testkit.Must(t, err)
		answer, err := r.Entails(t.Context(), graphOf(t, h))
		testkit.Must(t, err)
		if want := len(slices.Collect(oracle.Matches(patterns, closed))) > 0; answer.Holds != want {
			t.Fatalf("entailed is %t", answer.Holds)
		}
		binding := oracle.Binding{}
		for blank, image := range answer.Map {
			binding[variables[blank]] = image
		}
		if answer.Holds && slices.ContainsFunc(patterns, func(p rdf.Triple) bool { return !closed[binding.Triple(p)] }) {
			t.Fatalf("%v is no map", answer.Map)
		}
	})
}

func allDatatypes() closure.Option { return closure.WithDatatypes(closure.Datatypes()...) }

func TestWhatTheEntailmentTestKnows(t *testing.T) {
	for h, want := range map[string]bool{
		"[] a xsd:byte, xsd:positiveInteger .":        true,
		"[] a xsd:negativeInteger, xsd:unsignedInt .": false,
		"[] a rdfs:ContainerMembershipProperty .":     true,
		":unseen a rdfs:Resource .":                   true,
		":a :p [ a xsd:unsignedByte ] .":              true,
		":a :p 1.00 .":                                true,
		":a :p 1e0 .":                                 false,
		":a :same :b .":                               true,
		":a :differs :b .":                            false,
	} {
		own := testkit.Rules(t, `{ ?x :p ?v . ?y :q ?v ; :q 0001 } => { ?x :same ?y } .
			{ ?x :p ?v . ?y :q ?w . ?v <http://www.w3.org/2000/10/swap/log#notEqualTo> ?w } => { ?x :differs ?y } .`)
		r := reasonerOf(t, closure.RDFS, `:a :p 01 . :b :q "+1"^^xsd:short .`, allDatatypes(), closure.WithRules(own))
		if answer, err := r.Entails(t.Context(), graphOf(t, testkit.Triples(t, h))); answer.Holds != want || err != nil {
			t.Errorf("%s: got %+v, %v", h, answer, err)
		}
	}
}

func TestDatatypeClashes(t *testing.T) {
	for data, want := range map[string][]string{
		`:a :p "x"^^xsd:integer, "300"^^xsd:byte .`:              {"ill-typed", "ill-typed"},
		`:a :p 0300 . :p rdfs:range xsd:byte .`:                  {"dt-not-type"},
		`:a :p 1.0 . :p rdfs:range xsd:byte .`:                   nil,
		`:a :p [] . :p rdfs:range xsd:date, xsd:int, xsd:long .`: {"dt-disjoint"},
		`xsd:decimal rdfs:subClassOf xsd:integer .`:              {"dt-not-type"},
		`xsd:integer rdfs:subClassOf xsd:decimal .`:              nil,
	} {
		r := reasonerOf(t, closure.RDFS, data, allDatatypes())
		var got []string
		for clash, err := range r.Clashes(t.Context()) {
			testkit.Must(t, err)
			got = append(got, clash.Rule)
			if len(clash.Premises) == 0 || slices.ContainsFunc(clash.Premises, func(p rdf.Triple) bool { return !r.Graph().Contains(p) }) {
				t.Errorf("%s: the premises %v are not in the closure", data, clash.Premises)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v", data, got)
		}
	}
}
