package semantics

import (
	"strconv"
	"strings"

	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

func owl(name string) rdf.Term { return rdf.IRI(term.OWL + name) }

// SameAs returns owl:sameAs.
func SameAs() rdf.Term { return owl("sameAs") }

// OWLDatatypes returns the datatypes of OWL 2 RL, but for rdfs:Literal, which
// has no literals of its own.
func OWLDatatypes() []rdf.Term {
	datatypes := []rdf.Term{rdf.IRI(term.RDF + "PlainLiteral"), rdf.IRI(term.RDF + "XMLLiteral")}
	for name := range strings.FieldsSeq(`decimal integer nonNegativeInteger nonPositiveInteger positiveInteger
		negativeInteger long int short byte unsignedLong unsignedInt unsignedShort unsignedByte float double
		string normalizedString token language Name NCName NMTOKEN boolean hexBinary base64Binary anyURI
		dateTime dateTimeStamp`) {
		datatypes = append(datatypes, rdf.IRI(term.XSD+name))
	}
	return datatypes
}

// OWLListRules returns the rules of OWL 2 RL over lists.
func OWLListRules() []fixpoint.ListRule {
	classes := []rdf.Term{rdf.Type, rdf.SubClassOf}
	return []fixpoint.ListRule{
		{Predicate: owl("propertyChainAxiom"), Rules: chainRules},
		{Predicate: owl("hasKey"), Vocabulary: []rdf.Term{rdf.Type, SameAs()}, Rules: keyRules},
		{Predicate: owl("intersectionOf"), Vocabulary: classes, Rules: intersectionRules},
		{Predicate: owl("unionOf"), Vocabulary: classes, Rules: unionRules},
		{Predicate: owl("oneOf"), Vocabulary: []rdf.Term{rdf.Type}, Rules: enumerationRules},
		// These only clash. They are here so that their terms stay and broken lists get a warning.
		{Predicate: owl("members"), Vocabulary: []rdf.Term{owl("AllDifferent"), owl("AllDisjointProperties"), owl("AllDisjointClasses")}},
		{Predicate: owl("distinctMembers")},
	}
}

func numberedVar(i int) rdf.Term { return rdf.Var("v" + strconv.Itoa(i)) }

func typing(x, class rdf.Term) rdf.Triple { return rdf.Triple{S: x, P: rdf.Type, O: class} }

// forEach returns one pattern for each member.
func forEach(members []rdf.Term, pattern func(member rdf.Term) rdf.Triple) []rdf.Triple {
	patterns := make([]rdf.Triple, len(members))
	for i, member := range members {
		patterns[i] = pattern(member)
	}
	return patterns
}

func chainRules(property rdf.Term, links []rdf.Term) []rules.Rule {
	if len(links) == 0 {
		return nil // nothing would bind the head
	}
	rule := rules.Rule{Name: "prp-spo2", Head: []rdf.Triple{{S: numberedVar(0), P: property, O: numberedVar(len(links))}}}
	for i, link := range links {
		rule.Body = append(rule.Body, rdf.Triple{S: numberedVar(i), P: link, O: numberedVar(i + 1)})
	}
	return []rules.Rule{rule}
}

func keyRules(class rdf.Term, properties []rdf.Term) []rules.Rule {
	x, y := rdf.Var("x"), rdf.Var("y")
	rule := rules.Rule{Name: "prp-key", Head: []rdf.Triple{{S: x, P: SameAs(), O: y}}}
	for _, individual := range [...]rdf.Term{x, y} {
		rule.Body = append(rule.Body, typing(individual, class))
		for i, property := range properties {
			rule.Body = append(rule.Body, rdf.Triple{S: individual, P: property, O: numberedVar(i)})
		}
	}
	return []rules.Rule{rule}
}

func intersectionRules(class rdf.Term, parts []rdf.Term) []rules.Rule {
	if len(parts) == 0 {
		return nil // nothing would bind the head of cls-int1
	}
	x := rdf.Var("x")
	inAll := forEach(parts, func(part rdf.Term) rdf.Triple { return typing(x, part) })
	return []rules.Rule{
		{Name: "cls-int1", Body: inAll, Head: []rdf.Triple{typing(x, class)}},
		{Name: "cls-int2", Body: []rdf.Triple{typing(x, class)}, Head: inAll},
		{Name: "scm-int", Head: forEach(parts, func(part rdf.Term) rdf.Triple { return rdf.Triple{S: class, P: rdf.SubClassOf, O: part} })},
	}
}

// maxSpelledUnion bounds the unions that get cls-uni for each member, as each
// rule repeats the whole list. For longer ones scm-uni and cax-sco give the same.
const maxSpelledUnion = 32

func unionRules(class rdf.Term, parts []rdf.Term) []rules.Rule {
	if len(parts) == 0 {
		return nil
	}
	var made []rules.Rule
	if x := rdf.Var("x"); len(parts) <= maxSpelledUnion {
		for _, part := range parts {
			made = append(made, rules.Rule{Name: "cls-uni", Body: []rdf.Triple{typing(x, part)}, Head: []rdf.Triple{typing(x, class)}})
		}
	}
	below := forEach(parts, func(part rdf.Term) rdf.Triple { return rdf.Triple{S: part, P: rdf.SubClassOf, O: class} })
	return append(made, rules.Rule{Name: "scm-uni", Head: below})
}

func enumerationRules(class rdf.Term, members []rdf.Term) []rules.Rule {
	if len(members) == 0 {
		return nil
	}
	return []rules.Rule{{Name: "cls-oo", Head: forEach(members, func(member rdf.Term) rdf.Triple { return typing(member, class) })}}
}
