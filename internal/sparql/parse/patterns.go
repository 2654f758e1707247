package parse

import (
	"fmt"
	"strings"

	"github.com/tacit/tacit/internal/grammar"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

// join leaves out the empty pattern, which is the simplification of section 18.2.2.8.
func join(left, right algebra.Pattern) algebra.Pattern {
	switch {
	case isEmpty(left):
		return right
	case isEmpty(right):
		return left
	}
	return &algebra.Join{Left: left, Right: right}
}

func isEmpty(p algebra.Pattern) bool {
	bgp, ok := p.(*algebra.BGP)
	return ok && len(bgp.Triples) == 0
}

func (t *translator) group(g *group) algebra.Pattern {
	p, condition := t.unfiltered(g)
	if condition == nil {
		return p
	}
	return &algebra.Filter{Inner: p, Condition: condition}
}

// unfiltered returns a group apart from its own filters, which OPTIONAL needs separately.
func (t *translator) unfiltered(g *group) (algebra.Pattern, algebra.Expr) {
	if q := g.Subquery; q != nil {
		p, _ := t.modify(t.group(&q.Where.Group), &q.Select, &q.Modifiers)
		if len(g.Elements) > 0 {
			t.failf(g.Elements[0].Pos.Offset, `expected "}"; a subquery needs braces of its own`)
		}
		return p, nil
	}
	b := groupBuilder{translator: t, pattern: &algebra.BGP{}, scope: variableSet{}}
	for i := range g.Elements {
		b.element(&g.Elements[i])
	}
	b.closeBlock()
	return b.pattern, b.condition
}

// groupBuilder takes the elements of a group from left to right.
type groupBuilder struct {
	*translator
	pattern   algebra.Pattern
	condition algebra.Expr
	open      *block

	// The variables in scope are worked out only for BIND, and once for each operand.
	scope    variableSet
	unscoped []algebra.Pattern
}

func (b *groupBuilder) element(e *element) {
	if e.Statement != nil {
		if b.open == nil {
			b.open = &block{translator: b.translator}
		}
		b.open.statement(e.Statement)
		return
	}
	b.countOperator(e.Pos.Offset)
	if e.Filter != nil {
		b.filter(e.Filter)
		return
	}
	b.closeBlock()
	switch {
	case e.Optional != nil:
		right, condition := b.unfiltered(e.Optional)
		b.pattern = &algebra.LeftJoin{Left: b.pattern, Right: right, Condition: condition}
		b.unscoped = append(b.unscoped, right)
	case e.Minus != nil:
		b.pattern = &algebra.Minus{Left: b.pattern, Right: b.group(e.Minus)}
	case e.Bind != nil:
		b.bind(e.Bind)
	case e.Values != nil:
		b.join(b.values(e.Values))
	case e.Graph != nil:
		b.join(&algebra.Graph{Name: b.term(e.Graph.Name.Atom), Inner: b.group(&e.Graph.Group)})
	case e.Service != nil:
		b.join(b.service(e.Service))
	default:
		b.join(b.union(e.Union))
	}
}

func (b *groupBuilder) join(p algebra.Pattern) {
	b.pattern, b.unscoped = join(b.pattern, p), append(b.unscoped, p)
}

func (b *groupBuilder) closeBlock() {
	if b.open != nil {
		b.join(b.open.pattern())
		b.open = nil
	}
}

func (b *groupBuilder) filter(c *constraint) {
	if b.open != nil {
		b.open.needsDot = false
	}
	condition := b.plain().condition(c)
	if b.condition != nil {
		condition = call("&&", b.condition, condition)
	}
	b.condition = condition
}

func (b *groupBuilder) bind(a *assignment) {
	for _, p := range b.unscoped {
		b.scope.add(b.inScope(p)...)
	}
	b.unscoped = nil
	value := b.plain().expression(&a.Value)
	b.pattern = &algebra.Extend{Inner: b.pattern, Variable: b.introduce(a.Variable, b.scope), Value: value}
}

// introduce adds the variable after an AS to a scope that must not have it.
func (t *translator) introduce(name grammar.Variable, scope variableSet) rdf.Term {
	variable := t.term(name.Atom)
	if scope[variable] {
		t.failf(name.Offset(), "%s is already in scope; AS needs a new variable", variable)
	}
	scope.add(variable)
	return variable
}

func (t *translator) union(groups []group) algebra.Pattern {
	p := t.group(&groups[0])
	for i := 1; i < len(groups); i++ {
		t.countOperator(groups[i].Pos.Offset)
		p = &algebra.Union{Left: p, Right: t.group(&groups[i])}
	}
	return p
}

func (t *translator) service(s *serviceTree) algebra.Pattern {
	var text strings.Builder
	// The path of a query file is none of the endpoint's business.
	if base := t.expander.Base(); base != "" && !strings.HasPrefix(base, "file:") {
		fmt.Fprintf(&text, "BASE <%s>\n", base)
	}
	for _, prefix := range t.expander.Prefixes() {
		fmt.Fprintf(&text, "PREFIX %s: <%s>\n", prefix.Name, prefix.IRI)
	}
	text.WriteString("SELECT * WHERE ")
	text.WriteString(t.source.Between(s.Group.Pos.Offset, s.Group.Close.Pos.Offset+len("}")))
	return &algebra.Service{Name: t.term(s.Name.Atom), Silent: s.Silent, Inner: t.group(&s.Group), Text: text.String()}
}
