package match

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/rdf"
)

type vocabulary struct{ *dict.Builder }

func newVocabulary() vocabulary { return vocabulary{new(dict.Dict).Extend()} }

func (v vocabulary) iri(name string, i int) dict.ID {
	return v.Intern(rdf.IRI(fmt.Sprint("urn:", name, i)))
}
func (v vocabulary) blank(name string, i int) dict.ID {
	return v.Intern(rdf.Blank(fmt.Sprint(name, i)))
}

func several(count int, name string, term func(string, int) dict.ID) (ids []dict.ID) {
	for i := range count {
		ids = append(ids, term(name, i))
	}
	return ids
}

func drawSet(t *rapid.T, size int, nodes, predicates []dict.ID) store.Set {
	node, predicate := rapid.SampledFrom(nodes), rapid.SampledFrom(predicates)
	var b store.Builder
	for range size {
		b.Add(dict.Triple{S: node.Draw(t, "s"), P: predicate.Draw(t, "p"), O: node.Draw(t, "o")})
	}
	return b.Set()
}

// exists tries every triple of into for every triple of from.
func exists(from, into []dict.Triple, m Map) bool {
	if len(from) == 0 {
		return true
	}
	return slices.ContainsFunc(into, func(target dict.Triple) bool {
		for i, id := range Terms(from[0]) {
			image, bound := m[id]
			if !id.IsBlank() {
				image = id
			} else if !bound {
				image = Terms(target)[i]
				m[id] = image
				defer delete(m, id)
			}
			if image != Terms(target)[i] {
				return false
			}
		}
		return exists(from[1:], into, m)
	})
}

func find(t testkit.T, from, into store.Set) Result {
	t.Helper()
	result, err := Find(t.Context(), Problem{From: from, Into: into})
	testkit.Must(t, err)
	image := from.Rename(func(id dict.ID) dict.ID {
		if result.Found && id.IsBlank() {
			return result.Map[id]
		}
		return id
	})
	if result.Found && image.Minus(into).Len() > 0 {
		t.Fatal("the map leaves the target: ", result.Map)
	}
	return result
}

func TestFindAgreesWithBruteForce(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		for range 10 {
			v := newVocabulary()
			blanks, p := several(5, "x", v.blank), several(2, "p", v.iri)
			predicates := append(slices.Repeat(p, 4), blanks[0], blanks[1])
			// Up to 16 names, so that domains fall on both sides of the first limit.
			names := several(rapid.IntRange(1, 16).Draw(t, "names"), "n", v.iri)
			from := drawSet(t, rapid.IntRange(0, 6).Draw(t, "from"), slices.Concat(blanks, blanks, names[:1]), predicates)
			targets := slices.Concat(names, blanks[:2], p[:1])
			into := drawSet(t, rapid.IntRange(0, 50).Draw(t, "into"), targets, predicates)
			other := drawSet(t, 3, targets, predicates)
			into = into.Union(other).Without(other).Union(drawSet(t, 2, targets, predicates))

			result, all := find(t, from, into), slices.Collect(into.All)
			if want := exists(slices.Collect(from.All), all, Map{}); result.Found != want {
				t.Fatalf("found %v, want %v", result.Found, want)
			}
			if !result.Found && (result.Unmatched.Minus(from).Len() > 0 || exists(slices.Collect(result.Unmatched.All), all, Map{})) {
				t.Fatal("Unmatched is not a part without a map")
			}
		}
	})
}

// Graphs of this size make the search start again with larger domains.
func TestFindsARelabelledCopy(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		v := newVocabulary()
		blanks := several(40, "x", v.blank)
		names := rapid.Permutation(several(len(blanks), "n", v.iri)).Draw(t, "names")
		from := drawSet(t, 80, blanks, several(2, "p", v.iri))
		into := from.Rename(func(id dict.ID) dict.ID {
			if i := slices.Index(blanks, id); i >= 0 {
				return names[i]
			}
			return id
		})
		if !find(t, from, into).Found {
			t.Fatal("no map")
		}
	})
}

func TestFreeChoosesWhatMoves(t *testing.T) {
	v := newVocabulary()
	x, y, p, a := v.blank("x", 0), v.blank("y", 0), v.iri("p", 0), v.iri("a", 0)
	problem := Problem{
		From: store.Of(dict.Triple{S: x, P: p, O: a}),
		Into: store.Of(dict.Triple{S: y, P: p, O: a}, dict.Triple{S: x, P: p, O: y}),
		Free: func(id dict.ID) bool { return id == a },
	}
	if result, err := Find(t.Context(), problem); err != nil || !reflect.DeepEqual(result.Map, Map{a: y}) {
		t.Errorf("got %v, %v", result, err)
	}
}

func TestComponents(t *testing.T) {
	v := newVocabulary()
	p, x := v.iri("p", 0), several(4, "x", v.blank)
	want := [][]dict.Triple{{{S: p, P: p, O: x[0]}, {S: x[2], P: p, O: p}, {S: x[0], P: x[2], O: p}}, {{S: x[1], P: p, O: x[3]}}}
	set := store.Of(append(slices.Concat(want...), dict.Triple{S: p, P: p, O: p})...)
	if got := Components(set, nil); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// undirected links, both ways, the nodes that linked accepts.
func undirected(nodes []dict.ID, p dict.ID, linked func(i, j int) bool) store.Set {
	var b store.Builder
	for j, y := range nodes {
		for i, x := range nodes[:j] {
			if linked(i, j) {
				b.Add(dict.Triple{S: x, P: p, O: y})
				b.Add(dict.Triple{S: y, P: p, O: x})
			}
		}
	}
	return b.Set()
}

func always(int, int) bool { return true }

func TestCliqueNeedsRoomOrALoop(t *testing.T) {
	v := newVocabulary()
	p, names := v.iri("p", 0), several(20, "n", v.iri)
	clique, small := undirected(several(20, "x", v.blank), p, always), undirected(names[:19], p, always)
	if find(t, clique, small).Found {
		t.Error("20 nodes fit into 19")
	}
	if !find(t, clique, undirected(names, p, always)).Found {
		t.Error("20 nodes do not fit into 20")
	}
	if !find(t, clique, small.With(store.Of(dict.Triple{S: names[18], P: p, O: names[18]}))).Found {
		t.Error("20 nodes do not fit onto a loop")
	}
}

// Plain backtracking would walk every path through the layers.
func TestPathIntoLayers(t *testing.T) {
	const layers, width = 14, 10
	v := newVocabulary()
	p := v.iri("p", 0)
	var into, path store.Builder
	for i := range layers * width {
		for j := range width {
			into.Add(dict.Triple{S: v.iri("n", i), P: p, O: v.iri("n", (i/width+1)*width+j)})
		}
	}
	for i := range layers {
		path.Add(dict.Triple{S: v.blank("x", i), P: p, O: v.blank("x", i+1)})
	}
	fits, target := path.Set(), into.Set()
	tooLong := fits.With(store.Of(dict.Triple{S: v.blank("x", layers), P: p, O: v.blank("x", layers+1)}))
	if !find(t, fits, target).Found || find(t, tooLong, target).Found {
		t.Error("exactly the paths up to the number of layers should fit")
	}
}

func TestHardComponent(t *testing.T) {
	v := newVocabulary()
	p := v.iri("p", 0)
	// Eight five-cycles, all linked, need 24 colours but hold no clique above 16.
	from := undirected(several(40, "x", v.blank), p, func(i, j int) bool { return i/5 != j/5 || j-i == 1 || j-i == 4 })
	into := undirected(several(23, "n", v.iri), p, always)
	easy := dict.Triple{S: v.blank("y", 0), P: v.iri("q", 0), O: p}
	terms, err := v.Dict()
	testkit.Must(t, err)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ctx = work.WithProgress(ctx, func(work.Progress) { time.AfterFunc(20*time.Millisecond, cancel) })
	_, err = Find(ctx, Problem{Terms: terms, From: from, Into: into})
	if _, hard := errors.AsType[*HardError](err); !errors.Is(err, context.Canceled) || !hard ||
		!strings.Contains(err.Error(), "_:x0, _:x1, _:x2, ... (nodes: 40, triples: 1480)") {
		t.Errorf("got %v", err)
	}
	if result := find(t, from.With(store.Of(easy)), into); result.Found || !result.Unmatched.Has(easy) {
		t.Error("the hard component hid the easy one")
	}
}

func BenchmarkFindList(b *testing.B) {
	v := newVocabulary()
	list := func(name string) store.Set {
		var cells store.Builder
		cells.Add(dict.Triple{S: v.iri("s", 0), P: v.iri("items", 0), O: v.blank(name, 0)})
		for i := range 100_000 {
			cells.Add(dict.Triple{S: v.blank(name, i), P: v.iri("first", 0), O: v.iri("v", 0)})
			cells.Add(dict.Triple{S: v.blank(name, i), P: v.iri("rest", 0), O: v.blank(name, i+1)})
		}
		return cells.Set()
	}
	problem := Problem{From: list("a"), Into: list("b").With(list("c"))}
	for b.Loop() {
		if result, err := Find(b.Context(), problem); !result.Found {
			b.Fatal("no map: ", err)
		}
	}
}
