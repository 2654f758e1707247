package sparql_test

import (
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/w3c"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/query/sparql"
	"github.com/tacit/tacit/rdf"
)

const (
	suiteVocabulary = "http://sparql-qc-bench.inrialpes.fr/testsuite#"
	// suiteNames is the namespace of the queries with a schema. The schemas name none.
	suiteNames = "PREFIX : <http://www.lehigh.edu//univ-bench.owl#>\n"
)

// suiteErrata are counterexamples to the tests that the benchmark calls contained.
var suiteErrata = map[string]struct{ reason, database string }{
	"p24": {
		"the second branch of Q20b binds seven variables at once, and each of Q20a binds one of them",
		`:s a :Student ; :takesCourse 1 ; :nickName 2 ; :telephone 3 ; :ssn 4 ; :sex 5 ; :memberOf 6 ; :emailAddress 7 ; :age 8 .`,
	},
	"rdfs21": {
		"Q41e has another namespace than Q41a, so no reading of the schema links the two",
		`:s <http://www.example.org/maleHeadOf> :d .`,
	},
}

func suiteSchema(t *testing.T, name string) string {
	if name == "" {
		return ""
	}
	text, err := os.ReadFile(w3c.Locate(t, path.Join("containment/rdfs", name+".rdfs")))
	testkit.Must(t, err)
	predicates := map[string]rdf.Term{"sc": rdf.SubClassOf, "sp": rdf.SubPropertyOf, "dom": rdf.Domain, "range": rdf.Range}
	lines := []string{suiteNames}
	for _, axiom := range regexp.MustCompile(`\((\w+),(\w+),(\w+) *\)`).FindAllStringSubmatch(string(text), -1) {
		lines = append(lines, ":"+axiom[1]+" "+predicates[axiom[2]].String()+" :"+axiom[3]+" .")
	}
	return strings.Join(lines, "\n")
}

// TestContainmentBenchmark runs the tests of Chekol, Euzenat, Genevès and Layaïda,
// "Evaluating and benchmarking SPARQL query containment solvers".
func TestContainmentBenchmark(t *testing.T) {
	count := 0
	for manifest, folder := range map[string]string{"cqnoproj.rdf": "noprojection", "ucqproj.rdf": "projection", "ucqrdfs.rdf": "rdfs"} {
		r, err := closure.New(closure.Simple)
		testkit.Must(t, err)
		testkit.Must(t, r.LoadFile(t.Context(), w3c.Locate(t, path.Join("containment", manifest))))
		g := r.Graph()
		for test := range g.Match(rdf.Any, rdf.Type, rdf.IRI(suiteVocabulary+"ContainmentTest")) {
			count++
			_, name, _ := strings.Cut(test.S.Value(), "#")
			t.Run(name, func(t *testing.T) {
				runSuiteTest(t, name, folder, func(field string) string {
					for triple := range g.Match(test.S, rdf.IRI(suiteVocabulary+field), rdf.Any) {
						return triple.O.Value()
					}
					return ""
				})
			})
		}
	}
	if count != 76 {
		t.Errorf("ran %d tests, want 76", count)
	}
	exempt := map[string]string{}
	for name, erratum := range suiteErrata {
		exempt[name] = "the benchmark says contained, but a counterexample refutes it: " + erratum.reason
	}
	w3c.Report{Name: "SPARQL containment", Count: count, Exempt: exempt}.Check(t)
}

func runSuiteTest(t *testing.T, name, folder string, field func(string) string) {
	read := func(side string) *sparql.Query {
		q, err := sparql.ParseFile(w3c.Locate(t, path.Join("containment", folder, field(side))))
		testkit.Must(t, err)
		return q
	}
	narrow, wide := read("sourceQuery"), read("targetQuery")
	want, err := strconv.ParseBool(field("result"))
	testkit.Must(t, err)
	for _, regime := range []closure.Regime{closure.RhoDF, closure.RDFS} {
		r := schemaReasoner(t, regime, suiteSchema(t, field("rdfSchema")))
		if erratum, wrong := suiteErrata[name]; wrong {
			if want = false; !failsOn(t, "SELECT", narrow, wide, r, testkit.Triples(t, erratum.database)) {
				t.Error("the recorded counterexample is none")
			}
		}
		verdict, err := narrow.ContainedIn(t.Context(), wide, r)
		testkit.Must(t, err)
		switch {
		case verdict.Outcome == query.Undecided || (verdict.Outcome == query.Contained) != want:
			t.Errorf("under %v: want contained to be %v, got %v", regime, want, verdict)
		case !want && !failsOn(t, "SELECT", narrow, wide, r, slices.Collect(verdict.Counterexample.All())):
			t.Errorf("under %v: the counterexample is none: %v", regime, verdict)
		}
	}
}
