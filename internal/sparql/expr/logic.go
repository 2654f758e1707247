package expr

import (
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
)

// truth is a value of the three-valued logic, in which && is min and || is max.
type truth int8

const (
	no truth = iota - 1
	failed
	yes
)

func truthOf(b bool) truth {
	if b {
		return yes
	}
	return no
}

func (t truth) not() truth { return -t }

func (t truth) term() rdf.Term {
	switch t {
	case yes:
		return rdf.Term(term.Spelled(`"true"^^<` + term.XSD + "boolean>"))
	case no:
		return rdf.Term(term.Spelled(`"false"^^<` + term.XSD + "boolean>"))
	default:
		return rdf.Any
	}
}

func parseBoolean(lexical string) truth {
	switch lexical {
	case "true", "1":
		return yes
	case "false", "0":
		return no
	}
	return failed
}

// effective returns the effective boolean value. Ill-typed booleans and numbers are false.
func effective(t rdf.Term) truth {
	switch datatype := t.Datatype(); datatype {
	case rdf.XSDBoolean:
		return truthOf(parseBoolean(t.Value()) == yes)
	case rdf.XSDString, rdf.LangString:
		return truthOf(t.Value() != "")
	default:
		if _, numeric := xsd.NumberKindOf(datatype); !numeric {
			return failed
		}
		n, ok := xsd.ParseNumber(t)
		return truthOf(ok && !n.IsZeroOrNaN())
	}
}

type test func(Row) truth

func (c Compiler) test(e algebra.Expr) test {
	if t := c.predicate(e); t != nil {
		return t
	}
	f := c.computation(e)
	return func(row Row) truth { return effective(f(row)) }
}

// predicate compiles the forms that give a truth without making a term, and returns nil for others.
func (c Compiler) predicate(e algebra.Expr) test {
	if e, ok := e.(*algebra.Exists); ok {
		exists := c.Exists(e.Pattern)
		return func(row Row) truth { return truthOf(exists(row)) }
	}
	call, ok := e.(*algebra.Call)
	if !ok || len(call.Arguments) == 0 {
		return nil
	}
	first, rest := call.Arguments[0], call.Arguments[1:]
	switch name := call.Function; {
	case name == "||":
		return c.connective(call.Arguments, yes)
	case name == "&&":
		return c.connective(call.Arguments, no)
	case name == "IN":
		return c.membership(first, rest)
	case name == "NOT IN":
		return negation(c.membership(first, rest))
	case name == "!" && len(rest) == 0:
		return negation(c.test(first))
	case name == "BOUND" && len(rest) == 0:
		f := c.Compile(first)
		return func(row Row) truth { return truthOf(f(row) != rdf.Any) }
	case len(rest) == 1:
		if holds := relation(name); holds != nil {
			a, b := c.operand(first), c.operand(rest[0])
			return func(row Row) truth { return holds(a(row), b(row)) }
		}
	}
	return nil
}

func negation(t test) test { return func(row Row) truth { return t(row).not() } }

// connective is || or &&: one decisive operand outweighs any errors.
func (c Compiler) connective(arguments []algebra.Expr, decisive truth) test {
	tests := make([]test, len(arguments))
	for i, argument := range arguments {
		tests[i] = c.test(argument)
	}
	return func(row Row) truth {
		result := decisive.not()
		for _, t := range tests {
			if outcome := t(row); outcome == decisive {
				return decisive
			} else if outcome == failed {
				result = failed
			}
		}
		return result
	}
}

func (c Compiler) membership(left algebra.Expr, list []algebra.Expr) test {
	sought, members := c.operand(left), make([]func(Row) *value, len(list))
	for i, member := range list {
		members[i] = c.operand(member)
	}
	return func(row Row) truth {
		v, result := sought(row), no
		for _, member := range members {
			if result = max(result, equal(v, member(row))); result == yes {
				break
			}
		}
		return result
	}
}

// operand compiles one side of a comparison. Its value lasts until the next
// call, and is read again only when the term changes.
func (c Compiler) operand(e algebra.Expr) func(Row) *value {
	f, v := c.Compile(e), new(value)
	return func(row Row) *value {
		if t := f(row); t != v.term {
			v.read(t)
		}
		return v
	}
}
