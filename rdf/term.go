// Package rdf holds the values that every other package speaks: terms,
// triples and quads.
//
// All of them are small, immutable and comparable, so == and map keys work.
// Two terms are equal exactly when RDF 1.1 says that they are the same term:
// "a" and "a"^^xsd:string are one term, language tags ignore case, and "5" and
// "05" as integers are two terms with one value.
//
// Constructors never fail. A term that no syntax could express, such as an IRI
// with a space, is refused where it is used; [Term.Validate] asks beforehand.
package rdf

import (
	"strings"

	"github.com/tacit/tacit/internal/term"
)

// Term is an IRI, a blank node, a literal or, in a pattern, a variable.
// The zero Term is [Any].
type Term term.Term

// Any is the zero Term. It matches every term in a lookup, and names the
// default graph in a [Quad].
var Any Term

// Kind tells the sorts of terms apart. Later releases may add kinds.
type Kind uint8

// The kinds of terms.
const (
	KindAny Kind = iota
	KindIRI
	KindBlank
	KindLiteral
	KindVariable
)

// String names the kind as error messages do.
func (k Kind) String() string {
	switch k {
	case KindIRI:
		return "IRI"
	case KindBlank:
		return "blank node"
	case KindLiteral:
		return "literal"
	case KindVariable:
		return "variable"
	default:
		return "missing term"
	}
}

func spelled(text string) Term { return Term(term.Spelled(text)) }

// IRI returns the term for an absolute IRI.
func IRI(iri string) Term { return spelled("<" + term.EscapeName(iri) + ">") }

// Blank returns the blank node with the given label, which excludes "_:".
func Blank(label string) Term { return spelled("_:" + term.EscapeName(label)) }

// Var returns the variable with the given name, which excludes "?".
func Var(name string) Term { return spelled("?" + term.EscapeName(name)) }

// Literal returns a literal of datatype xsd:string.
func Literal(lexical string) Term { return literal(lexical, "", "") }

// LangLiteral returns a literal with a language tag, which is lower-cased.
// An empty tag gives a plain [Literal].
func LangLiteral(lexical, language string) Term {
	if language == "" {
		return Literal(lexical)
	}
	return literal(lexical, "@", term.EscapeName(strings.Map(lowerASCII, language)))
}

// lowerASCII leaves other letters alone, so that none turns into a valid tag.
func lowerASCII(r rune) rune {
	if r >= 'A' && r <= 'Z' {
		return r + 'a' - 'A'
	}
	return r
}

// TypedLiteral returns a literal of the given datatype, which must be an IRI.
// The lexical form is kept as it is.
func TypedLiteral(lexical string, datatype Term) Term {
	switch {
	case datatype.String() == term.XSDString:
		return Literal(lexical)
	case datatype.Kind() != KindIRI:
		datatype = IRI(datatype.String()) // has no scheme, so Validate refuses it
	}
	return literal(lexical, "^^", datatype.String())
}

func literal(lexical, marker, suffix string) Term {
	text := make([]byte, 0, len(lexical)+len(`""`)+len(marker)+len(suffix))
	return spelled(string(append(append(term.AppendQuoted(text, lexical), marker...), suffix...)))
}

// Kind returns the sort of term that t is.
func (t Term) Kind() Kind {
	if t == (Term{}) {
		return KindAny
	}
	switch t.String()[0] {
	case '<':
		return KindIRI
	case '_':
		return KindBlank
	case '"':
		return KindLiteral
	default:
		return KindVariable
	}
}

// Value returns the IRI, the label, the lexical form or the variable's name.
func (t Term) Value() string {
	text := t.String()
	switch t.Kind() {
	case KindIRI:
		text = text[1 : len(text)-1]
	case KindBlank:
		text = text[len("_:"):]
	case KindLiteral:
		text, _, _ = term.SplitLiteral(text)
	case KindVariable:
		text = text[len("?"):]
	case KindAny:
	}
	return term.Unescape(text)
}

// Datatype returns the datatype of a literal, and [Any] for other terms.
func (t Term) Datatype() Term {
	if t.Kind() != KindLiteral {
		return Term{}
	}
	_, datatype, _ := term.SplitLiteral(t.String())
	return spelled(datatype)
}

// Language returns the language tag of a literal in lower case, or "".
func (t Term) Language() string {
	if t.Kind() != KindLiteral {
		return ""
	}
	_, _, language := term.SplitLiteral(t.String())
	return term.Unescape(language)
}

// String returns t in canonical N-Triples, a variable as ?name, and [Any] as "".
func (t Term) String() string { return term.Term(t).Text() }

// Compare orders terms by the code points of their String, as -1, 0 or +1.
func (t Term) Compare(other Term) int { return strings.Compare(t.String(), other.String()) }
