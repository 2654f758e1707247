package expr

import (
	"math"

	"github.com/cockroachdb/apd/v3"

	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
)

// quotientDigits is how many significant digits, and at least how many places,
// a quotient keeps if it has no end.
const quotientDigits = 24

// calculate applies one of + - * and /.
func (r *Run) calculate(operator byte, a, b number) number {
	kind := max(a.kind, b.kind)
	switch {
	case !a.valid || !b.valid:
		return number{}
	case kind >= xsd.FloatKind:
		// Rounding twice, to a double and then to a float, does no harm in these four.
		return floating(apply(operator, a.promoted(kind), b.promoted(kind)), kind)
	case operator == '/':
		return r.divide(a.decimal(), b.decimal())
	case a.big == nil && b.big == nil && math.Abs(apply(operator, float64(a.small), float64(b.small))) < smallBound/2:
		return number{valid: true, kind: kind, small: apply(operator, a.small, b.small)}
	}
	operation := apd.BaseContext.Mul
	switch operator {
	case '+':
		operation = apd.BaseContext.Add
	case '-':
		operation = apd.BaseContext.Sub
	}
	result := new(apd.Decimal)
	_, err := operation(result, a.decimal(), b.decimal())
	return r.exact(result, kind, err)
}

func apply[T int64 | float64](operator byte, a, b T) T {
	switch operator {
	case '+':
		return a + b
	case '-':
		return a - b
	case '*':
		return a * b
	}
	return a / b
}

func (r *Run) divide(a, b *apd.Decimal) number {
	if b.IsZero() {
		return number{}
	}
	result := new(apd.Decimal)
	// A quotient that ends has no more digits than this, the worst divisor being a power of two.
	c := *apd.BaseContext.WithPrecision(uint32(a.NumDigits() + 3*b.NumDigits()))
	c.Rounding = apd.RoundHalfEven
	condition, err := c.Quo(result, a, b)
	if err == nil && condition.Inexact() {
		c.Precision = uint32(quotientDigits + max(wholeDigits(result), 0))
		_, err = c.Quo(result, a, b)
	}
	return r.exact(result, xsd.DecimalKind, err)
}

func (r *Run) numericFunction(name string) func(rdf.Term) rdf.Term {
	return func(t rdf.Term) rdf.Term {
		n := r.numberOf(t)
		switch {
		case !n.valid || name == "+":
			return n.term()
		case name == "ABS" && !n.negative():
			return n.term()
		case name == "ABS" || name == "-":
			return n.negated().term()
		}
		if n = r.rounded(name, n); n.valid && n.kind == xsd.DecimalKind {
			return typed(n.digits(), rdf.XSDDecimal) // as in the W3C's tests: CEIL(2.5) has no point
		}
		return n.term()
	}
}

func (n number) negative() bool {
	return n.small < 0 || math.Signbit(n.floating) || n.big != nil && n.big.Negative
}

func (n number) negated() number {
	switch {
	case n.kind >= xsd.FloatKind:
		n.floating = -n.floating
	case n.big != nil:
		n.big = new(apd.Decimal).Neg(n.big)
	default:
		n.small = -n.small
	}
	return n
}

// rounded applies CEIL, FLOOR or ROUND.
func (r *Run) rounded(name string, n number) number {
	roundFloat, roundExact := math.Floor, apd.BaseContext.Floor
	switch {
	case name == "CEIL":
		roundFloat, roundExact = math.Ceil, apd.BaseContext.Ceil
	case name == "ROUND" && n.big != nil:
		n = r.calculate('+', n, number{valid: true, big: apd.New(5, -1)})
	case name == "ROUND":
		roundFloat = roundHalfUp
	}
	if n.kind >= xsd.FloatKind {
		return floating(roundFloat(n.floating), n.kind)
	}
	if n.big == nil {
		return n
	}
	result := new(apd.Decimal)
	_, err := roundExact(result, n.big)
	return r.exact(result, n.kind, err)
}
