package xsd

import (
	"cmp"
	"math"
	"strconv"

	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// NumberKind orders the numeric types as SPARQL promotes them.
type NumberKind uint8

// The kinds. Derived integer types count as xsd:integer.
const (
	IntegerKind NumberKind = iota
	DecimalKind
	FloatKind
	DoubleKind
)

// Number is the value of a numeric literal, with the kind of its datatype.
type Number struct {
	kind     NumberKind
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
			return Number{kind: DecimalKind, exact: exact}, ok
		}
		return Number{kind: IntegerKind, exact: exact}, ok && exact.holders(d.bit()).has(d)
	case d == xsdFloat && isFloating(escaped):
		return Number{kind: FloatKind, floating: floatValue(escaped, d)}, true
	case d == xsdDouble && isFloating(escaped):
		return Number{kind: DoubleKind, floating: floatValue(escaped, d)}, true
	}
	return Number{}, false
}

// Compare orders numbers as SPARQL does, as -1, 0 or +1: both are promoted to
// the wider kind, the two zeros are equal, and NaN is unordered.
func (n Number) Compare(other Number) (order int, ordered bool) {
	kind := max(n.kind, other.kind)
	if kind < FloatKind {
		return n.exact.compare(other.exact), true
	}
	a, b := n.Promoted(kind), other.Promoted(kind)
	return cmp.Compare(a, b), !math.IsNaN(a) && !math.IsNaN(b)
}

// Promoted returns n as a float or a double.
func (n Number) Promoted(kind NumberKind) float64 {
	if n.kind >= FloatKind {
		return n.floating
	}
	return floatValue(n.Digits(), kind.floatType())
}

func (k NumberKind) floatType() datatype {
	if k == FloatKind {
		return xsdFloat
	}
	return xsdDouble
}

// Kind returns the kind of the datatype that n was read with.
func (n Number) Kind() NumberKind { return n.kind }

// Digits returns the canonical form of an integer or a decimal.
func (n Number) Digits() string { return string(n.exact.appendTo(make([]byte, 0, 32))) }

// Small returns the value of a whole integer or decimal of at most 18 digits.
func (n Number) Small() (value int64, ok bool) {
	if n.kind >= FloatKind || n.exact.fraction != "" || len(n.exact.whole) > 18 {
		return 0, false
	}
	for i := range len(n.exact.whole) {
		value = value*10 + int64(n.exact.whole[i]-'0')
	}
	if n.exact.negative {
		value = -value
	}
	return value, true
}

// IsZeroOrNaN reports whether n counts as false.
func (n Number) IsZeroOrNaN() bool {
	return n.exact.isZero() && (n.floating == 0 || math.IsNaN(n.floating))
}

// Order compares without the rounding that keeps [Number.Compare] from being
// transitive. NaN comes first.
func (n Number) Order(other Number) int {
	switch {
	case n.kind >= FloatKind && other.kind >= FloatKind:
		return cmp.Compare(n.floating, other.floating)
	case n.kind < FloatKind && other.kind < FloatKind:
		return n.exact.compare(other.exact)
	case n.kind < FloatKind:
		return -other.Order(n)
	case math.IsNaN(n.floating) || math.IsInf(n.floating, 0):
		return cmp.Compare(n.floating, 0)
	}
	const places = 1074 // of the least double
	exact, _ := parseDecimal(strconv.FormatFloat(n.floating, 'f', places, 64), xsdDecimal)
	return exact.compare(other.exact)
}

// FormatFloat returns the canonical form of a float or a double.
func FormatFloat(value float64, kind NumberKind) string {
	return string(appendFloat(make([]byte, 0, 32), value, kind.floatType()))
}

// NumberKindOf returns the kind of a datatype, if it is numeric.
func NumberKindOf(datatype rdf.Term) (kind NumberKind, numeric bool) {
	switch d, supported := lookup(datatype.String()); {
	case !supported:
		return 0, false
	case d == xsdDecimal:
		return DecimalKind, true
	case d == xsdFloat:
		return FloatKind, true
	case d == xsdDouble:
		return DoubleKind, true
	default:
		return IntegerKind, d.family() == decimals
	}
}
