package xsd_test

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
)

func drawSet(t *rapid.T) *xsd.Set {
	omitted := rapid.Uint64().Draw(t, "omitted")
	if rapid.Bool().Draw(t, "inverted") {
		omitted = ^omitted
	}
	var members []rdf.Term
	for i, d := range xsd.Supported() {
		if omitted>>i&1 == 0 {
			members = append(members, d)
		}
	}
	return setOf(members)
}

// drawForm draws an integer near a power of two, or a golden form with a few changes.
func drawForm(t *rapid.T, cases []goldenCase) string {
	if rapid.IntRange(0, 3).Draw(t, "sort") == 0 {
		n := big.NewInt(rapid.SampledFrom([]int64{-1, 1}).Draw(t, "sign"))
		n.Lsh(n, rapid.SampledFrom([]uint{0, 7, 8, 15, 16, 31, 32, 63, 64}).Draw(t, "power"))
		return n.Add(n, big.NewInt(rapid.Int64Range(-2, 2).Draw(t, "step"))).String()
	}
	form := []byte(rapid.SampledFrom(cases).Draw(t, "case").literal.Value())
	for range rapid.IntRange(0, 2).Draw(t, "changes") {
		at := rapid.IntRange(0, len(form)).Draw(t, "at")
		end := min(len(form), at+rapid.IntRange(0, 1).Draw(t, "removed"))
		inserted := rapid.SliceOfN(rapid.SampledFrom([]byte("0129+-.: TZMSe=<>/'&a\\\n")), 0, 1).Draw(t, "inserted")
		form = slices.Replace(form, at, end, inserted...)
	}
	return string(form)
}

func TestCanonicalAndSamplesAgreeWithTypesOf(t *testing.T) {
	cases := goldenCases(t)
	testkit.Check(t, func(t *rapid.T) {
		s := drawSet(t)
		members := s.Datatypes()
		sampled := map[xsd.Types]bool{}
		for _, sample := range s.Samples() {
			types, _ := s.TypesOf(sample)
			if types == 0 || sampled[types] || s.Canonical(sample) != sample {
				t.Fatalf("the sample %s is useless or not canonical", sample)
			}
			sampled[types] = true
		}
		for range 30 {
			form := drawForm(t, cases)
			for i, d := range members {
				literal := rdf.TypedLiteral(form, d)
				canonical := s.Canonical(literal)
				types, illTyped := s.TypesOf(literal)
				if illTyped != (types == 0) || illTyped && canonical != literal {
					t.Fatalf("%s: ill-typed %t, types %b, canonical %s", literal, illTyped, types, canonical)
				}
				if kept, _ := s.TypesOf(canonical); kept != types || s.Canonical(canonical) != canonical {
					t.Fatalf("%s became %s", literal, canonical)
				}
				if !illTyped && (types>>i&1 == 0 || !sampled[types]) {
					t.Fatalf("%s has the types %b, which lack its own or a sample", literal, types)
				}
			}
		}
	})
}

func TestLexicalSpacesMatchTheirPatterns(t *testing.T) {
	const (
		decimal = `[+-]?(\d+(\.\d*)?|\.\d+)`
		zone    = `(Z|[+-]((0\d|1[0-3]):[0-5]\d|14:00))?`
		clock   = `T(\d+H(\d+M)?(\d+(\.\d+)?S)?|\d+M(\d+(\.\d+)?S)?|\d+(\.\d+)?S)`
		days    = `(\d+D(` + clock + `)?|` + clock + `)`
		months  = `(\d+Y(\d+M)?|\d+M)`
		b64     = `[A-Za-z0-9+/]`
	)
	all, cases := setOf(xsd.Supported()), goldenCases(t)
	for name, pattern := range map[string]string{
		"decimal":           decimal,
		"integer":           `[+-]?\d+`,
		"double":            decimal + `([eE][+-]?\d+)?|[+-]?INF|NaN`,
		"time":              `(([01]\d|2[0-3]):[0-5]\d:[0-5]\d(\.\d+)?|24:00:00(\.0+)?)` + zone,
		"gYearMonth":        `-?([1-9]\d{3,}|0\d{3})-(0[1-9]|1[0-2])` + zone,
		"duration":          `-?P(` + months + days + `?|` + days + `)`,
		"yearMonthDuration": `-?P` + months,
		"dayTimeDuration":   `-?P` + days,
		"language":          `[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*`,
		"hexBinary":         `([0-9a-fA-F]{2})*`,
		"base64Binary": `(((` + b64 + ` ?){4})*((` + b64 + ` ?){3}` + b64 + `|(` + b64 + ` ?){2}[AEIMQUYcgkosw048] ?=|` +
			b64 + ` ?[AQgw] ?= ?=))?`,
	} {
		t.Run(name, func(t *testing.T) {
			space, valid := regexp.MustCompile(`^(`+pattern+`)$`), rapid.StringMatching(pattern)
			testkit.Check(t, func(t *rapid.T) {
				form := valid.Draw(t, "valid")
				near := []goldenCase{{literal: rdf.Literal(form)}}
				for _, form := range []string{form, drawForm(t, near), drawForm(t, near), drawForm(t, cases)} {
					if _, illTyped := all.TypesOf(typed(form, name)); illTyped == space.MatchString(form) {
						t.Fatalf("%q: ill-typed is %t", form, illTyped)
					}
				}
			})
		})
	}
}

func TestArithmeticMatchesMachineNumbers(t *testing.T) {
	all := setOf(xsd.Supported())
	testkit.Check(t, func(t *rapid.T) {
		n := rapid.SliceOfN(rapid.Int64Range(0, 1e9), 6, 6).Draw(t, "amounts")
		spread := typed(fmt.Sprintf("P%dY%dM%dDT%dH%dM%dS", n[0], n[1], n[2], n[3], n[4], n[5]), "duration")
		summed := typed(fmt.Sprintf("P%dMT%dS", n[0]*12+n[1], n[2]*86400+n[3]*3600+n[4]*60+n[5]), "duration")
		if all.Canonical(spread) != all.Canonical(summed) {
			t.Fatalf("%s differs from %s", spread, summed)
		}
		month := time.Month(rapid.IntRange(1, 13).Draw(t, "month"))
		first := time.Date(rapid.IntRange(-2400, 2400).Draw(t, "year"), month, 1, 0, 0, 0, 0, time.UTC)
		eve := typed(first.AddDate(0, 0, -1).Format(time.DateOnly)+"T24:00:00Z", "dateTime")
		if got := all.Canonical(eve).Value(); got != first.Format(time.RFC3339) {
			t.Fatalf("%s became %s", eve, got)
		}
	})
}
