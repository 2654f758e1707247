package rules_test

import (
	"testing"

	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

func xsd(lexical, datatype string) rdf.Term {
	return rdf.TypedLiteral(lexical, rdf.IRI(term.XSD+datatype))
}

func TestNumericComparisons(t *testing.T) {
	operators := [...]string{"lessThan", "equalTo", "greaterThan", "notLessThan", "notEqualTo", "notGreaterThan"}
	var (
		less       = [6]bool{true, false, false, false, true, true}
		equal      = [6]bool{false, true, false, true, false, true}
		greater    = [6]bool{false, false, true, true, true, false}
		unordered  = [6]bool{false, false, false, true, true, true}
		notNumbers = [6]bool{}
	)
	one := xsd("1", "integer")
	for _, c := range []struct {
		left, right rdf.Term
		want        [6]bool
	}{
		{xsd("9", "integer"), xsd("10", "int"), less},
		{xsd("-9", "integer"), xsd("-10", "integer"), greater},
		{xsd("+01.00", "decimal"), one, equal},
		{xsd("-0.0", "decimal"), xsd("0", "integer"), equal},
		{xsd("-.5", "decimal"), xsd("0", "integer"), less},
		{xsd("0.5", "decimal"), xsd("0.49", "decimal"), greater},
		{xsd("9007199254740993", "long"), xsd("9007199254740992", "long"), greater},
		{xsd("1.0000000000000000000001", "decimal"), one, greater},
		{xsd("0.1", "decimal"), xsd("1e-1", "double"), equal},
		{xsd("0.1", "decimal"), xsd("0.1", "float"), equal},
		{xsd("0.1", "float"), xsd("0.1", "double"), greater},
		{xsd("-0", "double"), xsd("0", "double"), equal},
		{xsd("1e999", "double"), xsd("INF", "float"), equal},
		{xsd("-INF", "double"), one, less},
		{xsd("NaN", "double"), xsd("NaN", "double"), unordered},
		{one, xsd("NaN", "float"), unordered},
		{xsd("128", "byte"), one, notNumbers},
		{xsd("0", "positiveInteger"), one, notNumbers},
		{xsd("1.0", "integer"), one, notNumbers},
		{xsd("1e0", "decimal"), one, notNumbers},
		{xsd("", "decimal"), one, notNumbers},
		{xsd("0x1p0", "double"), one, notNumbers},
		{xsd("inf", "double"), one, notNumbers},
		{one, rdf.Literal("1"), notNumbers},
		{rdf.Type, rdf.Type, notNumbers},
		{rdf.Any, one, notNumbers},
	} {
		for i, name := range operators {
			condition := rules.Condition{Left: c.left, Operator: rdf.IRI(mathIRI + name), Right: c.right}
			if got := condition.Holds(); got != c.want[i] {
				t.Errorf("%s %s %s = %v", c.left, name, c.right, got)
			}
		}
	}
}

func TestTermComparisons(t *testing.T) {
	terms := []rdf.Term{xsd("1", "integer"), xsd("01", "integer"), xsd("NaN", "double"), rdf.Type, rdf.Blank("b")}
	for i, left := range terms {
		for j, right := range terms {
			for name, want := range map[string]bool{"equalTo": i == j, "notEqualTo": i != j, "unknown": false} {
				if got := (rules.Condition{Left: left, Operator: rdf.IRI(logIRI + name), Right: right}).Holds(); got != want {
					t.Errorf("%s %s %s = %v", left, name, right, got)
				}
			}
		}
	}
}
