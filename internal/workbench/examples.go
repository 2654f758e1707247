package workbench

import (
	"fmt"
	"strings"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/prefixes"
)

type example struct {
	Title string `json:"title"`
	// Language is the route that runs the query: sparql or tableau.
	Language string `json:"language"`
	Query    string `json:"query"`
}

// examples returns queries that have answers, unless the closure is empty.
func (s snapshot) examples(of *summary) []example {
	var examples []example
	add := func(language, title, query, spelling string) {
		names := prefixes.New(s.prefixes)
		fill := strings.NewReplacer("TERM", names.Shorten(spelling))
		var prologue strings.Builder
		for _, prefix := range names.Used() {
			fmt.Fprintf(&prologue, "PREFIX %s: <%s>\n\n", prefix.Name, prefix.IRI)
		}
		examples = append(examples, example{fill.Replace(title), language, prologue.String() + fill.Replace(query) + "\n"})
	}
	if len(of.Classes) > 0 {
		add("sparql", "Instances of TERM", "SELECT ?instance\nWHERE { ?instance a TERM }\nLIMIT 1000", of.Classes[0].Term)
		add("sparql", "Classes by size",
			"SELECT ?class (COUNT(*) AS ?instances)\nWHERE { ?instance a ?class }\nGROUP BY ?class\nORDER BY DESC(?instances)", "")
	}
	property, found := s.firstWithLegalTriple(of.Properties)
	if found {
		add("sparql", "Triples with TERM", "SELECT ?subject ?object\nWHERE { ?subject TERM ?object }\nLIMIT 1000", property)
	}
	add("sparql", "Any hundred triples", "SELECT *\nWHERE { ?subject ?predicate ?object }\nLIMIT 100", "")
	if !of.Consistent {
		return examples // a tableau has no answer on inconsistent data
	}
	if len(of.Classes) > 0 {
		add("tableau", "The graph of TERM", "HEAD { ?x a TERM }\nBODY { ?x a TERM }", of.Classes[len(of.Classes)-1].Term)
	}
	if found {
		add("tableau", "Suppose a new TERM",
			"HEAD    { <urn:example:this> ?p ?o }\nBODY    { <urn:example:this> ?p ?o }\nPREMISE { <urn:example:this> TERM <urn:example:that> }", property)
	}
	return examples
}

// firstWithLegalTriple skips properties whose subjects are all literals, which SPARQL does not match.
func (s snapshot) firstWithLegalTriple(properties []tally) (string, bool) {
	for _, property := range properties {
		id, err := s.find(property.Term)
		if err != nil {
			continue
		}
		for t := range s.State.Aliased().Match(dict.Triple{P: id}) {
			if t.Legal() {
				return property.Term, true
			}
		}
	}
	return "", false
}
