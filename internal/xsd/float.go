package xsd

import (
	"bytes"
	"math"
	"strconv"
	"strings"
)

func floatBits(d datatype) int {
	if d == xsdFloat {
		return 32
	}
	return 64
}

func cutExponent(lexical string) (mantissa, exponent string) {
	for i := range len(lexical) {
		if lexical[i] == 'e' || lexical[i] == 'E' {
			return lexical[:i], lexical[i+1:]
		}
	}
	return lexical, "0"
}

func isFloating(lexical string) bool {
	if _, unsigned := cutSign(lexical); unsigned == "INF" || lexical == "NaN" {
		return true
	}
	mantissa, exponent := cutExponent(lexical)
	_, mantissaOK := parseDecimal(mantissa, xsdDecimal)
	_, exponentOK := parseDecimal(exponent, xsdInteger)
	return mantissaOK && exponentOK
}

// floatValue rounds a valid numeric form to the nearest xsd:float or xsd:double.
func floatValue(lexical string, d datatype) float64 {
	// strconv misplaces the point after 800 digits, and cuts long exponents short.
	const safeLength = 700
	if len(lexical) > safeLength {
		lexical = withLeadingPoint(lexical)
	}
	// The only possible error is overflow, which gives the infinity that XSD asks for.
	value, _ := strconv.ParseFloat(lexical, floatBits(d))
	return value
}

// withLeadingPoint respells a finite number with all its significant digits just after the point.
func withLeadingPoint(lexical string) string {
	mantissa, exponent := cutExponent(lexical)
	_, unsigned := cutSign(mantissa)
	sign := mantissa[:len(mantissa)-len(unsigned)]
	whole, fraction, _ := strings.Cut(unsigned, ".")
	digits := unpadded(whole + fraction)
	_, unsignedExponent := cutSign(exponent)
	// On overflow ParseInt gives its limit, which is still far beyond any float.
	power, _ := strconv.ParseInt(unsignedExponent, 10, 60)
	if exponent[0] == '-' {
		power = -power
	}
	return sign + "0." + digits + "E" + strconv.FormatInt(power+int64(len(digits)-len(fraction)), 10)
}

// appendFloat writes the fewest digits that identify value, as in 1.0E0 and -1.25E-7.
func appendFloat(dst []byte, value float64, d datatype) []byte {
	switch {
	case math.IsNaN(value):
		return append(dst, "NaN"...)
	case math.IsInf(value, +1):
		return append(dst, "INF"...)
	case math.IsInf(value, -1):
		return append(dst, "-INF"...)
	}
	var buffer [32]byte
	mantissa, exponent, _ := bytes.Cut(strconv.AppendFloat(buffer[:0], value, 'E', -1, floatBits(d)), []byte("E"))
	dst = append(dst, mantissa...)
	if bytes.IndexByte(mantissa, '.') < 0 {
		dst = append(dst, ".0"...)
	}
	power, _ := parseDecimal(string(exponent), xsdInteger)
	return power.appendTo(append(dst, 'E'))
}
