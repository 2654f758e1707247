package turtlewriter_test

import (
	"bytes"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/nquads"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rdf"
)

func joined(pieces ...string) *rapid.Generator[string] {
	return rapid.Map(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 6), func(s []string) string { return strings.Join(s, "") })
}

var (
	awkwardText = joined("\n", `"`, `\`, "n", `"""`, "'", "\r", "\t", "\x01", "é", "😀", " ", "#", ">")
	awkwardIRIs = rapid.Map(joined("a", ".", "-", "%", "2F", ":", "_", "(", "/", "#", "·", "é", "×", "~", "'", ",", ";"), iri)
	numberLike  = rapid.Custom(func(t *rapid.T) rdf.Term {
		datatypes := []rdf.Term{rdf.XSDInteger, rdf.XSDDecimal, rdf.XSDDouble, rdf.XSDBoolean}
		return rdf.TypedLiteral(joined("1", ".", "e", "0", "-", "+", "true", " ").Draw(t, "lexical"), rapid.SampledFrom(datatypes).Draw(t, "datatype"))
	})
	literals = rapid.OneOf(numberLike, rapid.Map(awkwardText, rdf.Literal),
		rapid.Map(awkwardText, func(s string) rdf.Term { return rdf.LangLiteral(s, "en-gb") }),
		rapid.Map(awkwardText, func(s string) rdf.Term { return rdf.TypedLiteral(s, iri("type.")) }))
	vocabulary = rapid.SampledFrom([]rdf.Term{iri("p"), rdf.First, rdf.Rest, rdf.Type, rdf.Nil})
	prefixList = rapid.SliceOfN(rapid.Custom(func(t *rapid.T) syntax.Prefix {
		return syntax.Prefix{
			Name: rapid.SampledFrom([]string{"", "a", "rdf", "true", "graph", "prefix", "e.x", "1", "é"}).Draw(t, "name"),
			IRI:  iri(rapid.SampledFrom([]string{"", "a", "%", "a."}).Draw(t, "start")).Value(),
		}
	}), 0, 4)
)

// randomDataset grows trees and lists, and then spoils them: it removes quads,
// points them elsewhere, moves them to other graphs and adds stray ones.
func randomDataset(t *rapid.T, withGraphs bool) *dataset {
	d, blanks := &dataset{prefixes: prefixList.Draw(t, "prefixes")}, 0
	fresh := func() rdf.Term { blanks++; return blank(blanks) }
	old := rapid.Custom(func(t *rapid.T) rdf.Term { return blank(rapid.IntRange(0, blanks).Draw(t, "blank")) })
	nodes, graphs := rapid.OneOf(old, awkwardIRIs, vocabulary), rapid.Just(rdf.Any)
	if withGraphs {
		graphs = rapid.OneOf(graphs, rapid.Just(iri("g")), nodes)
	}
	verbs, leaves := rapid.OneOf(vocabulary, awkwardIRIs), rapid.OneOf(literals, nodes)

	var grow func(depth int, graph rdf.Term) rdf.Term
	grow = func(depth int, graph rdf.Term) rdf.Term {
		switch kind := rapid.IntRange(0, 2).Draw(t, "kind"); {
		case depth == 0 || kind == 0:
			return leaves.Draw(t, "leaf")
		case kind == 1:
			node := fresh()
			for range rapid.IntRange(0, 2).Draw(t, "properties") {
				d.add(node, verbs.Draw(t, "verb"), grow(depth-1, graph), graph)
			}
			return node
		default:
			list := rdf.Nil
			for range rapid.IntRange(0, 3).Draw(t, "members") {
				cell := fresh()
				d.add(cell, rdf.First, grow(depth-1, graph), graph)
				d.add(cell, rdf.Rest, list, graph)
				list = cell
			}
			return list
		}
	}
	for range rapid.IntRange(1, 5).Draw(t, "trees") {
		graph := graphs.Draw(t, "graph")
		object := grow(3, graph)
		d.add(nodes.Draw(t, "subject"), verbs.Draw(t, "verb"), object, graph)
	}
	for range rapid.IntRange(0, min(3, len(d.quads))).Draw(t, "faults") {
		i := rapid.IntRange(0, len(d.quads)-1).Draw(t, "place")
		switch q := &d.quads[i]; rapid.IntRange(0, 3).Draw(t, "fault") {
		case 0:
			d.quads = slices.Delete(d.quads, i, i+1)
		case 1:
			q.O = old.Draw(t, "object")
		case 2:
			q.G = graphs.Draw(t, "graph")
		default:
			d.add(q.S, verbs.Draw(t, "verb"), leaves.Draw(t, "object"), q.G)
		}
	}
	d.quads = rapid.Permutation(d.quads).Draw(t, "order")
	return d
}

func checkReadBack(t *testing.T, read func(t *rapid.T, f format, text string) *dataset) {
	t.Helper()
	for _, f := range []format{turtleFormat, trigFormat} {
		t.Run(f.name, func(t *testing.T) {
			testkit.Check(t, func(t *rapid.T) {
				d := randomDataset(t, f.name == trigFormat.name)
				text := f.text(t, d)
				if back := read(t, f, text); !testkit.Isomorphic(back.quads, d.quads) {
					t.Fatalf("%v\nwas written as\n%s\nand read as\n%v", d.quads, text, back.quads)
				}
			})
		})
	}
}

func TestOutputReadsBackIsomorphic(t *testing.T) {
	checkReadBack(t, func(t *rapid.T, f format, text string) *dataset { return f.parse(t, text) })
}

func TestSerdiReadsTheSameDataset(t *testing.T) {
	if _, err := exec.LookPath("serdi"); err != nil {
		t.Skip("serdi is not installed")
	}
	checkReadBack(t, func(t *rapid.T, f format, text string) *dataset {
		if text == "" {
			return &dataset{}
		}
		serdi := exec.CommandContext(t.Context(), "serdi", "-i", f.name, "-o", "nquads", "-")
		serdi.Stdin = strings.NewReader(text)
		lines, err := serdi.CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %s in\n%s", err, lines, text)
		}
		d := &dataset{}
		if err := nquads.ReadQuads(t.Context(), bytes.NewReader(lines), syntax.Document{Name: "serdi"}, d); err != nil {
			t.Fatalf("%v in\n%s", err, lines)
		}
		return d
	})
}
