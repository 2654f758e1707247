package label_test

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/label"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/rdf"
)

func dataset(t testkit.T, quads []rdf.Quad) *graph.Dataset {
	builder, graphs := new(dict.Dict).Extend(), map[dict.ID][]dict.Triple{}
	for _, q := range quads {
		name := dict.None
		if q.G != rdf.Any {
			name = builder.Intern(q.G)
		}
		graphs[name] = append(graphs[name], builder.InternTriple(rdf.Triple{S: q.S, P: q.P, O: q.O}))
	}
	terms, err := builder.Dict()
	testkit.Must(t, err)
	d := graph.New(terms, store.Set{}, nil).Dataset()
	for name, triples := range graphs {
		d = d.Put(name, store.Of(triples...))
	}
	return d
}

func written(t testkit.T, quads []rdf.Quad, workers int) string {
	d, err := label.CanonicalDataset(work.WithWorkers(t.Context(), workers), dataset(t, quads))
	testkit.Must(t, err)
	var text strings.Builder
	testkit.Must(t, formats.Write(t.Context(), &text, formats.NQuads, d.Output()))
	return text.String()
}

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// anyQuads has blank nodes in every position, and terms that begin alike.
func anyQuads(random *rand.Rand, count, blanks int) []rdf.Quad {
	ground := []rdf.Term{rdf.IRI("urn:p"), rdf.IRI("urn:p1"), rdf.IRI("urn:p/é")}[:1+random.IntN(3)]
	pick := func(blankIn4 int, other rdf.Term) rdf.Term {
		if random.IntN(4) < blankIn4 {
			return node(random.IntN(blanks))
		} else if random.IntN(4) > 0 {
			return other
		}
		return ground[random.IntN(len(ground))]
	}
	quads, odd := make([]rdf.Quad, count), random.IntN(3)
	for i := range quads {
		q := &quads[i]
		q.S, q.P, q.O, q.G = pick(3, ground[0]), pick(odd, ground[0]), pick(3, ground[0]), pick(odd, rdf.Any)
	}
	return quads
}

// symmetric adds the images of quads under a permutation of the nodes.
func symmetric(random *rand.Rand, quads []rdf.Quad, blanks int) []rdf.Quad {
	image := map[rdf.Term]rdf.Term{}
	for i, j := range random.Perm(blanks) {
		image[node(i)] = node(j)
	}
	for i := 0; i < len(quads); i++ {
		q := quads[i]
		for _, t := range []*rdf.Term{&q.S, &q.P, &q.O, &q.G} {
			if to, blank := image[*t]; blank {
				*t = to
			}
		}
		if !slices.Contains(quads, q) {
			quads = append(quads, q)
		}
	}
	return quads
}

func TestAgreesWithBruteForce(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		random := seeded(rapid.Uint64().Draw(t, "seed"))
		for range 20 {
			count, size := 1+random.IntN(3), 2+random.IntN(5)
			a, b := anyQuads(random, count, 3), anyQuads(random, count, 3)
			if random.IntN(2) == 0 {
				a, b = regular(random, size, count).quads(), regular(random, size, count).quads()
			}
			want := testkit.Isomorphic(a, b)
			mismatch, err := label.Compare(t.Context(), dataset(t, a), dataset(t, b))
			testkit.Must(t, err)
			if (mismatch == nil) != want || (written(t, a, 1) == written(t, b, 1)) != want {
				t.Fatalf("isomorphic is %v, but the mismatch is %v:\n%v\n%v", want, mismatch, a, b)
			}
		}
	})
}

func TestResultIsASortedCopy(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		quads := anyQuads(seeded(rapid.Uint64().Draw(t, "seed")), 14, 14)
		quads = append(quads, testkit.Quads(slices.Values(testkit.LegalGraph(20).Draw(t, "more")))...)
		d, err := label.CanonicalDataset(t.Context(), dataset(t, quads))
		testkit.Must(t, err)
		if !testkit.Isomorphic(quads, slices.Collect((*engine.Dataset)(d).All())) {
			t.Fatal("the result is another dataset")
		}
		if text := written(t, quads, 1); !slices.IsSorted(slices.Collect(strings.Lines(text))) {
			t.Fatalf("not sorted:\n%s", text)
		}
	})
}

func checkDisguises(t testkit.T, random *rand.Rand, quads []rdf.Quad) string {
	want := written(t, quads, 1)
	for workers := 1; workers <= 3; workers++ {
		if got := written(t, disguised(random, quads), workers); got != want {
			t.Fatal("a disguise changes\n", want, "into\n", got)
		}
	}
	return want
}

func TestDisguiseChangesNoByte(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		random := seeded(rapid.Uint64().Draw(t, "seed"))
		some := func() shape { return regular(random, 3+random.IntN(6), 1+random.IntN(2)).undirected() }
		twice := some()
		checkDisguises(t, random, hub(twice, some(), twice).quads())
		checkDisguises(t, random, beside(twice, some(), twice).complement().quads())
		checkDisguises(t, random, regular(random, 12, 2).quads())
		for range 4 {
			checkDisguises(t, random, symmetric(random, anyQuads(random, 1+random.IntN(4), 8), 8))
		}
	})
}

// TestLabelsNeverChange pins digests that users may have stored. Mend the code
// if it fails, never the file.
func TestLabelsNeverChange(t *testing.T) {
	cases := map[string][]rdf.Quad{
		"generalized": anyQuads(seeded(1), 60, 40),
		"symmetric":   symmetric(seeded(2), anyQuads(seeded(3), 8, 12), 12),
	}
	for name, s := range map[string]shape{
		"path": path(20).undirected(), "cycle": cycle(30).undirected(), "star": star(20), "tree": tree(63),
		"clique": clique(8), "party": party(14), "cube": cube(5), "rook": rook(4), "shrikhande": shrikhande(),
		"furer": furer(8, 0), "furer-twisted": furer(8, 1), "regular": regular(seeded(4), 40, 2),
		"latin-sum":  latin(4, func(i, j int) int { return (i + j) % 4 }),
		"latin-six":  latin(6, func(i, j int) int { return (i + j) % 6 }),
		"components": beside(cycle(6), cycle(3), path(2), cycle(3)),
		"hub":        hub(rook(4), shrikhande(), rook(4)),
		"complement": beside(cycle(3), cycle(4), cycle(3), cycle(6)).undirected().complement(),
	} {
		cases[name] = s.quads()
	}
	var got strings.Builder
	for _, name := range slices.Sorted(maps.Keys(cases)) {
		fmt.Fprintf(&got, "%x %s\n", sha256.Sum256([]byte(checkDisguises(t, seeded(5), cases[name]))), name)
	}
	want, err := os.ReadFile("testdata/digests.txt")
	if err != nil || got.String() != string(want) {
		t.Errorf("the digests are (%v):\n%s", err, &got)
	}
}

func TestTellsApartWhatRefinementCannot(t *testing.T) {
	for i, pair := range [][2]shape{
		{rook(4), shrikhande()}, {furer(8, 0), furer(8, 1)}, {hub(cycle(6)), hub(cycle(3), cycle(3))},
	} {
		mismatch, err := label.Compare(t.Context(), dataset(t, pair[0].quads()), dataset(t, pair[1].quads()))
		if err != nil || mismatch == nil || mismatch.Blanks != pair[0].size() {
			t.Errorf("pair %d: %v, %v", i, mismatch, err)
		}
	}
}

func TestKeyDependsOnItsComponentAlone(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		d := dataset(t, anyQuads(seeded(rapid.Uint64().Draw(t, "seed")), 12, 20))
		components, err := label.Components(t.Context(), d)
		testkit.Must(t, err)
		terms := d.Default().Terms()
		for _, c := range components {
			var alone []rdf.Quad
			for _, q := range c.Quads() {
				var next rdf.Quad
				next.S, next.P, next.O, next.G = terms.Term(q.S), terms.Term(q.P), terms.Term(q.O), terms.Term(q.G)
				alone = append(alone, next)
			}
			if want := written(t, alone, 1); c.Key() != want {
				t.Fatalf("the key is\n%sand not\n%s", c.Key(), want)
			}
		}
	})
}

func TestEndOfContextNamesTheComponent(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := label.Components(work.WithProgress(ctx, func(work.Progress) { cancel() }), dataset(t, rook(4).quads()))
	if !errors.Is(err, context.Canceled) || !strings.Contains(err.Error(), "_:n0") {
		t.Errorf("got %v", err)
	}
}

func BenchmarkCanonical(b *testing.B) {
	for name, s := range map[string]shape{
		"path": path(100_000).undirected(), "cycle": cycle(100_000).undirected(), "star": star(100_000),
		"tree": tree(1<<17 - 1), "copies": beside(slices.Repeat([]shape{cycle(5)}, 20_000)...),
		"clique": clique(300), "party": party(60), "cube": cube(10), "rook": rook(15), "furer": furer(40, 1),
		"regular": rigid(seeded(1), 3000),
	} {
		b.Run(name, func(b *testing.B) {
			d := dataset(b, disguised(seeded(1), s.quads()))
			for b.Loop() {
				_, err := label.CanonicalDataset(b.Context(), d)
				testkit.Must(b, err)
			}
		})
	}
}
