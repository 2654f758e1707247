package closure_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rdf"
)

func TestALargeClassIsStoredOnce(t *testing.T) {
	const people = 10_000
	var text strings.Builder
	text.WriteString(":mail a owl:InverseFunctionalProperty .")
	for i := range people {
		fmt.Fprintf(&text, ":p%d :mail :none ; a :Person ; :owns :thing%d .\n", i, i)
	}
	core, logs := observer.New(zap.WarnLevel)
	// The limit counts what is stored, and all pairs would be 200 million.
	r := reasonerOf(t, closure.OWLRL, text.String(), closure.WithLimit(10*people), closure.WithLogger(zap.New(core)))
	if warnings := logs.TakeAll(); len(warnings) != 1 || !strings.Contains(warnings[0].Message, "/mail> and the value <"+testkit.Example+"none>") {
		t.Errorf("got the warnings %v", warnings)
	}
	testkit.Must(t, r.Check(t.Context()))
	g, asked := r.Graph(), testkit.Triples(t, ":p7000 owl:sameAs :p9000 ; :owns :thing5000 .")
	if equals := slices.Collect(g.Match(asked[0].S, asked[0].P, rdf.Any)); len(equals) != people || g.Len() < 2*people*people {
		t.Errorf("%d equals among %d triples", len(equals), g.Len())
	}
	for _, triple := range asked {
		proof, err := r.Explain(t.Context(), triple)
		testkit.Must(t, err)
		if proof.Triple != triple || !strings.Contains(proof.String(), "prp-ifp") {
			t.Errorf("got the proof\n%v", proof)
		}
	}
	_, err := r.Remove(t.Context(), testkit.Triples(t, ":p7000 :mail :none .")...)
	testkit.Must(t, err)
	if slices.ContainsFunc(asked, r.Graph().Contains) || !r.Graph().Contains(testkit.Triples(t, ":p1 owl:sameAs :p2 .")[0]) {
		t.Error("the class did not lose exactly one member")
	}
}

func TestSweepingKeepsClassesAndLists(t *testing.T) {
	r := reasonerOf(t, closure.OWLRL, churned+":a owl:sameAs :b . :AB owl:intersectionOf ( :A :B ) . :b a :A .")
	churn(t, r, 0, 600)
	_, err := r.Add(t.Context(), testkit.Triples(t, ":a a :B .")...)
	testkit.Must(t, err)
	fresh, err := r.Over(t.Context(), r.Asserted())
	testkit.Must(t, err)
	testkit.SameTriples(t, r.Graph().All(), slices.Collect(fresh.Graph().All()))
	if !r.Graph().Contains(testkit.Triples(t, ":b a :AB .")[0]) {
		t.Error(":b is no :AB")
	}
}

func TestSpellingsDoNotBranchAList(t *testing.T) {
	var members strings.Builder
	for i := range 300 {
		fmt.Fprintf(&members, " 0%d", i)
	}
	core, logs := observer.New(zap.WarnLevel)
	r := reasonerOf(t, closure.OWLRL, ":C owl:oneOf ("+members.String()+" :x ) .", closure.WithLogger(zap.New(core)))
	if !r.Graph().Contains(testkit.Triples(t, ":x a :C .")[0]) || logs.Len() > 0 {
		t.Errorf(":x is no :C, or there are warnings: %v", logs.All())
	}
}
