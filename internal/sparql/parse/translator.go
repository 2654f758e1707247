package parse

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/tacit/tacit/internal/grammar"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

// translator turns a tree into the algebra. After a fault it goes on, and keeps the first.
type translator struct {
	source   *grammar.Source
	expander *grammar.Expander
	err      error

	operators  int
	hidden     int                 // variables made so far
	firstSeen  map[rdf.Term]int    // the offsets of variables
	blankOwner map[rdf.Term]*block // the basic pattern that each written label is in
}

func newTranslator(source *grammar.Source, base string) *translator {
	return &translator{
		source: source, expander: grammar.NewExpander(source, base, nil),
		firstSeen: map[rdf.Term]int{}, blankOwner: map[rdf.Term]*block{},
	}
}

func (t *translator) failf(offset int, format string, args ...any) {
	if t.err == nil {
		t.err = t.source.Errorf(offset, format, args...)
	}
}

// countOperator must be called for each link of a chain that no brackets bound.
func (t *translator) countOperator(offset int) {
	if t.operators++; t.operators > MaxOperators {
		t.failf(offset, "the query has more than %d operators; list alternatives with VALUES or IN", MaxOperators)
	}
}

func (t *translator) term(atom grammar.Atom) rdf.Term {
	if t.err != nil {
		return rdf.Any
	}
	var term rdf.Term
	if term, t.err = t.expander.Term(atom); term.Kind() == rdf.KindVariable {
		if first, seen := t.firstSeen[term]; !seen || atom.Offset() < first {
			t.firstSeen[term] = atom.Offset()
		}
	}
	return term
}

func (t *translator) freshVariable() rdf.Term {
	t.hidden++
	return algebra.Hidden(strconv.Itoa(t.hidden))
}

// inScope is empty after a fault, when the tree may be too deep to walk.
func (t *translator) inScope(p algebra.Pattern) []rdf.Term {
	if t.err != nil {
		return nil
	}
	return algebra.InScope(p)
}

// visible returns the variables that * stands for, in written order.
func (t *translator) visible(p algebra.Pattern) []rdf.Term {
	variables := slices.DeleteFunc(t.inScope(p), algebra.IsHidden)
	slices.SortFunc(variables, func(a, b rdf.Term) int { return cmp.Compare(t.firstSeen[a], t.firstSeen[b]) })
	return variables
}

type variableSet map[rdf.Term]bool

func setOf(variables []rdf.Term) variableSet {
	set := make(variableSet, len(variables))
	set.add(variables...)
	return set
}

func (s variableSet) add(variables ...rdf.Term) {
	for _, v := range variables {
		s[v] = true
	}
}
