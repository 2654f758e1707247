package stream

import (
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/semantics"
	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
)

// role is all that the schema and the rules can tell of a term, apart from the
// value of a literal. It is the term's number, if they know it.
type role uint64

// The roles of unknown terms.
const (
	someIRI role = 1<<32 + iota
	someMembership
	someBlank
	someLiteral
)

func (r role) known() bool { return r < someIRI }

// shape is equal for triples whose closures differ only by a renaming.
type shape struct {
	roles [3]role
	// first is, for each position, the first that has the same term.
	first [3]uint8
	value value
}

// value is what can be told of an unknown literal. Only an object can be one.
type value struct {
	types     xsd.Types
	illTyped  string // its datatype, if it is
	orders    string // how it compares with itself and with each known number
	canonical dict.ID
	respelled bool
}

// roleOf keeps no reference to t.
func (k *Kernel) roleOf(t rdf.Term) role {
	switch id := k.Terms().Find(t); {
	case id != dict.None:
		return role(id)
	case t.Kind() == rdf.KindLiteral:
		return someLiteral
	case t.Kind() == rdf.KindBlank:
		return someBlank
	case k.theory.RDF && semantics.IsMembership(t):
		return someMembership
	}
	return someIRI
}

// valueOf keeps no reference to literal.
func (k *Kernel) valueOf(literal rdf.Term) (v value) {
	if k.theory.RDF {
		var ill bool
		if v.types, ill = k.theory.Datatypes.TypesOf(literal); ill {
			v.illTyped = string([]byte(literal.Datatype().String()))
		}
	}
	canonical := k.canonical(literal)
	if v.respelled = canonical != literal; v.respelled {
		v.canonical = k.Terms().Find(canonical)
	}
	if !k.compares {
		return v
	}
	if n, numeric := xsd.ParseNumber(canonical); numeric {
		orders := append(make([]byte, 0, 1+len(k.numbers)), orderOf(n, n))
		for _, other := range k.numbers {
			orders = append(orders, orderOf(n, other))
		}
		v.orders = string(orders)
	}
	return v
}

func orderOf(a, b xsd.Number) byte {
	if order, ordered := a.Compare(b); ordered {
		return "<=>"[order+1]
	}
	return '?'
}

func (k *Kernel) shapeOf(t rdf.Triple) shape {
	s := shape{roles: [3]role{k.roleOf(t.S), k.roleOf(t.P), k.roleOf(t.O)}, first: firsts(t.S, t.P, t.O)}
	if s.roles[2] == someLiteral {
		s.value = k.valueOf(t.O)
	}
	return s
}

func firsts[T comparable](s, p, o T) [3]uint8 {
	first := [3]uint8{0, 1, 2}
	if p == s {
		first[1] = 0
	}
	switch o {
	case s:
		first[2] = 0
	case p:
		first[2] = 1
	}
	return first
}
