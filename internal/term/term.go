// Package term defines the one spelling of RDF terms that the whole module
// shares: canonical N-Triples, as RDFC-1.0 writes it. Two terms are the same
// exactly when their spellings are equal.
package term

import "strings"

// Namespaces of the built-in vocabularies.
const (
	RDF  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	RDFS = "http://www.w3.org/2000/01/rdf-schema#"
	OWL  = "http://www.w3.org/2002/07/owl#"
	XSD  = "http://www.w3.org/2001/XMLSchema#"
)

// Spellings of the datatypes that literals have without naming them.
const (
	XSDString  = "<" + XSD + "string>"
	LangString = "<" + RDF + "langString>"
)

// Term is the representation of rdf.Term, so rdf.Term(term.Spelled(text))
// makes a public term without a copy.
type Term struct{ text string }

// Spelled wraps text, which must already be canonical.
func Spelled(text string) Term { return Term{text} }

// Text returns the canonical spelling.
func (t Term) Text() string { return t.text }

// SplitLiteral cuts the spelling of a literal into its lexical form, still
// escaped, the spelling of its datatype, and its language tag.
func SplitLiteral(text string) (escaped, datatype, language string) {
	end := strings.LastIndexByte(text, '"')
	escaped, suffix := text[1:end], text[end+1:]
	switch {
	case suffix == "":
		return escaped, XSDString, ""
	case suffix[0] == '@':
		return escaped, LangString, suffix[1:]
	default:
		return escaped, suffix[len("^^"):], ""
	}
}
