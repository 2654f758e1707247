// Package rules holds inference rules: the language that they are written in,
// and the rule sets of the built-in regimes.
//
// The language is the Horn part of Notation3. A file has Turtle's directives and
// facts, and rules whose triples may hold variables in any position:
//
//	@prefix : <http://example.org/> .
//
//	# @name grandparent
//	{ ?x :parent ?y . ?y :parent ?z } => { ?x :grandparent ?z } .
//
//	{ ?x a :Solid, :Gas } => false .
//
// A body may also compare terms and numbers; see [Condition]. No rule can make
// a new term, so every rule set terminates on every graph. Whatever could break
// that, and every other part of Notation3, is refused when the set is made.
//
// A [Set] comes from text ([Parse], [ParseFile]), from Go values ([New]), from a
// regime ([Builtin]) or from other sets ([Join]). It never changes, and may be
// shared between goroutines. This package only describes rules; package engine
// runs them.
package rules
