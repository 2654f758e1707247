package dict

// ID numbers a term within one dictionary and its extensions. IDs grow in
// order of first appearance, and their low bits give the kind of term.
type ID uint32

// None is no term: a wildcard, an unbound variable or the default graph.
const None ID = 0

const (
	kindBits = 2
	kindMask = 1<<kindBits - 1

	kindIRI     = 0
	kindBlank   = 1
	kindLiteral = 2

	// maxIndex leaves the highest ID unused, so that id+1 never wraps.
	maxIndex = 1<<(32-kindBits) - 2
)

func makeID(index uint32, firstByte byte) ID {
	switch firstByte {
	case '_':
		return ID(index<<kindBits | kindBlank)
	case '"':
		return ID(index<<kindBits | kindLiteral)
	default:
		return ID(index<<kindBits | kindIRI)
	}
}

// IsIRI reports whether id, which must not be None, is an IRI.
func (id ID) IsIRI() bool { return id&kindMask == kindIRI }

// IsBlank reports whether id is a blank node.
func (id ID) IsBlank() bool { return id&kindMask == kindBlank }

// IsLiteral reports whether id is a literal.
func (id ID) IsLiteral() bool { return id&kindMask == kindLiteral }

// Index is dense: it runs from 1 to the dictionary's Len.
func (id ID) Index() int { return int(id >> kindBits) }

// Triple is a generalized triple of term numbers.
type Triple struct{ S, P, O ID }

// Legal reports whether standard RDF can express t.
func (t Triple) Legal() bool { return !t.S.IsLiteral() && t.P.IsIRI() }

// Quad is a triple in the graph G, or in the default graph if G is None.
type Quad struct{ S, P, O, G ID }
