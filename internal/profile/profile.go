// Package profile finds the axioms of a graph that lie outside OWL 2 RL, by the
// grammar of OWL 2 Profiles, section 4.2, read over the mapping to RDF. It also
// words the refusal of what cannot be done under the rules of that profile.
package profile

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
)

// Finding is an axiom outside the profile, with the first reason found.
type Finding struct{ Axiom, Reason string }

// Outside returns the findings of g, sorted by reason and axiom.
func Outside(ctx context.Context, g *graph.Graph) ([]Finding, error) {
	o, err := readOntology(ctx, g)
	if err != nil {
		return nil, err
	}
	c := &checker{ontology: o, reasons: map[use]string{}}
	for predicate := range g.Triples().Tables {
		if err := c.checkPredicate(ctx, predicate); err != nil {
			return nil, err
		}
	}
	if err := c.checkDefinitions(ctx); err != nil {
		return nil, err
	}
	slices.SortFunc(c.findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Reason, b.Reason), cmp.Compare(a.Axiom, b.Axiom))
	})
	return c.findings, ctx.Err()
}

type checker struct {
	*ontology
	reasons  map[use]string // of the uses judged so far; "" is within the profile
	findings []Finding
}

// checkPredicate reports alike assertions once, as there may be millions.
func (c *checker) checkPredicate(ctx context.Context, predicate dict.ID) error {
	type group struct{ finding, others int }
	groups, word := map[string]group{}, c.words[predicate]
	for t := range c.triples.Match(dict.Triple{P: predicate}) {
		if err := ctx.Err(); err != nil {
			return err
		}
		reason, assertion := c.judgeTriple(ctx, word, t)
		if reason == "" {
			continue
		}
		if known, ok := groups[reason]; ok && assertion {
			groups[reason] = group{known.finding, known.others + 1}
			continue
		} else if assertion {
			groups[reason] = group{finding: len(c.findings)}
		}
		c.findings = append(c.findings, Finding{c.showTriple(t), reason})
	}
	for _, g := range groups {
		if g.others > 0 {
			c.findings[g.finding].Reason += fmt.Sprintf(" (and %d more like it)", g.others)
		}
	}
	return nil
}

// checkDefinitions reads a name that is built like an expression as equivalent
// to that expression, as OWL 1 wrote it.
func (c *checker) checkDefinitions(ctx context.Context) error {
	for _, name := range c.defined {
		if err := ctx.Err(); err != nil {
			return err
		}
		place := asEquivalent
		if c.isDataRange(name) {
			place = asDataRange
		}
		reason, operands := c.expression(name, place)
		if reason == "" {
			reason = c.judge(ctx, operands...)
		}
		if reason != "" {
			c.findings = append(c.findings, Finding{c.showDefinition(name), reason})
		}
	}
	return nil
}

// judgeTriple says why the axiom that t states, if any, is outside the profile,
// and whether it is a plain assertion. The predicate of t is spelled word.
func (c *checker) judgeTriple(ctx context.Context, word string, t dict.Triple) (reason string, assertion bool) {
	both := func(subject, object role) string {
		return c.judge(ctx, use{term: t.S, role: subject}, use{term: t.O, role: object})
	}
	switch word {
	case "rdfs:subClassOf":
		return both(asSubclass, asSuperclass), false
	case "owl:equivalentClass":
		if c.isDataRange(t.S) || c.isDataRange(t.O) {
			return both(asDataRange, asDataRange), false
		}
		return both(asEquivalent, asEquivalent), false
	case "owl:disjointWith":
		return both(asDisjoint, asDisjoint), false
	case "owl:disjointUnionOf":
		return "a disjoint union", false
	case "rdfs:domain", "rdfs:range":
		if c.isAnnotation(t.S) {
			return "", false
		} else if word == "rdfs:domain" {
			return both(asProperty, asDomain), false
		}
		return both(asProperty, c.fillerRole(t.S, t.O, asRange)), false
	case "rdfs:subPropertyOf", "owl:equivalentProperty", "owl:propertyDisjointWith":
		return both(asProperty, asProperty), false
	case "owl:inverseOf":
		if t.S.IsBlank() {
			return "", false // an expression, judged where it is used
		}
		return both(asProperty, asProperty), false
	case "owl:assertionProperty":
		return both(asIndividual, asProperty), false
	case "owl:propertyChainAxiom":
		return cmp.Or(c.judge(ctx, use{term: t.S, role: asProperty}, listOf(t.O, asProperty)), c.tooShort(t.O)), false
	case "owl:hasKey":
		return c.judge(ctx, use{term: t.S, role: asKeyed}, listOf(t.O, asProperty)), false
	case "owl:members", "owl:distinctMembers":
		return c.judge(ctx, listOf(t.O, c.memberRole(t.S))), false
	case "rdf:type":
		return c.judgeType(ctx, t), !t.O.IsBlank() && c.words[t.O] != "owl:ReflexiveProperty"
	}
	if isUniversal(word) {
		return c.property(t.P), true
	} else if !t.O.IsLiteral() || isPart(word) || isXSD(word) {
		return "", false
	}
	if reason = c.literal(t.O); reason != "" && c.isAnnotation(t.P) {
		return "", false
	}
	return reason, true
}

func (c *checker) judgeType(ctx context.Context, t dict.Triple) string {
	switch word := c.words[t.O]; word {
	case "owl:ReflexiveProperty":
		return "a reflexive property"
	case "owl:FunctionalProperty", "owl:InverseFunctionalProperty", "owl:IrreflexiveProperty",
		"owl:SymmetricProperty", "owl:AsymmetricProperty", "owl:TransitiveProperty":
		return c.judge(ctx, use{term: t.S, role: asProperty})
	default:
		if t.O.IsIRI() && word != "owl:Thing" {
			return ""
		}
		return c.judge(ctx, use{term: t.O, role: asType})
	}
}

func (c *checker) memberRole(axiom dict.ID) role {
	switch {
	case c.isA(axiom, "owl:AllDisjointClasses"):
		return asDisjoint
	case c.isA(axiom, "owl:AllDisjointProperties"):
		return asProperty
	}
	return asIndividual
}

func (c *checker) tooShort(chain dict.ID) string {
	if rest := c.one(chain, "rdf:rest"); rest == dict.None || c.words[rest] == "rdf:nil" {
		return "a chain of fewer than two properties"
	}
	return ""
}

// judge returns the first reason why one of the uses is outside the profile.
// It keeps its own stack, since expressions may be nested without bound, and
// looks at each use once, since they may be shared.
func (c *checker) judge(ctx context.Context, uses ...use) string {
	type frame struct {
		use
		pending []use
	}
	stack := []frame{{pending: uses}}
	for len(stack) > 0 && ctx.Err() == nil {
		top := &stack[len(stack)-1]
		if len(top.pending) == 0 {
			c.reasons[top.use], stack = "", stack[:len(stack)-1]
			continue
		}
		next := top.pending[0]
		top.pending = top.pending[1:]
		reason, known := c.reasons[next]
		if !known {
			var operands []use
			reason, operands = c.step(next)
			// Until the frame ends, only a cycle can meet this use again.
			c.reasons[next], stack = "a cyclic expression or list", append(stack, frame{next, operands})
		}
		if reason != "" {
			for _, f := range stack[1:] {
				c.reasons[f.use] = reason
			}
			return reason
		}
	}
	return ""
}
