package closure_test

import (
	"bytes"
	"fmt"
	"io"
	"iter"
	"strings"
	"testing"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/internal/workload"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

func nTriples(b *testing.B, triples iter.Seq[rdf.Triple]) []byte {
	var text bytes.Buffer
	testkit.Must(b, workload.WriteNTriples(&text, triples))
	return text.Bytes()
}

func benchmarkClosure(b *testing.B, text []byte, regime closure.Regime) {
	b.SetBytes(int64(len(text)))
	for b.Loop() {
		data, err := engine.Read(b.Context(), parser.Reader(bytes.NewReader(text), parser.NTriples))
		testkit.Must(b, err)
		testkit.Must(b, selected(b, data, regime, closure.Selection{}).Write(b.Context(), io.Discard, parser.NTriples))
	}
}

func BenchmarkUniversities(b *testing.B) {
	text := nTriples(b, workload.University(20))
	for _, regime := range closure.Regimes() {
		b.Run(regime.String(), func(b *testing.B) { benchmarkClosure(b, text, regime) })
	}
}

func BenchmarkChain(b *testing.B) {
	benchmarkClosure(b, nTriples(b, workload.Chain(2500)), closure.RhoDF)
}

func BenchmarkManyRules(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			var text strings.Builder
			for i := range count {
				fmt.Fprintf(&text, "{ ?x a :C%d } => { ?x a :C%d } .\n", i, i+1)
			}
			data := graphOf(b, testkit.Triples(b, ":x a :C0 .")).Dataset()
			for b.Loop() {
				got := selected(b, data, closure.Simple, closure.Selection{}, closure.WithRules(testkit.Rules(b, text.String())))
				if got.Len() != count+1 {
					b.Fatalf("%d triples, want %d", got.Len(), count+1)
				}
			}
		})
	}
}
