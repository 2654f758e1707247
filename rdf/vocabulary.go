package rdf

import "github.com/tacit/tacit/internal/term"

// The RDF vocabulary.
var (
	Type       = IRI(term.RDF + "type")
	Property   = IRI(term.RDF + "Property")
	First      = IRI(term.RDF + "first")
	Rest       = IRI(term.RDF + "rest")
	Nil        = IRI(term.RDF + "nil")
	LangString = IRI(term.RDF + "langString")
)

// The RDFS vocabulary.
var (
	SubClassOf    = IRI(term.RDFS + "subClassOf")
	SubPropertyOf = IRI(term.RDFS + "subPropertyOf")
	Domain        = IRI(term.RDFS + "domain")
	Range         = IRI(term.RDFS + "range")
	Class         = IRI(term.RDFS + "Class")
	Resource      = IRI(term.RDFS + "Resource")
	Label         = IRI(term.RDFS + "label")
)

// The datatypes that Turtle has a short form for.
var (
	XSDString  = IRI(term.XSD + "string")
	XSDBoolean = IRI(term.XSD + "boolean")
	XSDInteger = IRI(term.XSD + "integer")
	XSDDecimal = IRI(term.XSD + "decimal")
	XSDDouble  = IRI(term.XSD + "double")
)
