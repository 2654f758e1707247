package rules

import (
	"embed"
	"fmt"
	"strings"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

//go:generate go test -run TestRegimesAreExpanded -expand

//go:embed regimes/expanded/*.tsv
var expandedFiles embed.FS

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
			return loadExpanded(regime.files)
		}
		names = append(names, regime.name)
	}
	return nil, fmt.Errorf("unknown regime %q; choose one of %s", name, strings.Join(names, ", "))
}

// loadExpanded reads rule files as the test of this package has expanded them,
// which spares each run the building of a grammar.
func loadExpanded(files []string) (*Set, error) {
	sets := make([]*Set, len(files))
	for i, file := range files {
		text, err := expandedFiles.ReadFile("regimes/expanded/" + file + ".tsv")
		if err != nil {
			return nil, err
		}
		sets[i] = &Set{}
		for line := range strings.Lines(string(text)) {
			sets[i].addExpanded(strings.Split(strings.TrimSuffix(line, "\n"), "\t"))
		}
	}
	return Join(sets...), nil
}

func (s *Set) addExpanded(fields []string) {
	triple := func() rdf.Triple {
		return rdf.Triple{S: rdf.Term(term.Spelled(fields[1])), P: rdf.Term(term.Spelled(fields[2])), O: rdf.Term(term.Spelled(fields[3]))}
	}
	switch last := len(s.rules) - 1; fields[0] {
	case "prefix":
		s.prefixes = append(s.prefixes, syntax.Prefix{Name: fields[1], IRI: fields[2]})
	case "fact":
		s.facts = append(s.facts, triple())
	case "rule":
		s.rules = append(s.rules, Rule{Name: fields[1]})
	case "if":
		s.rules[last].Body = append(s.rules[last].Body, triple())
	case "then":
		s.rules[last].Head = append(s.rules[last].Head, triple())
	}
}
