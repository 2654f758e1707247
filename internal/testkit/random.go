package testkit

import (
	"slices"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

// The pool of terms is tiny so that random triples and rules meet.
var (
	poolThings      = []rdf.Term{poolIRI("a"), poolIRI("b"), poolIRI("c")}
	poolProperties  = []rdf.Term{poolIRI("p"), poolIRI("q")}
	poolBlanks      = []rdf.Term{rdf.Blank("x"), rdf.Blank("y")}
	poolHierarchies = []rdf.Term{rdf.SubClassOf, rdf.SubPropertyOf}
	poolSchema      = []rdf.Term{rdf.Type, rdf.SubClassOf, rdf.SubPropertyOf, rdf.Domain, rdf.Range}
	poolLiterals    = []rdf.Term{
		rdf.TypedLiteral("1", rdf.XSDInteger), rdf.Literal("v"), rdf.TypedLiteral("2", rdf.XSDInteger),
		rdf.LangLiteral("v", "en"), rdf.TypedLiteral("1.0", rdf.XSDDecimal),
	}
	poolVocabulary = []rdf.Term{
		rdf.IRI(term.RDF + "_1"), rdf.IRI(term.RDF + "_2"), rdf.Class, rdf.Property, rdf.Resource,
		rdf.IRI(term.RDFS + "Literal"), rdf.IRI(term.RDFS + "Datatype"), rdf.IRI(term.RDFS + "member"),
		rdf.IRI(term.RDFS + "ContainerMembershipProperty"),
	}
	poolVerbs = slices.Concat(poolProperties, poolSchema)
	poolIRIs  = slices.Concat(poolThings, poolVerbs, poolVocabulary)

	// Four variables bound the matches of a body, which keeps a naive evaluator quick.
	varX, varY, varZ, varW = rdf.Var("x"), rdf.Var("y"), rdf.Var("z"), rdf.Var("w")
	poolVariables          = []rdf.Term{varX, varY, varZ, varW}
)

func poolIRI(name string) rdf.Term { return rdf.IRI("http://example.org/" + name) }

// fromPools picks a pool and then one of its terms. Naming a pool twice doubles
// its share, and shrinking moves towards the first.
func fromPools(t *rapid.T, pools ...[]rdf.Term) rdf.Term {
	return pickEvenly(t, pickEvenly(t, pools))
}

// pickEvenly undoes rapid's liking for small numbers, which would starve the
// last choices.
func pickEvenly[T any](t *rapid.T, choices []T) T {
	const spareBits = 3
	number := 0
	for span := 1; span < len(choices)<<spareBits; span *= 2 {
		if rapid.Bool().Draw(t, "bit") {
			number += span
		}
	}
	return choices[number%len(choices)]
}

func oneTimeIn(t *rapid.T, n int) bool {
	outcomes := make([]bool, n)
	outcomes[n-1] = true
	return pickEvenly(t, outcomes)
}

// LegalTriple generates triples over a few terms. Each term, the RDFS vocabulary
// included, can stand wherever RDF allows it, but most triples are of the kind
// that makes a rule fire.
func LegalTriple() *rapid.Generator[rdf.Triple] {
	return rapid.Custom(func(t *rapid.T) rdf.Triple {
		p := fromPools(t, poolProperties, poolProperties, poolHierarchies, poolSchema, poolSchema, poolIRIs)
		subjects, objects := poolThings, poolThings
		switch p {
		case rdf.SubPropertyOf:
			subjects, objects = poolProperties, poolVerbs
		case rdf.Domain, rdf.Range:
			subjects = poolProperties
		case poolProperties[1]:
			objects = slices.Concat(poolThings, poolLiterals)
		}
		return rdf.Triple{
			S: fromPools(t, subjects, subjects, subjects, subjects, subjects, poolBlanks, poolIRIs),
			P: p,
			O: fromPools(t, objects, objects, objects, objects, objects, poolBlanks, poolIRIs, poolLiterals),
		}
	})
}

// LegalGraph generates up to maxTriples of [LegalTriple], which may repeat.
func LegalGraph(maxTriples int) *rapid.Generator[[]rdf.Triple] {
	return rapid.Custom(func(t *rapid.T) []rdf.Triple {
		// Left alone, rapid makes slices too short for two premises to meet.
		least := pickEvenly(t, []int{0, maxTriples / 2, maxTriples * 2 / 3, maxTriples * 4 / 5})
		return rapid.SliceOfN(LegalTriple(), least, maxTriples).Draw(t, "triples")
	})
}

// RuleSet generates safe rules, and sometimes facts, over the terms of
// [LegalGraph] other than its blank nodes. Many rules have a shape that an
// engine would recognize, and many more just miss one. None concludes false.
//
// Joined with the rdfs regime, a set can relate every term to every other, and
// the naive evaluator then needs many seconds.
func RuleSet() *rapid.Generator[*rules.Set] {
	return rapid.Custom(func(t *rapid.T) *rules.Set {
		least := pickEvenly(t, []int{1, 3, 4, 5})
		list := rapid.SliceOfN(rapid.Custom(randomRule), least, 6).Draw(t, "rules")
		var facts []rdf.Triple
		if oneTimeIn(t, 4) {
			facts = rapid.SliceOfN(rapid.Custom(func(t *rapid.T) rdf.Triple {
				return randomPattern(t, nil)
			}), 1, 3).Draw(t, "facts")
		}
		set, err := rules.New(list, facts)
		if err != nil {
			t.Fatalf("generated rules were refused: %v", err)
		}
		return set
	})
}

func randomRule(t *rapid.T) rules.Rule {
	return pickEvenly(t, []func(*rapid.T) rules.Rule{shapedRule, nearMiss, freeRule})(t)
}

// shapedRule makes a transitive rule, or one that lifts objects or predicates
// along a hierarchy.
func shapedRule(t *rapid.T) rules.Rule {
	link := fromPools(t, poolProperties, poolProperties, poolHierarchies, poolVerbs)
	lifted := fromPools(t, poolProperties, []rdf.Term{rdf.Type}, poolVerbs)
	above := fromPools(t, []rdf.Term{rdf.SubPropertyOf}, poolVerbs)
	shape := pickEvenly(t, [][]rdf.Triple{
		{{S: varX, P: link, O: varY}, {S: varY, P: link, O: varZ}, {S: varX, P: link, O: varZ}},
		{{S: varY, P: link, O: varZ}, {S: varX, P: lifted, O: varY}, {S: varX, P: lifted, O: varZ}},
		{{S: varZ, P: above, O: varW}, {S: varX, P: varZ, O: varY}, {S: varX, P: varW, O: varY}},
	})
	if oneTimeIn(t, 2) {
		shape[0], shape[1] = shape[1], shape[0]
	}
	return rules.Rule{Body: shape[:2:2], Head: shape[2:]}
}

// nearMiss makes one small change to a shaped rule.
func nearMiss(t *rapid.T) rules.Rule {
	rule := shapedRule(t)
	target := pickEvenly(t, []*rdf.Triple{&rule.Body[0], &rule.Body[1], &rule.Head[0]})
	variables := boundVariables(rule.Body)
	pickEvenly(t, []func(){
		func() { target.S, target.O = target.O, target.S },
		func() { target.P = fromPools(t, poolVerbs, variables) },
		func() { *pickEvenly(t, []*rdf.Term{&target.S, &target.O}) = fromPools(t, poolVariables, poolThings) },
		func() { replaceTerm(rule, pickEvenly(t, variables), fromPools(t, variables, poolThings)) },
		func() { rule.Body = append(rule.Body, randomPattern(t, poolVariables)) },
		func() { rule.Head = append(rule.Head, randomPattern(t, variables)) },
		func() { rule.Conditions = append(rule.Conditions, randomCondition(t, variables)) },
	})()
	bound := boundVariables(rule.Body)
	for _, variable := range boundVariables(rule.Head) {
		if !slices.Contains(bound, variable) {
			replaceTerm(rule, variable, fromPools(t, bound, poolThings))
		}
	}
	return rule
}

func freeRule(t *rapid.T) rules.Rule {
	var rule rules.Rule
	for range pickEvenly(t, []int{1, 1, 1, 2, 2, 2, 3, 0}) {
		rule.Body = append(rule.Body, randomPattern(t, poolVariables))
	}
	variables := boundVariables(rule.Body)
	for range pickEvenly(t, []int{1, 1, 2}) {
		rule.Head = append(rule.Head, randomPattern(t, variables))
	}
	if oneTimeIn(t, 4) {
		rule.Conditions = append(rule.Conditions, randomCondition(t, variables))
	}
	return rule
}

// randomPattern is ground when there are no variables to choose from.
func randomPattern(t *rapid.T, variables []rdf.Term) rdf.Triple {
	nodes, verbs := variables, variables
	if len(variables) == 0 {
		nodes, verbs = poolThings, poolVerbs
	}
	unusual := slices.Concat(poolLiterals, poolIRIs)
	node := func() rdf.Term { return fromPools(t, nodes, nodes, nodes, nodes, nodes, nodes, poolThings, unusual) }
	return rdf.Triple{
		S: node(),
		P: fromPools(t, poolProperties, poolProperties, poolVerbs, poolVerbs, poolVerbs, verbs, verbs, unusual),
		O: node(),
	}
}

func randomCondition(t *rapid.T, variables []rdf.Term) rules.Condition {
	if len(variables) == 0 {
		variables = poolLiterals
	}
	operator := pickEvenly(t, []string{
		"log#notEqualTo", "log#notEqualTo", "log#notEqualTo", "log#equalTo", "math#lessThan", "math#greaterThan",
		"math#equalTo", "math#notLessThan", "math#notGreaterThan", "math#notEqualTo",
	})
	return rules.Condition{
		Left:     pickEvenly(t, variables),
		Operator: rdf.IRI("http://www.w3.org/2000/10/swap/" + operator),
		Right:    fromPools(t, variables, poolLiterals),
	}
}

// boundVariables lists the variables of the patterns, once for each use.
func boundVariables(patterns []rdf.Triple) []rdf.Term {
	var variables []rdf.Term
	for _, pattern := range patterns {
		for _, part := range [...]rdf.Term{pattern.S, pattern.P, pattern.O} {
			if part.Kind() == rdf.KindVariable {
				variables = append(variables, part)
			}
		}
	}
	return variables
}

// replaceTerm changes the patterns of rule in place.
func replaceTerm(rule rules.Rule, old, replacement rdf.Term) {
	for _, patterns := range [...][]rdf.Triple{rule.Body, rule.Head} {
		for i := range patterns {
			for _, part := range [...]*rdf.Term{&patterns[i].S, &patterns[i].P, &patterns[i].O} {
				if *part == old {
					*part = replacement
				}
			}
		}
	}
}
