package rdfxml

import (
	"cmp"
	"strconv"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/xmlscan"
	"github.com/tacit/tacit/internal/term"
)

// startNode begins a node element. Name is its rdfName.
func (r *reader) startNode(t *xmlscan.Token, name []byte, f, parent *frame) {
	a, typed := &r.attributes, string(name) != "Description"
	if typed && isSyntaxName(string(name)) {
		r.fail(t.Offset, "RDF/XML does not allow rdf:%s as a node element", name)
	}
	r.forbid("a node element", a.resource, a.datatype, a.parseType)
	r.exclude(a.id, a.about)
	r.exclude(a.nodeID, cmp.Or(a.id, a.about))
	if f.content = properties; a.id != nil {
		r.spellID(&f.subject, a.id, f)
	} else {
		r.spellResource(&f.subject, a.about, a.nodeID, f)
	}
	switch parent.content {
	case textOrNode:
		parent.content = nothing
		r.assert(r.depth-1, &f.subject)
	case members:
		r.addMember(parent, &f.subject)
	default:
	}
	if typed {
		r.spellName(&r.object, &t.Name, t.Offset)
		r.emit(&f.subject, &r.words.typ, &r.object)
	}
	r.emitAttributes(f)
}

// startProperty begins a property element. Name is its rdfName.
func (r *reader) startProperty(t *xmlscan.Token, name []byte, f, parent *frame) {
	switch {
	case string(name) == "li":
		parent.items++
		f.predicate.text = append(strconv.AppendInt(append(f.predicate.reset(), "<"+term.RDF+"_"...), int64(parent.items), 10), '>')
	case isSyntaxName(string(name)):
		r.fail(t.Offset, "RDF/XML does not allow rdf:%s as a property element", name)
	default:
		r.spellName(&f.predicate, &t.Name, t.Offset)
	}
	a := &r.attributes
	r.forbid("a property element", a.about)
	if a.id != nil {
		r.spellID(&f.statement, a.id, f)
	}
	describing := cmp.Or(a.resource, a.nodeID)
	if describing == nil && len(a.properties) > 0 {
		describing = a.properties[0]
	}
	r.exclude(a.resource, a.nodeID)
	r.exclude(a.parseType, a.datatype)
	r.exclude(describing, cmp.Or(a.parseType, a.datatype))
	switch {
	case a.parseType != nil:
		r.startParseType(a.parseType, f)
	case a.datatype != nil:
		f.content = typedText
		r.spellDatatype(a.datatype, f)
	case describing != nil:
		f.content = nothing
		r.spellResource(&f.subject, a.resource, a.nodeID, f)
		r.assert(r.depth, &f.subject)
		r.emitAttributes(f)
	default:
		f.content = textOrNode
	}
}

func (r *reader) startParseType(a *xmlscan.Attribute, f *frame) {
	switch string(a.Value) {
	case "Resource":
		f.content = properties
		r.spellFresh(&f.subject)
		r.assert(r.depth, &f.subject)
	case "Collection":
		f.content = members
	case "Triple":
		r.fail(a.Offset, `rdf:parseType="Triple" makes an RDF 1.2 triple term, which is not supported`)
	default: // The specification reads every other value as "Literal".
		f.content = markup
	}
}

// emitAttributes states the property attributes of the current element.
func (r *reader) emitAttributes(f *frame) {
	for _, a := range r.attributes.properties {
		r.spellName(&r.predicate, &a.Name, a.Offset)
		if string(rdfName(a.Space, a.Local)) == "type" {
			r.spellReference(&r.object, a, f)
		} else if r.spellPlain(&r.object, a.Value, f); len(r.object.text) > syntax.MaxTermBytes {
			r.tooLong(a.Offset)
		}
		r.emit(&f.subject, &r.predicate, &r.object)
	}
}

// assert gives the property element at depth its object.
func (r *reader) assert(depth int, object *node) {
	f, subject := r.frames[depth], &r.frames[depth-1].subject
	r.emit(subject, &f.predicate, object)
	if len(f.statement.text) > 0 {
		r.emit(&f.statement, &r.words.typ, &r.words.statement)
		r.emit(&f.statement, &r.words.subject, subject)
		r.emit(&f.statement, &r.words.predicate, &f.predicate)
		r.emit(&f.statement, &r.words.object, object)
	}
}

// link continues the collection at depth with a cell or with rdf:nil.
func (r *reader) link(depth int, next *node) {
	if last := &r.frames[depth].subject; len(last.text) > 0 {
		r.emit(last, &r.words.rest, next)
	} else {
		r.assert(depth, next)
	}
}

func (r *reader) addMember(collection *frame, member *node) {
	r.spellFresh(&r.cell)
	r.link(r.depth-1, &r.cell)
	r.emit(&r.cell, &r.words.first, member)
	collection.subject, r.cell = r.cell, collection.subject
}
