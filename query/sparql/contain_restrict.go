package sparql

import (
	"reflect"
	"slices"

	"github.com/tacit/tacit/internal/sparql/algebra"
)

const restrictionReason = "the first query is the second, or only restricts it"

// restricts reports whether the shapes of the two queries prove containment.
func (c *containment) restricts() bool {
	narrow, wide := c.narrow.tree, c.wide.tree
	repeatable := c.wideUses.volatile == "" && c.wideUses.arbitrary == "" && (!c.wideUses.usesBase || narrow.Base == wide.Base)
	return repeatable && slices.Equal(narrow.Template, wide.Template) && sameTerms(narrow.Described, wide.Described) &&
		isRestriction(narrow.Root, wide.Root)
}

// withoutOrder returns p without the operators that only change order and repetition.
func withoutOrder(p algebra.Pattern) algebra.Pattern {
	switch p := p.(type) {
	case *algebra.Distinct:
		return withoutOrder(p.Inner)
	case *algebra.OrderBy:
		return withoutOrder(p.Inner)
	}
	return p
}

// isRestriction reports whether narrow is wide with more conditions, in places
// where fewer solutions below mean fewer above.
func isRestriction(narrow, wide algebra.Pattern) bool {
	narrow, wide = withoutOrder(narrow), withoutOrder(wide)
	if reflect.DeepEqual(narrow, wide) {
		return true
	}
	switch n := narrow.(type) {
	case *algebra.Slice:
		return isRestriction(n.Inner, wide)
	case *algebra.Filter:
		inner, conditions := conjuncts(n)
		wideInner, wideConditions := conjuncts(wide)
		for _, needed := range wideConditions {
			if !slices.ContainsFunc(conditions, func(e algebra.Expr) bool { return reflect.DeepEqual(e, needed) }) {
				return false
			}
		}
		return isRestriction(inner, wideInner)
	case *algebra.Project:
		w, same := wide.(*algebra.Project)
		return same && sameTerms(n.Variables, w.Variables) && isRestriction(n.Inner, w.Inner)
	case *algebra.Join:
		w, same := wide.(*algebra.Join)
		return same && isRestriction(n.Left, w.Left) && isRestriction(n.Right, w.Right)
	case *algebra.Union:
		w, same := wide.(*algebra.Union)
		return same && isRestriction(n.Left, w.Left) && isRestriction(n.Right, w.Right)
	case *algebra.LeftJoin:
		w, same := wide.(*algebra.LeftJoin)
		return same && reflect.DeepEqual(n.Right, w.Right) && reflect.DeepEqual(n.Condition, w.Condition) && isRestriction(n.Left, w.Left)
	case *algebra.Minus:
		if w, same := wide.(*algebra.Minus); same && reflect.DeepEqual(n.Right, w.Right) {
			wide = w.Left
		}
		return isRestriction(n.Left, wide)
	case *algebra.Extend:
		w, same := wide.(*algebra.Extend)
		return same && n.Variable == w.Variable && reflect.DeepEqual(n.Value, w.Value) && isRestriction(n.Inner, w.Inner)
	case *algebra.Graph:
		w, same := wide.(*algebra.Graph)
		return same && n.Name == w.Name && isRestriction(n.Inner, w.Inner)
	}
	return false
}

// conjuncts returns what is under the filters of p, and all that they ask for.
func conjuncts(p algebra.Pattern) (algebra.Pattern, []algebra.Expr) {
	filter, filters := p.(*algebra.Filter)
	if !filters {
		return p, nil
	}
	inner, conditions := conjuncts(filter.Inner)
	for open := []algebra.Expr{filter.Condition}; len(open) > 0; open = open[1:] {
		if call, calls := open[0].(*algebra.Call); calls && call.Function == "&&" {
			open = append(open, call.Arguments...)
		} else {
			conditions = append(conditions, open[0])
		}
	}
	return inner, conditions
}
