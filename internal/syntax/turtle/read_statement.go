package turtle

import (
	"bytes"
)

// statement reads a directive, a graph, or triples up to their full stop.
func (r *reader) statement(top *frame) error {
	switch r.next() {
	case '@':
		return r.atDirective()
	case '{':
		return r.graphBody(top)
	}
	switch word := r.keyword(); {
	case bytes.EqualFold(word, []byte("PREFIX")):
		r.pos += len(word)
		return r.prefixDirective(undotted)
	case len(word) == len("BASE") && bytes.EqualFold(word, []byte("BASE")): // EqualFold alone takes ſ for s
		r.pos += len(word)
		return r.baseDirective(undotted)
	case bytes.EqualFold(word, []byte("GRAPH")):
		return r.graphAfterKeyword(top)
	case bytes.EqualFold(word, []byte("VERSION")):
		r.directive = undotted
		return r.fault(0, notRDF11("the directive VERSION"))
	}
	form, err := r.subject(top)
	if err != nil {
		return err
	}
	if form == singleTerm && r.next() == '{' {
		top.subject, r.graph = r.graph, top.subject
		return r.graphBody(top)
	}
	if err := r.predicatesOfSubject(top, form); err != nil {
		return err
	}
	return r.expect('.', `".", ";" or ","`)
}

const graphsNeedTriG = "Turtle has no graphs; read this document as TriG"

func (r *reader) graphAfterKeyword(top *frame) (err error) {
	if !r.allowGraphs {
		return r.fault(0, graphsNeedTriG)
	}
	r.pos += len("GRAPH")
	if r.accept('[') {
		r.fresh(&r.graph)
		err = r.expect(']', `"]", as a graph name has no properties here`)
	} else {
		r.graph.text, err = r.appendResource(r.graph.reset(), "a graph name")
	}
	if err != nil {
		return err
	}
	return r.graphBody(top)
}

// graphBody reads the braces of the current graph, and returns to the default one.
func (r *reader) graphBody(top *frame) error {
	if !r.allowGraphs {
		return r.fault(0, graphsNeedTriG)
	}
	if err := r.expect('{', `"{"`); err != nil {
		return err
	}
	r.inGraph = true
	for r.next() != '}' && r.next() != endOfInput {
		r.begin()
		if err := r.conclude(r.triplesInGraph(top)); err != nil {
			r.err = err // the graph around the statement is past recovery too
			return err
		}
	}
	if !r.accept('}') {
		r.err = r.unexpected(`"}" to close the graph`)
		return r.err
	}
	r.inGraph = false
	r.graph.spell("")
	return nil
}

func (r *reader) triplesInGraph(top *frame) error {
	form, err := r.subject(top)
	if err != nil {
		return err
	}
	if err := r.predicatesOfSubject(top, form); err != nil {
		return err
	}
	if !r.accept('.') && r.next() != '}' {
		return r.unexpected(`".", ";", "," or "}"`)
	}
	return nil
}
