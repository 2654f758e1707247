package sparql_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/query/sparql"
)

// BenchmarkQueries runs each file of the folder TACIT_BENCH_QUERIES on the data
// in TACIT_BENCH_FILE, under TACIT_BENCH_REGIME or else rdfs.
func BenchmarkQueries(b *testing.B) {
	paths, err := filepath.Glob(filepath.Join(os.Getenv("TACIT_BENCH_QUERIES"), "*.rq"))
	testkit.Must(b, err)
	if len(paths) == 0 {
		b.Skip("set TACIT_BENCH_QUERIES and TACIT_BENCH_FILE")
	}
	regime := closure.RDFS
	if name := os.Getenv("TACIT_BENCH_REGIME"); name != "" {
		regime, err = closure.ParseRegime(name)
		testkit.Must(b, err)
	}
	var r *closure.Reasoner
	b.Run("load", func(b *testing.B) {
		for b.Loop() {
			r, err = closure.New(regime)
			testkit.Must(b, err)
			testkit.Must(b, r.LoadFile(b.Context(), os.Getenv("TACIT_BENCH_FILE")))
		}
	})
	for _, path := range paths {
		q, err := sparql.ParseFile(path)
		testkit.Must(b, err)
		b.Run(filepath.Base(path), func(b *testing.B) {
			count := func() (rows int) {
				for _, err := range q.Select(b.Context(), sparql.Over(r)).All() {
					if rows++; err != nil {
						b.Fatal(err)
					}
				}
				return rows
			}
			rows := count() // which also builds the indexes
			for b.Loop() {
				count()
			}
			b.ReportMetric(float64(rows), "rows")
		})
	}
}
