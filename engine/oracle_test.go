package engine_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/oracle"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

func newEngine(t testkit.T, set *rules.Set, triples ...rdf.Triple) *engine.Engine {
	t.Helper()
	e, err := engine.New(set)
	testkit.Must(t, err)
	_, err = e.Add(t.Context(), triples...)
	testkit.Must(t, err)
	return e
}

func ex(name string) rdf.Term { return rdf.IRI(testkit.Example + name) }

// checkInBatches adds triples at once and, shuffled, in batches.
func checkInBatches(t *rapid.T, set *rules.Set, triples []rdf.Triple) {
	want := oracle.Close(set, triples).Sorted()
	testkit.SameTriples(t, newEngine(t, set, triples...).Graph().All(), want)
	e := newEngine(t, set)
	shuffled := rapid.Permutation(triples).Draw(t, "order")
	for batch := range slices.Chunk(shuffled, rapid.IntRange(1, 6).Draw(t, "batch size")) {
		_, err := e.Add(t.Context(), batch...)
		testkit.Must(t, err)
	}
	testkit.SameTriples(t, e.Graph().All(), want)
}

func TestRandomRulesAgreeWithTheOracle(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		for range 5 {
			checkInBatches(t, testkit.RuleSet().Draw(t, "rules"), testkit.LegalGraph(25).Draw(t, "graph"))
		}
	})
}

const hierarchyRules = `
	{ ?x :below ?y . ?y :below ?z } => { ?x :below ?z } .
	{ ?c :below ?d . ?x :in ?c } => { ?x :in ?d } .
	{ ?x :holds ?d . ?c :below ?d } => { ?x :holds ?c } .
	{ ?x :in ?c . ?c :holds ?x } => { ?x :below ?c } .`

func hierarchyTriples(nodes int) *rapid.Generator[rdf.Triple] {
	return rapid.Custom(func(t *rapid.T) rdf.Triple {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "triple"), 0))
		node := func() rdf.Term { return ex(fmt.Sprint(random.IntN(nodes))) }
		return rdf.Triple{S: node(), P: ex([]string{"below", "below", "below", "in", "holds"}[random.IntN(5)]), O: node()}
	})
}

func TestHierarchiesAgreeWithTheOracle(t *testing.T) {
	set := testkit.Rules(t, hierarchyRules)
	testkit.Check(t, func(t *rapid.T) {
		checkInBatches(t, set, rapid.SliceOfN(hierarchyTriples(16), 10, 30).Draw(t, "graph"))
	})
}

// The graphs are large enough for rounds to run in parallel and to gather in bits.
func TestWorkersChangeNoByte(t *testing.T) {
	set := testkit.Rules(t, hierarchyRules+`
		{ ?x ?p ?y . ?p :range ?c } => { ?y :in ?c } . { ?x ?p ?y } => { ?x a :Thing } . :link :range :0 .`)
	for seed := range uint64(3) {
		random := rand.New(rand.NewPCG(seed, 0))
		node := func(stem string, n int) rdf.Term { return ex(fmt.Sprint(stem, random.IntN(n))) }
		var triples []rdf.Triple
		for i := range 1500 {
			triples = append(triples, rdf.Triple{S: node("x", 900), P: ex("in"), O: node("", 12)},
				rdf.Triple{S: node("x", 900), P: ex("link"), O: node("x", 900)})
			if i < 9 {
				triples = append(triples, rdf.Triple{S: node("", 12), P: ex("below"), O: node("", 12)})
			}
		}
		want := oracle.Close(set, triples).Sorted()
		var first []byte
		for _, workers := range []int{1, 2, 7} {
			ctx, e := work.WithWorkers(t.Context(), workers), newEngine(t, set)
			_, err := e.Add(ctx, triples...)
			testkit.Must(t, err)
			testkit.SameTriples(t, e.Graph().All(), want)
			var written bytes.Buffer
			testkit.Must(t, e.Graph().Write(ctx, &written, parser.NTriples))
			if first == nil {
				first = written.Bytes()
			} else if !bytes.Equal(written.Bytes(), first) {
				t.Errorf("seed %d: %d workers write other bytes than one", seed, workers)
			}
		}
	}
}

func TestANodeOnACycleReachesBeyondItsKnownEdges(t *testing.T) {
	set := testkit.Rules(t, hierarchyRules)
	known := testkit.Triples(t, ":b :below :c . :other :below :1, :2, :3, :4, :5, :6 .")
	e, fresh := newEngine(t, set, known...), testkit.Triples(t, ":b :below :b, :top . :top :below :c . :c :below :top .")
	_, err := e.Add(t.Context(), fresh...)
	testkit.Must(t, err)
	testkit.SameTriples(t, e.Graph().All(), oracle.Close(set, slices.Concat(known, fresh)).Sorted())
}
