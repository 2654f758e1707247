package xsd

import (
	"cmp"
	"strings"
)

// decimal is an exact number of any size. Each value has one representation:
// the digits have no padding, and zero is the zero decimal.
type decimal struct {
	negative        bool
	whole, fraction string
}

func newDecimal(negative bool, whole, fraction string) decimal {
	whole, fraction = unpadded(whole), strings.TrimRight(fraction, "0")
	return decimal{negative && len(whole)+len(fraction) > 0, whole, fraction}
}

func cutSign(lexical string) (negative bool, unsigned string) {
	if lexical != "" && (lexical[0] == '+' || lexical[0] == '-') {
		return lexical[0] == '-', lexical[1:]
	}
	return false, lexical
}

// parseDecimal reads a form of xsd:decimal or an integer type, whose range it does not check.
func parseDecimal(lexical string, d datatype) (decimal, bool) {
	negative, unsigned := cutSign(lexical)
	whole, rest := cutDigits(unsigned)
	var fraction string
	if d == xsdDecimal && strings.HasPrefix(rest, ".") {
		fraction, rest = cutDigits(rest[1:])
	}
	return newDecimal(negative, whole, fraction), rest == "" && len(whole)+len(fraction) > 0
}

func (n decimal) isZero() bool { return n == decimal{} }

func (n decimal) compare(other decimal) int {
	sign := +1
	if n.negative {
		sign = -1
	}
	if n.negative != other.negative {
		return sign
	}
	if len(n.whole) != len(other.whole) {
		return sign * cmp.Compare(len(n.whole), len(other.whole))
	}
	return sign * cmp.Or(strings.Compare(n.whole, other.whole), strings.Compare(n.fraction, other.fraction))
}

// successor returns n + 1, for an integer n.
func (n decimal) successor() decimal {
	if n.negative {
		return newDecimal(true, predecessor(n.whole), "")
	}
	return decimal{whole: multiplyAdd(n.whole, 1, "1")}
}

func (n decimal) appendTo(dst []byte) []byte {
	if n.negative {
		dst = append(dst, '-')
	}
	return appendFraction(append(dst, cmp.Or(n.whole, "0")...), n.fraction)
}

func appendFraction(dst []byte, fraction string) []byte {
	if fraction == "" {
		return dst
	}
	return append(append(dst, '.'), fraction...)
}

// integerRanges gives the value space of each integer type; nil is no bound.
var integerRanges = [...]struct {
	datatype    datatype
	least, most *decimal
}{
	{xsdInteger, nil, nil},
	{xsdByte, &decimal{negative: true, whole: "128"}, &decimal{whole: "127"}},
	{xsdShort, &decimal{negative: true, whole: "32768"}, &decimal{whole: "32767"}},
	{xsdInt, &decimal{negative: true, whole: "2147483648"}, &decimal{whole: "2147483647"}},
	{xsdLong, &decimal{negative: true, whole: "9223372036854775808"}, &decimal{whole: "9223372036854775807"}},
	{xsdUnsignedByte, &decimal{}, &decimal{whole: "255"}},
	{xsdUnsignedShort, &decimal{}, &decimal{whole: "65535"}},
	{xsdUnsignedInt, &decimal{}, &decimal{whole: "4294967295"}},
	{xsdUnsignedLong, &decimal{}, &decimal{whole: "18446744073709551615"}},
	{xsdNonNegativeInteger, &decimal{}, nil},
	{xsdPositiveInteger, &decimal{whole: "1"}, nil},
	{xsdNonPositiveInteger, nil, &decimal{}},
	{xsdNegativeInteger, nil, &decimal{negative: true, whole: "1"}},
}

// holders returns xsd:decimal and the wanted integer types that hold n.
func (n decimal) holders(wanted mask) mask {
	holders := xsdDecimal.bit()
	if n.fraction != "" {
		return holders
	}
	for i := range integerRanges {
		r := &integerRanges[i]
		holders |= r.datatype.bitIf(wanted.has(r.datatype) &&
			(r.least == nil || n.compare(*r.least) >= 0) && (r.most == nil || n.compare(*r.most) <= 0))
	}
	return holders
}
