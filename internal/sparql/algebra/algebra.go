// Package algebra is a SPARQL query as section 18 of SPARQL 1.1 Query Language
// translates it. Trees are immutable once built.
//
// Terms are rdf.Term values, with rdf.Any for "none". A blank node of a pattern,
// and any other variable that the translation makes up, is a Hidden variable.
package algebra

import (
	"strings"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/rdf"
)

// hiddenMark starts names that no query can spell.
const hiddenMark = "."

// Hidden returns a variable that SELECT * does not show.
func Hidden(name string) rdf.Term { return rdf.Var(hiddenMark + name) }

// IsHidden reports whether Hidden made t.
func IsHidden(t rdf.Term) bool { return strings.HasPrefix(t.String(), "?"+hiddenMark) }

// Form is the kind of result that a query has.
type Form uint8

// The forms.
const (
	Select Form = iota
	Ask
	Construct
	Describe
)

// Query is a whole query.
type Query struct {
	Form Form
	// Root includes the solution modifiers, and for Select a Project.
	Root Pattern
	// Variables are the columns of a Select, in order.
	Variables []rdf.Term
	// Template is that of a Construct. Its blank nodes are blank nodes.
	Template []rdf.Triple
	// Described are the IRIs and variables of a Describe.
	Described       []rdf.Term
	From, FromNamed []rdf.Term
	Base            string
	Prefixes        []syntax.Prefix
}

// Pattern is an operator whose value is a sequence of solutions.
type Pattern interface{ isPattern() }

type (
	// BGP is a basic graph pattern. The empty one has one empty solution.
	BGP struct{ Triples []rdf.Triple }
	// PathPattern has a path that is more than a link, an inverse link or a sequence.
	PathPattern struct {
		S    rdf.Term
		Path Path
		O    rdf.Term
	}
	// Join has the compatible pairs of solutions.
	Join struct{ Left, Right Pattern }
	// LeftJoin is OPTIONAL. Condition may be nil.
	LeftJoin struct {
		Left, Right Pattern
		Condition   Expr
	}
	// Union has the solutions of both sides.
	Union struct{ Left, Right Pattern }
	// Minus is MINUS.
	Minus struct{ Left, Right Pattern }
	// Filter keeps the solutions for which Condition is true.
	Filter struct {
		Inner     Pattern
		Condition Expr
	}
	// Extend is BIND, or an expression in SELECT or GROUP BY.
	Extend struct {
		Inner    Pattern
		Variable rdf.Term
		Value    Expr
	}
	// Graph matches Inner in the named graph of an IRI or a variable.
	Graph struct {
		Name  rdf.Term
		Inner Pattern
	}
	// Values is inline data, with rdf.Any for UNDEF.
	Values struct {
		Variables []rdf.Term
		Rows      [][]rdf.Term
	}
	// Service asks another endpoint. Text is a whole SELECT * query for it.
	Service struct {
		Name   rdf.Term
		Silent bool
		Inner  Pattern
		Text   string
	}
	// Group binds only Keys and the variables of Aggregates. Without keys there
	// is one group, even of no solutions.
	Group struct {
		Inner      Pattern
		Keys       []rdf.Term // variables; an Extend below computes other keys
		Aggregates []Aggregate
	}
	// OrderBy sorts.
	OrderBy struct {
		Inner Pattern
		Keys  []OrderKey
	}
	// Project hides all other variables from what is above it.
	Project struct {
		Inner     Pattern
		Variables []rdf.Term
	}
	// Distinct is DISTINCT, and also REDUCED.
	Distinct struct{ Inner Pattern }
	// Slice is OFFSET and LIMIT. Limit is -1 if there is none.
	Slice struct {
		Inner         Pattern
		Offset, Limit int64
	}
)

func (*BGP) isPattern()         {}
func (*PathPattern) isPattern() {}
func (*Join) isPattern()        {}
func (*LeftJoin) isPattern()    {}
func (*Union) isPattern()       {}
func (*Minus) isPattern()       {}
func (*Filter) isPattern()      {}
func (*Extend) isPattern()      {}
func (*Graph) isPattern()       {}
func (*Values) isPattern()      {}
func (*Service) isPattern()     {}
func (*Group) isPattern()       {}
func (*OrderBy) isPattern()     {}
func (*Project) isPattern()     {}
func (*Distinct) isPattern()    {}
func (*Slice) isPattern()       {}

// Aggregate binds a Hidden variable, which stands for it in the expressions above.
type Aggregate struct {
	Variable  rdf.Term
	Function  string // COUNT, SUM, MIN, MAX, AVG, SAMPLE or GROUP_CONCAT
	Distinct  bool
	Argument  Expr   // nil for COUNT(*)
	Separator string // of GROUP_CONCAT; the default is filled in
}

// OrderKey is one condition of ORDER BY.
type OrderKey struct {
	Value      Expr
	Descending bool
}

// Path is a property path.
type Path struct {
	Kind  PathKind
	IRIs  []rdf.Term // one for Link; the excluded ones for NegatedSet
	Parts []Path     // one for Inverse and the repetitions; more for Sequence and Alternative
}

// PathKind is the operator of a Path.
type PathKind uint8

// The operators. A NegatedSet goes forwards only.
const (
	Link PathKind = iota
	Inverse
	Sequence
	Alternative
	ZeroOrOne
	ZeroOrMore
	OneOrMore
	NegatedSet
)

// Expr is an expression.
type Expr interface{ isExpr() }

type (
	// Leaf is a constant or a variable.
	Leaf struct{ Term rdf.Term }
	// Call applies a built-in by its upper-case keyword (STR, BOUND, IF, SAMETERM,
	// ISIRI, IRI; never the synonyms ISURI and URI), an operator (|| && ! = != < >
	// <= >= * / and + - with one or two arguments; IN and NOT IN, whose first
	// argument is the left side), or a function by its IRI in angle brackets.
	Call struct {
		Function  string
		Arguments []Expr
	}
	// Exists is EXISTS. NOT EXISTS is a Call of ! on it.
	Exists struct{ Pattern Pattern }
)

func (*Leaf) isExpr()   {}
func (*Call) isExpr()   {}
func (*Exists) isExpr() {}
