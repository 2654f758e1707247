package parse

import (
	"strings"

	"github.com/tacit/tacit/internal/grammar"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

// expressions translates the expressions of one clause.
type expressions struct {
	*translator
	aggregates *[]algebra.Aggregate // those of the query; nil where none may stand
	uses       []use                // the variables outside aggregates and EXISTS
}

type use struct {
	leaf   *algebra.Leaf
	offset int
}

// plain is for a place where no aggregate may stand.
func (t *translator) plain() *expressions { return &expressions{translator: t} }

func call(function string, arguments ...algebra.Expr) algebra.Expr {
	return &algebra.Call{Function: function, Arguments: arguments}
}

// chain applies a left-associative operator. Left is nil for the first operand.
func (x *expressions) chain(operator string, left, right algebra.Expr, offset int) algebra.Expr {
	if left == nil {
		return right
	}
	x.countOperator(offset)
	return call(operator, left, right)
}

func (x *expressions) expression(e *expression) algebra.Expr {
	var either algebra.Expr
	for _, alternative := range e.Alternatives {
		var both algebra.Expr
		for i := range alternative.Conditions {
			condition := &alternative.Conditions[i]
			both = x.chain("&&", both, x.relation(condition), condition.Pos.Offset)
		}
		either = x.chain("||", either, both, alternative.Pos.Offset)
	}
	return either
}

func (x *expressions) appendAll(to []algebra.Expr, list []expression) []algebra.Expr {
	for i := range list {
		to = append(to, x.expression(&list[i]))
	}
	return to
}

func (x *expressions) relation(r *relation) algebra.Expr {
	left := x.sum(&r.Left)
	switch {
	case r.Right != nil:
		return call(r.Operator, left, x.sum(r.Right))
	case r.Membership != nil:
		return call(strings.ToUpper(strings.Join(r.Membership, " ")), x.appendAll([]algebra.Expr{left}, r.Members)...)
	}
	return left
}

func (x *expressions) sum(s *sum) algebra.Expr {
	total := x.product(x.unary(&s.First.First), s.First.Factors)
	for _, a := range s.Addends {
		if a.Signed != nil {
			sign, magnitude := a.Signed.Split()
			total = x.chain(sign, total, x.product(x.leaf(magnitude), a.Factors), a.Pos.Offset)
		} else {
			total = x.chain(a.Operator, total, x.product(x.unary(&a.Operand.First), a.Operand.Factors), a.Pos.Offset)
		}
	}
	return total
}

func (x *expressions) product(value algebra.Expr, factors []factor) algebra.Expr {
	for _, f := range factors {
		value = x.chain(f.Operator.Value, value, x.unary(&f.Operand), f.Operator.Pos.Offset)
	}
	return value
}

func (x *expressions) unary(u *unary) algebra.Expr {
	var operand algebra.Expr
	if u.Operand.Atom != nil {
		operand = x.leaf(*u.Operand.Atom)
	} else {
		operand = x.constraint(u.Operand.Constraint)
	}
	if u.Operator == "" {
		return operand
	}
	return call(u.Operator, operand)
}

func (x *expressions) leaf(atom grammar.Atom) algebra.Expr {
	leaf := &algebra.Leaf{Term: x.term(atom)}
	switch leaf.Term.Kind() {
	case rdf.KindBlank:
		x.failf(atom.Offset(), "an expression cannot hold the blank node %s; use a variable", leaf.Term)
	case rdf.KindVariable:
		x.uses = append(x.uses, use{leaf, atom.Offset()})
	}
	return leaf
}

// condition is a constraint that stands alone, as after FILTER.
func (x *expressions) condition(c *constraint) algebra.Expr {
	if c.Function != nil && c.Given == nil {
		x.failf(c.Pos.Offset, `expected "(" and arguments after this IRI`)
	}
	return x.constraint(c)
}

func (x *expressions) constraint(c *constraint) algebra.Expr {
	switch offset := c.Pos.Offset; {
	case c.Nested != nil:
		return x.expression(c.Nested)
	case c.Exists != nil:
		return &algebra.Exists{Pattern: x.group(c.Exists)}
	case c.NotExists != nil:
		return call("!", &algebra.Exists{Pattern: x.group(c.NotExists)})
	case c.Builtin != nil:
		return x.builtin(c.Builtin, c.Arguments, offset)
	case c.Given != nil:
		name := x.term(c.Function.Atom).String()
		x.checkExtras(name, false, c.Given, offset)
		return call(name, x.appendAll(nil, c.Given.Values)...)
	default:
		return x.leaf(c.Function.Atom)
	}
}

// checkExtras refuses the parts of an argument list that belong to other functions.
func (x *expressions) checkExtras(name string, isAggregate bool, given *arguments, offset int) {
	switch {
	case given.Distinct && !isAggregate:
		x.failf(offset, "%s cannot take DISTINCT; only the built-in aggregates can", name)
	case given.All && name != "COUNT":
		x.failf(offset, "%s cannot take *; only COUNT can", name)
	case given.Separator != nil && name != "GROUP_CONCAT":
		x.failf(offset, "%s cannot take a SEPARATOR; only GROUP_CONCAT can", name)
	}
}

func (x *expressions) builtin(b *builtin, given *arguments, offset int) algebra.Expr {
	x.checkExtras(b.name, b.aggregate, given, offset)
	if n := len(given.Values); !given.All && (n < b.fewest || n > b.most) {
		if b.fewest == b.most {
			x.failf(offset, "%s takes %s, not %d", b.name, counted(b.most, "argument"), n)
		} else {
			x.failf(offset, "%s takes %d or %d arguments, not %d", b.name, b.fewest, b.most, n)
		}
	}
	if x.err != nil {
		return &algebra.Leaf{}
	}
	if b.aggregate {
		return x.aggregate(b.name, given, offset)
	}
	values := x.appendAll(nil, given.Values)
	if b.name == "BOUND" && variableOf(values[0]) == rdf.Any {
		x.failf(offset, "the argument of BOUND must be a variable")
	}
	return call(b.name, values...)
}

// variableOf returns the written variable that e is, or rdf.Any.
func variableOf(e algebra.Expr) rdf.Term {
	if leaf, ok := e.(*algebra.Leaf); ok && leaf.Term.Kind() == rdf.KindVariable && !algebra.IsHidden(leaf.Term) {
		return leaf.Term
	}
	return rdf.Any
}

func (x *expressions) aggregate(name string, given *arguments, offset int) algebra.Expr {
	if x.aggregates == nil {
		x.failf(offset, "%s may stand only in SELECT, HAVING and ORDER BY, and not within another aggregate", name)
		return &algebra.Leaf{}
	}
	a := algebra.Aggregate{Variable: x.freshVariable(), Function: name, Distinct: given.Distinct}
	if !given.All {
		a.Argument = x.plain().expression(&given.Values[0])
	}
	if given.Separator != nil {
		separator := x.term(*given.Separator)
		if separator.Datatype() != rdf.XSDString {
			x.failf(given.Separator.Offset(), "expected a plain string as the SEPARATOR")
		}
		a.Separator = separator.Value()
	} else if name == "GROUP_CONCAT" {
		a.Separator = " "
	}
	*x.aggregates = append(*x.aggregates, a)
	return &algebra.Leaf{Term: a.Variable}
}
