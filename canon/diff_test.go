package canon_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/canon"
	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rdf"
)

func ExampleDiff() {
	ctx := context.Background()
	a := turtle(`:ann :knows _:bo . _:bo :name "Bo" ; :city "Oslo" .`)
	b := turtle(`:ann :knows [ :name "Bo" ; :city "Rome" ] .`)
	difference, err := canon.Diff(ctx, a.Dataset(), b.Dataset())
	if err != nil {
		log.Fatal(err)
	}
	if err := difference.WritePatch(ctx, os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// TX .
	// D _:bo <urn:city> "Oslo" .
	// A _:bo <urn:city> "Rome" .
	// TC .
}

func diffOf(t testkit.T, first, second string) (a, b *engine.Dataset, d canon.Difference) {
	a, err := engine.Read(t.Context(), testkit.Source(first))
	testkit.Must(t, err)
	b, err = engine.Read(t.Context(), testkit.Source(second))
	testkit.Must(t, err)
	d, err = canon.Diff(t.Context(), a, b)
	testkit.Must(t, err)
	return a, b, d
}

func TestDiffTurnsOneSideIntoTheOther(t *testing.T) {
	nodes := []string{"_:a", "_:b", "_:c", "_:new1", "_:new2", ":x"}
	statement := rapid.Custom(func(t *rapid.T) string {
		pick := func(from ...string) string { return rapid.SampledFrom(from).Draw(t, "term") }
		return fmt.Sprintf("%s { %s %s %s }\n", pick("", "", ":x", "_:a", "_:g"), pick(nodes...), pick(":p", ":q"), pick(nodes...))
	})
	relabel := strings.NewReplacer("_:a", "_:b", "_:b", "_:new1", "_:new1", "_:a")
	testkit.Check(t, func(t *rapid.T) {
		shared := rapid.SliceOfN(statement, 0, 8).Draw(t, "shared")
		first := slices.Concat(shared, rapid.SliceOfN(statement, 0, 2).Draw(t, "first"))
		second := slices.Concat(rapid.Permutation(shared).Draw(t, "order"), rapid.SliceOfN(statement, 0, 2).Draw(t, "second"))
		a, b, d := diffOf(t, strings.Join(first, ""), relabel.Replace(strings.Join(second, "")))
		quads := map[rdf.Quad]bool{}
		for q := range a.All() {
			quads[q] = true
		}
		for q := range d.Added.All() {
			if quads[q] {
				t.Fatalf("adds %v, which is there", q)
			}
			quads[q] = true
		}
		for q := range d.Removed.All() {
			if !quads[q] {
				t.Fatalf("removes %v, which is not there", q)
			}
			delete(quads, q)
		}
		want := slices.Collect(b.All())
		if got := slices.Collect(maps.Keys(quads)); !testkit.Isomorphic(got, want) {
			t.Fatalf("applying gives %v, want %v", got, want)
		}
		if d.Empty() != testkit.Isomorphic(slices.Collect(a.All()), want) {
			t.Fatalf("empty: %v", d.Empty())
		}
	})
}

func TestDiffOfOneEditedLabelInATreeIsTwoLines(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		size := rapid.IntRange(2, 60).Draw(t, "size")
		edited, link := rapid.IntRange(0, size-1).Draw(t, "edited"), rapid.SampledFrom([]string{":p", ":q"})
		first, second := ":root :p _:n0 .", ":root :p _:n0 ."
		for i := range size {
			text := fmt.Sprintf("_:n%d :label %d .", i, rapid.IntRange(0, 1).Draw(t, "label"))
			if first += text + "\n"; i == edited {
				text = fmt.Sprintf("_:n%d :label 2 .", i)
			}
			if second += text + "\n"; i > 0 {
				text = fmt.Sprintf("_:n%d %s _:n%d .\n", rapid.IntRange(0, i-1).Draw(t, "parent"), link.Draw(t, "link"), i)
				first, second = first+text, text+second
			}
		}
		if _, _, d := diffOf(t, first, second); d.Removed.Len() != 1 || d.Added.Len() != 1 {
			t.Fatalf("removed %d, added %d", d.Removed.Len(), d.Added.Len())
		}
	})
}

func TestDiffOfLongLists(t *testing.T) {
	half := strings.Repeat("1 2 3 ", 500)
	list := func(middle string) string { return ":a :p (" + half + middle + " " + half + ") ." }
	for _, c := range []struct {
		from, to       string
		removed, added int
	}{{"1", "2", 1, 1}, {"7", "8", 1, 1}, {"", "8", 1, 3}, {"8", "", 3, 1}} {
		if _, _, d := diffOf(t, list(c.from), list(c.to)); d.Removed.Len() != c.removed || d.Added.Len() != c.added {
			t.Errorf("%+v: removed %d, added %d", c, d.Removed.Len(), d.Added.Len())
		}
	}
}

func TestDiffMeaningShowsWhatIsNotEntailed(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		var sides [2]*closure.Reasoner
		for i := range sides {
			g, err := engine.NewGraph(testkit.LegalGraph(5).Draw(t, "graph")...)
			testkit.Must(t, err)
			sides[i], err = closure.Of(t.Context(), g, closure.RDFS)
			testkit.Must(t, err)
		}
		d, err := canon.DiffMeaning(t.Context(), sides[0], sides[1])
		testkit.Must(t, err)
		entails := func(r *closure.Reasoner, triples ...rdf.Triple) bool {
			g, err := engine.NewGraph(triples...)
			testkit.Must(t, err)
			answer, err := r.Entails(t.Context(), g)
			testkit.Must(t, err)
			return answer.Holds
		}
		for i, part := range []*engine.Dataset{d.Removed, d.Added} {
			if entails(sides[1-i], slices.Collect(sides[i].Asserted().All())...) != (part.Len() == 0) {
				t.Fatalf("side %d shows %d triples", i, part.Len())
			}
		}
		if !entails(sides[1], slices.DeleteFunc(slices.Collect(sides[0].Asserted().All()), d.Removed.Default().Contains)...) {
			t.Fatal("what is not shown is not entailed")
		}
	})
}

func TestDiffStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := canon.Diff(ctx, turtle(":a :p 1 .").Dataset(), &engine.Dataset{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
