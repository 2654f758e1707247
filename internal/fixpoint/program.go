// Package fixpoint keeps a set of triples closed under rules.
//
// A triple is first gathered, by the worker whose join concluded it. At the
// end of the round the gathered triples that are new become the delta. The next
// round joins only what involves the delta, after which the triple is old.
// The package knows the shapes of rules, and no vocabulary.
package fixpoint

import (
	"slices"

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
	Lists   []ListRule
	// Equality, if set, is a predicate that the rules make reflexive, symmetric
	// and transitive, and along which they copy every triple.
	Equality rdf.Term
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
	// guarded rules make transitive each predicate that is the subject of their guard.
	guarded []*rule

	// The rules after the written ones were made from lists.
	written        int
	listPredicates []dict.ID
	instances      map[string][]*rule
	faults         map[dict.Triple]bool // by the axiom that has the list

	equality dict.ID
	merging  bool
	pinned   map[dict.ID]bool // terms that rules tell from their equals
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
	// guard is the first atom of a guarded transitive rule, without its subject.
	guard dict.Triple
	// listed is how many atoms, from the first, spell a list.
	listed int
	// equates is set if the one head is an equality, and no premise is.
	equates bool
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
	if config.Equality != rdf.Any {
		p.equality, p.merging, p.pinned = terms.Intern(config.Equality), !comparesTerms(config.Rules), map[dict.ID]bool{}
	}
	constant := func(t rdf.Term) dict.ID {
		id := terms.Intern(t)
		if p.merging {
			p.pinned[id] = true
		}
		return id
	}
	var shapely []*rule
	seen := map[shape]bool{}
	for source := range config.Rules.Rules() {
		r := p.compileRule(source, constant)
		if len(r.heads) == 0 {
			p.denials = append(p.denials, r)
			continue
		}
		if len(source.Conditions) == 0 && len(source.Head) == 1 && len(source.Body) == 2 {
			if seen[r.shape()] {
				continue // the same rule under another name
			}
			seen[r.shape()], shapely = true, append(shapely, r)
		}
		if p.rules = append(p.rules, r); len(source.Conditions) == 0 && r.recognizeGuard() {
			p.guarded = append(p.guarded, r)
		}
	}
	p.recognizeShapes(shapely)
	p.written = len(p.rules)
	p.index()
	for _, s := range config.Schemes {
		p.schemes = append(p.schemes, compileScheme(s, constant))
	}
	for _, list := range config.Lists {
		for _, t := range append([]rdf.Term{rdf.Nil}, list.Vocabulary...) {
			constant(t)
		}
		p.listPredicates = append(p.listPredicates, constant(list.Predicate))
	}
	if len(config.Lists) > 0 {
		p.listPredicates = append(p.listPredicates, constant(rdf.First), constant(rdf.Rest))
	}
	return p
}

func (p *program) index() {
	p.bodies, p.heads = nil, nil
	for i, r := range p.rules {
		p.bodies.addAll(i, r.body.Atoms(), r.body.Start())
		p.heads.addAll(i, r.heads, r.body.Start())
	}
}

// comparesTerms reports whether a rule asks if terms are the same or differ.
func comparesTerms(set *rules.Set) bool {
	a, b := rdf.Blank("a"), rdf.Blank("b")
	for source := range set.Rules() {
		for _, c := range source.Conditions {
			if (rules.Condition{Left: a, Operator: c.Operator, Right: b}).Holds() != (rules.Condition{Left: a, Operator: c.Operator, Right: a}).Holds() {
				return true
			}
		}
	}
	return false
}

func (p *program) compileRule(source rules.Rule, number func(rdf.Term) dict.ID) *rule {
	layout := join.NewLayout(number)
	body := make([]join.Atom, len(source.Body))
	for i, t := range source.Body {
		body[i] = join.Atom{S: layout.Slot(p.canonical(t.S)), P: layout.Slot(p.canonical(t.P)), O: layout.Slot(p.canonical(t.O))}
	}
	heads := layout.Atoms(source.Head)
	var wanted []join.Slot
	for _, h := range heads {
		wanted = append(wanted, h.S, h.P, h.O)
	}
	var filters []join.Filter
	for _, c := range source.Conditions {
		filters = append(filters, comparison(layout.Slot(c.Left), c.Operator, layout.Slot(c.Right), p.canonical))
	}
	query := join.NewQuery(body, filters, layout.Start(), wanted)
	equates := len(heads) == 1 && source.Head[0].P == p.Equality && heads[0].S != heads[0].O &&
		!slices.ContainsFunc(source.Body, func(t rdf.Triple) bool { return t.P == p.Equality })
	return &rule{name: source.Name, body: query, whole: query.WantingAll(), heads: heads, lifted: -1, equates: equates}
}

func comparison(left join.Slot, operator rdf.Term, right join.Slot, canonical func(rdf.Term) rdf.Term) join.Filter {
	return join.Filter{Slots: []join.Slot{left, right}, Holds: func(terms *dict.Dict, row join.Row) bool {
		return rules.Condition{Left: canonical(terms.Term(row[left])), Operator: operator, Right: canonical(terms.Term(row[right]))}.Holds()
	}}
}
