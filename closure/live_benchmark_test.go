package closure_test

import (
	"bytes"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/workload"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

// BenchmarkLive times single calls beside the full load. TACIT_BENCH_FILE names
// N-Triples to use in place of the generated universities.
func BenchmarkLive(b *testing.B) {
	if path := os.Getenv("TACIT_BENCH_FILE"); path != "" {
		text, err := os.ReadFile(path)
		testkit.Must(b, err)
		benchmarkLive(b, text)
		return
	}
	for _, size := range []int{2, 20} {
		b.Run(fmt.Sprint(size), func(b *testing.B) { benchmarkLive(b, nTriples(b, workload.University(size))) })
	}
}

func emptyReasoner(t testkit.T) *closure.Reasoner { return reasonerOf(t, closure.RDFS, "") }

func benchmarkLive(b *testing.B, text []byte) {
	load := func() *closure.Reasoner {
		r := emptyReasoner(b)
		testkit.Must(b, r.Load(b.Context(), bytes.NewReader(text), parser.NTriples))
		return r
	}
	b.Run("load", func(b *testing.B) {
		for b.Loop() {
			load()
		}
	})
	loaded := load()
	const stride = 997
	var instances, inferred []rdf.Triple
	count, asserted := 0, loaded.Asserted()
	for t := range loaded.Graph().All() {
		if count++; count%stride != 0 {
			continue
		}
		if !asserted.Contains(t) {
			inferred = append(inferred, t)
		} else if !strings.Contains(t.P.Value(), "rdf-schema#") {
			instances = append(instances, t)
		}
	}
	// Each call is made once before the clock starts, which builds the indexes.
	each := func(name string, triples []rdf.Triple, call func(*closure.Reasoner, rdf.Triple, int) error) {
		b.Run(name, func(b *testing.B) {
			for i, t := range triples {
				testkit.Must(b, call(loaded.Fork(), t, i))
			}
			r := loaded
			for i := 0; b.Loop(); i++ {
				if i%len(triples) == 0 {
					r = loaded.Fork()
				}
				testkit.Must(b, call(r, triples[i%len(triples)], i))
			}
		})
	}
	each("add", instances, func(r *closure.Reasoner, t rdf.Triple, i int) error {
		t.S = rdf.IRI(fmt.Sprint(testkit.Example, i))
		_, err := r.Add(b.Context(), t)
		return err
	})
	each("remove", instances, func(r *closure.Reasoner, t rdf.Triple, _ int) error {
		_, err := r.Remove(b.Context(), t)
		return err
	})
	each("explain", inferred, func(r *closure.Reasoner, t rdf.Triple, _ int) error {
		_, err := r.Explain(b.Context(), t)
		return err
	})
	benchmarkBatches(b, text)
}

func benchmarkBatches(b *testing.B, text []byte) {
	var triples []rdf.Triple
	for quad, err := range parser.Read(b.Context(), parser.Reader(bytes.NewReader(text), parser.NTriples)) {
		testkit.Must(b, err)
		triples = append(triples, rdf.Triple{S: quad.S, P: quad.P, O: quad.O})
	}
	for name, size := range map[string]int{"add at once": len(triples), "add by 1000": 1000} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				r := emptyReasoner(b)
				for batch := range slices.Chunk(triples, size) {
					_, err := r.Add(b.Context(), batch...)
					testkit.Must(b, err)
				}
			}
		})
	}
}

// churn adds and removes fresh triples, and returns the live heap afterwards.
func churn(t testkit.T, r *closure.Reasoner, from, to int) uint64 {
	for i := from; i < to; i++ {
		fresh := []rdf.Triple{{S: rdf.IRI(fmt.Sprint(testkit.Example, i)), P: rdf.IRI(testkit.Example + "p"), O: rdf.Literal(fmt.Sprintf("%0200d", i))}}
		for _, batch := range []engine.Batch{{Add: fresh}, {Remove: fresh}} {
			_, err := r.Apply(t.Context(), batch)
			testkit.Must(t, err)
		}
	}
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	runtime.KeepAlive(r)
	return stats.HeapAlloc
}

const churned = ":p rdfs:domain :C . :a :p [] ."

func TestChurnLeavesMemoryLevel(t *testing.T) {
	r := reasonerOf(t, closure.RDFS, churned)
	want := slices.Collect(r.Graph().All())
	if before, after := churn(t, r, 0, 500), churn(t, r, 500, 4000); after > before+400<<10 {
		t.Errorf("the heap grew from %d to %d bytes", before, after)
	}
	testkit.SameTriples(t, r.Graph().All(), want)
}

func BenchmarkMillionRounds(b *testing.B) {
	for b.Loop() {
		r := reasonerOf(b, closure.RDFS, churned)
		b.ReportMetric(float64(churn(b, r, 0, 10_000)), "early-heap-B")
		b.ReportMetric(float64(churn(b, r, 10_000, 1_000_000)), "late-heap-B")
	}
}
