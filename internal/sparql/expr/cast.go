package expr

import (
	"math"
	"strconv"
	"strings"

	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
)

const xmlSpace = " \t\r\n"

// cast returns the constructor function of a datatype, or nil. Besides the
// seven of SPARQL there are those of xsd:date and the derived integer types.
func cast(target rdf.Term) func(rdf.Term) rdf.Term {
	var convert func(*value, rdf.Term) rdf.Term
	switch _, numeric := xsd.NumberKindOf(target); {
	case target == rdf.XSDString:
		convert = toString
	case target == rdf.XSDBoolean:
		convert = toBoolean
	case target.String() == xsdDateTime || target.String() == xsdDate:
		convert = toMoment
	case numeric:
		convert = toNumber
	default:
		return nil
	}
	v := new(value)
	return func(t rdf.Term) rdf.Term {
		if isSimple(t) && target != rdf.XSDString {
			t = rdf.TypedLiteral(strings.Trim(t.Value(), xmlSpace), target)
		}
		v.read(t)
		return convert(v, target)
	}
}

func toString(v *value, _ rdf.Term) rdf.Term {
	switch v.class {
	case booleans:
		return str(v.boolean.term())
	case moments:
		return rdf.Literal(v.moment.String())
	case numbers:
		return rdf.Literal(numberText(v.number))
	}
	return str(v.term)
}

// numberText follows XPath, which writes only very large and very small numbers with an exponent.
func numberText(n xsd.Number) string {
	if n.Kind() < xsd.FloatKind {
		return n.Digits()
	}
	f := n.Promoted(n.Kind())
	if size := math.Abs(f); f == 0 || size >= floating(1e-6, n.Kind()).floating && size < 1e6 {
		return strconv.FormatFloat(f, 'f', -1, floatBits(n.Kind()))
	}
	return xsd.FormatFloat(f, n.Kind())
}

func toBoolean(v *value, _ rdf.Term) rdf.Term {
	if v.class != booleans && v.class != numbers {
		return rdf.Any
	}
	return effective(v.term).term()
}

func toMoment(v *value, target rdf.Term) rdf.Term {
	if v.class != moments {
		return rdf.Any
	}
	m, ok := v.moment.As(target)
	if !ok {
		return rdf.Any
	}
	return typed(m.String(), target)
}

func toNumber(v *value, target rdf.Term) rdf.Term {
	if v.class == booleans {
		v.read(integer(int64(max(v.boolean, 0))).term())
	}
	if v.class != numbers {
		return rdf.Any
	}
	kind, _ := xsd.NumberKindOf(target)
	if kind >= xsd.FloatKind {
		return floating(v.number.Promoted(kind), kind).term()
	}
	digits := v.number.Digits()
	if source := v.number.Kind(); source >= xsd.FloatKind {
		f, places := v.number.Promoted(source), -1
		if kind == xsd.IntegerKind {
			f, places = math.Trunc(f), 0
		}
		digits = strconv.FormatFloat(f, 'f', places, floatBits(source))
	}
	if kind == xsd.IntegerKind {
		digits, _, _ = strings.Cut(digits, ".")
	}
	// Reading it back refuses NaN, the infinities and what is out of range, and drops the sign of a zero.
	n, ok := xsd.ParseNumber(typed(digits, target))
	switch {
	case !ok:
		return rdf.Any
	case kind == xsd.DecimalKind:
		return decimalTerm(n.Digits())
	}
	return typed(n.Digits(), target)
}
