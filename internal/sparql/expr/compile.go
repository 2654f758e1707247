// Package expr evaluates the expressions and aggregates of SPARQL 1.1 Query
// Language, sections 17 and 18.5.1. An evaluation error is the term rdf.Any.
package expr

import (
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

// Row is a solution.
type Row interface {
	// Term returns the value in a slot, or rdf.Any if it is unbound.
	Term(slot int) rdf.Term
}

// Func computes the value of an expression, or rdf.Any for an error.
type Func func(Row) rdf.Term

// Compiler turns expressions into functions, which belong to the goroutine of its Run.
type Compiler struct {
	Slot   func(variable rdf.Term) int
	Exists func(algebra.Pattern) func(Row) bool
	Run    *Run
}

// Compile returns the function that computes e. A call of an unknown function,
// or with the wrong number of arguments, is an evaluation error.
func (c Compiler) Compile(e algebra.Expr) Func {
	if t := c.predicate(e); t != nil {
		return func(row Row) rdf.Term { return t(row).term() }
	}
	return c.computation(e)
}

// Condition returns the effective boolean value of e, with false for an error.
func (c Compiler) Condition(e algebra.Expr) func(Row) bool {
	t := c.test(e)
	return func(row Row) bool { return t(row) == yes }
}

func constant(t rdf.Term) Func { return func(Row) rdf.Term { return t } }

func constantOf(e algebra.Expr) (rdf.Term, bool) {
	if leaf, ok := e.(*algebra.Leaf); ok && leaf.Term.Kind() != rdf.KindVariable {
		return leaf.Term, true
	}
	return rdf.Any, false
}

// computation compiles what is not a predicate.
func (c Compiler) computation(e algebra.Expr) Func {
	if t, ok := constantOf(e); ok {
		return constant(t)
	}
	switch e := e.(type) {
	case *algebra.Leaf:
		slot := c.Slot(e.Term)
		return func(row Row) rdf.Term { return row.Term(slot) }
	case *algebra.Call:
		return c.call(e.Function, e.Arguments)
	}
	return constant(rdf.Any)
}

func (c Compiler) call(name string, arguments []algebra.Expr) Func {
	if name == "IF" && len(arguments) == 3 {
		return choice(c.test(arguments[0]), c.Compile(arguments[1]), c.Compile(arguments[2]))
	}
	operands := make([]Func, len(arguments))
	for i, argument := range arguments {
		operands[i] = c.Compile(argument)
	}
	if name == "COALESCE" {
		return coalesce(operands)
	}
	apply := c.Run.function(name, len(operands))
	if apply == nil {
		return constant(rdf.Any)
	}
	// The values can be reused, since no expression lies inside itself.
	values := make([]rdf.Term, len(operands))
	return func(row Row) rdf.Term {
		for i, operand := range operands {
			if values[i] = operand(row); values[i] == rdf.Any {
				return rdf.Any
			}
		}
		return apply(values)
	}
}

func choice(condition test, then, otherwise Func) Func {
	return func(row Row) rdf.Term {
		switch condition(row) {
		case yes:
			return then(row)
		case no:
			return otherwise(row)
		default:
			return rdf.Any
		}
	}
}

func coalesce(operands []Func) Func {
	return func(row Row) rdf.Term {
		for _, operand := range operands {
			if t := operand(row); t != rdf.Any {
				return t
			}
		}
		return rdf.Any
	}
}

// function is a built-in that wants the values of all its arguments.
type function func(arguments []rdf.Term) rdf.Term

// function returns nil unless a built-in has this name and takes so many arguments.
func (r *Run) function(name string, arity int) function {
	switch {
	case name == "CONCAT":
		return r.concat
	case name == "BNODE" && arity <= 1:
		return r.blank
	case name == "SUBSTR" && (arity == 2 || arity == 3):
		return substring
	case name == "REGEX" && (arity == 2 || arity == 3):
		return r.regex
	case name == "REPLACE" && (arity == 3 || arity == 4):
		return r.replace
	case arity == 0:
		return r.nullary(name)
	case arity == 1:
		if f := r.unary(name); f != nil {
			return func(a []rdf.Term) rdf.Term { return f(a[0]) }
		}
	case arity == 2:
		if f := r.binary(name); f != nil {
			return func(a []rdf.Term) rdf.Term { return f(a[0], a[1]) }
		}
	}
	return nil
}

func (r *Run) unary(name string) func(rdf.Term) rdf.Term {
	switch name {
	case "+", "-", "ABS", "CEIL", "FLOOR", "ROUND":
		return r.numericFunction(name)
	case "STRLEN", "UCASE", "LCASE", "ENCODE_FOR_URI":
		return r.textFunction(name)
	case "MD5", "SHA1", "SHA256", "SHA384", "SHA512":
		return hashFunction(name)
	case "YEAR", "MONTH", "DAY", "HOURS", "MINUTES", "SECONDS", "TIMEZONE", "TZ":
		return momentFunction(name)
	case "IRI":
		return r.iri
	}
	if strings.HasPrefix(name, "<") {
		return cast(rdf.IRI(strings.Trim(name, "<>")))
	}
	return termFunction(name)
}

func (r *Run) binary(name string) func(a, b rdf.Term) rdf.Term {
	switch name {
	case "+", "-", "*", "/":
		return func(a, b rdf.Term) rdf.Term { return r.calculate(name[0], r.numberOf(a), r.numberOf(b)).term() }
	case "SAMETERM":
		return func(a, b rdf.Term) rdf.Term { return truthOf(a == b).term() }
	case "STRDT":
		return withDatatype
	case "STRLANG":
		return withLanguage
	case "LANGMATCHES":
		return languageMatches
	}
	return searchFunction(name)
}

// Volatile reports whether e may have two values on one solution.
func Volatile(e algebra.Expr) bool {
	switch e := e.(type) {
	case *algebra.Call:
		return slices.Contains([]string{"RAND", "UUID", "STRUUID", "BNODE"}, e.Function) ||
			slices.ContainsFunc(e.Arguments, Volatile)
	case *algebra.Exists:
		return volatilePattern(e.Pattern)
	}
	return false
}

func volatilePattern(p algebra.Pattern) bool {
	var own bool
	switch p := p.(type) {
	case *algebra.Filter:
		own = Volatile(p.Condition)
	case *algebra.LeftJoin:
		own = Volatile(p.Condition)
	case *algebra.Extend:
		own = Volatile(p.Value)
	case *algebra.Group:
		own = slices.ContainsFunc(p.Aggregates, func(a algebra.Aggregate) bool { return Volatile(a.Argument) })
	case *algebra.OrderBy:
		own = slices.ContainsFunc(p.Keys, func(k algebra.OrderKey) bool { return Volatile(k.Value) })
	}
	return own || slices.ContainsFunc(algebra.Children(p), volatilePattern)
}
