package expr

import (
	"cmp"
	"strings"

	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
)

// class is a set of terms that can be compared with each other. ORDER BY keeps this order.
type class uint8

const (
	unbound class = iota
	blanks
	iris
	numbers
	booleans
	moments
	durations
	texts
	taggedTexts
	opaque // literals that are ill-typed or of an unknown datatype
)

// value is a term with its meaning. Only the field of its class is valid.
type value struct {
	term     rdf.Term
	class    class
	boolean  truth
	number   xsd.Number
	moment   xsd.Moment
	duration xsd.Duration
}

func (v *value) read(t rdf.Term) {
	v.term = t
	switch t.Kind() {
	case rdf.KindIRI:
		v.class = iris
	case rdf.KindBlank:
		v.class = blanks
	case rdf.KindLiteral:
		v.class = v.readLiteral(t)
	default:
		v.class = unbound
	}
}

func (v *value) readLiteral(t rdf.Term) class {
	switch t.Datatype() {
	case rdf.XSDString:
		return texts
	case rdf.LangString:
		return taggedTexts
	case rdf.XSDBoolean:
		if v.boolean = parseBoolean(t.Value()); v.boolean != failed {
			return booleans
		}
	}
	var ok bool
	if v.number, ok = xsd.ParseNumber(t); ok {
		return numbers
	}
	if v.moment, ok = xsd.ParseMoment(t); ok {
		return moments
	}
	if v.duration, ok = xsd.ParseDuration(t); ok {
		return durations
	}
	return opaque
}

// relation returns a comparison operator, or nil.
func relation(name string) func(a, b *value) truth {
	switch name {
	case "=":
		return equal
	case "!=":
		return func(a, b *value) truth { return equal(a, b).not() }
	case "<":
		return orderedWithin(-1, -1)
	case "<=":
		return orderedWithin(-1, 0)
	case ">=":
		return orderedWithin(0, +1)
	case ">":
		return orderedWithin(+1, +1)
	}
	return nil
}

// equal fails where two literals might have one value for all that we know.
func equal(a, b *value) truth {
	low, high := min(a.class, b.class), max(a.class, b.class)
	switch {
	case low == unbound:
		return failed
	case low <= iris || a.class == taggedTexts || b.class == taggedTexts:
		return truthOf(a.term == b.term)
	case high == opaque && a.term != b.term:
		return failed
	case low != high || low >= texts:
		return truthOf(a.term == b.term)
	case low == durations:
		return truthOf(a.duration == b.duration)
	case low == moments && a.moment.Primitive() != b.moment.Primitive():
		return no
	}
	order, ordered := compare(a, b)
	if ordered != yes {
		return ordered
	}
	return truthOf(order == 0)
}

func orderedWithin(least, most int) func(a, b *value) truth {
	return func(a, b *value) truth {
		order, ordered := compare(a, b)
		if ordered != yes {
			return ordered
		}
		return truthOf(least <= order && order <= most)
	}
}

// compare gives ordered as no for NaN, and as failed where the operators are not defined.
func compare(a, b *value) (order int, ordered truth) {
	if a.class != b.class {
		return 0, failed
	}
	var known bool
	switch a.class {
	case numbers:
		order, known = a.number.Compare(b.number)
		return order, truthOf(known)
	case booleans:
		return cmp.Compare(a.boolean, b.boolean), yes
	case texts:
		return strings.Compare(a.term.Value(), b.term.Value()), yes
	case moments:
		order, known = a.moment.Compare(&b.moment)
	case durations:
		order, known = a.duration.Compare(&b.duration)
	}
	return order, max(truthOf(known), failed)
}
