package rules

import (
	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
)

// Condition is a comparison in the body of a rule. Operator is one of these
// IRIs, where log: and math: are the namespaces of Notation3,
// http://www.w3.org/2000/10/swap/log# and http://www.w3.org/2000/10/swap/math#:
//
//   - log:equalTo and log:notEqualTo compare terms, so 1 and 1.0 differ;
//   - math:lessThan, math:greaterThan and math:equalTo compare the values of
//     numeric literals, and math:notLessThan, math:notGreaterThan and
//     math:notEqualTo are their negations.
type Condition struct{ Left, Operator, Right rdf.Term }

// Holds evaluates a condition whose sides are ground.
//
// Integers and decimals compare exactly. Beside a float or a double, the other
// number is first converted as in SPARQL. NaN is unordered, as in IEEE 754, so
// only the three negations hold of it. No math: comparison holds of a term that
// is not a well-formed number, and none with an unknown operator holds at all.
func (c Condition) Holds() bool {
	op, known := operators[c.Operator]
	if !known {
		return false
	}
	if !op.numeric {
		return (c.Left == c.Right) != op.negated
	}
	left, leftOK := xsd.ParseNumber(c.Left)
	right, rightOK := xsd.ParseNumber(c.Right)
	if !leftOK || !rightOK {
		return false
	}
	order, ordered := left.Compare(right)
	return (ordered && order == op.wanted) != op.negated
}

// The orders that cmp.Compare gives.
const less, equal, greater = -1, 0, +1

type operator struct {
	numeric, negated bool
	wanted           int
}

var operators = map[rdf.Term]operator{
	rdf.IRI(logNamespace + "equalTo"):         {},
	rdf.IRI(logNamespace + "notEqualTo"):      {negated: true},
	rdf.IRI(mathNamespace + "lessThan"):       {numeric: true, wanted: less},
	rdf.IRI(mathNamespace + "greaterThan"):    {numeric: true, wanted: greater},
	rdf.IRI(mathNamespace + "equalTo"):        {numeric: true, wanted: equal},
	rdf.IRI(mathNamespace + "notLessThan"):    {numeric: true, wanted: less, negated: true},
	rdf.IRI(mathNamespace + "notGreaterThan"): {numeric: true, wanted: greater, negated: true},
	rdf.IRI(mathNamespace + "notEqualTo"):     {numeric: true, wanted: equal, negated: true},
}
