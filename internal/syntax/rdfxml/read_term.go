package rdfxml

import (
	"cmp"

	"github.com/tacit/tacit/internal/iri"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/xmlscan"
	"github.com/tacit/tacit/internal/term"
)

// node is a term in use. It keeps its own spelling, since an element can
// outlast any number of batches.
type node struct {
	text  []byte
	fault *syntax.Error // why no statement can use it
	local syntax.Local  // 0 until interned
	batch uint64        // the batch in which local holds
}

// reset returns the node's memory for a new spelling.
func (n *node) reset() []byte {
	n.local, n.fault = 0, nil
	return n.text[:0]
}

// release empties the node, and keeps its memory only if that is small.
func (n *node) release() {
	if n.text = n.reset(); cap(n.text) > 1<<10 {
		n.text = nil
	}
}

// vocabulary holds the terms that the syntax implies.
type vocabulary struct {
	typ, first, rest, empty, xmlLiteral   node
	statement, subject, predicate, object node
}

func newVocabulary() vocabulary {
	word := func(name string) node { return node{text: []byte("<" + term.RDF + name + ">")} }
	return vocabulary{
		typ: word("type"), first: word("first"), rest: word("rest"), empty: word("nil"), xmlLiteral: word("XMLLiteral"),
		statement: word("Statement"), subject: word("subject"), predicate: word("predicate"), object: word("object"),
	}
}

// reject marks a bad term, which ends the reading unless that is lenient.
func (r *reader) reject(n *node, offset int, format string, args ...any) {
	if r.doc.Skip == nil {
		r.fail(offset, format, args...)
	} else {
		n.fault = r.xml.Errorf(offset, format, args...)
	}
}

// closeIRI checks and ends a spelling that is "<" and an IRI so far.
func (r *reader) closeIRI(n *node, offset int) {
	text := n.text[1:]
	switch bad := forbiddenAt(text); {
	case len(text) > syntax.MaxTermBytes:
		r.tooLong(offset)
	case bad >= 0:
		r.reject(n, offset, "the IRI %.120q cannot hold %q; write it as %%%02[2]X", text, text[bad])
	case !term.HasScheme(text):
		r.reject(n, offset, "the IRI %.120q is relative, and no base applies to it", text)
	}
	n.text = append(n.text, '>')
}

func (r *reader) spellName(n *node, name *xmlscan.Name, offset int) {
	n.text = append(append(append(n.reset(), '<'), name.Space...), name.Local...)
	r.closeIRI(n, offset)
}

func (r *reader) spellResolved(n *node, reference []byte, offset int, f *frame) {
	if n.text = append(n.reset(), '<'); f.base == "" || term.HasScheme(reference) {
		n.text = append(n.text, reference...)
	} else {
		n.text = iri.AppendResolved(n.text, f.base, string(reference))
	}
	r.closeIRI(n, offset)
}

func (r *reader) spellReference(n *node, a *xmlscan.Attribute, f *frame) {
	r.spellResolved(n, a.Value, a.Offset, f)
}

func (r *reader) spellID(n *node, a *xmlscan.Attribute, f *frame) {
	r.spellResolved(n, append([]byte("#"), a.Value...), a.Offset, f)
	switch {
	case !xmlscan.IsName(a.Value):
		r.reject(n, a.Offset, "rdf:ID must be an XML name, and %.80q is not; use rdf:about", a.Value)
	case r.ids[string(n.text)]:
		r.reject(n, a.Offset, "rdf:ID %.80q is used twice; use rdf:about to describe a resource again", a.Value)
	default:
		r.ids[string(n.text)] = true
	}
}

// spellResource spells the node that one of two attributes names, or a new one.
func (r *reader) spellResource(n *node, reference, label *xmlscan.Attribute, f *frame) {
	switch {
	case reference != nil:
		r.spellReference(n, reference, f)
	case label == nil:
		r.spellFresh(n)
	case !xmlscan.IsName(label.Value):
		r.spellFresh(n)
		r.reject(n, label.Offset, "rdf:nodeID must be an XML name, and %.80q is not", label.Value)
	case label.Value[len(label.Value)-1] == '.': // An XML name, but not a label in N-Triples.
		if r.renamed[string(label.Value)] == 0 {
			r.unnamed++
			r.renamed[string(label.Value)] = r.unnamed
		}
		n.text = r.doc.Blanks.AppendFresh(n.reset(), r.renamed[string(label.Value)])
	default:
		n.text = r.doc.Blanks.AppendWritten(n.reset(), label.Value)
	}
}

func (r *reader) spellFresh(n *node) {
	r.unnamed++
	n.text = r.doc.Blanks.AppendFresh(n.reset(), r.unnamed)
}

func (r *reader) spellDatatype(a *xmlscan.Attribute, f *frame) {
	if r.spellReference(&r.datatype, a, f); string(r.datatype.text) == term.LangString {
		r.reject(&r.datatype, a.Offset, "rdf:langString cannot be given as a datatype; use xml:lang alone")
	}
}

func (r *reader) spellPlain(n *node, lexical []byte, f *frame) {
	if n.text = term.AppendQuoted(n.reset(), lexical); f.language != "" {
		n.text, n.fault = append(append(n.text, '@'), f.language...), f.languageFault
	}
}

func (r *reader) spellTyped(n *node, lexical []byte, datatype *node) {
	if n.text = term.AppendQuoted(n.reset(), lexical); string(datatype.text) != term.XSDString {
		n.text, n.fault = append(append(n.text, "^^"...), datatype.text...), datatype.fault
	}
}

func (r *reader) intern(n *node) syntax.Local {
	if n.local == 0 || n.batch != r.flushed {
		n.local, n.batch = r.batch.Intern(n.text), r.flushed
	}
	return n.local
}

func (r *reader) emit(subject, predicate, object *node) {
	switch fault := cmp.Or(subject.fault, predicate.fault, object.fault); {
	case r.err != nil:
	case fault == nil:
		statement := syntax.Statement{S: r.intern(subject), P: r.intern(predicate), O: r.intern(object)}
		if r.located {
			r.batch.Lines = append(r.batch.Lines, r.xml.Line())
		}
		if r.batch.Statements = append(r.batch.Statements, statement); r.batch.Full() {
			r.err = r.flush()
		}
	case r.doc.Skip != nil:
		r.doc.Skip(fault)
	default:
		r.err = fault
	}
}

func (r *reader) flush() error {
	if len(r.batch.Statements) == 0 {
		return nil
	}
	err := r.ctx.Err()
	if err == nil {
		err = r.sink.Statements(&r.batch)
	}
	r.batch.Reset()
	r.flushed++
	return err
}
