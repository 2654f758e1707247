package canon_test

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/canon"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rdf"
)

const authority = "https://data.example"

func skolemLines(t testkit.T, text string) (*engine.Dataset, []string) {
	data, err := engine.Read(t.Context(), testkit.Source(text))
	testkit.Must(t, err)
	named, err := canon.Skolemize(t.Context(), data, authority)
	testkit.Must(t, err)
	back, err := canon.Unskolemize(t.Context(), named, "")
	testkit.Must(t, err)
	if !strings.Contains(text, "genid") && !testkit.Isomorphic(slices.Collect(data.All()), slices.Collect(back.All())) {
		t.Fatal("undoing gives ", slices.Collect(back.All()))
	}
	var lines []string
	for q := range named.All() {
		lines = append(lines, q.String())
	}
	slices.Sort(lines)
	return named, lines
}

func TestSkolemIRIsFollowContentAndCanBeUndone(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		var statements []string
		for _, triple := range testkit.LegalGraph(14).Draw(t, "graph") {
			statements = append(statements, rapid.SampledFrom([]string{"", "", ":g", "_:x"}).Draw(t, "name")+"{"+triple.String()+"}")
		}
		_, want := skolemLines(t, strings.Join(statements, ""))
		shuffled := strings.ReplaceAll(strings.Join(rapid.Permutation(statements).Draw(t, "order"), ""), "_:x", "_:z")
		_, got := skolemLines(t, shuffled+"[] :unrelated [] .")
		got = slices.DeleteFunc(got, func(line string) bool { return strings.Contains(line, "unrelated") })
		if !slices.Equal(got, want) || strings.Contains(strings.Join(got, ""), "_:") {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestSkolemIRIsAreAsDocumentedAndNeverShared(t *testing.T) {
	key := sha256.Sum256([]byte("<http://example.org/a> <http://example.org/p> _:c0 .\n"))
	var want []rdf.Term
	for number := range 3 {
		name := sha256.Sum256(fmt.Appendf(nil, "%x %d 0", key, number))
		want = append(want, rdf.IRI(fmt.Sprintf("%s/.well-known/genid/%x", authority, name[:16])))
	}
	named, _ := skolemLines(t, ":a :p [], [], "+want[0].String()+" .")
	testkit.SameTriples(t, named.Default().All(), testkit.Triples(t, fmt.Sprintf(":a :p %v, %v, %v .", want[0], want[1], want[2])))
}

func TestUnskolemizeLeavesOtherIRIs(t *testing.T) {
	const others = "<http://other/.well-known/genid/1> <https://data.example/.well-known/genid/p> "
	data, err := engine.Read(t.Context(), testkit.Source(others+"<https://data.example/.well-known/genid/1> ."))
	testkit.Must(t, err)
	back, err := canon.Unskolemize(t.Context(), data, authority+"/")
	testkit.Must(t, err)
	testkit.SameShape(t, back.Default().All(), others+"[] .")
	for _, bad := range []string{"example.org", "http://example.org/path", "http://a b", "http://example.org#"} {
		if _, err := canon.Skolemize(t.Context(), data, bad); err == nil {
			t.Errorf("the authority %q was taken", bad)
		}
	}
}
