package rdfxml

import (
	"context"
	"io"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/xmlscan"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

const (
	pollInterval = 1 << 12
	writeSize    = 64 << 10
)

// Write writes out as RDF/XML: one element for each subject, in order of first
// appearance, without duplicates and with absolute IRIs. If the format cannot
// express a statement, it writes nothing and returns an error.
func Write(ctx context.Context, w io.Writer, out syntax.Output) error {
	names := newNamer(out)
	all, err := collect(ctx, out, names)
	if err != nil {
		return err
	}
	typ := out.Terms.Find(rdf.Type)
	for i := range all {
		if err := ctx.Err(); err != nil {
			return err
		}
		all[i].arrange(typ, names)
	}
	p := printer{namer: names, w: w}
	p.add(`<?xml version="1.0" encoding="UTF-8"?>`, "\n<rdf:RDF")
	for _, b := range names.used {
		p.add("\n    ")
		p.text = appendBinding(p.text, b)
	}
	p.add(">\n")
	for _, d := range all {
		if err := p.description(ctx, d); err != nil {
			return err
		}
	}
	p.add("\n</rdf:RDF>\n")
	return p.flush(ctx, 0)
}

type printer struct {
	*namer
	w    io.Writer
	text []byte
}

func (p *printer) add(pieces ...string) {
	for _, piece := range pieces {
		p.text = append(p.text, piece...)
	}
}

// flush writes the text if there are at least size bytes.
func (p *printer) flush(ctx context.Context, size int) error {
	if len(p.text) < size {
		return nil
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	_, err := p.w.Write(p.text)
	p.text = p.text[:0]
	return err
}

func (p *printer) description(ctx context.Context, d description) error {
	name := "rdf:Description"
	if d.class != dict.None {
		name = p.name(d.class)
	}
	p.add("\n  <", name)
	p.resource("rdf:about", d.subject)
	if len(d.properties) == 0 {
		p.add("/>\n")
		return p.flush(ctx, writeSize)
	}
	p.add(">\n")
	for _, property := range d.properties {
		p.property(p.name(property.predicate), property.object)
		if err := p.flush(ctx, writeSize); err != nil {
			return err
		}
	}
	p.add("  </", name, ">\n")
	return nil
}

func (p *printer) property(name string, object dict.ID) {
	if p.add("    <", name); !object.IsLiteral() {
		p.resource("rdf:resource", object)
		p.add("/>\n")
		return
	}
	escaped, datatype, language := term.SplitLiteral(p.terms.Text(object))
	if language != "" {
		p.attribute("xml:lang", language)
	} else if datatype != term.XSDString {
		p.attribute("rdf:datatype", datatype[1:len(datatype)-1])
	}
	p.add(">")
	p.text = xmlscan.AppendText(p.text, term.Unescape(escaped))
	p.add("</", name, ">\n")
}

// resource writes an IRI as the given attribute, and a blank node as rdf:nodeID.
func (p *printer) resource(attribute string, id dict.ID) {
	if value := p.terms.Term(id).Value(); id.IsBlank() {
		p.attribute("rdf:nodeID", nodeID(value))
	} else {
		p.attribute(attribute, value)
	}
}

func (p *printer) attribute(name, value string) {
	p.add(" ", name, "=")
	p.text = xmlscan.AppendValue(p.text, value)
}
