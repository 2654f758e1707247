package expr

import (
	"math/big"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rdf"
)

func TestArithmeticAgreesWithFractions(t *testing.T) {
	run := NewRun(t.Context(), "")
	decimals := rapid.StringMatching(`-?[0-9]{1,22}(\.[0-9]{1,22})?`)
	fraction := func(text string) *big.Rat {
		r, _ := new(big.Rat).SetString(text)
		return r
	}
	testkit.Check(t, func(t *rapid.T) {
		a, b := decimals.Draw(t, "a"), decimals.Draw(t, "b")
		for name, operation := range map[string]func(z, x, y *big.Rat) *big.Rat{
			"+": (*big.Rat).Add, "-": (*big.Rat).Sub, "*": (*big.Rat).Mul, "/": (*big.Rat).Quo,
		} {
			if name == "/" && fraction(b).Sign() == 0 {
				continue
			}
			got := run.binary(name)(typed(a, rdf.XSDDecimal), typed(b, rdf.XSDDecimal))
			want, tolerance := operation(new(big.Rat), fraction(a), fraction(b)), fraction("1e-24")
			if _, ends := want.FloatPrec(); ends {
				tolerance = new(big.Rat)
			}
			if miss := new(big.Rat).Sub(want, fraction(got.Value())); miss.Abs(miss).Cmp(tolerance) > 0 {
				t.Fatalf("%s %s %s: got %v", a, name, b, got)
			}
		}
	})
}

func TestMomentsAgreeWithPackageTime(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		near := time.Date(rapid.IntRange(1899, 1905).Draw(t, "year"), time.Month(rapid.IntRange(1, 3).Draw(t, "month")), 1, 0, 0, 0, 0, time.UTC)
		var times [2]time.Time
		var values [2]value
		for i := range times {
			zone := time.FixedZone("", rapid.IntRange(-14, 14).Draw(t, "zone")*3600)
			times[i] = near.Add(time.Duration(rapid.IntRange(-30, 30).Draw(t, "hours")) * time.Hour).In(zone)
			values[i].read(typed(times[i].Format(time.RFC3339), datatypeNamed(xsdDateTime)))
		}
		if order, ordered := compare(&values[0], &values[1]); ordered != yes || order != times[0].Compare(times[1]) {
			t.Fatalf("%v: got %d, %d", times, order, ordered)
		}
	})
}
