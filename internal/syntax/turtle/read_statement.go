package turtle

import (
	"bytes"
	"fmt"

	"github.com/tacit/tacit/internal/syntax"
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
		return r.prefixDirective()
	case len(word) == len("BASE") && bytes.EqualFold(word, []byte("BASE")): // EqualFold alone takes ſ for s
		r.pos += len(word)
		return r.baseDirective()
	case bytes.EqualFold(word, []byte("GRAPH")):
		return r.graphAfterKeyword(top)
	case bytes.EqualFold(word, []byte("VERSION")):
		return r.fault(0, notRDF11("VERSION"))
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

func (r *reader) atDirective() error {
	length := r.span(1, languageByte)
	var directive func() error
	switch name := string(r.ahead(length)); name {
	case "@prefix":
		directive = r.prefixDirective
	case "@base":
		directive = r.baseDirective
	case "@version":
		return r.fault(0, notRDF11(name))
	default:
		return r.fault(0, fmt.Sprintf("unknown directive %.40q; there are @prefix and @base, in lower case", name))
	}
	r.pos += length
	if err := directive(); err != nil {
		return err
	}
	return r.expect('.', `"." to end the directive`)
}

func (r *reader) prefixDirective() error {
	r.next()
	length := r.prefixLength()
	if r.at(length) != ':' {
		return r.unexpected(`a prefix and its colon, such as "ex:"`)
	}
	name := string(r.ahead(length))
	r.pos += length + len(":")
	namespace, err := r.directiveIRI()
	if err != nil {
		return err
	}
	if err := r.flush(r.ctx); err != nil { // the sink is promised input order
		return err
	}
	r.prefixes[name] = namespace
	r.sink.Prefix(syntax.Prefix{Name: name, IRI: namespace})
	return nil
}

func (r *reader) baseDirective() (err error) {
	r.base, err = r.directiveIRI()
	return err
}

func (r *reader) directiveIRI() (string, error) {
	if r.next() != '<' {
		return "", r.unexpected("an IRI in angle brackets")
	}
	text, err := r.appendBracketedIRI(nil)
	if err != nil {
		return "", err
	}
	return string(text[1 : len(text)-1]), nil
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
	for r.next() != '}' && r.next() != endOfInput {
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
		r.endStatement()
	}
	r.graph.spell("")
	return r.expect('}', `"}" to close the graph`)
}
