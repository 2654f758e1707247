package store

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/testkit"
)

func compareTriples(a, b dict.Triple) int {
	return cmp.Or(cmp.Compare(a.P, b.P), cmp.Compare(a.S, b.S), cmp.Compare(a.O, b.O))
}

func TestSetFollowsAMapThroughAnyHistory(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		id := func(n int) dict.ID { return dict.ID(1+random.IntN(n)) << 2 }
		var set Set
		model := map[dict.Triple]bool{}
		for step := range 40 {
			batch := make([]dict.Triple, 1+random.IntN(1+400/(1+step*step)+3))
			for i := range batch {
				batch[i] = dict.Triple{S: id(12), P: id(2), O: id(12)}
			}
			older, olderTriples := set, slices.SortedFunc(maps.Keys(model), compareTriples)
			adding := step == 0 || random.IntN(2) == 0
			if adding {
				set = set.With(Of(batch...).Minus(set))
			} else {
				set = set.Without(Of(batch...).Intersect(set))
			}
			for _, triple := range batch {
				if model[triple] = true; !adding {
					delete(model, triple)
				}
			}
			checkLookups(t, set, model, dict.Triple{S: id(12), P: id(2), O: id(12)})
			if got := slices.Collect(older.All); !slices.Equal(got, olderTriples) {
				t.Fatalf("an older version became %v, want %v", got, olderTriples)
			}
		}
	})
}

func checkLookups(t *rapid.T, set Set, model map[dict.Triple]bool, probe dict.Triple) {
	if set.Len() != len(model) || set.Has(probe) != model[probe] {
		t.Fatalf("Len = %d and Has = %v, want %d and %v", set.Len(), set.Has(probe), len(model), model[probe])
	}
	for mask := range dict.ID(8) {
		pattern := dict.Triple{S: probe.S * (mask & 1), P: probe.P * (mask >> 1 & 1), O: probe.O * (mask >> 2)}
		agrees := func(wanted, id dict.ID) bool { return wanted == dict.None || wanted == id }
		want := slices.DeleteFunc(slices.SortedFunc(maps.Keys(model), compareTriples), func(t dict.Triple) bool {
			return !agrees(pattern.S, t.S) || !agrees(pattern.P, t.P) || !agrees(pattern.O, t.O)
		})
		if got := slices.SortedFunc(set.Match(pattern), compareTriples); !slices.Equal(got, want) {
			t.Fatalf("Match(%v) = %v, want %v", pattern, got, want)
		}
		if got := set.Table(pattern.P).Count(Matching(pattern.S, pattern.O)); pattern.P != dict.None && got != len(want) {
			t.Fatalf("Count(%v) = %d, want %d", pattern, got, len(want))
		}
	}
}

func TestRadixSortAgreesWithComparisonSort(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		varying := Pair(rapid.Uint64().Draw(t, "varying bits"))
		pairs := make([]Pair, radixFrom+random.IntN(1000))
		for i := range pairs {
			pairs[i] = Pair(random.Uint64()) & varying
		}
		want := slices.Compact(slices.Sorted(slices.Values(pairs)))
		if !slices.Equal(SortUnique(pairs), want) {
			t.Fatal("SortUnique differs")
		}
		got := flipped(want)
		for i := range want {
			want[i] = want[i].Flip()
		}
		if slices.Sort(want); !slices.Equal(got, want) {
			t.Fatal("flipped differs")
		}
	})
}
