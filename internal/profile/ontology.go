package profile

import (
	"context"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/internal/store"
)

// ontology is a graph with an index of its expressions and lists.
type ontology struct {
	terms   *dict.Dict
	triples store.Set
	names   *prefixes.Table
	words   map[dict.ID]string // the built-in IRIs, as wordOf names them
	ids     map[string]dict.ID // the reverse
	parts   map[dict.ID][]part
	defined []dict.ID // the IRIs that have a constructor
	shown   map[dict.ID]string
}

// part is a triple of an expression, a list cell or a facet, without its subject.
type part struct {
	word             string
	predicate, value dict.ID
}

// mostValues of one predicate are kept for a node: two show that it is malformed.
const mostValues = 2

// readOntology looks only at the terms in use, as many small graphs may share
// one large dictionary.
func readOntology(ctx context.Context, g *graph.Graph) (*ontology, error) {
	o := &ontology{
		terms: g.Terms(), triples: g.Triples(), names: prefixes.New(g.Prefixes()), words: map[dict.ID]string{},
		ids: map[string]dict.ID{}, parts: map[dict.ID][]part{}, shown: map[dict.ID]string{},
	}
	defined := map[dict.ID]bool{}
	for predicate := range o.triples.Tables {
		word := o.learn(predicate)
		indexed := isPart(word) || isXSD(word)
		for t := range o.triples.Match(dict.Triple{P: predicate}) {
			if err := ctx.Err(); err != nil {
				return nil, err
			} else if word == "" {
				break
			}
			o.learn(t.S)
			o.learn(t.O)
			if !indexed {
				continue
			}
			if known := o.parts[t.S]; len(known) < mostValues || known[len(known)-mostValues].word != word {
				o.parts[t.S] = append(known, part{word, predicate, t.O})
			}
			if t.S.IsIRI() && isConstructor(word) && !defined[t.S] {
				defined[t.S], o.defined = true, append(o.defined, t.S)
			}
		}
	}
	return o, nil
}

func (o *ontology) learn(id dict.ID) string {
	word, known := o.words[id]
	if !known {
		if word = wordOf(o.terms.Text(id)); word != "" {
			o.words[id], o.ids[word] = word, id
		}
	}
	return word
}

// one returns the value of a part of node, or None unless it has exactly one.
func (o *ontology) one(node dict.ID, word string) dict.ID {
	value := dict.None
	for _, p := range o.parts[node] {
		if p.word != word {
			continue
		} else if value != dict.None {
			return dict.None
		}
		value = p.value
	}
	return value
}

func (o *ontology) isA(node dict.ID, class string) bool {
	t := dict.Triple{S: node, P: o.ids["rdf:type"], O: o.ids[class]}
	return t.P != dict.None && t.O != dict.None && o.triples.Has(t)
}

func (o *ontology) isAnnotation(property dict.ID) bool {
	return isBuiltinAnnotation(o.words[property]) || o.isA(property, "owl:AnnotationProperty")
}

func (o *ontology) isDataRange(node dict.ID) bool {
	return isBuiltinDatatype(o.words[node]) || o.isA(node, "rdfs:Datatype") || o.isA(node, "owl:DataRange") ||
		o.one(node, "owl:onDatatype") != dict.None || o.one(node, "owl:datatypeComplementOf") != dict.None ||
		o.one(o.one(node, "owl:oneOf"), "rdf:first").IsLiteral()
}

func (o *ontology) hasDefinition(datatype dict.ID) bool {
	if equivalent, ok := o.ids["owl:equivalentClass"]; ok {
		for range o.triples.Match(dict.Triple{S: datatype, P: equivalent}) {
			return true
		}
	}
	return len(o.parts[datatype]) > 0
}
