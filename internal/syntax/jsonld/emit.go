package jsonld

import (
	"context"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
)

// spelling is a term in canonical form, or the reason why it is none.
// The zero spelling is the default graph.
type spelling struct {
	text  string
	fault *syntax.Error
}

func rdfTerm(name string) spelling { return spelling{text: "<" + term.RDF + name + ">"} }

// emitter turns an expanded document into statements.
type emitter struct {
	ctx     context.Context
	doc     syntax.Document
	source  *source
	shield  *shield
	sink    syntax.Sink
	batch   syntax.Batch
	scratch []byte
	blanks  uint64
	renamed map[string]string // blank nodes whose labels N-Triples cannot spell
	met     int               // statements, skipped ones included
	err     error             // the first, which ends the walk
}

func (e *emitter) emitAll(nodes array) error {
	e.nodes(nodes, spelling{})
	if e.err == nil && len(e.batch.Statements) > 0 {
		return e.sink.Statements(&e.batch)
	}
	return e.err
}

func (e *emitter) stopped() bool {
	if e.err == nil {
		e.err = e.ctx.Err()
	}
	return e.err != nil
}

func (e *emitter) emit(s, p, o, graph spelling) {
	if e.stopped() {
		return
	}
	e.met++
	for _, part := range [...]spelling{graph, s, p, o} {
		switch {
		case part.fault != nil && e.doc.Skip != nil:
			e.doc.Skip(part.fault)
			return
		case part.fault != nil:
			e.err = part.fault
			return
		case len(part.text) > syntax.MaxTermBytes:
			e.err = fmt.Errorf("%s: a term is longer than the limit of %d MiB", e.doc.Name, syntax.MaxTermBytes>>20)
			return
		}
	}
	e.batch.Statements = append(e.batch.Statements, syntax.Statement{S: e.intern(s), P: e.intern(p), O: e.intern(o), G: e.intern(graph)})
	if e.batch.Full() {
		e.err = e.sink.Statements(&e.batch)
		e.batch.Reset()
	}
}

func (e *emitter) intern(s spelling) syntax.Local {
	if s.text == "" {
		return 0
	}
	e.scratch = append(e.scratch[:0], s.text...)
	return e.batch.Intern(e.scratch)
}

// itemsOf returns the members of an array, or a lone value as one.
func itemsOf(value any) array {
	if items, ok := value.(array); ok || value == nil {
		return items
	}
	return array{value}
}

// nodes emits the members of a graph. Values and lists on their own say nothing.
func (e *emitter) nodes(members any, graph spelling) {
	for _, member := range itemsOf(members) {
		node, ok := member.(object)
		if _, isValue := node["@value"]; ok && !isValue && node["@list"] == nil && !e.stopped() {
			e.node(node, graph)
		}
	}
}

func (e *emitter) node(node object, graph spelling) spelling {
	if e.shield.isFailedSet(node) {
		e.failCollection()
	}
	var subject spelling
	if id, ok := node["@id"].(string); ok {
		subject = e.resource(id)
	} else {
		subject = e.fresh()
	}
	for _, key := range sortedKeys(node) {
		switch value := node[key]; {
		case key == "@type":
			for _, class := range itemsOf(value) {
				name, _ := class.(string)
				e.emit(subject, rdfTerm("type"), e.resource(name), graph)
			}
		case key == "@graph":
			e.nodes(value, subject)
		case key == "@included":
			e.nodes(value, graph)
		case key == "@reverse":
			properties, _ := value.(object)
			for _, property := range sortedKeys(properties) {
				predicate := e.predicate(property)
				for _, item := range itemsOf(properties[property]) {
					e.emit(e.value(item, graph), predicate, subject, graph)
				}
			}
		case !strings.HasPrefix(key, "@"):
			predicate := e.predicate(key)
			for _, item := range itemsOf(value) {
				e.emit(subject, predicate, e.value(item, graph), graph)
			}
		}
	}
	return subject
}

func (e *emitter) failCollection() {
	if !e.stopped() {
		e.err = fmt.Errorf("%s: %w", e.doc.Name, errInCollection)
	}
}

// value emits what lies within the value of a property, and returns its term.
func (e *emitter) value(item any, graph spelling) spelling {
	value, ok := item.(object)
	if !ok {
		e.failCollection() // the library leaves a null where it met an error
	}
	if e.stopped() {
		return spelling{}
	}
	if _, ok := value["@value"]; ok {
		return e.literal(value)
	}
	if members, ok := value["@list"]; ok {
		return e.list(itemsOf(members), graph)
	}
	return e.node(value, graph)
}

func (e *emitter) list(members array, graph spelling) spelling {
	first, rest, end := rdfTerm("first"), rdfTerm("rest"), rdfTerm("nil")
	if len(members) == 0 {
		return end
	}
	head := e.fresh()
	for i, cell := 0, head; i < len(members) && !e.stopped(); i++ {
		e.emit(cell, first, e.value(members[i], graph), graph)
		next := end
		if i+1 < len(members) {
			next = e.fresh()
		}
		e.emit(cell, rest, next, graph)
		cell = next
	}
	return head
}

func (e *emitter) fresh() spelling {
	e.blanks++
	return spelling{text: string(e.doc.Blanks.AppendFresh(nil, e.blanks))}
}

func (e *emitter) bad(value, format string) spelling {
	return spelling{fault: e.source.errorAbout(e.ctx, value, fmt.Sprintf(format, value))}
}

func (e *emitter) predicate(covered string) spelling {
	if strings.HasPrefix(covered, "_:") {
		return e.bad(e.shield.text(covered), "the blank node %.80q cannot be a property")
	}
	return e.resource(covered)
}

func (e *emitter) resource(covered string) spelling {
	name := e.shield.iri(covered)
	switch label, blank := strings.CutPrefix(name, "_:"); {
	case blank && term.ValidLabel(label):
		return spelling{text: string(e.doc.Blanks.AppendWritten(nil, []byte(label)))}
	case blank:
		if e.renamed[label] == "" {
			e.renamed[label] = e.fresh().text
		}
		return spelling{text: e.renamed[label]}
	case !term.HasScheme(name):
		return e.bad(name, "%.80q does not expand to an absolute IRI; define it in the context, add @base or give a base IRI")
	case !validIRI(name):
		return e.bad(name, "the IRI %.80q holds a forbidden character or a second #; percent-encode it")
	}
	return spelling{text: "<" + name + ">"}
}

func validIRI(name string) bool {
	for i := range len(name) {
		if term.ForbiddenInIRI(name[i]) {
			return false
		}
	}
	return term.HasScheme(name) && strings.Count(name, "#") <= 1 && utf8.ValidString(name)
}
