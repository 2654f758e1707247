package rdfxml

import (
	"strings"

	"github.com/tacit/tacit/internal/iri"
	"github.com/tacit/tacit/internal/syntax/xmlscan"
	"github.com/tacit/tacit/internal/term"
)

const schemaInstance = "http://www.w3.org/2001/XMLSchema-instance"

// attributes are those of the current element, by their part in the grammar.
type attributes struct {
	id, about, nodeID, resource, datatype, parseType *xmlscan.Attribute
	properties                                       []*xmlscan.Attribute
}

// sortAttributes fills r.attributes, and applies xml:base and xml:lang to f.
func (r *reader) sortAttributes(t *xmlscan.Token, f *frame) {
	r.attributes = attributes{properties: r.attributes.properties[:0]}
	for i := range t.Attributes {
		switch a := &t.Attributes[i]; {
		case a.Space == xmlscan.XMLNamespace:
			r.applyXMLAttribute(a, f)
		case isReserved(a.Written):
		case a.Space != "":
			r.sortAttribute(a, rdfName(a.Space, a.Local))
		default:
			switch string(a.Local) {
			case "ID", "about", "resource", "parseType", "type": // allowed for old documents
				a.Space = term.RDF
				r.sortAttribute(a, a.Local)
			default:
				r.fail(a.Offset, "the attribute %.80s has no namespace; give it a prefix", a.Written)
			}
		}
	}
}

func (r *reader) sortAttribute(a *xmlscan.Attribute, name []byte) {
	var slot **xmlscan.Attribute
	switch string(name) {
	case "ID":
		slot = &r.attributes.id
	case "about":
		slot = &r.attributes.about
	case "nodeID":
		slot = &r.attributes.nodeID
	case "resource":
		slot = &r.attributes.resource
	case "datatype":
		slot = &r.attributes.datatype
	case "parseType":
		slot = &r.attributes.parseType
	case "annotation", "annotationNodeID", "version":
		r.fail(a.Offset, "rdf:%s belongs to RDF 1.2, which with its triple terms is not supported", name)
		return
	default:
		if isSyntaxName(string(name)) {
			r.fail(a.Offset, "RDF/XML does not allow rdf:%s as an attribute", name)
		}
		r.attributes.properties = append(r.attributes.properties, a)
		return
	}
	r.exclude(*slot, a)
	*slot = a
}

func (r *reader) applyXMLAttribute(a *xmlscan.Attribute, f *frame) {
	switch string(a.Local) {
	case "base":
		// Without a base to resolve it against, a relative base leaves none.
		if f.base != "" || term.HasScheme(a.Value) {
			f.base = iri.Resolve(f.base, string(a.Value))
			f.held += len(f.base)
		}
	case "lang":
		f.language, f.languageFault = strings.ToLower(string(a.Value)), nil
		if len(a.Value) > 0 && !term.ValidLanguage(a.Value) {
			f.languageFault = r.xml.Errorf(a.Offset, `%.80q is not a language tag, such as "en" or "pt-BR"`, a.Value)
		}
	}
}

// exclude fails if both attributes are present.
func (r *reader) exclude(a, b *xmlscan.Attribute) {
	if a != nil && b != nil {
		r.fail(max(a.Offset, b.Offset), "an element cannot have both %.80s and %.80s", a.Written, b.Written)
	}
}

// forbid fails if one of the attributes is present.
func (r *reader) forbid(place string, list ...*xmlscan.Attribute) {
	for _, a := range list {
		if a != nil {
			r.fail(a.Offset, "%.80s is not allowed on %s", a.Written, place)
		}
	}
}

func (r *reader) checkRoot(t *xmlscan.Token) {
	for i := range t.Attributes {
		// The location of a schema is common here, and states nothing.
		if a := &t.Attributes[i]; !isReserved(a.Written) && a.Space != schemaInstance {
			r.forbid("rdf:RDF", a)
		}
	}
}
