package rdf

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/term"
)

// ErrInvalid is wrapped by every error about a term or statement that RDF
// cannot express.
var ErrInvalid = errors.New("invalid RDF")

// Validate returns an error unless t can be written and read back.
func (t Term) Validate() error {
	if fault := t.fault(); fault != "" {
		return fmt.Errorf("%w: %s", ErrInvalid, fault)
	}
	return nil
}

func (t Term) fault() string {
	text := t.String()
	if !utf8.ValidString(text) {
		return fmt.Sprintf("%q is not UTF-8", text)
	}
	switch t.Kind() {
	case KindIRI:
		if strings.IndexByte(text, '\\') >= 0 {
			return text + " holds a character that IRIs must percent-encode"
		}
		if !term.HasScheme(text[1:]) {
			return text + " is not an absolute IRI"
		}
	case KindBlank:
		if !term.ValidLabel(text[len("_:"):]) {
			return text + " is not a blank node label"
		}
	case KindVariable:
		if !term.ValidLabel(text[len("?"):]) || strings.ContainsAny(text, ".-") {
			return text + " is not a variable name"
		}
	case KindLiteral:
		if text[len(text)-1] == '"' {
			return ""
		}
		_, datatype, language := term.SplitLiteral(text)
		if language != "" && !term.ValidLanguage(language) {
			return text + " has a malformed language tag"
		}
		return spelled(datatype).fault()
	case KindAny:
		return "a term is missing"
	}
	return ""
}

// Validate returns an error unless t is [Triple.Legal] and its terms are valid.
func (t Triple) Validate() error {
	for _, part := range [...]Term{t.S, t.P, t.O} {
		if err := part.Validate(); err != nil {
			return err
		}
	}
	switch {
	case t.Legal():
		return nil
	case !t.S.isNode():
		return misplaced(t.S, "subject")
	case t.P.Kind() != KindIRI:
		return misplaced(t.P, "predicate")
	default:
		return misplaced(t.O, "object")
	}
}

// Validate returns an error unless the triple of q is valid and its graph is
// the default one or has a valid IRI or blank node for a name.
func (q Quad) Validate() error {
	if err := q.Triple().Validate(); err != nil || q.G.Kind() == KindAny {
		return err
	}
	if !q.G.isNode() {
		return misplaced(q.G, "graph name")
	}
	return q.G.Validate()
}

func misplaced(t Term, position string) error {
	return fmt.Errorf("%w: the %s %s cannot be the %s", ErrInvalid, t.Kind(), t, position)
}
