package profile

import (
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
)

// role is the place of a term in an axiom, worded to end a reason.
type role string

const (
	asSubclass   role = "as a subclass"
	asDisjoint   role = "as a disjoint class"
	asKeyed      role = "as the class of a key"
	asNegated    role = "under complementOf"
	asCounted    role = "as the class of a cardinality"
	asSuperclass role = "as a superclass"
	asDomain     role = "as a domain"
	asRange      role = "as a range"
	asType       role = "as the type of an individual"
	asEquivalent role = "as an equivalent class"
	asDataRange  role = "as a data range"
	asProperty   role = "as a property"
	asIndividual role = "as an individual"
)

// admits reports whether a constructor may stand in the place r.
func (r role) admits(constructor string) bool {
	var sub, super bool
	switch r {
	case asSubclass, asDisjoint, asKeyed, asNegated, asCounted:
		sub = true
	case asSuperclass, asDomain, asRange, asType:
		super = true
	default:
	}
	switch constructor {
	case "owl:intersectionOf":
		return true
	case "owl:hasValue":
		return r != asDataRange
	case "owl:unionOf", "owl:oneOf", "owl:someValuesFrom":
		return sub
	case "owl:complementOf", "owl:allValuesFrom", "owl:maxCardinality", "owl:maxQualifiedCardinality":
		return super
	}
	return false
}

// use is a term in a role, or a list whose members have that role.
type use struct {
	term dict.ID
	role role
	list bool
}

func listOf(head dict.ID, members role) use { return use{head, members, true} }

// step judges the top of a use, and returns the uses that it depends on.
func (o *ontology) step(u use) (reason string, operands []use) {
	switch {
	case u.list:
		return o.cell(u)
	case u.role == asIndividual:
		return "", nil
	case u.term.IsLiteral():
		return "a literal " + string(u.role), nil
	case u.role == asProperty:
		return o.property(u.term), nil
	case u.term.IsBlank():
		return o.expression(u.term, u.role)
	case u.role == asDataRange:
		if word := o.words[u.term]; isRLDatatype(word) || word == "" && o.hasDefinition(u.term) {
			return "", nil
		}
		return "the datatype " + o.show(u.term), nil
	case o.words[u.term] == "owl:Thing":
		return "owl:Thing " + string(u.role), nil
	case o.isDataRange(u.term):
		return "a datatype " + string(u.role), nil
	}
	return "", nil
}

func (o *ontology) cell(u use) (reason string, operands []use) {
	if o.words[u.term] == "rdf:nil" {
		return "", nil
	}
	first, rest := o.one(u.term, "rdf:first"), o.one(u.term, "rdf:rest")
	if first == dict.None || rest == dict.None {
		return "a malformed list: each cell needs one rdf:first and one rdf:rest", nil
	}
	return "", []use{{term: first, role: u.role}, listOf(rest, u.role)}
}

func (o *ontology) property(p dict.ID) (reason string) {
	if p.IsBlank() {
		if p = o.one(p, "owl:inverseOf"); p == dict.None || !p.IsIRI() {
			return "a malformed property: a blank node needs one inverseOf with a name"
		}
	}
	if word := o.words[p]; isUniversal(word) {
		return "the property " + word
	}
	return ""
}

func (o *ontology) literal(value dict.ID) (reason string) {
	datatype := o.terms.Term(value).Datatype()
	if datatype == rdf.XSDString || datatype == rdf.LangString || isRLDatatype(wordOf(datatype.String())) {
		return ""
	}
	return "a literal of the datatype " + clip(o.names.Shorten(datatype.String()))
}

func (o *ontology) expression(node dict.ID, place role) (reason string, operands []use) {
	constructors := slices.DeleteFunc(slices.Clone(o.parts[node]), func(p part) bool { return !isConstructor(p.word) })
	switch {
	case len(constructors) > 1:
		return "a malformed expression: one node has " + local(constructors[0].word) + " and " + local(constructors[1].word), nil
	case len(constructors) == 0 && o.one(node, "owl:onProperty") != dict.None:
		return "a malformed restriction: it puts no condition on its property", nil
	case len(constructors) == 0:
		return "a blank node that is no expression " + string(place), nil
	}
	word, operand := constructors[0].word, constructors[0].value
	// The mapping reads a list of one as its member, and an empty one as owl:Thing or owl:Nothing.
	isBoolean, empty := word == "owl:unionOf" || word == "owl:intersectionOf", o.words[operand] == "rdf:nil"
	switch {
	case empty && word == "owl:intersectionOf":
		return "an empty intersectionOf " + string(place), nil
	case empty && place != asDataRange && (isBoolean || word == "owl:oneOf"):
		return "", nil
	case isBoolean && o.words[o.one(operand, "rdf:rest")] == "rdf:nil":
		return "", []use{listOf(operand, place)}
	case !place.admits(word):
		return local(word) + " " + string(place), nil
	case isBoolean:
		return "", []use{listOf(operand, place)}
	case word == "owl:oneOf":
		return "", []use{listOf(operand, asIndividual)}
	case word == "owl:complementOf":
		return "", []use{{term: operand, role: asNegated}}
	}
	return o.restriction(node, constructors[0], place)
}

func (o *ontology) restriction(node dict.ID, condition part, place role) (reason string, operands []use) {
	property := o.one(node, "owl:onProperty")
	if property == dict.None {
		return "a malformed restriction: it needs one onProperty", nil
	}
	operands = []use{{term: property, role: asProperty}}
	filler, mayBeThing := condition.value, condition.word != "owl:allValuesFrom"
	switch condition.word {
	case "owl:hasValue":
		if filler.IsLiteral() {
			reason = o.literal(filler)
		}
		return reason, operands
	case "owl:maxCardinality":
		reason = o.bound(condition)
		if reason == "" && max(o.one(node, "owl:onClass"), o.one(node, "owl:onDataRange")) != dict.None {
			reason = "a malformed restriction: onClass and onDataRange need maxQualifiedCardinality"
		}
		return reason, operands
	case "owl:maxQualifiedCardinality":
		class, data := o.one(node, "owl:onClass"), o.one(node, "owl:onDataRange")
		if (class == dict.None) == (data == dict.None) {
			return "a malformed restriction: it needs one onClass or onDataRange", nil
		}
		if reason, filler, place = o.bound(condition), class, asCounted; class == dict.None {
			filler, place = data, asDataRange
		}
	}
	if mayBeThing && o.words[filler] == "owl:Thing" {
		return reason, operands
	}
	return reason, append(operands, use{term: filler, role: o.fillerRole(property, filler, place)})
}

func (o *ontology) bound(cardinality part) (reason string) {
	number, ok := xsd.ParseNumber(o.terms.Term(cardinality.value))
	if ok {
		if value, small := number.Small(); small && (value == 0 || value == 1) {
			return ""
		}
		ok = strings.Trim(o.terms.Term(cardinality.value).Value(), "+0123456789") == ""
	}
	if !ok {
		return "a malformed restriction: a cardinality must be a non-negative integer"
	}
	return local(cardinality.word) + " above 1"
}

// fillerRole tells a data range from a class, which RDF writes alike.
func (o *ontology) fillerRole(property, filler dict.ID, ofClass role) role {
	if o.isDataRange(filler) || o.isA(property, "owl:DatatypeProperty") && o.words[filler] != "owl:Thing" {
		return asDataRange
	}
	return ofClass
}
