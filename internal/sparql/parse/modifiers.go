package parse

import (
	"errors"
	"strconv"
	"strings"

	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

// level is a query or a subquery after its pattern. Its expressions are
// translated first, since an aggregate in any of them makes it a grouped one.
type level struct {
	*translator
	aggregates []algebra.Aggregate
	grouped    bool

	columns               []selected
	having                []algebra.Expr
	order                 []algebra.OrderKey
	havingUses, orderUses []use
}

// selected is a translated column. A plain variable is its own value.
type selected struct {
	column
	value algebra.Expr
	uses  []use
}

// modify applies sections 18.2.4 and 18.2.5. The clause is nil for forms other than SELECT.
func (t *translator) modify(p algebra.Pattern, clause *selectClause, m *modifiers) (algebra.Pattern, []rdf.Term) {
	l := &level{translator: t}
	if clause != nil {
		l.readColumns(clause.Projection.Columns)
	}
	l.readConditions(m)
	if l.grouped = len(m.GroupBy) > 0 || len(l.aggregates) > 0; l.grouped {
		p = l.groupBy(p, m.GroupBy)
	}
	for _, condition := range l.having {
		p = &algebra.Filter{Inner: p, Condition: condition}
	}
	if m.Values != nil {
		p = join(p, t.values(m.Values))
	}
	var variables []rdf.Term
	if clause != nil {
		p, variables = l.project(p, &clause.Projection)
	}
	if l.order != nil {
		p = &algebra.OrderBy{Inner: p, Keys: l.order}
	}
	if clause != nil {
		p = &algebra.Project{Inner: p, Variables: variables}
		if clause.Distinct {
			p = &algebra.Distinct{Inner: p}
		}
	}
	return t.slice(p, m.Bounds), variables
}

func (l *level) aggregating() *expressions {
	return &expressions{translator: l.translator, aggregates: &l.aggregates}
}

func (l *level) readColumns(columns []column) {
	for _, c := range columns {
		x, s := l.aggregating(), selected{column: c}
		if c.Variable != nil {
			s.value = x.leaf(c.Variable.Atom)
		} else {
			l.countOperator(c.Assignment.Variable.Offset())
			s.value = x.expression(&c.Assignment.Value)
		}
		s.uses = x.uses
		l.columns = append(l.columns, s)
	}
}

func (l *level) readConditions(m *modifiers) {
	having, order := l.aggregating(), l.aggregating()
	for i := range m.Having {
		l.countOperator(m.Having[i].Pos.Offset)
		l.having = append(l.having, having.condition(&m.Having[i]))
	}
	for _, written := range m.OrderBy {
		key := algebra.OrderKey{Descending: strings.EqualFold(written.Direction, "DESC")}
		switch {
		case written.Variable != nil:
			key.Value = order.leaf(written.Variable.Atom)
		case written.Call != nil:
			key.Value = order.condition(written.Call)
		default:
			key.Value = order.expression(written.Value)
		}
		l.order = append(l.order, key)
	}
	l.havingUses, l.orderUses = having.uses, order.uses
}

func (l *level) groupBy(p algebra.Pattern, written []groupKey) algebra.Pattern {
	g := &algebra.Group{Inner: p}
	scope, keys := setOf(l.inScope(p)), variableSet{}
	for _, key := range written {
		if variable := l.groupKey(g, key, scope); !keys[variable] {
			keys.add(variable)
			g.Keys = append(g.Keys, variable)
		}
	}
	l.sample(l.havingUses, scope, keys)
	available := setOf(g.Keys)
	for _, c := range l.columns {
		for _, u := range c.uses {
			if !available[u.leaf.Term] {
				l.failf(u.offset, "%s is not grouped; add it to GROUP BY or use an aggregate such as SAMPLE", u.leaf.Term)
			}
		}
		if c.Assignment != nil {
			available.add(l.term(c.Assignment.Variable.Atom))
		}
	}
	l.sample(l.orderUses, scope, available)
	g.Aggregates = l.aggregates
	return g
}

// groupKey returns the variable of a key, and has g compute it if need be.
func (l *level) groupKey(g *algebra.Group, key groupKey, scope variableSet) rdf.Term {
	var value algebra.Expr
	switch {
	case key.Variable != nil:
		return l.term(key.Variable.Atom)
	case key.Call != nil:
		value = l.plain().condition(key.Call)
	default:
		value = l.plain().expression(key.Value)
	}
	variable := variableOf(value)
	switch {
	case key.Alias != nil && l.term(key.Alias.Atom) != variable:
		variable = l.introduce(*key.Alias, scope)
	case variable == rdf.Any:
		variable = l.freshVariable()
	default:
		return variable
	}
	l.countOperator(key.Pos.Offset)
	g.Inner = &algebra.Extend{Inner: g.Inner, Variable: variable, Value: value}
	return variable
}

// sample replaces each variable that grouping would lose by a SAMPLE of it.
func (l *level) sample(uses []use, scope, kept variableSet) {
	samples := map[rdf.Term]rdf.Term{}
	for _, u := range uses {
		variable := u.leaf.Term
		if !scope[variable] || kept[variable] {
			continue
		}
		if _, made := samples[variable]; !made {
			samples[variable] = l.freshVariable()
			l.aggregates = append(l.aggregates,
				algebra.Aggregate{Variable: samples[variable], Function: "SAMPLE", Argument: &algebra.Leaf{Term: variable}})
		}
		u.leaf.Term = samples[variable]
	}
}

// project computes the expressions of SELECT, and returns its variables.
func (l *level) project(p algebra.Pattern, written *projection) (algebra.Pattern, []rdf.Term) {
	if written.All {
		if l.grouped {
			l.failf(written.Pos.Offset, "SELECT * cannot be used with grouping; list the variables")
		}
		return p, l.visible(p)
	}
	var variables []rdf.Term
	scope, listed := setOf(l.inScope(p)), variableSet{}
	for _, c := range l.columns {
		variable := variableOf(c.value)
		if c.Assignment != nil {
			variable = l.introduce(c.Assignment.Variable, scope)
			p = &algebra.Extend{Inner: p, Variable: variable, Value: c.value}
		}
		if !listed[variable] {
			variables = append(variables, variable)
		}
		listed.add(variable)
		scope.add(variable)
	}
	return p, variables
}

func (t *translator) slice(p algebra.Pattern, bounds []bound) algebra.Pattern {
	if len(bounds) == 0 {
		return p
	}
	s, given := &algebra.Slice{Inner: p, Limit: -1}, map[string]bool{}
	for _, b := range bounds {
		keyword := strings.ToUpper(b.Keyword.Value)
		if given[keyword] {
			t.failf(b.Keyword.Pos.Offset, "%s is given twice", keyword)
		}
		given[keyword] = true
		// A count out of range comes back as the largest, which no result reaches.
		count, err := strconv.ParseUint(b.Count.Value, 10, 62)
		if errors.Is(err, strconv.ErrSyntax) {
			t.failf(b.Count.Pos.Offset, "expected a whole number without a sign after %s", keyword)
		}
		if keyword == "LIMIT" {
			s.Limit = int64(count)
		} else {
			s.Offset = int64(count)
		}
	}
	return s
}
