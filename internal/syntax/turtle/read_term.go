package turtle

import (
	"fmt"
	"unsafe"

	"github.com/tacit/tacit/internal/iri"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// The methods here consume one term and append its canonical spelling.
// Their parameter wanted describes the term for an error message.

func (r *reader) appendPredicate(dst []byte) ([]byte, error) {
	if r.next() == 'a' && string(r.keyword()) == "a" {
		r.pos++
		return append(dst, rdf.Type.String()...), nil
	}
	return r.appendIRI(dst, "a predicate")
}

func (r *reader) appendObject(dst []byte, wanted string) ([]byte, error) {
	switch c := r.next(); {
	case c == '"' || c == '\'':
		return r.appendLiteral(dst)
	case isDigit(c) || c == '+' || c == '-' || c == '.':
		if length, datatype := r.number(); length > 0 {
			return r.appendBareLiteral(dst, length, datatype), nil
		}
	case c == 't' || c == 'f':
		if word := r.keyword(); string(word) == "true" || string(word) == "false" {
			return r.appendBareLiteral(dst, len(word), rdf.XSDBoolean), nil
		}
	}
	return r.appendResource(dst, wanted)
}

// appendResource reads an IRI or a labelled blank node.
func (r *reader) appendResource(dst []byte, wanted string) ([]byte, error) {
	if r.next() != '_' || r.at(1) != ':' {
		return r.appendIRI(dst, wanted)
	}
	if first, _ := r.runeAt(len("_:")); !term.IsNameStart(first) {
		return nil, r.fault(len("_:"), `a blank node label must begin with a letter, a digit or "_"`)
	}
	end := r.nameEnd(len("_:"))
	if end > syntax.MaxTermBytes {
		return nil, r.tooLong()
	}
	dst = r.blanks.AppendWritten(dst, r.ahead(end)[len("_:"):])
	r.pos += end
	return dst, nil
}

func (r *reader) appendIRI(dst []byte, wanted string) ([]byte, error) {
	if r.next() == '<' {
		return r.appendBracketedIRI(dst)
	}
	length := r.prefixLength()
	if r.at(length) != ':' {
		return nil, r.unexpected(wanted)
	}
	namespace, defined := r.prefixes[string(r.ahead(length))]
	if !defined {
		return nil, r.fault(0, fmt.Sprintf("undefined prefix %.80q", r.ahead(length)))
	}
	r.pos += length + len(":")
	dst, err := r.appendLocalName(append(append(dst, '<'), namespace...))
	return append(dst, '>'), err
}

func (r *reader) appendBracketedIRI(dst []byte) ([]byte, error) {
	start := len(dst) + len("<")
	dst, length, err := r.appendReference(append(dst, '<'))
	if err != nil {
		return nil, err
	}
	if reference := dst[start:]; !term.HasScheme(reference) {
		if r.base == "" {
			return nil, r.fault(0, fmt.Sprintf("the relative IRI <%.80s> has no base; add @base or give a base IRI", reference))
		}
		r.relative = append(r.relative[:0], reference...)
		// AppendResolved keeps no reference to the string, which saves a copy.
		dst = iri.AppendResolved(dst[:start], r.base, unsafe.String(unsafe.SliceData(r.relative), len(r.relative)))
	}
	if len(dst) >= syntax.MaxTermBytes {
		return nil, r.tooLong()
	}
	r.pos += length
	return append(dst, '>'), nil
}

func (r *reader) appendLiteral(dst []byte) ([]byte, error) {
	dst, err := r.appendString(dst)
	if err != nil {
		return nil, err
	}
	switch r.next() {
	case '@':
		return r.appendLanguage(dst)
	case '^':
		if r.at(1) != '^' {
			return nil, r.unexpected(`"^^" before a datatype`)
		}
		r.pos += len("^^")
		plain := len(dst)
		dst, err = r.appendIRI(append(dst, "^^"...), "a datatype IRI")
		if err == nil && string(dst[plain+len("^^"):]) == term.XSDString {
			dst = dst[:plain]
		}
	}
	return dst, err
}

func (r *reader) appendBareLiteral(dst []byte, length int, datatype rdf.Term) []byte {
	dst = append(append(dst, '"'), r.ahead(length)...)
	r.pos += length
	return append(append(dst, `"^^`...), datatype.String()...)
}
