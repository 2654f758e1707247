package sparql

import (
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/rdf"
)

// standing orders the kinds of term by where a legal triple can have them. A
// map that lowers the standing of no term keeps legal triples legal.
type standing uint8

const (
	asLiteral standing = iota // an object
	asBlank                   // or a subject
	asIRI                     // or a predicate
)

// standings gives each variable a kind of term. The default is asLiteral.
type standings map[rdf.Term]standing

// weakest returns the lowest standings at which all of b is legal.
func (b branch) weakest() standings {
	least := standings{}
	for _, t := range b {
		least[t.S], least[t.P] = max(least[t.S], asBlank), asIRI
	}
	return least
}

// named returns standings with IRIs for the variables of b that stand at from or higher.
func (b branch) named(from standing) standings {
	kinds := b.weakest()
	for _, v := range b.variables() {
		if kinds[v] >= from {
			kinds[v] = asIRI
		}
	}
	return kinds
}

// cases yields the weakest standings of b for each set of template triples that
// can be legal. One case is not enough: CONSTRUCT drops the other triples.
func (b branch) cases(template branch) iter.Seq[standings] {
	return func(yield func(standings) bool) {
		kinds, variables := b.weakest(), b.variables()
		var from func(i int) bool
		from = func(i int) bool {
			if i == len(variables) {
				return yield(maps.Clone(kinds))
			}
			v := variables[i]
			least := kinds[v]
			for kinds[v] = least; kinds[v] <= asIRI; kinds[v]++ {
				matters := kinds[v] == least || slices.ContainsFunc(template, func(t rdf.Triple) bool {
					return kinds[v] == asBlank && t.S == v || kinds[v] == asIRI && t.P == v
				})
				if matters && !from(i+1) {
					return false
				}
			}
			kinds[v] = least
			return true
		}
		from(0)
	}
}

func (c *containment) chooseNamespace() {
	c.namespace = "http://example.org/"
	for _, prefix := range slices.Concat(c.wide.tree.Prefixes, c.narrow.tree.Prefixes) {
		if prefix.Name == "" && rdf.IRI(prefix.IRI+"x").Validate() == nil {
			c.namespace = prefix.IRI
		}
	}
}

// stemOf returns a label for a variable. It has no underscore, so it never spells rdf:_n.
func stemOf(v rdf.Term) string {
	stem := strings.Map(func(r rune) rune {
		if r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)) {
			return r
		}
		return -1
	}, v.Value())
	if stem == "" {
		return "x"
	}
	return stem
}

// freeze gives each variable of b a term that the queries, rules and schema do not use.
func (c *containment) freeze(b branch, kinds standings) substitution {
	values, made, known := substitution{}, map[rdf.Term]bool{}, stateOf(c.reasoner).Terms()
	unused := func(stem string, spell func(string) rdf.Term) rdf.Term {
		t := spell(stem)
		for i := 2; made[t] || c.narrowUses.terms[t] || c.wideUses.terms[t] || known.Find(t) != dict.None; i++ {
			t = spell(stem + "v" + strconv.Itoa(i))
		}
		made[t] = true
		return t
	}
	spellings := [...]func(string) rdf.Term{
		// No regime knows this datatype. Of a string, some know that it is one.
		asLiteral: func(s string) rdf.Term { return rdf.TypedLiteral(s, rdf.IRI("http://example.org/datatype")) },
		asBlank:   rdf.Blank,
		asIRI:     func(s string) rdf.Term { return rdf.IRI(c.namespace + s) },
	}
	for _, v := range b.variables() {
		values[v] = unused(stemOf(v), spellings[kinds[v]])
	}
	return values
}
