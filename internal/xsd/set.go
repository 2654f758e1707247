// Package xsd gives the lexical spaces, value spaces and canonical forms of
// the datatypes of XML Schema 1.1 part 2 and RDF 1.1 Concepts, section 5.
//
// Values are compared by identity, as RDF does, and may have any size: all
// work is about linear in the length of a literal.
package xsd

import (
	"fmt"
	"math/bits"

	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// Set is an immutable set of recognized datatypes.
type Set struct{ recognized mask }

// Types is a subset of a [Set]: bit i stands for Datatypes()[i].
type Types = uint64

const alwaysRecognized mask = 1<<xsdString | 1<<rdfLangString

// Supported returns the datatypes that a [Set] may hold, in a fixed order.
func Supported() []rdf.Term { return (&Set{1<<datatypeCount - 1}).Datatypes() }

// NewSet returns the set of the given datatypes, xsd:string and rdf:langString.
func NewSet(datatypes ...rdf.Term) (*Set, error) {
	recognized := alwaysRecognized
	for _, t := range datatypes {
		d, supported := lookup(t.String())
		if !supported {
			return nil, fmt.Errorf("unsupported datatype %s", t)
		}
		recognized |= d.bit()
	}
	return &Set{recognized}, nil
}

// Datatypes returns the members of s in the order of [Supported].
func (s *Set) Datatypes() []rdf.Term {
	var members []rdf.Term
	for d := range datatypeCount {
		if s.recognized.has(d) {
			members = append(members, d.term())
		}
	}
	return members
}

// Rewrites reports whether s recognizes more than xsd:string and
// rdf:langString. If not, [Set.Canonical] changes no term.
func (s *Set) Rewrites() bool { return s.recognized != alwaysRecognized }

// TypesOf returns the members of s whose value space holds the value of t.
// There are none unless t is a well-typed literal of a recognized datatype.
func (s *Set) TypesOf(t rdf.Term) (types Types, illTyped bool) {
	if t.Kind() != rdf.KindLiteral {
		return 0, false
	}
	escaped, spelling, language := term.SplitLiteral(t.String())
	if language != "" {
		return s.types(taggedHolders & s.recognized), false
	}
	d, supported := lookup(spelling)
	if !supported || !s.recognized.has(d) {
		return 0, false
	}
	holders := literal{escaped, d}.holders(s.recognized)
	return s.types(holders), holders == 0
}

// types renumbers recognized datatypes by their position in s.
func (s *Set) types(members mask) Types {
	var types Types
	for ; members != 0; members &= members - 1 {
		earlier := members&-members - 1
		types |= 1 << bits.OnesCount64(uint64(s.recognized&earlier))
	}
	return types
}

// Canonical returns the one literal that stands for the value of t: its
// canonical form in the first member of s that holds it. A term without a known
// value is returned as it is. Users hash these forms, so they never change.
func (s *Set) Canonical(t rdf.Term) rdf.Term {
	text := t.String()
	if t.Kind() != rdf.KindLiteral || text[len(text)-1] != '>' {
		return t
	}
	escaped, spelling, _ := term.SplitLiteral(text)
	d, supported := lookup(spelling)
	if !supported || !s.recognized.has(d) {
		return t
	}
	l := literal{escaped, d}
	holders := l.holders(s.recognized & (d.bit()<<1 - 1)) // no datatype after d can be the first
	if holders == 0 {
		return t
	}
	var buffer [128]byte // spares the heap when t is already canonical
	canonical := l.appendCanonical(buffer[:0], holders)
	if string(canonical) == text {
		return t
	}
	return rdf.Term(term.Spelled(string(canonical)))
}
