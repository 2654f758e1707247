package rules

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// order is the outcome of a comparison. The first three are those of cmp.Compare.
type order int

const (
	less order = iota - 1
	equal
	greater
	unordered
)

// number is a well-formed numeric literal.
type number struct {
	lexical string
	bits    int // 32 for a float, 64 for a double, 0 for an exact number
}

// integerBounds gives the range of each integer type; "" is no bound.
var integerBounds = map[string]struct{ least, most string }{
	"integer":            {},
	"nonNegativeInteger": {least: "0"},
	"positiveInteger":    {least: "1"},
	"nonPositiveInteger": {most: "0"},
	"negativeInteger":    {most: "-1"},
	"long":               {"-9223372036854775808", "9223372036854775807"},
	"int":                {"-2147483648", "2147483647"},
	"short":              {"-32768", "32767"},
	"byte":               {"-128", "127"},
	"unsignedLong":       {"0", "18446744073709551615"},
	"unsignedInt":        {"0", "4294967295"},
	"unsignedShort":      {"0", "65535"},
	"unsignedByte":       {"0", "255"},
}

func parseNumber(t rdf.Term) (number, bool) {
	if t.Kind() != rdf.KindLiteral {
		return number{}, false
	}
	// A number holds nothing that is escaped.
	lexical, datatype, _ := term.SplitLiteral(t.String())
	name, isXSD := strings.CutPrefix(datatype, "<"+term.XSD)
	if !isXSD {
		return number{}, false
	}
	switch name = strings.TrimSuffix(name, ">"); name {
	case "float":
		return number{lexical, 32}, isFloating(lexical)
	case "double":
		return number{lexical, 64}, isFloating(lexical)
	case "decimal":
		return number{lexical: lexical}, isDecimal(lexical)
	}
	bounds, known := integerBounds[name]
	return number{lexical: lexical}, known && isInteger(lexical) &&
		(bounds.least == "" || compareDecimals(lexical, bounds.least) != less) &&
		(bounds.most == "" || compareDecimals(lexical, bounds.most) != greater)
}

func unsigned(lexical string) string {
	if lexical != "" && (lexical[0] == '+' || lexical[0] == '-') {
		return lexical[1:]
	}
	return lexical
}

func onlyDigits(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
}

func isInteger(lexical string) bool { return unsigned(lexical) != "" && onlyDigits(unsigned(lexical)) }

func isDecimal(lexical string) bool {
	whole, fraction, _ := strings.Cut(unsigned(lexical), ".")
	return len(whole)+len(fraction) > 0 && onlyDigits(whole) && onlyDigits(fraction)
}

func isFloating(lexical string) bool {
	if e := strings.IndexAny(lexical, "eE"); e >= 0 {
		return isDecimal(lexical[:e]) && isInteger(lexical[e+1:])
	}
	return isDecimal(lexical) || lexical == "NaN" || unsigned(lexical) == "INF"
}

func (n number) compare(other number) order {
	bits := max(n.bits, other.bits)
	if bits == 0 {
		return compareDecimals(n.lexical, other.lexical)
	}
	a, b := n.float(bits), other.float(bits)
	if math.IsNaN(a) || math.IsNaN(b) {
		return unordered
	}
	return order(cmp.Compare(a, b))
}

// float returns the value of n, rounded to the given size if n is exact.
func (n number) float(bits int) float64 {
	// The only possible error is overflow, which gives the infinity that XSD asks for.
	value, _ := strconv.ParseFloat(n.lexical, cmp.Or(n.bits, bits))
	return value
}

// compareDecimals works on the digits, so it is exact and linear at any length.
func compareDecimals(a, b string) order {
	signA, wholeA, fractionA := splitDecimal(a)
	signB, wholeB, fractionB := splitDecimal(b)
	if signA != signB {
		return order(cmp.Compare(signA, signB))
	}
	return order(signA * cmp.Or(
		cmp.Compare(len(wholeA), len(wholeB)), cmp.Compare(wholeA, wholeB), cmp.Compare(fractionA, fractionB)))
}

// splitDecimal returns the sign as -1, 0 or +1, and the digits without padding.
func splitDecimal(lexical string) (sign int, whole, fraction string) {
	whole, fraction, _ = strings.Cut(unsigned(lexical), ".")
	whole, fraction = strings.TrimLeft(whole, "0"), strings.TrimRight(fraction, "0")
	switch {
	case whole == "" && fraction == "":
		return 0, "", ""
	case lexical[0] == '-':
		return -1, whole, fraction
	default:
		return +1, whole, fraction
	}
}
