package rdf

import "cmp"

// Triple is a statement: subject, predicate and object. Inference also makes
// generalized triples, which have any term in any position. With variables,
// a Triple is a pattern.
type Triple struct{ S, P, O Term }

// Quad is a triple in the graph named G. The zero G is the default graph.
type Quad struct{ S, P, O, G Term }

// Legal reports whether standard RDF allows the kinds of terms in t: an IRI
// or blank subject, an IRI predicate, and no variable.
func (t Triple) Legal() bool {
	return t.S.isNode() && t.P.Kind() == KindIRI && (t.O.isNode() || t.O.Kind() == KindLiteral)
}

func (t Term) isNode() bool { return t.Kind() == KindIRI || t.Kind() == KindBlank }

// In returns t as a statement of the named graph, or of the default graph for [Any].
func (t Triple) In(graph Term) Quad { return Quad{t.S, t.P, t.O, graph} }

// String returns t as a line of N-Triples, without the line end.
func (t Triple) String() string { return t.In(Term{}).String() }

// Compare orders triples by subject, predicate and object.
func (t Triple) Compare(other Triple) int {
	return cmp.Or(t.S.Compare(other.S), t.P.Compare(other.P), t.O.Compare(other.O))
}

// Triple returns q without its graph.
func (q Quad) Triple() Triple { return Triple{q.S, q.P, q.O} }

// String returns q as a line of N-Quads, without the line end.
func (q Quad) String() string {
	text := q.S.String() + " " + q.P.String() + " " + q.O.String()
	if q.G.Kind() != KindAny {
		text += " " + q.G.String()
	}
	return text + " ."
}
