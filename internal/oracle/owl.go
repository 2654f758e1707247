package oracle

import (
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

// fact is a triple of term numbers, which start at 1. In a pattern, 0 matches
// anything and a negative number is a variable.
type fact [3]int32

type numberedRule struct{ body, head []fact }

// valuation has the value of variable -i at index i, or 0.
type valuation [12]int32

// OWL is a closure under owl-rl that copies each triple to all equal terms.
// To be quick enough it numbers terms and joins each triple only when it is new.
type OWL struct {
	datatypes *xsd.Set
	rules     []numberedRule
	terms     []rdf.Term
	numbers   map[rdf.Term]int32
	known     map[fact]bool
	pending   []fact          // known, but not yet joined
	joined    map[fact][]fact // by pattern
}

// NewOWL returns the closure of the empty graph.
func NewOWL() (*OWL, error) {
	set, err := rules.Builtin("owl-rl")
	if err != nil {
		return nil, err
	}
	o := &OWL{terms: []rdf.Term{rdf.Any}, numbers: map[rdf.Term]int32{}, known: map[fact]bool{}, joined: map[fact][]fact{}}
	if o.datatypes, err = xsd.NewSet(profileDatatypes()...); err != nil {
		return nil, err
	}
	for rule := range set.Rules() {
		if variables := map[rdf.Term]int32{}; len(rule.Head) > 0 {
			o.rules = append(o.rules, numberedRule{o.patterns(rule.Body, variables), o.patterns(rule.Head, variables)})
		}
	}
	axioms := slices.Collect(set.Facts())
	for _, datatype := range o.datatypes.Datatypes() {
		axioms = append(axioms, rdf.Triple{S: datatype, P: rdf.Type, O: datatypeClass})
	}
	return o.With(axioms, math.MaxInt), nil
}

func profileDatatypes() []rdf.Term {
	datatypes := []rdf.Term{rdf.IRI(term.RDF + "XMLLiteral"), rdf.IRI(term.RDF + "PlainLiteral")}
	for name := range strings.FieldsSeq(`anyURI base64Binary boolean byte dateTime dateTimeStamp decimal double float
		hexBinary int integer language long Name NCName negativeInteger NMTOKEN nonNegativeInteger nonPositiveInteger
		normalizedString positiveInteger short string token unsignedByte unsignedInt unsignedLong unsignedShort`) {
		datatypes = append(datatypes, rdf.IRI(term.XSD+name))
	}
	return datatypes
}

// With returns the closure of o and more triples, which must not use rdf:_n.
// It returns nil if that has more than limit triples.
func (o *OWL) With(triples []rdf.Triple, limit int) *OWL {
	next := &OWL{o.datatypes, o.rules, slices.Clip(o.terms), maps.Clone(o.numbers), maps.Clone(o.known), nil, maps.Clone(o.joined)}
	for pattern, facts := range next.joined {
		next.joined[pattern] = slices.Clip(facts)
	}
	for _, t := range triples {
		next.add(fact{next.number(t.S), next.number(t.P), next.number(t.O)})
	}
	for len(next.pending) > 0 {
		for ; len(next.pending) > 0; next.pending = next.pending[1:] {
			if next.join(next.pending[0]); len(next.known) > limit {
				return nil
			}
		}
		next.applyLists()
	}
	return next
}

// Graph returns the triples of the closure.
func (o *OWL) Graph() Graph {
	g := make(Graph, len(o.known))
	for f := range o.known {
		g[rdf.Triple{S: o.terms[f[0]], P: o.terms[f[1]], O: o.terms[f[2]]}] = true
	}
	return g
}

// Has reports whether t is in the closure.
func (o *OWL) Has(t rdf.Triple) bool {
	return o.known[fact{o.numbers[t.S], o.numbers[t.P], o.numbers[t.O]}]
}

func (o *OWL) number(t rdf.Term) int32 {
	if o.numbers[t] == 0 {
		o.numbers[t], o.terms = int32(len(o.terms)), append(o.terms, t)
	}
	return o.numbers[t]
}

func (o *OWL) patterns(triples []rdf.Triple, variables map[rdf.Term]int32) []fact {
	patterns := make([]fact, len(triples))
	for i, t := range triples {
		for j, x := range terms(t) {
			if !isVariable(x) {
				patterns[i][j] = o.number(o.datatypes.Canonical(x))
				continue
			}
			if variables[x] == 0 {
				variables[x] = -int32(len(variables) + 1)
			}
			patterns[i][j] = variables[x]
		}
	}
	return patterns
}

func (o *OWL) add(f fact) {
	if !o.known[f] {
		o.known[f], o.pending = true, append(o.pending, f)
	}
}

// join adds what follows from f and the facts that were joined before it.
func (o *OWL) join(f fact) {
	for _, s := range [...]int32{f[0], 0} {
		for _, p := range [...]int32{f[1], 0} {
			for _, x := range [...]int32{f[2], 0} {
				o.joined[fact{s, p, x}] = append(o.joined[fact{s, p, x}], f)
			}
		}
	}
	o.applyValues(f)
	for _, rule := range o.rules {
		for i, pattern := range rule.body {
			if v := (valuation{}); v.bind(pattern, f) {
				o.fire(rule, 1<<i, v)
			}
		}
	}
}

// applyValues types the literals of f, and adds f in canonical spelling.
func (o *OWL) applyValues(f fact) {
	twin := f
	for i, id := range f {
		if x := o.terms[id]; x.Kind() == rdf.KindLiteral {
			twin[i] = o.number(o.datatypes.Canonical(x))
			types, _ := o.datatypes.TypesOf(x)
			for bit, datatype := range o.datatypes.Datatypes() {
				if types&(1<<bit) != 0 {
					o.add(fact{id, o.number(rdf.Type), o.number(datatype)})
				}
			}
		}
	}
	o.add(twin)
}

// fire matches the patterns that are not in the bit set done, the rarest first.
func (o *OWL) fire(rule numberedRule, done uint, v valuation) {
	next, candidates := -1, []fact(nil)
	for i, pattern := range rule.body {
		if done&(1<<i) == 0 {
			if facts := o.joined[v.fill(pattern)]; next < 0 || len(facts) < len(candidates) {
				next, candidates = i, facts
			}
		}
	}
	if next < 0 {
		for _, pattern := range rule.head {
			o.add(v.fill(pattern))
		}
	}
	for _, f := range candidates {
		if extended := v; extended.bind(rule.body[next], f) {
			o.fire(rule, done|1<<next, extended)
		}
	}
}

func (v *valuation) fill(pattern fact) fact {
	for i, x := range pattern {
		if x < 0 {
			pattern[i] = v[-x]
		}
	}
	return pattern
}

func (v *valuation) bind(pattern, f fact) bool {
	for i, x := range pattern {
		if x < 0 {
			if v[-x] == 0 {
				v[-x] = f[i]
			}
			x = v[-x]
		}
		if x != f[i] {
			return false
		}
	}
	return true
}
