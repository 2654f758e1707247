package reduce_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/reduce"
)

// normalizer closes graphs under one regime and its options.
type normalizer struct {
	t       testkit.T
	regime  closure.Regime
	options []closure.Option
}

func (n normalizer) closed(triples []rdf.Triple) *closure.Reasoner {
	g, err := engine.NewGraph(triples...)
	testkit.Must(n.t, err)
	r, err := closure.Of(n.t.Context(), g, n.regime, n.options...)
	testkit.Must(n.t, err)
	return r
}

func (n normalizer) form(r *closure.Reasoner, policy closure.Policy) (*engine.Graph, string) {
	form, err := reduce.NormalFormAs(n.t.Context(), r, policy)
	testkit.Must(n.t, err)
	var text strings.Builder
	testkit.Must(n.t, form.Write(n.t.Context(), &text, parser.NTriples))
	return form, text.String()
}

func (n normalizer) equivalent(a, b *closure.Reasoner) bool {
	same, err := closure.Equivalent(n.t.Context(), a, b)
	testkit.Must(n.t, err)
	return same
}

func drawNormalizer(t *rapid.T) normalizer {
	n := normalizer{t: t, regime: rapid.SampledFrom(testkit.WithoutOWL(closure.Regimes())).Draw(t, "regime")}
	if (n.regime == closure.RDF || n.regime == closure.RDFS) && rapid.Bool().Draw(t, "by value") {
		n.options = append(n.options, closure.WithDatatypes(rdf.XSDInteger, rdf.XSDDecimal))
	}
	if rapid.IntRange(0, 4).Draw(t, "has a schema") == 4 {
		n.options = append(n.options, closure.WithSchema(n.closed(testkit.LegalGraph(4).Draw(t, "schema")).Asserted()))
	}
	return n
}

// weakened returns legal triples that follow from r: some of its closure, with
// some terms turned into blank nodes.
func weakened(t *rapid.T, r *closure.Reasoner) []rdf.Triple {
	pool := slices.Collect(r.Graph().All())
	if len(pool) == 0 {
		return nil
	}
	blanks := map[rdf.Term]rdf.Term{}
	var triples []rdf.Triple
	for _, triple := range rapid.SliceOfN(rapid.SampledFrom(pool), 0, 6).Draw(t, "consequences") {
		for _, part := range [...]*rdf.Term{&triple.S, &triple.O} {
			if part == &triple.S && part.Kind() == rdf.KindLiteral || rapid.Bool().Draw(t, "blank") {
				if blanks[*part] == rdf.Any {
					blanks[*part] = rdf.Blank("w" + strings.Repeat("w", len(blanks)))
				}
				*part = blanks[*part]
			}
		}
		if triple.Legal() {
			triples = append(triples, triple)
		}
	}
	return triples
}

func TestNormalFormsAreEqualExactlyForEquivalentGraphs(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		n, g := drawNormalizer(t), testkit.LegalGraph(8).Draw(t, "g")
		a := n.closed(g)
		h := slices.Concat(g, weakened(t, a), testkit.LegalGraph(1).Draw(t, "more"))
		h = rapid.Permutation(h[min(len(h), rapid.IntRange(0, 1).Draw(t, "fewer")):]).Draw(t, "order")
		b := n.closed(h)
		if a.Check(t.Context()) != nil || b.Check(t.Context()) != nil {
			t.Skip("inconsistent")
		}
		for _, policy := range []closure.Policy{closure.Drop, closure.Surrogate, closure.Keep} {
			_, first := n.form(a, policy)
			form, second := n.form(b, policy)
			if same := n.equivalent(a, b); same != (first == second) {
				t.Fatalf("under %v, equivalent is %t for\n%s\nand\n%s", policy, same, first, second)
			}
			written, err := b.Over(t.Context(), form)
			testkit.Must(t, err)
			if !n.equivalent(b, written) {
				t.Fatalf("under %v, this is not equivalent to its input:\n%s", policy, second)
			}
		}
	})
}

func TestWhatSaysNothingLeavesNoTrace(t *testing.T) {
	for regime, idle := range map[closure.Regime]string{
		closure.RDF:  "rdf:_9 a rdf:Property . [] a xsd:string .",
		closure.RDFS: ":z a rdfs:Resource . rdf:_1 a rdf:Property . [] a xsd:string, rdfs:Literal . [] rdfs:subPropertyOf rdfs:member .",
	} {
		n := normalizer{t: t, regime: regime}
		_, want := n.form(n.closed(nil), closure.Keep)
		if _, got := n.form(n.closed(testkit.Triples(t, idle)), closure.Keep); got != want || strings.Contains(got, "some-") {
			t.Errorf("%v: got\n%s", regime, got)
		}
	}
}

func TestDropWritesTheSurrogateThatIsNeeded(t *testing.T) {
	n := normalizer{t: t, regime: closure.RDFSLite}
	data := `rdfs:subClassOf rdfs:range rdfs:Class . _:b rdfs:subClassOf "v" . :p rdfs:range :C . :a :p "w" .`
	form, _ := n.form(n.closed(testkit.Triples(t, data)), closure.Drop)
	testkit.SameShape(t, form.All(), `rdfs:subClassOf rdfs:range rdfs:Class . :p rdfs:range :C . :a :p "w" .
		_:v a rdfs:Class ; rdfs:subClassOf _:v, "v" .`)
}
