package oracle

import (
	"iter"
	"maps"

	"github.com/tacit/tacit/rdf"
)

// Binding gives variables their values.
type Binding map[rdf.Term]rdf.Term

// Term returns the value of t if it is a bound variable, and otherwise t.
func (b Binding) Term(t rdf.Term) rdf.Term {
	if !isVariable(t) {
		return t
	}
	if value, bound := b[t]; bound {
		return value
	}
	return t
}

// Triple replaces the bound variables of a pattern.
func (b Binding) Triple(pattern rdf.Triple) rdf.Triple {
	return rdf.Triple{S: b.Term(pattern.S), P: b.Term(pattern.P), O: b.Term(pattern.O)}
}

// Matches yields, once each and in a fixed order, the bindings that put all
// patterns in g. Blank nodes are constants. The caller may keep the bindings.
func Matches(patterns []rdf.Triple, g Graph) iter.Seq[Binding] {
	x := indexOf(g)
	return func(yield func(Binding) bool) {
		x.search(patterns, Binding{}, func(b Binding) bool { return yield(maps.Clone(b)) })
	}
}

// index lists each triple under the eight ways to put rdf.Any for its terms.
type index map[rdf.Triple][]rdf.Triple

func indexOf(g Graph) index {
	x := index{}
	for _, t := range g.Sorted() {
		for _, s := range [...]rdf.Term{t.S, rdf.Any} {
			for _, p := range [...]rdf.Term{t.P, rdf.Any} {
				for _, o := range [...]rdf.Term{t.O, rdf.Any} {
					key := rdf.Triple{S: s, P: p, O: o}
					x[key] = append(x[key], t)
				}
			}
		}
	}
	return x
}

// matches is Matches with one Binding, which changes from step to step.
func (x index) matches(patterns []rdf.Triple) iter.Seq[Binding] {
	return func(yield func(Binding) bool) { x.search(patterns, Binding{}, yield) }
}

// search leaves b as it found it, and returns false once yield has.
func (x index) search(patterns []rdf.Triple, b Binding, yield func(Binding) bool) bool {
	if len(patterns) == 0 {
		return yield(b)
	}
	pattern := b.Triple(patterns[0])
	defer func() {
		for _, part := range terms(pattern) {
			delete(b, part)
		}
	}()
	for _, t := range x[rdf.Triple{S: orAny(pattern.S), P: orAny(pattern.P), O: orAny(pattern.O)}] {
		for i, part := range terms(pattern) {
			if isVariable(part) {
				b[part] = terms(t)[i]
			}
		}
		// The comparison fails when a repeated variable met two values.
		if b.Triple(pattern) == t && !x.search(patterns[1:], b, yield) {
			return false
		}
	}
	return true
}

func orAny(t rdf.Term) rdf.Term {
	if isVariable(t) {
		return rdf.Any
	}
	return t
}

func isVariable(t rdf.Term) bool { return t.Kind() == rdf.KindVariable }
