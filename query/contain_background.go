package query

import (
	"context"
	"slices"
	"strconv"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/live"
	"github.com/tacit/tacit/internal/match"
	"github.com/tacit/tacit/internal/semantics"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

// background is what all containment tests on one version of a reasoner share.
type background struct {
	reasoner *closure.Reasoner // a fork that never changes
	theory   *semantics.Theory
	// Bodies are matched with the schema, and answers are compared in bare.
	schema, bare *fixpoint.State

	ruleless bool // no rule derives anything
	custom   bool // there are rules beside the regime's
	compares bool // a rule has a condition
	lifts    bool // a rule concludes a triple with a variable predicate
	legal    bool // what is given holds no generalized triple
}

func backgroundOf(ctx context.Context, r *closure.Reasoner) (*background, error) {
	for {
		version, fork := (*live.Engine)(r.Engine).Current(), r.Fork()
		if (*live.Engine)(fork.Engine).Current().State == version.State { // else r changed in between
			return live.Derive(ctx, version, func() (*background, error) { return newBackground(ctx, fork, version.State) })
		}
	}
}

func newBackground(ctx context.Context, r *closure.Reasoner, schema *fixpoint.State) (*background, error) {
	if err := semantics.Consistent(ctx, schema); err != nil {
		return nil, err
	}
	builtin, err := rules.Builtin(r.Regime().String())
	if err != nil {
		return nil, err
	}
	b := &background{reasoner: r, theory: semantics.Of(schema), schema: schema, ruleless: true, legal: true}
	b.custom = schema.Rules().Len() > builtin.Len()
	for rule := range schema.Rules().Rules() {
		b.ruleless = b.ruleless && len(rule.Head) == 0
		b.compares = b.compares || len(rule.Conditions) > 0
		b.lifts = b.lifts || slices.ContainsFunc(rule.Head, func(t rdf.Triple) bool { return t.P.Kind() != rdf.KindIRI })
	}
	if !b.lifts {
		for t := range schema.Closure().All {
			typing := b.theory.RDF && t.P == schema.Terms().Find(rdf.Type) && t.S.IsLiteral() && !schema.IsAsserted(t)
			b.legal = b.legal && (t.Legal() || typing)
		}
	}
	b.bare, err = schema.Bare(ctx)
	return b, err
}

func (c *containment) reserveNames() {
	c.namespace, c.taken = "http://example.org/", map[rdf.Term]bool{}
	for _, q := range []*Tableau{c.wide, c.narrow} {
		for _, prefix := range q.Prefixes {
			if prefix.Name == "" && rdf.IRI(prefix.IRI+"x").Validate() == nil {
				c.namespace = prefix.IRI
			}
		}
		for _, pattern := range slices.Concat(q.Head, q.Body, q.Premise) {
			c.taken[pattern.S], c.taken[pattern.P], c.taken[pattern.O] = true, true, true
		}
	}
}

// namer makes up terms that neither the queries nor the schema use.
type namer struct {
	*containment
	made map[rdf.Term]bool
}

func (c *containment) newNamer() namer { return namer{c, map[rdf.Term]bool{}} }

func (n namer) unused(stem string, spell func(string) rdf.Term) rdf.Term {
	t := spell(stem)
	if t.Validate() != nil || semantics.IsMembership(t) {
		stem, t = "x", spell("x")
	}
	for i := 2; n.made[t] || n.taken[t] || n.schema.Terms().Find(t) != dict.None; i++ {
		t = spell(stem + "v" + strconv.Itoa(i))
	}
	n.made[t] = true
	return t
}

func (n namer) name(stem string) rdf.Term {
	return n.unused(stem, func(local string) rdf.Term { return rdf.IRI(n.namespace + local) })
}

func (n namer) blank(stem string) rdf.Term { return n.unused(stem, rdf.Blank) }

// apart returns a premise with blank nodes that the schema does not have.
func (c *containment) apart(premise []rdf.Triple) []rdf.Triple {
	names, renamed := c.newNamer(), map[rdf.Term]rdf.Term{}
	for _, blank := range termsOfKind(premise, rdf.KindBlank) {
		renamed[blank] = names.blank(blank.Value())
	}
	return fillHead(premise, renamed)
}

func mapTerms(triples []rdf.Triple, change func(rdf.Term) rdf.Term) []rdf.Triple {
	changed := make([]rdf.Triple, len(triples))
	for i, t := range triples {
		changed[i] = rdf.Triple{S: change(t.S), P: change(t.P), O: change(t.O)}
	}
	return changed
}

func extendState(ctx context.Context, s *fixpoint.State, triples []rdf.Triple) (*fixpoint.State, error) {
	g, err := graph.Over(s.Terms(), triples)
	if err != nil {
		return nil, err
	}
	return s.Extend(ctx, g.Terms(), g.Triples())
}

// findImage is the entailment test, without a look for clashes. It returns the
// image of h, and the state that holds it.
func findImage(ctx context.Context, s *fixpoint.State, h []rdf.Triple) (*fixpoint.State, store.Set, bool, error) {
	g, err := graph.Over(s.Terms(), mapTerms(h, semantics.Of(s).Canonical))
	if err == nil {
		s, err = s.Assume(ctx, g.Terms(), store.Set{})
	}
	if err == nil {
		s, err = semantics.Supposing(ctx, s, g.Triples().Minus(s.Closure()))
	}
	if err != nil {
		return nil, store.Set{}, false, err
	}
	image, found, err := mapInto(ctx, s.Terms(), g.Triples(), s.Closure())
	return s, image, found, err
}

// mapInto returns the image of from under a map of its blank nodes.
func mapInto(ctx context.Context, terms *dict.Dict, from, into store.Set) (store.Set, bool, error) {
	result, err := match.Find(ctx, match.Problem{Terms: terms, From: from, Into: into})
	if err != nil || !result.Found {
		return store.Set{}, false, err
	}
	return from.Rename(func(id dict.ID) dict.ID {
		if image, moved := result.Map[id]; moved {
			return image
		}
		return id
	}), true, nil
}
