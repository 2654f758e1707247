// Package rdfxml reads and writes RDF 1.1 XML Syntax.
//
// Reading is a stream. Memory follows the longest term, the deepest nesting,
// and the number of rdf:ID attributes, which must all differ.
package rdfxml

import (
	"context"
	"fmt"
	"io"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/xmlscan"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// content is what an open element may still hold.
type content uint8

const (
	nodes      content = iota // rdf:RDF
	properties                // a node, or parseType="Resource"
	textOrNode                // a property whose object is not yet known
	typedText                 // a property with rdf:datatype
	members                   // parseType="Collection"
	markup                    // parseType="Literal"
	nothing                   // a property that has its object
)

// frame is an open element.
type frame struct {
	content content
	scope
	subject   node // of the properties within; in a collection, the last cell
	predicate node
	statement node // named by the rdf:ID of a property
	items     int  // rdf:li so far
}

// scope is what an element inherits.
type scope struct {
	base          string
	language      string
	languageFault *syntax.Error
	held          int // bytes of IRIs that the open elements keep
}

type reader struct {
	ctx  context.Context
	doc  syntax.Document
	sink syntax.Sink
	xml  *xmlscan.Scanner
	err  error // the first failure, after which nothing is emitted

	batch   syntax.Batch
	flushed uint64 // batches so far
	located bool   // whether the sink wants lines

	frames []*frame // one for the document, and one for each depth reached
	depth  int

	attributes attributes
	text       []byte // of the innermost property
	literal    canonicalizer

	predicate, object, datatype, cell node
	words                             vocabulary

	unnamed  uint64 // blank nodes without a label so far
	renamed  map[string]uint64
	ids      map[string]bool
	reported map[xmlscan.Binding]bool
}

// Read passes the RDF/XML document in r, which is UTF-8, to sink. A fault in
// the text is a *syntax.Error, and the statements before it reach the sink.
func Read(ctx context.Context, r io.Reader, doc syntax.Document, sink syntax.Sink) error {
	if doc.Base != "" {
		if err := rdf.IRI(doc.Base).Validate(); err != nil {
			return fmt.Errorf("base of %s: %w", doc.Name, err)
		}
	}
	p := &reader{
		ctx: ctx, doc: doc, sink: sink, xml: xmlscan.New(ctx, r, doc.Name), located: syntax.WantsLines(sink),
		frames: []*frame{{scope: scope{base: doc.Base}}}, words: newVocabulary(),
		renamed: map[string]uint64{}, ids: map[string]bool{}, reported: map[xmlscan.Binding]bool{},
	}
	err := p.document()
	if flushErr := p.flush(); flushErr != nil {
		return flushErr
	}
	return err
}

func (r *reader) document() error {
	for r.err == nil {
		t, err := r.xml.Next()
		if err == io.EOF { //nolint:errorlint // A wrapped EOF is a failure.
			return nil
		} else if err != nil {
			return err
		}
		switch f := r.frames[r.depth]; {
		case f.content == markup && (t.Kind != xmlscan.End || len(r.literal.open) > 0):
			r.text = r.literal.append(r.text, t)
		case t.Kind == xmlscan.Start:
			r.start(t, f)
		case t.Kind == xmlscan.End:
			r.end(t, f)
		case t.Kind == xmlscan.Text:
			r.characters(t, f)
		}
		if len(r.text) > syntax.MaxTermBytes {
			r.tooLong(t.Offset)
		}
	}
	return r.err
}

func (r *reader) fail(offset int, format string, args ...any) {
	if r.err == nil {
		r.err = r.xml.Errorf(offset, format, args...)
	}
}

func (r *reader) tooLong(offset int) {
	r.fail(offset, "a term is longer than the limit of %d MiB", syntax.MaxTermBytes>>20)
}

func (r *reader) characters(t *xmlscan.Token, f *frame) {
	switch {
	case f.content == textOrNode || f.content == typedText:
		r.text = append(grow(r.text, len(t.Data)), t.Data...)
	case xmlscan.IsSpace(t.Data):
	case f.content == nothing:
		r.fail(t.Offset, "this property already has an object, so it cannot hold text")
	default:
		r.fail(t.Offset, "expected an element; text belongs within a property element")
	}
}

// grow doubles, where append would copy a huge literal many more times.
func grow(text []byte, more int) []byte {
	if size := len(text) + more; size > cap(text) {
		return append(make([]byte, 0, max(size, min(2*size, syntax.MaxTermBytes))), text...)
	}
	return text
}

func (r *reader) start(t *xmlscan.Token, parent *frame) {
	if r.depth++; r.depth == len(r.frames) {
		r.frames = append(r.frames, new(frame))
	}
	f := r.frames[r.depth]
	f.scope, f.items = parent.scope, 0
	r.reportPrefixes(t)
	r.sortAttributes(t, f)
	name := rdfName(t.Name.Space, t.Name.Local)
	switch {
	case t.Name.Space == "":
		r.fail(t.Offset, "<%.80s> has no namespace, which every element of RDF/XML needs", t.Name.Written)
	case r.depth == 1 && string(name) == "RDF":
		f.content = nodes
		r.checkRoot(t)
	case parent.content == properties:
		r.startProperty(t, name, f, parent)
	case parent.content == nothing:
		r.fail(t.Offset, "the property around <%.80s> already has an object", t.Name.Written)
	case parent.content == typedText || !xmlscan.IsSpace(r.text):
		r.fail(t.Offset, `a literal cannot hold the element <%.80s>; escape it, or use rdf:parseType="Literal"`, t.Name.Written)
	default:
		r.text = r.text[:0]
		r.startNode(t, name, f, parent)
	}
	if f.held += len(f.subject.text) + len(f.predicate.text) + len(f.statement.text); f.held > syntax.MaxTermBytes {
		r.fail(t.Offset, "the IRIs of the open elements are longer than the limit of %d MiB", syntax.MaxTermBytes>>20)
	}
}

func (r *reader) end(t *xmlscan.Token, f *frame) {
	switch f.content {
	case textOrNode:
		r.spellPlain(&r.object, r.text, f)
		r.assertLiteral(t)
	case typedText:
		r.spellTyped(&r.object, r.text, &r.datatype)
		r.assertLiteral(t)
	case markup:
		r.spellTyped(&r.object, r.text, &r.words.xmlLiteral)
		r.assertLiteral(t)
	case members:
		r.link(r.depth, &r.words.empty)
	case nodes, properties, nothing:
	}
	f.subject.release()
	f.predicate.release()
	f.statement.release()
	f.scope = scope{}
	r.depth--
}

func (r *reader) assertLiteral(t *xmlscan.Token) {
	if r.text = r.text[:0]; len(r.object.text) > syntax.MaxTermBytes {
		r.tooLong(t.Offset)
	}
	r.assert(r.depth, &r.object)
}

func (r *reader) reportPrefixes(t *xmlscan.Token) {
	for _, b := range t.Declared {
		if b.Prefix != "xml" && !r.reported[b] && term.HasScheme(b.Space) && forbiddenAt(b.Space) < 0 {
			r.reported[b] = true
			r.sink.Prefix(syntax.Prefix{Name: b.Prefix, IRI: b.Space})
		}
	}
}
