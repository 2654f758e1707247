// Package fixpoint keeps a set of triples closed under rules.
//
// A triple is first gathered, by the worker whose join concluded it. At the
// end of the round the gathered triples that are new become the delta. The next
// round joins only what involves the delta, after which the triple is old.
// The package knows the shapes of rules, and no vocabulary.
package fixpoint

import (
	"go.uber.org/zap"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/join"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

// Config says what to close under, and within which bounds.
type Config struct {
	Rules   *rules.Set
	Schemes []Scheme
	Theory  Theory // may be nil
	// Schemas hold further facts.
	Schemas []*graph.Graph
	Limit   work.Limit
	Logger  *zap.Logger // may be nil
}

// program is a Config compiled against a dictionary.
type program struct {
	Config
	factScope  syntax.Scope
	facts      store.Set // of the rules and the schemas
	ruleFacts  store.Set
	rules      []*rule // those with a head
	denials    []*rule // those that conclude false
	schemes    []scheme
	bodies     atomIndex
	heads      atomIndex
	transitive map[dict.ID]*rule
}

type rule struct {
	name  string
	body  *join.Query // wants only what the heads need
	whole *join.Query // wants every variable
	heads []join.Atom
	// transitive rules are not joined: closeHierarchies does their work.
	transitive bool
	// lifted is the body atom that a lifting rule moves along a hierarchy, or -1.
	lifted int
}

// compile interns the constants of config. The blank nodes of its facts get
// the given scope, and those of its schemas the next ones.
func compile(config Config, terms *dict.Builder, factScope syntax.Scope) *program {
	if config.Logger == nil {
		config.Logger = zap.NewNop()
	}
	p := &program{Config: config, factScope: factScope, transitive: map[dict.ID]*rule{}}
	var facts store.Builder
	for t := range config.Rules.Facts() {
		facts.Add(terms.InternTriple(graph.InScope(t, factScope)))
	}
	p.ruleFacts = facts.Set()
	p.facts = p.ruleFacts
	for i, schema := range config.Schemas {
		p.facts = p.facts.Union(schema.Merge(terms, factScope+1+syntax.Scope(i)))
	}
	var shapely []*rule
	for source := range config.Rules.Rules() {
		r := compileRule(source, terms, config.canonical)
		if len(r.heads) == 0 {
			p.denials = append(p.denials, r)
			continue
		}
		p.rules = append(p.rules, r)
		if len(source.Conditions) == 0 && len(source.Body) == 2 && len(source.Head) == 1 {
			shapely = append(shapely, r)
		}
	}
	p.recognizeShapes(shapely)
	for i, r := range p.rules {
		p.bodies.addAll(i, r.body.Atoms(), r.body.Start())
		p.heads.addAll(i, r.heads, r.body.Start())
	}
	for _, s := range config.Schemes {
		p.schemes = append(p.schemes, compileScheme(s, terms))
	}
	return p
}

func compileRule(source rules.Rule, terms *dict.Builder, canonical func(rdf.Term) rdf.Term) *rule {
	layout := join.NewLayout(terms.Intern)
	body := make([]join.Atom, len(source.Body))
	for i, p := range source.Body {
		body[i] = join.Atom{S: layout.Slot(canonical(p.S)), P: layout.Slot(canonical(p.P)), O: layout.Slot(canonical(p.O))}
	}
	heads := layout.Atoms(source.Head)
	var wanted []join.Slot
	for _, h := range heads {
		wanted = append(wanted, h.S, h.P, h.O)
	}
	var filters []join.Filter
	for _, c := range source.Conditions {
		filters = append(filters, comparison(layout.Slot(c.Left), c.Operator, layout.Slot(c.Right), canonical))
	}
	query := join.NewQuery(body, filters, layout.Start(), wanted)
	return &rule{name: source.Name, body: query, whole: query.WantingAll(), heads: heads, lifted: -1}
}

func comparison(left join.Slot, operator rdf.Term, right join.Slot, canonical func(rdf.Term) rdf.Term) join.Filter {
	return join.Filter{Slots: []join.Slot{left, right}, Holds: func(terms *dict.Dict, row join.Row) bool {
		return rules.Condition{Left: canonical(terms.Term(row[left])), Operator: operator, Right: canonical(terms.Term(row[right]))}.Holds()
	}}
}
