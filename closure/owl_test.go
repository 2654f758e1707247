package closure_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rules"
)

// ruleCase is a graph in which a rule fires. Where it has «this|that», its near miss has that.
type ruleCase struct{ rule, graph, conclusion string }

const clashes = ""

var ruleCases = []ruleCase{
	{"eq-ref", "«:a :p :b|:c :q :d» .", ":a owl:sameAs :a . :p owl:sameAs :p . :b owl:sameAs :b"},
	{"eq-sym", ":a «owl:sameAs|:p» :b .", ":b owl:sameAs :a"},
	{"eq-trans", ":a owl:sameAs :b . «:b|:d» owl:sameAs :c .", ":a owl:sameAs :c"},
	{"eq-rep-s", ":a owl:sameAs :b . «:a|:d» :p :c .", ":b :p :c"},
	{"eq-rep-p", ":p owl:sameAs :q . :a «:p|:r» :c .", ":a :q :c"},
	{"eq-rep-o", ":a owl:sameAs :b . :c :p «:a|:d» .", ":c :p :b"},
	{"eq-diff1", ":a owl:sameAs :b ; owl:differentFrom «:b|:c» .", clashes},
	{"eq-diff2", "[] a owl:AllDifferent ; owl:members (:a :b :c) . :a owl:sameAs «:c|:d» .", clashes},
	{"eq-diff2", "[] a «owl:AllDifferent|owl:AllDisjointClasses» ; owl:members (:a :b :a) .", clashes},
	{"eq-diff2", "[] a owl:AllDifferent ; owl:members (01 2 «1.0|3») .", clashes},
	{"eq-diff2", "[] a owl:AllDifferent ; owl:members (:a rdf:type) . :a owl:sameAs «rdf:type|:b» .", clashes},
	{"eq-diff2", ":All owl:sameAs owl:AllDifferent . :of owl:sameAs owl:members . [] a :All ; :of (:a «:a|:b») .", clashes},
	{"eq-diff3", "[] a owl:AllDifferent ; owl:distinctMembers (:a :b :c) . :b owl:sameAs «:c|:d» .", clashes},
	{"prp-ap", "owl:AnnotationProperty rdfs:subClassOf «:C|:D» .", "rdfs:label a :C . owl:incompatibleWith a :C"},
	{"prp-dom", ":p rdfs:domain :C . «:a :p :b|:b :p :a» .", ":a a :C"},
	{"prp-rng", ":p rdfs:range :C . «:a :p :b|:b :p :a» .", ":b a :C"},
	{"prp-fp", ":p a owl:FunctionalProperty . :x :p :a . «:x|:y» :p :b .", ":a owl:sameAs :b"},
	{"prp-ifp", ":p a owl:InverseFunctionalProperty . :a :p 1 . :b :p «01|2» .", ":a owl:sameAs :b"},
	{"prp-irp", ":p a owl:IrreflexiveProperty . :a :p «:a|:b» .", clashes},
	{"prp-symp", ":p a owl:SymmetricProperty . :a «:p|:q» :b .", ":b :p :a"},
	{"prp-asyp", ":p a owl:AsymmetricProperty . :a :p :b . :b :p «:a|:c» .", clashes},
	{"prp-trp", ":p a owl:TransitiveProperty . :a :p :b . «:b :p :c|:c :p :b» .", ":a :p :c"},
	{"prp-spo1", "«:p rdfs:subPropertyOf :q|:q rdfs:subPropertyOf :p» . :a :p :b .", ":a :q :b"},
	{"prp-spo2", ":r owl:propertyChainAxiom («:p :q|:q :p» :p) . :a :p :b . :b :q :c . :c :p :d .", ":a :r :d"},
	{"prp-eqp1", ":p owl:equivalentProperty :q . «:a :p :b|:b :p :a» .", ":a :q :b"},
	{"prp-eqp2", ":p owl:equivalentProperty :q . «:a :q :b|:b :q :a» .", ":a :p :b"},
	{"prp-pdw", ":p owl:propertyDisjointWith :q . :a :p 01 ; :q «01|2» .", clashes},
	{"prp-adp", "[] a owl:AllDisjointProperties ; owl:members (:p :q :r) . :a :p 01 ; :r «1.0|2» .", clashes},
	{"prp-inv1", ":p owl:inverseOf :q . «:a :p :b|:b :p :a» .", ":b :q :a"},
	{"prp-inv2", ":p owl:inverseOf :q . «:a :q :b|:b :q :a» .", ":b :p :a"},
	{"prp-key", ":C owl:hasKey (:p :q) . :a a :C ; :p 1 ; :q 2 . :b a :C ; :p 01 ; :q «2|3» .", ":a owl:sameAs :b"},
	{"prp-key", ":C owl:hasKey (:p) . :a a :C ; :p 1 . :b a «:C|:D» ; :p 1 .", ":a owl:sameAs :b"},
	{"prp-npa1", "[] owl:sourceIndividual :a ; owl:assertionProperty :p ; owl:targetIndividual :b . «:a :p :b|:b :p :a» .", clashes},
	{"prp-npa2", "[] owl:sourceIndividual :a ; owl:assertionProperty :p ; owl:targetValue 1 . :a :p «01|2» .", clashes},
	{"cls-thing", "owl:Class rdfs:subClassOf «:C|:D» .", "owl:Thing a :C"},
	{"cls-nothing1", "owl:Class rdfs:subClassOf «:C|:D» .", "owl:Nothing a :C"},
	{"cls-nothing2", ":a «a|rdfs:subClassOf» owl:Nothing .", clashes},
	{"cls-int1", ":C owl:intersectionOf (:A :B :D) . :a a :A, :B, «:D|:E» .", ":a a :C"},
	{"cls-int2", ":C owl:«intersectionOf|unionOf» (:A :B) . :a a :C .", ":a a :A, :B"},
	{"cls-uni", ":C owl:«unionOf|intersectionOf» (:A :B) . :a a :B .", ":a a :C"},
	{"cls-com", ":C owl:complementOf :D . :a a :C . «:a|:b» a :D .", clashes},
	{"cls-svf1", ":R owl:someValuesFrom :C ; owl:onProperty :p . :a :p :b . «:b|:a» a :C .", ":a a :R"},
	{"cls-svf2", ":R owl:someValuesFrom «owl:Thing|:C» ; owl:onProperty :p . :a :p :b .", ":a a :R"},
	{"cls-avf", ":R owl:allValuesFrom :C ; owl:onProperty :p . :a :p :b . «:a|:b» a :R .", ":b a :C"},
	{"cls-hv1", ":R owl:«hasValue|someValuesFrom» :b ; owl:onProperty :p . :a a :R .", ":a :p :b"},
	{"cls-hv2", ":R owl:hasValue 1 ; owl:onProperty :p . :a :p «01|2» .", ":a a :R"},
	{"cls-maxc1", ":R owl:maxCardinality «0|1» ; owl:onProperty :p . :a a :R ; :p :b .", clashes},
	{"cls-maxc2", ":R owl:maxCardinality «1|2» ; owl:onProperty :p . :x a :R ; :p :a, :b .", ":a owl:sameAs :b"},
	{"cls-maxqc1", ":R owl:maxQualifiedCardinality 0 ; owl:onProperty :p ; owl:onClass :C . :a a :R ; :p :b . «:b|:a» a :C .", clashes},
	{"cls-maxqc2", ":R owl:maxQualifiedCardinality 0 ; owl:onProperty :p ; owl:onClass «owl:Thing|:C» . :a a :R ; :p :b .", clashes},
	{"cls-maxqc3", ":R owl:maxQualifiedCardinality 1 ; owl:onProperty :p ; owl:onClass :C . :x a :R ; :p :a, :b . :a a :C . :b a «:C|:D» .", ":a owl:sameAs :b"},
	{"cls-maxqc4", ":R owl:maxQualifiedCardinality 1 ; owl:onProperty :p ; owl:onClass «owl:Thing|:C» . :x a :R ; :p :a, :b .", ":a owl:sameAs :b"},
	{"cls-oo", ":C owl:«oneOf|unionOf» (:a :b) .", ":a a :C . :b a :C"},
	{"cax-sco", "«:C rdfs:subClassOf :D|:D rdfs:subClassOf :C» . :a a :C .", ":a a :D"},
	{"cax-eqc1", ":C owl:equivalentClass :D . :a a «:C|:E» .", ":a a :D"},
	{"cax-eqc2", ":C owl:equivalentClass :D . :a a «:D|:E» .", ":a a :C"},
	{"cax-dw", ":C owl:disjointWith :D . :a a :C . «:a|:b» a :D .", clashes},
	{"cax-adc", "[] a owl:AllDisjointClasses ; owl:members (:A :B :C) . :a a :A . «:a|:b» a :C .", clashes},
	{"cax-adc", "[] a owl:AllDisjointClasses ; owl:members (:A :B) . :A owl:sameAs :B . :a a «:A|:C» .", clashes},
	{"dt-type1", "rdfs:Datatype rdfs:subClassOf «:C|:D» .", "xsd:byte a :C . rdfs:Literal a :C . rdf:PlainLiteral a :C"},
	{"dt-type2", ":R owl:someValuesFrom xsd:byte ; owl:onProperty :p . :a :p «127|128» .", ":a a :R"},
	{"dt-type2", `:R owl:someValuesFrom rdf:PlainLiteral ; owl:onProperty :p . :a :p «"x"|1» . :b :p «"x"@en|1» .`, ":a a :R . :b a :R"},
	{"dt-eq", ":a owl:sameAs 01 . :b owl:sameAs «1.0|1e0» .", ":a owl:sameAs :b"},
	{"dt-eq", `:a owl:sameAs "x@y"@en-gb . :b owl:sameAs "x@y@«en-GB|»"^^rdf:PlainLiteral .`, ":a owl:sameAs :b"},
	{"dt-eq", `:a owl:sameAs "x" . :b owl:sameAs "x@«|en»"^^rdf:PlainLiteral .`, ":a owl:sameAs :b"},
	{"dt-diff", ":p a owl:FunctionalProperty . :a :p 03, «04|3.0» .", clashes},
	{"dt-diff", `:p a owl:FunctionalProperty . :a :p "x"@de, "x"«@en|^^:unknown» .`, clashes},
	{"dt-not-type", ":p rdfs:range xsd:byte . :a :p «128|127» .", clashes},
	{"scm-cls", ":C a «owl:Class|:D» .", ":C rdfs:subClassOf :C, owl:Thing ; owl:equivalentClass :C . owl:Nothing rdfs:subClassOf :C"},
	{"scm-sco", ":A rdfs:subClassOf :B . «:B|:D» rdfs:subClassOf :C .", ":A rdfs:subClassOf :C"},
	{"scm-eqc1", ":A owl:«equivalentClass|equivalentProperty» :B .", ":A rdfs:subClassOf :B . :B rdfs:subClassOf :A"},
	{"scm-eqc2", ":A rdfs:subClassOf :B . :B rdfs:subClassOf «:A|:C» .", ":A owl:equivalentClass :B"},
	{"scm-op", ":p a «owl:ObjectProperty|:C» .", ":p rdfs:subPropertyOf :p ; owl:equivalentProperty :p"},
	{"scm-dp", ":p a «owl:DatatypeProperty|:C» .", ":p rdfs:subPropertyOf :p ; owl:equivalentProperty :p"},
	{"scm-spo", ":p rdfs:subPropertyOf :q . «:q|:s» rdfs:subPropertyOf :r .", ":p rdfs:subPropertyOf :r"},
	{"scm-eqp1", ":p owl:«equivalentProperty|inverseOf» :q .", ":p rdfs:subPropertyOf :q . :q rdfs:subPropertyOf :p"},
	{"scm-eqp2", ":p rdfs:subPropertyOf :q . :q rdfs:subPropertyOf «:p|:r» .", ":p owl:equivalentProperty :q"},
	{"scm-dom1", ":p rdfs:domain :A . " + classOrder, ":p rdfs:domain :B"},
	{"scm-dom2", ":q rdfs:domain :A . " + propertyOrder, ":p rdfs:domain :A"},
	{"scm-rng1", ":p rdfs:range :A . " + classOrder, ":p rdfs:range :B"},
	{"scm-rng2", ":q rdfs:range :A . " + propertyOrder, ":p rdfs:range :A"},
	{"scm-hv", ":R owl:hasValue :a ; owl:onProperty :p . :S owl:hasValue :a ; owl:onProperty :q . " + propertyOrder, ":R rdfs:subClassOf :S"},
	{"scm-svf1", ":R owl:someValuesFrom :A ; owl:onProperty :p . :S owl:someValuesFrom :B ; owl:onProperty :p . " + classOrder, ":R rdfs:subClassOf :S"},
	{"scm-svf2", ":R owl:someValuesFrom :A ; owl:onProperty :p . :S owl:someValuesFrom :A ; owl:onProperty :q . " + propertyOrder, ":R rdfs:subClassOf :S"},
	{"scm-avf1", ":R owl:allValuesFrom :A ; owl:onProperty :p . :S owl:allValuesFrom :B ; owl:onProperty :p . " + classOrder, ":R rdfs:subClassOf :S"},
	{"scm-avf2", ":R owl:allValuesFrom :A ; owl:onProperty :p . :S owl:allValuesFrom :A ; owl:onProperty :q . " + propertyOrder, ":S rdfs:subClassOf :R"},
	{"scm-int", ":C owl:«intersectionOf|unionOf» (:A :B) .", ":C rdfs:subClassOf :A, :B"},
	{"scm-uni", ":C owl:«unionOf|intersectionOf» (:A :B) .", ":A rdfs:subClassOf :C . :B rdfs:subClassOf :C"},
}

const (
	classOrder    = "«:A rdfs:subClassOf :B|:B rdfs:subClassOf :A» ."
	propertyOrder = "«:p rdfs:subPropertyOf :q|:q rdfs:subPropertyOf :p» ."
)

func TestEachOWLRuleFiresAndJustMisses(t *testing.T) {
	choice := regexp.MustCompile(`«(.*?)\|(.*?)»`)
	empty := reasonerOf(t, closure.OWLRL, "")
	for _, c := range ruleCases {
		t.Run(c.rule, func(t *testing.T) {
			hit, miss := over(t, empty, choice.ReplaceAllString(c.graph, "$1")), over(t, empty, choice.ReplaceAllString(c.graph, "$2"))
			wantClashes(t, miss)
			if c.conclusion == clashes {
				wantClashes(t, hit, c.rule)
				return
			}
			wantClashes(t, hit)
			for _, triple := range testkit.Triples(t, c.conclusion+" .") {
				if fired, missed := hit.Graph().Contains(triple), !miss.Graph().Contains(triple); !fired || !missed {
					t.Errorf("%v: fired %v, missed %v", triple, fired, missed)
				}
			}
		})
	}
}

func TestNoOWLRuleIsMissing(t *testing.T) {
	builtin, err := rules.Builtin("owl-rl")
	testkit.Must(t, err)
	written := map[string]bool{}
	for rule := range builtin.Rules() {
		written[rule.Name] = true
	}
	for table, names := range map[string]string{
		"eq":  "ref sym trans rep-s rep-p rep-o diff1 diff2 diff3",
		"prp": "ap dom rng fp ifp irp symp asyp trp spo1 spo2 eqp1 eqp2 pdw adp inv1 inv2 key npa1 npa2",
		"cls": "thing nothing1 nothing2 int1 int2 uni com svf1 svf2 avf hv1 hv2 maxc1 maxc2 maxqc1 maxqc2 maxqc3 maxqc4 oo",
		"cax": "sco eqc1 eqc2 dw adc",
		"dt":  "type1 type2 eq diff not-type",
		"scm": "cls sco eqc1 eqc2 op dp spo eqp1 eqp2 dom1 dom2 rng1 rng2 hv svf1 svf2 avf1 avf2 int uni",
	} {
		for name := range strings.FieldsSeq(names) {
			name = table + "-" + name
			if !slices.ContainsFunc(ruleCases, func(c ruleCase) bool { return c.rule == name }) {
				t.Errorf("%s has no case", name)
			}
			const axiomsAndListRules = " prp-ap cls-thing cls-nothing1 eq-diff2 eq-diff3 prp-spo2 prp-adp prp-key cls-int1 cls-int2 cls-uni cls-oo cax-adc scm-int scm-uni "
			if table != "dt" && !strings.Contains(axiomsAndListRules, " "+name+" ") && !written[name] {
				t.Errorf("%s is not in the rule file", name)
			}
		}
	}
}

func over(t *testing.T, empty *closure.Reasoner, text string) *closure.Reasoner {
	t.Helper()
	r, err := empty.Over(t.Context(), graphOf(t, testkit.Triples(t, text)))
	testkit.Must(t, err)
	return r
}

// wantClashes checks the rules of all clashes, and that their premises hold.
func wantClashes(t *testing.T, r *closure.Reasoner, want ...string) {
	t.Helper()
	var got []string
	for clash, err := range r.Clashes(t.Context()) {
		testkit.Must(t, err)
		got = append(got, clash.Rule)
		for _, premise := range clash.Premises {
			if !r.Graph().Contains(premise) {
				t.Errorf("%s has the false premise %v", clash.Rule, premise)
			}
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("got the clashes %v, want %v", got, want)
	}
}
