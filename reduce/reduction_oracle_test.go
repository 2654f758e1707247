package reduce_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/oracle"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/reduce"
	"github.com/tacit/tacit/rules"
)

// background is what a reduction takes for granted.
type background struct {
	regime closure.Regime
	rules  *rules.Set
	schema []rdf.Triple
}

func drawBackground(t *rapid.T) background {
	b := background{regime: rapid.SampledFrom([]closure.Regime{closure.Simple, closure.RhoDF, closure.RDFSLite, closure.RDF, closure.RDFS}).Draw(t, "regime")}
	if b.regime != closure.RDFS && rapid.Bool().Draw(t, "has rules") {
		b.rules = testkit.RuleSet().Draw(t, "rules")
	}
	if rapid.Bool().Draw(t, "has schema") {
		b.schema = testkit.LegalGraph(3).Draw(t, "schema")
	}
	return b
}

// tangledGraph draws graphs that are dense in cycles and blank nodes.
func tangledGraph(t *rapid.T) []rdf.Triple {
	if rapid.Bool().Draw(t, "general") {
		return testkit.LegalGraph(12).Draw(t, "graph")
	}
	node := rapid.SampledFrom([]string{":a", ":b", ":c", ":p", "_:x", "_:y", "_:z"})
	predicate := rapid.SampledFrom([]string{"rdfs:subClassOf", "rdfs:subClassOf", "a", ":p", "rdfs:subPropertyOf"})
	var text strings.Builder
	for range rapid.IntRange(4, 14).Draw(t, "size") {
		fmt.Fprintln(&text, node.Draw(t, "s"), predicate.Draw(t, "p"), node.Draw(t, "o"), ".")
	}
	return testkit.Triples(t, text.String())
}

func (b background) reasoner(t testkit.T, triples []rdf.Triple) *closure.Reasoner {
	r, err := closure.Of(t.Context(), graphOfTriples(t, triples), b.regime, closure.WithRules(b.rules), closure.WithSchema(graphOfTriples(t, b.schema)))
	testkit.Must(t, err)
	return r
}

func renameBlanks(triples []rdf.Triple, rename func(label string) rdf.Term) []rdf.Triple {
	renamed := slices.Clone(triples)
	for i := range renamed {
		for _, place := range []*rdf.Term{&renamed[i].S, &renamed[i].P, &renamed[i].O} {
			if place.Kind() == rdf.KindBlank {
				*place = rename(strings.TrimPrefix(place.String(), "_:"))
			}
		}
	}
	return renamed
}

// entails decides by brute force. Under RDF and RDFS it asks the reasoner,
// which has an oracle of its own: the naive closure of the axioms is too slow.
func (b background) entails(t testkit.T, g, h []rdf.Triple) bool {
	if b.regime == closure.RDF || b.regime == closure.RDFS {
		answer, err := b.reasoner(t, g).Entails(t.Context(), graphOfTriples(t, h))
		testkit.Must(t, err)
		return answer.Holds
	}
	apart := func(stem string) func(string) rdf.Term {
		return func(label string) rdf.Term { return rdf.Blank(stem + label) }
	}
	closed := oracle.CloseRegime(b.regime.String(), b.rules, slices.Concat(renameBlanks(g, apart("g")), renameBlanks(b.schema, apart("s"))))
	for range oracle.Matches(renameBlanks(h, rdf.Var), closed) {
		return true
	}
	return false
}

func (b background) checkReduction(t *rapid.T, triples []rdf.Triple) {
	r := b.reasoner(t, triples)
	if r.Check(t.Context()) != nil {
		t.Skip("inconsistent")
	}
	reduced, err := reduce.Reduction(work.WithWorkers(t.Context(), 1), r)
	testkit.Must(t, err)
	kept := slices.Collect(reduced.All())
	if !b.entails(t, kept, triples) {
		t.Fatalf("%v is weaker than %v", kept, triples)
	}
	for i, triple := range kept {
		if !slices.Contains(triples, triple) {
			t.Fatalf("%v is not in the input", triple)
		}
		if b.entails(t, slices.Delete(slices.Clone(kept), i, i+1), triples) {
			t.Fatalf("%v can go from %v", triple, kept)
		}
	}
	again, err := reduce.Reduction(work.WithWorkers(t.Context(), 4), r)
	testkit.Must(t, err)
	testkit.SameTriples(t, again.All(), kept)
}

func TestAReductionIsAMinimalEquivalentSubset(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) { drawBackground(t).checkReduction(t, tangledGraph(t)) })
}

func TestReductionUnderRulesThatTellNodesApart(t *testing.T) {
	b := background{regime: closure.RhoDF, rules: testkit.Rules(t,
		"{ ?x :p ?y . ?x <http://www.w3.org/2000/10/swap/log#notEqualTo> ?y } => { ?y a ?x } .")}
	testkit.Check(t, func(t *rapid.T) { b.checkReduction(t, tangledGraph(t)) })
}

func TestEquivalentGraphsHaveOneCanonicalReduction(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		b, triples := drawBackground(t), tangledGraph(t)
		b.rules = nil // random ones may tell nodes apart
		r := b.reasoner(t, triples)
		if r.Check(t.Context()) != nil {
			t.Skip("inconsistent")
		}
		canonical := func(r *closure.Reasoner) string {
			g, err := reduce.CanonicalReduction(t.Context(), r)
			testkit.Must(t, err)
			if kept := slices.Collect(g.All()); !b.entails(t, kept, triples) || !b.entails(t, triples, kept) {
				t.Fatalf("%v is not equivalent to %v", kept, triples)
			}
			var text strings.Builder
			testkit.Must(t, g.Write(t.Context(), &text, parser.NTriples))
			return text.String()
		}
		reduced, err := reduce.Reduction(t.Context(), r)
		testkit.Must(t, err)
		copied := renameBlanks(triples, func(label string) rdf.Term { return rdf.Blank("copy" + label) })
		other := rapid.Permutation(slices.AppendSeq(copied, reduced.All())).Draw(t, "other")
		want := canonical(r)
		for _, same := range [][]rdf.Triple{other, slices.Collect(reduced.All())} {
			if got := canonical(b.reasoner(t, same)); got != want {
				t.Fatalf("got\n%swant\n%s", got, want)
			}
		}
	})
}

// In a large cycle a triple has too many proofs for the backward search.
func TestReductionOfLargeCycles(t *testing.T) {
	const classes, instances = 40, 400
	class := func(i int) rdf.Term { return rdf.IRI(fmt.Sprint(testkit.Example, "C", i%classes)) }
	var triples []rdf.Triple
	for i := range classes {
		for _, step := range []int{0, 1, 7} {
			triples = append(triples, rdf.Triple{S: class(i), P: rdf.SubClassOf, O: class(i + step)})
		}
	}
	for i := range 3 * instances {
		triples = append(triples, rdf.Triple{S: rdf.IRI(fmt.Sprint(testkit.Example, "x", i/3)), P: rdf.Type, O: class(i)})
	}
	b := background{regime: closure.RDFS}
	reduced, err := reduce.Reduction(t.Context(), b.reasoner(t, triples))
	testkit.Must(t, err)
	types := slices.Collect(reduced.Match(rdf.Any, rdf.Type, rdf.Any))
	if len(types) != instances || !b.entails(t, slices.Collect(reduced.All()), triples) {
		t.Fatalf("got %d types for %d instances, or lost something", len(types), instances)
	}
	links := slices.DeleteFunc(slices.Collect(reduced.All()), func(t rdf.Triple) bool { return t.P == rdf.Type })
	for i, link := range links {
		if b.entails(t, slices.Delete(slices.Clone(links), i, i+1), links) {
			t.Errorf("%v can go", link)
		}
	}
}
