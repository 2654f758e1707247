package xsd

import (
	"cmp"
	"math"

	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// numberKind orders the numeric types as SPARQL promotes them.
type numberKind uint8

const (
	integerKind numberKind = iota
	decimalKind
	floatKind
	doubleKind
)

// Number is the value of a numeric literal, with the kind of its datatype.
type Number struct {
	kind     numberKind
	exact    decimal // of an integer or a decimal
	floating float64 // of a float or a double
}

// ParseNumber reads a well-typed literal of any numeric datatype.
func ParseNumber(t rdf.Term) (Number, bool) {
	if t.Kind() != rdf.KindLiteral {
		return Number{}, false
	}
	escaped, spelling, _ := term.SplitLiteral(t.String())
	d, supported := lookup(spelling)
	switch {
	case !supported:
	case d.family() == decimals:
		exact, ok := parseDecimal(escaped, d)
		if d == xsdDecimal {
			return Number{kind: decimalKind, exact: exact}, ok
		}
		return Number{kind: integerKind, exact: exact}, ok && exact.holders(d.bit()).has(d)
	case d == xsdFloat && isFloating(escaped):
		return Number{kind: floatKind, floating: floatValue(escaped, d)}, true
	case d == xsdDouble && isFloating(escaped):
		return Number{kind: doubleKind, floating: floatValue(escaped, d)}, true
	}
	return Number{}, false
}

// Compare orders numbers as SPARQL does, as -1, 0 or +1: both are promoted to
// the wider kind, the two zeros are equal, and NaN is unordered.
func (n Number) Compare(other Number) (order int, ordered bool) {
	kind := max(n.kind, other.kind)
	if kind < floatKind {
		return n.exact.compare(other.exact), true
	}
	a, b := n.promoted(kind), other.promoted(kind)
	return cmp.Compare(a, b), !math.IsNaN(a) && !math.IsNaN(b)
}

// promoted returns n as a float or a double.
func (n Number) promoted(kind numberKind) float64 {
	if n.kind >= floatKind {
		return n.floating
	}
	target := xsdDouble
	if kind == floatKind {
		target = xsdFloat
	}
	return floatValue(string(n.exact.appendTo(make([]byte, 0, 32))), target)
}
