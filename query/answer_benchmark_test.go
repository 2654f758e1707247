package query_test

import (
	"bytes"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/workload"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/rdf"
)

// BenchmarkAnswer times warm queries beside the load. TACIT_BENCH_FILE names
// N-Triples to use in place of the generated universities.
func BenchmarkAnswer(b *testing.B) {
	text := benchmarkData(b)
	load := func() *closure.Reasoner {
		r := reasonerHolding(b, closure.RDFS, nil)
		testkit.Must(b, r.Load(b.Context(), bytes.NewReader(text), parser.NTriples))
		return r
	}
	b.Run("load", func(b *testing.B) {
		for b.Loop() {
			load()
		}
	})
	r := load()
	const stride = 4999
	var selective, supposing []*query.Tableau
	for i, t := range slices.Collect(r.Asserted().All()) {
		if i%stride != 0 || t.P == rdf.Type || strings.Contains(t.P.Value(), "rdf-schema#") {
			continue
		}
		const shape = "HEAD { ?o :in ?c } BODY { %[1]v %[2]v ?o . ?o a ?c . %[1]v a [] } "
		selective = append(selective, tableauFrom(b, fmt.Sprintf(shape, t.S, t.P)))
		supposing = append(supposing, tableauFrom(b,
			fmt.Sprintf(shape+"PREMISE { :new %[2]v %[3]v ; :knows %[4]v . :other %[2]v %[3]v }", ":new", t.P, t.O, t.S)))
	}
	b.Run("selective", func(b *testing.B) { benchmarkWarm(b, r, selective) })
	b.Run("premise", func(b *testing.B) { benchmarkWarm(b, r, supposing) })
}

func benchmarkData(b *testing.B) []byte {
	if path := os.Getenv("TACIT_BENCH_FILE"); path != "" {
		text, err := os.ReadFile(path)
		testkit.Must(b, err)
		return text
	}
	var text bytes.Buffer
	testkit.Must(b, workload.WriteNTriples(&text, workload.University(20)))
	return text.Bytes()
}

func benchmarkWarm(b *testing.B, r *closure.Reasoner, queries []*query.Tableau, options ...query.Option) {
	triples := 0
	for _, q := range queries {
		triples += answerTo(b, q, r, options...).Len()
	}
	if triples == 0 {
		b.Fatal("no query has an answer")
	}
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		_, err := queries[i%len(queries)].Answer(b.Context(), r, options...)
		testkit.Must(b, err)
	}
	b.ReportMetric(float64(triples)/float64(len(queries)), "triples/op")
}

func BenchmarkTriangles(b *testing.B) {
	for _, n := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			benchmarkWarm(b, hubGraph(b, n), []*query.Tableau{tableauFrom(b, triangleQuery)})
		})
	}
}

func BenchmarkLeanMerge(b *testing.B) {
	q := tableauFrom(b, "HEAD { _:a :from ?x ; :next _:b . _:b :next _:c . _:c :next _:a } BODY { ?x :p ?y }")
	for _, n := range []int{1000, 10_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			benchmarkWarm(b, hubGraph(b, n), []*query.Tableau{q}, query.WithMerge(), query.WithLean())
		})
	}
}
