package closure_test

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/oracle"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

// proofChecker knows rules only as data, and nothing of the engine.
type proofChecker struct {
	rules    *rules.Set
	asserted oracle.Graph
	facts    oracle.Graph
	depths   map[*engine.Proof]int // -1 while a proof is being checked
}

var schemeAxiom = regexp.MustCompile(`#_[1-9]\d*> \S+#(type> \S+#(ContainerMembership)?Property|(domain|range)> \S+#Resource)> \.$` +
	`|#(langS|s)tring> \S+#type> \S+#Datatype> \.$`)

// depth fails the test unless p is a valid and well-founded proof.
func (c *proofChecker) depth(t testkit.T, p *engine.Proof) int {
	if depth, seen := c.depths[p]; seen {
		if depth < 0 {
			t.Fatal("the proof rests on itself: ", p.Triple)
		}
		return depth
	}
	c.depths[p] = -1
	depth, valid := 0, len(p.Premises) == 0
	switch p.Basis {
	case engine.Asserted:
		valid = valid && c.asserted[p.Triple]
	case engine.Axiom, engine.Schema:
		valid = valid && (c.facts[p.Triple] || schemeAxiom.MatchString(p.Triple.String()))
	case engine.Derived:
		depth, valid = 1, c.follows(p)
		for _, premise := range p.Premises {
			depth = max(depth, 1+c.depth(t, premise))
		}
	}
	if !valid {
		t.Fatal("an invalid step:\n", p)
	}
	c.depths[p] = depth
	return depth
}

func (c *proofChecker) follows(p *engine.Proof) bool {
	if p.Rule == "rdfD1" && len(p.Premises) == 1 {
		use, literal := p.Premises[0].Triple, p.Triple.S
		return slices.Contains([]rdf.Term{use.S, use.P, use.O}, literal) && p.Triple.P == rdf.Type && p.Triple.O == literal.Datatype()
	}
	for rule := range c.rules.Rules() {
		if rule.Name == p.Rule && len(rule.Body) == len(p.Premises) && instantiates(rule, p) {
			return true
		}
	}
	return false
}

func instantiates(rule rules.Rule, p *engine.Proof) bool {
	b := oracle.Binding{}
	for i, pattern := range rule.Body {
		premise := p.Premises[i].Triple
		b[pattern.S], b[pattern.P], b[pattern.O] = premise.S, premise.P, premise.O
	}
	for i, pattern := range rule.Body {
		if b.Triple(pattern) != p.Premises[i].Triple {
			return false
		}
	}
	for _, c := range rule.Conditions {
		if c.Left, c.Right = b.Term(c.Left), b.Term(c.Right); !c.Holds() {
			return false
		}
	}
	return slices.ContainsFunc(rule.Head, func(head rdf.Triple) bool { return b.Triple(head) == p.Triple })
}

func checkProofs(t testkit.T, regime closure.Regime, own *rules.Set, triples []rdf.Triple) {
	r, err := closure.Of(t.Context(), graphOf(t, triples), regime, closure.WithRules(own))
	testkit.Must(t, err)
	builtin, err := rules.Builtin(regime.String())
	testkit.Must(t, err)
	set := rules.Join(builtin, own)
	c := proofChecker{set, oracle.Of(triples...), oracle.Collect(set.Facts()), map[*engine.Proof]int{}}
	// Without schemes, the oracle's depths are exact; with them, upper bounds.
	least, exact := oracle.Depths(set, triples), regime != closure.RDF && regime != closure.RDFS
	for triple := range r.Graph().All() {
		proof, err := r.Explain(t.Context(), triple)
		testkit.Must(t, err)
		want, known := least[triple]
		if got := c.depth(t, proof); proof.Triple != triple || known && got > want || exact && got != want {
			t.Fatal(fmt.Sprintf("want a proof of %v of depth %d, got\n%v", triple, want, proof))
		}
	}
}

func TestEveryTripleHasALeastProof(t *testing.T) {
	for _, regime := range testkit.WithoutOWL(closure.Regimes()) {
		t.Run(regime.String(), func(t *testing.T) {
			testkit.Check(t, func(t *rapid.T) {
				var own *rules.Set
				if regime != closure.RDFS {
					own = testkit.RuleSet().Draw(t, "rules")
				}
				checkProofs(t, regime, own, testkit.LegalGraph(12).Draw(t, "graph"))
			})
		})
	}
}

func TestDeepProofsAreLeastToo(t *testing.T) {
	var chain strings.Builder
	for i := range 40 {
		fmt.Fprintf(&chain, ":c%d rdfs:subClassOf :c%d . ", i, i+1)
	}
	own := testkit.Rules(t, "{ ?x :at ?c . ?c :next ?d } => { ?x :at ?d } .")
	checkProofs(t, closure.RhoDF, nil, testkit.Triples(t, chain.String()+":x a :c0 ."))
	checkProofs(t, closure.Simple, own, testkit.Triples(t, strings.ReplaceAll(chain.String(), "rdfs:subClassOf", ":next")+":x :at :c0 ."))
}

func TestWhatDoesNotFollowHasNoProof(t *testing.T) {
	r := reasonerOf(t, closure.RhoDF, ":x a :A .")
	for _, triple := range append(testkit.Triples(t, ":A a :x . :y a :A ."), rdf.Triple{}) {
		if _, err := r.Explain(t.Context(), triple); !errors.Is(err, engine.ErrNoProof) {
			t.Errorf("%v: got %v", triple, err)
		}
	}
}
