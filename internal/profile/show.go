package profile

import (
	"strings"

	"github.com/tacit/tacit/internal/dict"
)

const (
	mostTerms     = 16  // shown for one side of an axiom
	mostTermBytes = 200 // shown of one term
	ellipsis      = "..."
)

func clip(text string) string {
	if len(text) <= mostTermBytes {
		return text
	}
	return strings.ToValidUTF8(text[:mostTermBytes], "") + ellipsis
}

func (o *ontology) show(id dict.ID) string {
	text, ok := o.shown[id]
	if !ok {
		text = clip(o.names.Shorten(o.terms.Text(id)))
		o.shown[id] = text
	}
	return text
}

func (o *ontology) showTriple(t dict.Triple) string {
	predicate := o.show(t.P)
	if o.words[t.P] == "rdf:type" {
		predicate = "a"
	}
	return (&sketch{o, mostTerms}).term(t.S) + " " + predicate + " " + (&sketch{o, mostTerms}).term(t.O)
}

func (o *ontology) showDefinition(name dict.ID) string {
	return o.show(name) + " " + (&sketch{o, mostTerms}).description(name)
}

// sketch writes blank nodes inline, as Turtle does, until it has no room left.
type sketch struct {
	*ontology
	room int
}

func (s *sketch) term(id dict.ID) string {
	s.room--
	switch {
	case s.words[id] == "rdf:nil":
		return "()"
	case !id.IsBlank():
		return s.show(id)
	case len(s.parts[id]) == 0:
		return "[]"
	case s.isCell(id):
		return s.list(id)
	}
	return "[ " + s.description(id) + " ]"
}

func (s *sketch) isCell(id dict.ID) bool {
	return s.one(id, "rdf:first") != dict.None && s.one(id, "rdf:rest") != dict.None
}

func (s *sketch) list(cell dict.ID) string {
	var members []string
	for ; s.words[cell] != "rdf:nil"; cell = s.one(cell, "rdf:rest") {
		if s.room <= 0 || !s.isCell(cell) {
			members = append(members, ellipsis)
			break
		}
		members = append(members, s.term(s.one(cell, "rdf:first")))
	}
	return "( " + strings.Join(members, " ") + " )"
}

// description puts what is restricted before the constructor.
func (s *sketch) description(node dict.ID) string {
	var pairs []string
	for _, first := range []bool{true, false} {
		for _, p := range s.parts[node] {
			if first != (p.word == "owl:onProperty" || p.word == "owl:onDatatype") {
				continue
			} else if s.room <= 0 {
				return strings.Join(append(pairs, ellipsis), " ; ")
			}
			pairs = append(pairs, s.show(p.predicate)+" "+s.term(p.value))
		}
	}
	return strings.Join(pairs, " ; ")
}
