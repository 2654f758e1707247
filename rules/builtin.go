package rules

import (
	"embed"
	"fmt"
	"strings"
)

//go:embed regimes/*.n3
var regimeFiles embed.FS

// regimes lists the files of each regime. Each file holds only what it adds.
var regimes = []struct {
	name  string
	files []string
}{
	{"simple", nil},
	{"rhodf", []string{"rhodf.n3"}},
	{"rdfs-lite", []string{"rhodf.n3", "rdfs-lite.n3"}},
	{"rdf", []string{"rdf.n3"}},
	{"rdfs", []string{"rhodf.n3", "rdfs-lite.n3", "rdf.n3", "rdfs.n3"}},
	{"owl-rl", []string{"rhodf.n3", "rdfs-lite.n3", "rdf.n3", "rdfs.n3", "owl-rl.n3"}},
}

// Builtin returns the rules of a regime, with its axioms as facts: "simple",
// "rhodf", "rdfs-lite", "rdf", "rdfs" or "owl-rl". The rules have their W3C names.
//
// What depends on the graph or on the recognized datatypes is not among them:
// package closure adds the axioms of rdf:_n, the types of literals, rdfs1,
// and the rules of OWL 2 RL over lists and values.
func Builtin(name string) (*Set, error) {
	var names []string
	for _, regime := range regimes {
		if regime.name == name {
			return parseEmbedded(regime.files)
		}
		names = append(names, regime.name)
	}
	return nil, fmt.Errorf("unknown regime %q; choose one of %s", name, strings.Join(names, ", "))
}

func parseEmbedded(files []string) (*Set, error) {
	sets := make([]*Set, len(files))
	for i, file := range files {
		text, err := regimeFiles.ReadFile("regimes/" + file)
		if err != nil {
			return nil, err
		}
		if sets[i], err = Parse(file, string(text)); err != nil {
			return nil, err
		}
	}
	return Join(sets...), nil
}
