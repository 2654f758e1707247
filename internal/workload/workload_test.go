package workload_test

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/tacit/tacit/internal/workload"
	"github.com/tacit/tacit/rdf"
)

func TestChainAsNTriples(t *testing.T) {
	var got strings.Builder
	if err := workload.WriteNTriples(&got, workload.Chain(2)); err != nil {
		t.Fatal(err)
	}
	want := strings.NewReplacer("<:", "<http://example.org/chain/", "SC", rdf.SubClassOf.String(), "TYPE", rdf.Type.String()).
		Replace("<:C0> SC <:C1> .\n<:C1> SC <:C2> .\n<:instance> TYPE <:C0> .\n")
	if got.String() != want {
		t.Errorf("got\n%swant\n%s", &got, want)
	}
}

func TestUniversityIsValidDistinctAndOfThePromisedSize(t *testing.T) {
	seen := map[rdf.Triple]bool{}
	for triple := range workload.University(2) {
		if err := triple.Validate(); err != nil || seen[triple] {
			t.Fatalf("%v: repeated %v, error %v", triple, seen[triple], err)
		}
		seen[triple] = true
	}
	if len(seen) < 190_000 || len(seen) > 210_000 {
		t.Errorf("two universities have %d triples", len(seen))
	}
}

func TestUniversityIsRepeatable(t *testing.T) {
	triples := workload.University(1)
	if !slices.Equal(slices.Collect(triples), slices.Collect(triples)) {
		t.Error("two runs differ")
	}
}

func TestAFailedWriteStopsTheGenerator(t *testing.T) {
	reader, writer := io.Pipe()
	if err := reader.Close(); err != nil {
		t.Fatal(err)
	}
	const endless = 1 << 30
	if err := workload.WriteNTriples(writer, workload.University(endless)); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("University: %v", err)
	}
	if err := workload.WriteNTriples(writer, workload.Chain(endless)); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("Chain: %v", err)
	}
}
