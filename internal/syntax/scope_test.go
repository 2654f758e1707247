package syntax

import (
	"fmt"
	"testing"

	"github.com/tacit/tacit/internal/term"
)

func TestScopesNeverShareANode(t *testing.T) {
	labels := []string{""}
	for i := 0; len(labels[i]) < 5; i++ {
		for _, c := range "bg01_" {
			labels = append(labels, labels[i]+string(c))
		}
	}
	owners := map[string]string{}
	claim := func(spelling []byte, owner string) {
		if other, taken := owners[string(spelling)]; taken || !term.ValidLabel(string(spelling[len("_:"):])) {
			t.Fatalf("%s of %s is invalid or belongs to %q", spelling, owner, other)
		}
		owners[string(spelling)] = owner
	}
	for _, scope := range []Scope{0, 1, 10, 11} {
		for _, label := range labels[1:] {
			claim(scope.AppendWritten(nil, []byte(label)), fmt.Sprint(scope, " written ", label))
		}
		for k := range uint64(120) {
			claim(scope.AppendFresh(nil, k), fmt.Sprint(scope, " fresh ", k))
		}
	}
}

func TestFirstScopeKeepsOrdinaryLabels(t *testing.T) {
	for _, label := range []string{"x", "b", "b12", "b_1", "genid1_2"} {
		if got := string(Scope(0).AppendWritten(nil, []byte(label))); got != "_:"+label {
			t.Errorf("%s became %s", label, got)
		}
	}
}

func TestScopeOfFindsTheMaker(t *testing.T) {
	const maker = Scope(407)
	for _, spelling := range [][]byte{maker.AppendFresh(nil, 3), maker.AppendWritten(nil, []byte("b1_x"))} {
		if got, ok := ScopeOf(spelling[len("_:"):]); !ok || got != maker {
			t.Errorf("ScopeOf(%s) = %d, %t", spelling, got, ok)
		}
	}
}
