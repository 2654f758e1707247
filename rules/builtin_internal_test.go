package rules

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/tacit/tacit/rdf"
)

var expand = flag.Bool("expand", false, "write regimes/expanded from the rule files")

func expanded(set *Set) string {
	var text strings.Builder
	lines := func(word string, triples []rdf.Triple) {
		for _, t := range triples {
			fmt.Fprintf(&text, "%s\t%s\t%s\t%s\n", word, t.S, t.P, t.O)
		}
	}
	text.WriteString("# Made from the rule file by go generate. Do not edit.\n")
	for _, prefix := range set.prefixes {
		fmt.Fprintf(&text, "prefix\t%s\t%s\n", prefix.Name, prefix.IRI)
	}
	lines("fact", set.facts)
	for _, rule := range set.rules {
		fmt.Fprintf(&text, "rule\t%s\n", rule.Name)
		lines("if", rule.Body)
		lines("then", rule.Head)
	}
	return text.String()
}

func TestRegimesAreExpanded(t *testing.T) {
	for _, file := range regimes[len(regimes)-1].files {
		parsed, err := ParseFile(filepath.Join("regimes", file))
		if err != nil {
			t.Fatal(err)
		}
		if *expand {
			if err := os.WriteFile(filepath.Join("regimes", "expanded", file+".tsv"), []byte(expanded(parsed)), 0o600); err != nil {
				t.Fatal(err)
			}
		} else if loaded, err := loadExpanded([]string{file}); err != nil || !reflect.DeepEqual(loaded, Join(parsed)) {
			t.Errorf("%s differs from its expanded form (%v); run go generate ./rules", file, err)
		}
	}
}
