package expr

import (
	"cmp"
	"strings"

	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
)

// OrderKey is a term made ready for sorting. The zero key is that of rdf.Any.
type OrderKey struct {
	class class
	rough float64 // of a number or a boolean; never against the exact order
	text  string
	term  rdf.Term
	// exact is nil where the fields above say everything.
	exact *value
}

// KeyOf returns the key of a term, or of rdf.Any for an error or an unbound variable.
func KeyOf(t rdf.Term) OrderKey {
	var v value
	v.read(t)
	key := OrderKey{class: v.class, term: t}
	switch v.class {
	case numbers:
		const mostExact = 1 << 53
		if small, ok := v.number.Small(); ok && -mostExact <= small && small <= mostExact {
			key.rough = float64(small)
		} else if key.rough = v.number.Promoted(xsd.DoubleKind); v.number.Kind() < xsd.FloatKind {
			key.exact = new(v)
		}
	case booleans:
		key.rough = float64(v.boolean)
	case moments, durations:
		key.exact = new(v)
	case taggedTexts:
		key.class, key.text = texts, t.Value()
	default:
		key.text = t.Value()
	}
	return key
}

// Compare is a total order that extends that of ORDER BY. Literals of one value,
// such as 1 and 1.0, tie, so that the next condition decides between them.
func (a OrderKey) Compare(b OrderKey) int {
	if a.class != b.class {
		return cmp.Compare(a.class, b.class)
	}
	switch a.class {
	case numbers, booleans:
		if order := cmp.Compare(a.rough, b.rough); order != 0 || a.exact == nil && b.exact == nil || a.term == b.term {
			return order
		}
		return a.number().Order(b.number())
	case moments:
		return a.exact.moment.Order(&b.exact.moment)
	case durations:
		order, _ := a.exact.duration.Compare(&b.exact.duration)
		return order
	}
	if order := strings.Compare(a.text, b.text); order != 0 {
		return order
	}
	return a.term.Compare(b.term)
}

func (a OrderKey) number() xsd.Number {
	if a.exact != nil {
		return a.exact.number
	}
	n, _ := xsd.ParseNumber(a.term)
	return n
}
