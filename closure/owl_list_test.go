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
)

// series repeats a format, in which # is the count from 0 and + the next number.
func series(n int, format string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "+", fmt.Sprint(i+1)).Replace(format) + " ")
	}
	return text.String()
}

func wantHolds(t *testing.T, r *closure.Reasoner, want bool, text string) {
	t.Helper()
	for _, triple := range testkit.Triples(t, text) {
		if r.Graph().Contains(triple) != want {
			t.Errorf("%v: want %v", triple, want)
		}
	}
}

func TestLongLists(t *testing.T) {
	const n = 70 // more than the bits of a word
	empty, list := reasonerOf(t, closure.OWLRL, ""), "("+series(n, ":m#")+") . "
	for name, c := range map[string]struct{ graph, holds, lacks string }{
		"intersection": {":C owl:intersectionOf " + list + series(n, ":a a :m# .") + series(n-1, ":b a :m# .") + ":c a :C .", ":a a :C . :c a :m69 .", ":b a :C ."},
		"union":        {":C owl:unionOf " + list + ":a a :m69 . :b a :m70 .", ":a a :C .", ":b a :C ."},
		"enumeration":  {":C owl:oneOf " + list, ":m0 a :C . :m69 a :C .", ":m70 a :C ."},
		"chain":        {":p owl:propertyChainAxiom " + list + series(n, ":x# :m# :x+ ."), ":x0 :p :x70 .", ":x0 :p :x69 ."},
		"key":          {":C owl:hasKey " + list + ":a a :C . :b a :C . :c a :C ." + series(n, ":a :m# # . :b :m# # .") + series(n-1, ":c :m# # ."), ":a owl:sameAs :b .", ":a owl:sameAs :c ."},
	} {
		t.Run(name, func(t *testing.T) {
			r := over(t, empty, c.graph)
			wantHolds(t, r, true, c.holds)
			wantHolds(t, r, false, c.lacks)
		})
	}
	list = "(" + series(3000, ":m#") + ") . "
	wantClashes(t, over(t, empty, "[] a owl:AllDifferent ; owl:members "+list))
	wantClashes(t, over(t, empty, "[] a owl:AllDifferent ; owl:members "+list+series(3000, ":m# owl:sameAs :m+ .")), "eq-diff2")
	wantClashes(t, over(t, empty, "[] a owl:AllDisjointClasses ; owl:members "+list+series(3000, ":x# a :m# .")+":x0 a :m2999 ."), "cax-adc")
}

func TestAListComesAndGoes(t *testing.T) {
	empty := reasonerOf(t, closure.OWLRL, "")
	triples := testkit.Triples(t, ":C owl:intersectionOf :l . :l rdf:first :A ; rdf:rest :k . :k rdf:first :B ; rdf:rest rdf:nil . :a a :A, :B .")
	for i, last := range triples {
		r := empty.Fork()
		_, err := r.Add(t.Context(), slices.Delete(slices.Clone(triples), i, i+1)...)
		testkit.Must(t, err)
		before := slices.Collect(r.Graph().All())
		wantHolds(t, r, false, ":a a :C .")
		_, err = r.Add(t.Context(), last)
		testkit.Must(t, err)
		wantHolds(t, r, true, ":a a :C .")
		_, err = r.Remove(t.Context(), last)
		testkit.Must(t, err)
		testkit.SameTriples(t, r.Graph().All(), before)
	}
}

func TestFaultyListsWarnAndImplyNothing(t *testing.T) {
	for _, predicate := range strings.Fields("intersectionOf unionOf oneOf hasKey propertyChainAxiom members distinctMembers") {
		for _, cells := range []string{":l rdf:first :A ; rdf:rest :l .", ":l rdf:first :A .", ":l rdf:rest rdf:nil ."} {
			core, logs := observer.New(zap.WarnLevel)
			r := reasonerOf(t, closure.OWLRL, ":C a owl:AllDifferent ; owl:"+predicate+" :l . :a a :A ; :A :b ."+cells, closure.WithLogger(zap.New(core)))
			wantHolds(t, r, false, ":a a :C ; :C :b . :A a :C .")
			wantClashes(t, r)
			if logs.Len() != 1 {
				t.Errorf("%s with %s: got the warnings %v", predicate, cells, logs.All())
			}
		}
	}
}

func TestEmptyLists(t *testing.T) {
	r := reasonerOf(t, closure.OWLRL, `:C owl:intersectionOf () ; owl:unionOf () ; owl:oneOf () . :p owl:propertyChainAxiom () .
		[] a owl:AllDifferent ; owl:members () . :K owl:hasKey () . :a a :K . :b a :K . :c a :D .`)
	wantClashes(t, r)
	wantHolds(t, r, true, ":a owl:sameAs :b .")
	wantHolds(t, r, false, ":a a :C ; :p :a ; owl:sameAs :c .")
}

func TestEqualValuesCannotDiffer(t *testing.T) {
	r := reasonerOf(t, closure.OWLRL, ":p rdfs:subPropertyOf owl:differentFrom . :a owl:sameAs 01 ; :p 1.0 .")
	if r.Check(t.Context()) == nil {
		t.Error("no clash")
	}
}
