package expr

import (
	"strings"

	"github.com/tacit/tacit/internal/iri"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
)

// isSimple reports whether t is a literal of xsd:string.
func isSimple(t rdf.Term) bool { return t.Datatype() == rdf.XSDString }

// isText reports whether t is a string, with or without a language tag.
func isText(t rdf.Term) bool { return isSimple(t) || t.Language() != "" }

func termFunction(name string) func(rdf.Term) rdf.Term {
	switch name {
	case "STR":
		return str
	case "LANG":
		return lang
	case "DATATYPE":
		return rdf.Term.Datatype
	case "ISIRI":
		return hasKind(rdf.KindIRI)
	case "ISBLANK":
		return hasKind(rdf.KindBlank)
	case "ISLITERAL":
		return hasKind(rdf.KindLiteral)
	case "ISNUMERIC":
		return func(t rdf.Term) rdf.Term {
			_, ok := xsd.ParseNumber(t)
			return truthOf(ok).term()
		}
	}
	return nil
}

func hasKind(kind rdf.Kind) func(rdf.Term) rdf.Term {
	return func(t rdf.Term) rdf.Term { return truthOf(t.Kind() == kind).term() }
}

func str(t rdf.Term) rdf.Term {
	switch t.Kind() {
	case rdf.KindIRI:
		return rdf.Literal(t.Value())
	case rdf.KindLiteral:
		escaped, _, _ := term.SplitLiteral(t.String())
		return rdf.Term(term.Spelled(t.String()[:len(escaped)+len(`""`)]))
	}
	return rdf.Any
}

func lang(t rdf.Term) rdf.Term {
	if t.Kind() != rdf.KindLiteral {
		return rdf.Any
	}
	return rdf.Literal(t.Language())
}

// validated keeps expressions from making a term that cannot be written.
func validated(t rdf.Term) rdf.Term {
	if t.Validate() != nil {
		return rdf.Any
	}
	return t
}

func (r *Run) iri(t rdf.Term) rdf.Term {
	switch {
	case t.Kind() == rdf.KindIRI:
		return t
	case !isSimple(t):
		return rdf.Any
	case r.base == "":
		return validated(rdf.IRI(t.Value()))
	}
	return validated(rdf.IRI(iri.Resolve(r.base, t.Value())))
}

func withDatatype(lexical, datatype rdf.Term) rdf.Term {
	if !isSimple(lexical) || datatype.Kind() != rdf.KindIRI || datatype == rdf.LangString {
		return rdf.Any
	}
	return rdf.TypedLiteral(lexical.Value(), datatype)
}

func withLanguage(lexical, tag rdf.Term) rdf.Term {
	if !isSimple(lexical) || !isSimple(tag) || !term.ValidLanguage(tag.Value()) {
		return rdf.Any
	}
	return rdf.LangLiteral(lexical.Value(), tag.Value())
}

// languageMatches is the basic filtering of RFC 4647.
func languageMatches(tagTerm, rangeTerm rdf.Term) rdf.Term {
	if !isSimple(tagTerm) || !isSimple(rangeTerm) {
		return rdf.Any
	}
	tag, prefix := tagTerm.Value(), rangeTerm.Value()
	if prefix == "*" {
		return truthOf(tag != "").term()
	}
	if len(tag) > len(prefix) && tag[len(prefix)] == '-' {
		tag = tag[:len(prefix)]
	}
	return truthOf(strings.EqualFold(tag, prefix)).term()
}
