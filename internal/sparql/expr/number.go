package expr

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/cockroachdb/apd/v3"

	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
)

// Spellings of the datatypes that package rdf does not name.
const (
	xsdFloat           = "<" + term.XSD + "float>"
	xsdDate            = "<" + term.XSD + "date>"
	xsdDateTime        = "<" + term.XSD + "dateTime>"
	xsdDayTimeDuration = "<" + term.XSD + "dayTimeDuration>"
)

func datatypeNamed(spelling string) rdf.Term { return rdf.Term(term.Spelled(spelling)) }

// typed makes a literal of a lexical form that needs no escapes, and not of xsd:string.
func typed(lexical string, datatype rdf.Term) rdf.Term {
	return rdf.Term(term.Spelled(`"` + lexical + `"^^` + datatype.String()))
}

// number is an operand of arithmetic. The zero number is an error.
type number struct {
	valid    bool
	kind     xsd.NumberKind
	small    int64        // an integer or a decimal if big is nil; under smallBound in size
	big      *apd.Decimal // never changed
	floating float64
}

const smallBound = 1e18

func integer(n int64) number  { return number{valid: true, kind: xsd.IntegerKind, small: n} }
func double(f float64) number { return floating(f, xsd.DoubleKind) }

func floating(f float64, kind xsd.NumberKind) number {
	if kind == xsd.FloatKind {
		f = float64(float32(f))
	}
	return number{valid: true, kind: kind, floating: f}
}

func (r *Run) numberOf(t rdf.Term) number {
	n, ok := xsd.ParseNumber(t)
	if !ok {
		return number{}
	}
	if n.Kind() >= xsd.FloatKind {
		return floating(n.Promoted(n.Kind()), n.Kind())
	}
	if small, ok := n.Small(); ok {
		return number{valid: true, kind: n.Kind(), small: small}
	}
	digits := n.Digits()
	if len(digits) > maxDigits+len("-0.") {
		return r.tooManyDigits()
	}
	big, _, err := apd.NewFromString(digits)
	return r.exact(big, n.Kind(), err)
}

// exact wraps what apd has computed, which fails only on a number too long.
func (r *Run) exact(d *apd.Decimal, kind xsd.NumberKind, err error) number {
	if err != nil {
		return r.tooManyDigits()
	}
	d.Reduce(d)
	if max(wholeDigits(d), 0)+max(-int64(d.Exponent), 0) > maxDigits {
		return r.tooManyDigits()
	}
	return number{valid: true, kind: kind, big: d}
}

func wholeDigits(d *apd.Decimal) int64 { return d.NumDigits() + int64(d.Exponent) }

func (r *Run) tooManyDigits() number {
	r.stop(fmt.Errorf("%w: arithmetic on a number of more than %d digits", work.ErrLimit, maxDigits))
	return number{}
}

func (n number) decimal() *apd.Decimal {
	if n.big != nil {
		return n.big
	}
	return apd.New(n.small, 0)
}

// digits spells an integer or a decimal, without a point if it is whole.
func (n number) digits() string {
	if n.big == nil || n.big.IsZero() {
		return strconv.FormatInt(n.small, 10)
	}
	return n.big.Text('f')
}

func (n number) promoted(kind xsd.NumberKind) float64 {
	if n.kind >= xsd.FloatKind {
		return n.floating
	}
	switch {
	case n.big != nil:
		parsed, _ := xsd.ParseNumber(n.term())
		return parsed.Promoted(kind)
	case kind == xsd.FloatKind:
		return float64(float32(n.small))
	}
	return float64(n.small)
}

func floatBits(kind xsd.NumberKind) int {
	if kind == xsd.FloatKind {
		return 32
	}
	return 64
}

// term writes a whole decimal as 2.0, which Turtle and SPARQL read back as a decimal.
func (n number) term() rdf.Term {
	switch {
	case !n.valid:
		return rdf.Any
	case n.kind == xsd.IntegerKind:
		return typed(n.digits(), rdf.XSDInteger)
	case n.kind == xsd.DecimalKind:
		return decimalTerm(n.digits())
	case n.kind == xsd.FloatKind:
		return typed(xsd.FormatFloat(n.floating, n.kind), datatypeNamed(xsdFloat))
	}
	return typed(xsd.FormatFloat(n.floating, n.kind), rdf.XSDDouble)
}

func decimalTerm(digits string) rdf.Term {
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	return typed(digits, rdf.XSDDecimal)
}

// roundHalfUp is fn:round, which keeps the sign of a zero.
func roundHalfUp(f float64) float64 {
	rounded := math.Floor(f)
	if f-rounded >= 0.5 {
		rounded++
	}
	return math.Copysign(rounded, f)
}
