package testkit

import (
	"strings"
	"testing"

	"github.com/tacit/tacit/rdf"
)

// lettered makes a quad of each word. Capitals are IRIs, and other characters blank nodes.
func lettered(words string) []rdf.Quad {
	var quads []rdf.Quad
	for word := range strings.FieldsSeq(words) {
		var terms [4]rdf.Term
		for i, c := range word {
			if terms[i] = rdf.Blank(string(c)); c >= 'A' && c <= 'Z' {
				terms[i] = rdf.IRI("e:" + string(c))
			}
		}
		quads = append(quads, rdf.Quad{S: terms[0], P: terms[1], O: terms[2], G: terms[3]})
	}
	return quads
}

func TestIsomorphic(t *testing.T) {
	const triangles, hexagon = "aPb bPc cPa dPe ePf fPd ", "1P2 2P3 3P4 4P5 5P6 6P1 "
	for _, c := range []struct {
		a, b string
		want bool
	}{
		{"", "", true},
		{"aPb aPb", "bPa", true},
		{"abca Abb", "Ayy xyzx", true},
		{triangles + hexagon, hexagon + triangles, true},
		{triangles, hexagon, false}, // colours cannot tell these apart
		{"APB", "APC", false},
		{"APB", "APBG", false},
		{"aPb", "aPa", false},
		{"aPB", "APb", false},
		{"aPBa bPBb", "aPBb bPBa", false},
	} {
		if a, b := lettered(c.a), lettered(c.b); Isomorphic(a, b) != c.want || Isomorphic(b, a) != c.want {
			t.Errorf("%q and %q: want %t", c.a, c.b, c.want)
		}
	}
}
