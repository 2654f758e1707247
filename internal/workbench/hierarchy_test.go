package workbench

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/testkit"
)

func outline(t *testing.T, r *closure.Reasoner, query string) string {
	var parts []string
	for _, c := range ask[classPage](t, r, "/api/classes"+query).Classes {
		part := fmt.Sprint(strings.Join(append([]string{c.Term}, c.Equivalents...), "="), c.Instances)
		if c.Subclasses > 0 {
			part += "(" + outline(t, r, "?term="+c.Term) + ")"
		}
		parts = append(parts, part)
	}
	return strings.NewReplacer("<e:", "", ">", "").Replace(strings.Join(parts, " "))
}

func TestHierarchy(t *testing.T) {
	for _, c := range []struct {
		regime       closure.Regime
		turtle, want string
	}{
		{closure.OWLRL, ``, ""},
		{closure.Simple, ``, ""},
		{closure.RDFS, pets + `:Lone a rdfs:Class .`, "Animal2(Dog1) Lone0"},
		{closure.RDFS, `:A rdfs:subClassOf [ rdfs:subClassOf :B ] .`, "B0(A0)"},
		{closure.Simple, `:A rdfs:subClassOf :B . :B rdfs:subClassOf :A, :C .`, "C0(A=B0)"},
		{closure.OWLRL, `:A owl:equivalentClass :B . :C owl:sameAs :B . :D rdfs:subClassOf :C . :x a :D; owl:sameAs :y .`, "A=B=C2(D2)"},
	} {
		if got := outline(t, reasoner(t, c.regime, c.turtle), ""); got != c.want {
			t.Errorf("%s: got %s, want %s", c.turtle, got, c.want)
		}
	}
}

func TestDirectSubclassesHaveNothingBetween(t *testing.T) {
	const n = 7
	testkit.Check(t, func(rt *rapid.T) {
		var turtle strings.Builder
		var below [n][n]bool
		for i := range n {
			fmt.Fprintf(&turtle, ":c%d a rdfs:Class . ", i)
			below[i][i] = true
		}
		for _, edge := range rapid.SliceOfN(rapid.IntRange(0, n*n-1), 0, 12).Draw(rt, "edges") {
			fmt.Fprintf(&turtle, ":c%d rdfs:subClassOf :c%d . ", edge/n, edge%n)
			below[edge/n][edge%n] = true
		}
		for k := range n {
			for pair := range n * n {
				i, j := pair/n, pair%n
				below[i][j] = below[i][j] || below[i][k] && below[k][j]
			}
		}
		strictly := func(i, j int) bool { return below[i][j] && !below[j][i] }
		r := reasoner(t, closure.RDFS, turtle.String())
		for parent := range n {
			var got, want []string
			for child := range n {
				direct := strictly(child, parent)
				for between := range n {
					direct = direct && (!strictly(child, between) || !strictly(between, parent))
				}
				if direct {
					want = append(want, fmt.Sprintf("<e:c%d>", child))
				}
			}
			for _, c := range ask[classPage](t, r, fmt.Sprintf("/api/classes?term=:c%d", parent)).Classes {
				got = append(append(got, c.Term), c.Equivalents...)
			}
			if slices.Sort(got); !slices.Equal(got, want) {
				rt.Fatalf("below c%d: got %v, want %v", parent, got, want)
			}
		}
	})
}
