package distributed

import (
	"slices"
	"strings"
	"testing"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/rtrackers/offsetrange"
	"pgregory.net/rapid"

	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rdf"
)

func TestEverySplitSizeReadsEachLineOnce(t *testing.T) {
	const text = byteOrderMark + "_:x <a:p> \"é\\t\" .\r\n\r\nbad\r_:x <a:p> <a:o> <a:g> .\n\n# c\r<a:s> <a:p> _:y ."
	want := []string{`_:b2_x <a:p> "é\t" .`, "_:b2_x <a:p> <a:o> <a:g> .", "<a:s> <a:p> _:b2_y ."}
	d := document{Path: folderWith(t, map[string]string{"a.nq": text}) + "/a.nq", Size: int64(len(text)), Place: 2}
	for size := range d.Size {
		fn := &readFn{Lenient: true, SplitBytes: size + 1}
		var got []string
		var bad []BadLine
		for _, part := range fn.SplitRestriction(d, offsetrange.Restriction{End: d.Size}) {
			tracker := fn.CreateTracker(part)
			testkit.Must(t, fn.ProcessElement(t.Context(), tracker, d,
				func(q rdf.Quad) { got = append(got, q.String()) }, func(b BadLine) { bad = append(bad, b) }))
			if !tracker.IsDone() {
				t.Fatalf("%v is not done: %v", part, tracker.GetError())
			}
		}
		if !slices.Equal(got, want) || len(bad) != 1 || string(bad[0].Text) != "bad" || bad[0].Offset != int64(strings.Index(text, "bad")) {
			t.Fatalf("ranges of %d bytes give %q and %v", size+1, got, bad)
		}
	}
}

func TestQuadsSurviveTheCoder(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		text := rapid.StringOf(rapid.RuneFrom([]rune("a\t\r\n \"\\é"))).Draw(t, "text")
		graph := rapid.SampledFrom([]rdf.Term{{}, rdf.IRI(text)}).Draw(t, "graph")
		q := rdf.Quad{S: rdf.Blank(text), P: rdf.Type, O: rdf.Literal(text), G: graph}
		if got, err := decodeQuad(encodeQuad(q)); got != q || err != nil || strings.ContainsAny(string(encodeQuad(q)), "\r\n") {
			t.Fatalf("%v became %v, %v", q, got, err)
		}
	})
}
