package profile

import (
	"strings"

	"github.com/tacit/tacit/internal/term"
)

// wordOf returns a name such as "owl:Thing" for the spelling of a built-in
// IRI, whatever prefixes the graph declares, and "" for other terms.
func wordOf(spelling string) string {
	if !strings.HasPrefix(spelling, "<http://www.w3.org/") {
		return ""
	}
	for _, known := range [...][2]string{{"owl:", term.OWL}, {"rdf:", term.RDF}, {"rdfs:", term.RDFS}, {"xsd:", term.XSD}} {
		if name, ok := strings.CutPrefix(spelling[1:len(spelling)-1], known[1]); ok {
			return known[0] + name
		}
	}
	return ""
}

func local(word string) string { return strings.TrimPrefix(word, "owl:") }

func isXSD(word string) bool { return strings.HasPrefix(word, "xsd:") }

// isConstructor reports whether word says which kind of expression its subject is.
func isConstructor(word string) bool {
	switch word {
	case "owl:intersectionOf", "owl:unionOf", "owl:complementOf", "owl:oneOf",
		"owl:someValuesFrom", "owl:allValuesFrom", "owl:hasValue", "owl:hasSelf",
		"owl:cardinality", "owl:minCardinality", "owl:maxCardinality",
		"owl:qualifiedCardinality", "owl:minQualifiedCardinality", "owl:maxQualifiedCardinality",
		"owl:datatypeComplementOf", "owl:withRestrictions":
		return true
	}
	return false
}

// isPart reports whether word links an expression or a list to a part of it.
func isPart(word string) bool {
	switch word {
	case "rdf:first", "rdf:rest", "owl:onProperty", "owl:onProperties", "owl:onClass", "owl:onDataRange",
		"owl:onDatatype", "owl:inverseOf":
		return true
	}
	return isConstructor(word)
}

// isUniversal reports whether word is a top or bottom property.
func isUniversal(word string) bool {
	switch word {
	case "owl:topObjectProperty", "owl:bottomObjectProperty", "owl:topDataProperty", "owl:bottomDataProperty":
		return true
	}
	return false
}

func isBuiltinAnnotation(word string) bool {
	switch word {
	case "rdfs:label", "rdfs:comment", "rdfs:seeAlso", "rdfs:isDefinedBy", "owl:deprecated", "owl:versionInfo",
		"owl:priorVersion", "owl:backwardCompatibleWith", "owl:incompatibleWith", "owl:annotatedTarget":
		return true
	}
	return false
}

func isBuiltinDatatype(word string) bool {
	switch word {
	case "owl:real", "owl:rational", "rdf:langString", "rdf:HTML", "rdf:JSON":
		return true
	}
	return isXSD(word) || isRLDatatype(word)
}

func isRLDatatype(word string) bool {
	switch word {
	case "rdfs:Literal", "rdf:PlainLiteral", "rdf:XMLLiteral", "xsd:boolean", "xsd:float", "xsd:double", "xsd:decimal",
		"xsd:integer", "xsd:positiveInteger", "xsd:negativeInteger", "xsd:nonPositiveInteger", "xsd:nonNegativeInteger",
		"xsd:byte", "xsd:short", "xsd:int", "xsd:long",
		"xsd:unsignedByte", "xsd:unsignedShort", "xsd:unsignedInt", "xsd:unsignedLong",
		"xsd:string", "xsd:normalizedString", "xsd:token", "xsd:language", "xsd:Name", "xsd:NCName", "xsd:NMTOKEN",
		"xsd:hexBinary", "xsd:base64Binary", "xsd:anyURI", "xsd:dateTime", "xsd:dateTimeStamp":
		return true
	}
	return false
}
