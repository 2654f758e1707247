package treewidth

import (
	"context"
	"errors"
	"math/bits"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/internal/testkit"
)

func never() bool { return false }

func edgesWhere(nodes int, linked func(a, b int) bool) (edges []Edge) {
	for b := range nodes {
		for a := range b {
			if linked(a, b) {
				edges = append(edges, Edge{int32(a), int32(b)})
			}
		}
	}
	return edges
}

func grid(rows, columns int) []Edge {
	return edgesWhere(rows*columns, func(a, b int) bool { return b == a+columns || b == a+1 && b%columns > 0 })
}

func shuffledBounds(t *rapid.T, nodes int, edges []Edge) Bounds {
	numbers := make([]int32, nodes)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	numbers = rapid.Permutation(numbers).Draw(t, "numbers")
	var renamed []Edge
	for _, e := range edges {
		renamed = append(renamed, Edge{numbers[e.A], numbers[e.B]})
	}
	b, err := Of(t.Context(), nodes, renamed)
	testkit.Must(t, err)
	return b
}

func TestKnownShapes(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		want := func(shape string, nodes int, edges []Edge, width int) {
			if got := shuffledBounds(t, nodes, edges); got != (Bounds{width, width}) {
				t.Fatalf("%s of %d nodes: got %v, want %d", shape, nodes, got, width)
			}
		}
		n := rapid.IntRange(3, 40).Draw(t, "nodes")
		var tree []Edge
		for v := int32(1); int(v) < n; v++ {
			tree = append(tree, Edge{rapid.Int32Range(0, v-1).Draw(t, "parent"), v})
		}
		want("tree", n, tree, 1)
		want("cycle", n, edgesWhere(n, func(a, b int) bool { return b-a == 1 || b-a == n-1 }), 2)
		want("clique", n, edgesWhere(n, func(int, int) bool { return true }), n-1)
		rows, columns := rapid.IntRange(2, 5).Draw(t, "rows"), rapid.IntRange(1, 5).Draw(t, "columns")
		want("grid", rows*columns, grid(rows, columns), min(rows, columns))
	})
}

func TestBoundsOfALargeGrid(t *testing.T) {
	b, err := Of(t.Context(), 400, grid(20, 20))
	if err != nil || b.Lower < 4 || b.Lower > 20 || b.Upper < 20 || b.Upper > 22 {
		t.Errorf("got %v, %v for a treewidth of 20", b, err)
	}
}

// bruteForce finds the best order for each set of nodes that could go first.
func bruteForce(nodes int, edges []Edge) int {
	best := make([]int, 1<<nodes)
	for gone := uint(1); gone < 1<<nodes; gone++ {
		best[gone] = nodes
		for v := range nodes {
			if gone&(1<<v) == 0 {
				continue
			}
			reached := uint(1) << v
			for before := uint(0); before != reached; {
				before = reached
				for _, e := range edges {
					if ends := uint(1)<<e.A | 1<<e.B; ends&reached&gone != 0 {
						reached |= ends
					}
				}
			}
			best[gone] = min(best[gone], max(best[gone&^(1<<v)], bits.OnesCount(reached&^gone)))
		}
	}
	return best[len(best)-1]
}

func TestAgainstBruteForce(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		n, density := 12-rapid.IntRange(0, 11).Draw(t, "fewer"), rapid.IntRange(1, 7).Draw(t, "density")
		edges := edgesWhere(n, func(int, int) bool { return rapid.IntRange(0, 9).Draw(t, "link") < density })
		want := bruteForce(n, edges)
		if got := shuffledBounds(t, n, edges); got != (Bounds{want, want}) {
			t.Fatalf("got %v, want %d", got, want)
		}
		g := newGraph(n, edges, never)
		if got := g.narrow(Bounds{0, n}, never); got != (Bounds{want, want}) {
			t.Fatalf("search alone gives %v, want %d", got, want)
		}
		lower := g.clone(never).contractionBound(never)
		upper := min(g.sweepBound(never), g.clone(never).eliminationBound(n, never))
		if lower > want || upper < want {
			t.Fatalf("%d to %d leaves out %d", lower, upper, want)
		}
	})
}

func TestEndedContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Of(ctx, 900, grid(30, 30)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
