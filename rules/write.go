package rules

import (
	"io"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/rdf"
)

// lineWidth is the length in bytes beyond which a rule gets a line for each pattern.
const lineWidth = 100

// WriteTo prints the set as a rule file, from which [Parse] makes the same
// rules and facts. It uses the prefixes of the files that the set came from.
func (s *Set) WriteTo(w io.Writer) (int64, error) {
	set := s.content()
	p := printer{prefixes.New(slices.Concat(set.prefixes, builtinNamespaces))}
	var header, facts strings.Builder
	for _, fact := range set.facts {
		facts.WriteString(p.pattern(fact) + " .\n")
	}
	rules := make([]string, len(set.rules))
	for i, rule := range set.rules {
		rules[i] = "# @name " + rule.Name + "\n" + p.rule(rule) + "\n"
	}
	for _, prefix := range p.table.Used() {
		header.WriteString("@prefix " + prefix.Name + ": <" + prefix.IRI + "> .\n")
	}
	paragraphs := append([]string{header.String(), facts.String()}, rules...)
	paragraphs = slices.DeleteFunc(paragraphs, func(text string) bool { return text == "" })
	written, err := io.WriteString(w, strings.Join(paragraphs, "\n"))
	return int64(written), err
}

type printer struct{ table *prefixes.Table }

func (p printer) rule(rule Rule) string {
	body, head := p.patterns(rule.Body), p.patterns(rule.Head)
	for _, c := range rule.Conditions {
		body = append(body, p.pattern(rdf.Triple{S: c.Left, P: c.Operator, O: c.Right}))
	}
	layout := func(open, between, end string) string {
		left, right := "{ }", "false"
		if len(body) > 0 {
			left = open + strings.Join(body, between) + end
		}
		if len(head) > 0 {
			right = open + strings.Join(head, between) + end
		}
		return left + " => " + right + " ."
	}
	if line := layout("{ ", " . ", " }"); len(line) <= lineWidth {
		return line
	}
	return layout("{\n    ", " .\n    ", " .\n}")
}

func (p printer) patterns(triples []rdf.Triple) []string {
	texts := make([]string, len(triples))
	for i, t := range triples {
		texts[i] = p.pattern(t)
	}
	return texts
}

func (p printer) pattern(t rdf.Triple) string {
	predicate := "a"
	if t.P != rdf.Type {
		predicate = p.term(t.P)
	}
	return p.term(t.S) + " " + predicate + " " + p.term(t.O)
}

func (p printer) term(t rdf.Term) string {
	if t.Kind() == rdf.KindVariable {
		return t.String()
	}
	return p.table.Shorten(t.String())
}
