package canon_test

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/canon"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
)

// numberedQuad has blank nodes for subject and object. Its graph is a blank node
// too, or below zero the default graph or an IRI.
type numberedQuad struct{ s, p, o, g int }

// regularQuads draws unions of permutations, whose nodes all look alike at first.
func regularQuads(t *rapid.T, nodes []int) []numberedQuad {
	var quads []numberedQuad
	kind := rapid.IntRange(0, 2).Draw(t, "kind of graph names")
	for range rapid.IntRange(1, 3).Draw(t, "layers") {
		p, named := rapid.IntRange(0, 1).Draw(t, "predicate"), rapid.IntRange(-3, -1).Draw(t, "graph")
		graphs := rapid.Permutation(nodes).Draw(t, "graphs")
		for s, o := range rapid.Permutation(nodes).Draw(t, "objects") {
			quads = append(quads, numberedQuad{s, p, o, []int{-1, named, graphs[s]}[kind]})
		}
	}
	return quads[rapid.IntRange(0, 1).Draw(t, "dropped"):]
}

func digestsOf(t *rapid.T, quads []numberedQuad, labels []int) [][]byte {
	var text strings.Builder
	for _, q := range quads {
		if q.g >= 0 {
			fmt.Fprintf(&text, "_:n%d", labels[q.g])
		} else if q.g < -1 {
			fmt.Fprintf(&text, ":g%d", -q.g)
		}
		fmt.Fprintf(&text, " { _:n%d :p%d _:n%d }\n", labels[q.s], q.p, labels[q.o])
	}
	data, err := engine.Read(t.Context(), testkit.Source(text.String()))
	testkit.Must(t, err)
	standard, err := canon.HashDataset(t.Context(), data)
	testkit.Must(t, err)
	hoefig, err := canon.HoefigHash(t.Context(), data.Union())
	testkit.Must(t, err)
	return [][]byte{standard, hoefig}
}

func TestShufflingAndRelabellingChangeNoDigest(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		nodes := []int{0, 1, 2, 3, 4, 5, 6}[:rapid.IntRange(2, 7).Draw(t, "nodes")]
		quads := regularQuads(t, nodes)
		want := digestsOf(t, quads, nodes)
		for range 4 {
			got := digestsOf(t, rapid.Permutation(quads).Draw(t, "order"), rapid.Permutation(nodes).Draw(t, "labels"))
			if !slices.EqualFunc(got, want, bytes.Equal) {
				t.Fatalf("got %x, want %x", got, want)
			}
		}
	})
}

func TestHoefigText(t *testing.T) {
	for input, text := range map[string]string{
		"":                                 "",
		":a :p [], [] .":                   "{urn:a(urn:p[*][*])}",
		"_:x :p _:x .":                     "{*(urn:p[])}",
		`:a :p1 "]\n"@EN ; :p :b1, :b .`:   `{urn:a(urn:p[urn:b][urn:b1])(urn:p1["]\n"@en])}`,
		":a :p _:x ; :q _:x . _:x :r :a .": "{*(urn:r[urn:a])}{urn:a(urn:p[*(urn:r[urn:a])])(urn:q[])}",
	} {
		got, err := canon.HoefigHash(t.Context(), turtle(input))
		if want := sha256.Sum256([]byte(text)); err != nil || !bytes.Equal(got, want[:]) {
			t.Errorf("%s is not hashed as %s: %v", input, text, err)
		}
	}
}
