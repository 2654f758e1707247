package lean

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/match"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/rdf"
)

// eachMap visits every map of from into into.
func eachMap(from, into []dict.Triple, m match.Map, visit func(match.Map)) {
	if len(from) == 0 {
		visit(m)
		return
	}
	for _, target := range into {
		var bound []dict.ID
		fits := true
		for i, id := range match.Terms(from[0]) {
			want := match.Terms(target)[i]
			if id.IsBlank() && m[id] == dict.None {
				m[id], bound = want, append(bound, id)
			}
			fits = fits && apply(m, id) == want
		}
		if fits {
			eachMap(from[1:], into, m, visit)
		}
		for _, id := range bound {
			delete(m, id)
		}
	}
}

func apply(m match.Map, id dict.ID) dict.ID {
	if id.IsBlank() {
		return m[id]
	}
	return id
}

func eachSelfMap(s store.Set, visit func(match.Map)) {
	triples := slices.Collect(s.All)
	eachMap(triples, triples, match.Map{}, visit)
}

// drawGraph draws generalized triples, with cycles and with copies of a part.
func drawGraph(t *rapid.T) (*dict.Dict, store.Set) {
	b := new(dict.Dict).Extend()
	var blanks []dict.ID
	for i := range 6 {
		blanks = append(blanks, b.Intern(rdf.Blank(fmt.Sprint("x", i))))
	}
	blanks = rapid.Permutation(blanks).Draw(t, "blanks")
	p, q, a := b.Intern(rdf.IRI("urn:p")), b.Intern(rdf.IRI("urn:q")), b.Intern(rdf.IRI("urn:a"))
	used := blanks[:rapid.IntRange(2, 6).Draw(t, "used")]
	node := rapid.SampledFrom(slices.Concat(used, used, []dict.ID{a, p}))
	predicate := rapid.SampledFrom([]dict.ID{p, p, p, q, q, blanks[0]}[:rapid.IntRange(1, 6).Draw(t, "predicates")])
	var triples store.Builder
	for range rapid.IntRange(0, 8).Draw(t, "size") {
		triples.Add(dict.Triple{S: node.Draw(t, "s"), P: predicate.Draw(t, "p"), O: node.Draw(t, "o")})
	}
	cycle := used[:rapid.IntRange(0, len(used)).Draw(t, "cycle")]
	for i, x := range cycle {
		triples.Add(dict.Triple{S: x, P: p, O: cycle[(i+1)%len(cycle)]})
	}
	set := triples.Set()
	if len(used) <= 3 && rapid.Bool().Draw(t, "copy") {
		set = set.Union(set.Rename(func(id dict.ID) dict.ID {
			if i := slices.Index(used, id); i >= 0 {
				return blanks[3+i]
			}
			return id
		}))
	}
	terms, err := b.Dict()
	testkit.Must(t, err)
	return terms, set
}

func TestCoreAgainstBruteForce(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		for range 10 {
			terms, input := drawGraph(t)
			result, err := Core(work.WithWorkers(t.Context(), 4), terms, input)
			testkit.Must(t, err)
			checkRetraction(t, input, result)
			eachSelfMap(result.Core, func(m match.Map) {
				if result.Core.Rename(func(id dict.ID) dict.ID { return apply(m, id) }).Len() < result.Core.Len() {
					t.Fatalf("the core folds by %v", m)
				}
			})

			rigid, err := Rigid(t.Context(), terms, input)
			testkit.Must(t, err)
			eachSelfMap(input, func(m match.Map) {
				for id, image := range m {
					if rigid.Has(id) != result.Rigid(id) || rigid.Has(id) && image != id {
						t.Fatalf("%v is wrongly rigid: %v", id, m)
					}
				}
			})

			if lean, err := IsLean(t.Context(), terms, input); err != nil || lean != (result.Core.Len() == input.Len()) {
				t.Fatalf("IsLean = %v, %v", lean, err)
			}
			alone, err := Core(work.WithWorkers(t.Context(), 1), terms, input)
			if err != nil || !maps.Equal(maps.Collect(alone.Removed), maps.Collect(result.Removed)) {
				t.Fatalf("one worker gives other witnesses: %v", err)
			}
		}
	})
}

func checkRetraction(t *rapid.T, input store.Set, result *Result) {
	if result.Core.Minus(input).Len() > 0 {
		t.Fatal("the core is no subset")
	}
	if !slices.Equal(slices.Collect(input.Rename(result.Witness).All), slices.Collect(result.Core.All)) {
		t.Fatal("the witnesses do not map the input onto the core")
	}
	for id, phase := range result.Phases {
		inCore := len(slices.Collect(result.Core.Mentions(id))) > 0
		if phase == Unsettled || phase.Stays() != inCore || inCore != (result.Witness(id) == id) {
			t.Fatalf("%v: phase %v, witness %v, in the core: %v", id, phase, result.Witness(id), inCore)
		}
	}
}

func TestPhases(t *testing.T) {
	b := new(dict.Dict).Extend()
	var triples store.Builder
	for _, triple := range testkit.Triples(t, `
		_:unique :id 1 ; :knows _:neighbour . :a :knows :b .
		_:set a :A, :B . :a a :A . :b a :B .
		_:covered a :A .
		_:kept :p _:kept2 . _:kept2 :p _:kept . _:kept :p _:removed . _:removed :p _:removed2 .`) {
		triples.Add(b.InternTriple(triple))
	}
	terms, err := b.Dict()
	testkit.Must(t, err)
	result, err := Core(t.Context(), terms, triples.Set())
	testkit.Must(t, err)
	for label, want := range map[string]Phase{
		"unique": UniqueEdge, "neighbour": FixedNeighbour, "set": UniqueEdgeSet,
		"covered": Covered, "kept": SearchKept, "removed2": SearchRemoved,
	} {
		if got := result.Phase(terms.Find(rdf.Blank(label))); got != want {
			t.Errorf("_:%s has phase %v, want %v", label, got, want)
		}
	}
}
