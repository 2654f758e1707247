package closure_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/oracle"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

// oracleLimit keeps out the graphs in which all is related to all.
const oracleLimit = 2500

// owlHistory is a history that is compared with the oracle that copies equals.
type owlHistory struct {
	history
	rules       *rules.Set
	empty, base *oracle.OWL // base has the schema too
	schema      oracle.Graph
	graph       func(least, most int) []rdf.Triple
}

func TestOWLHistoriesAgreeWithTheOracle(t *testing.T) {
	empty, err := oracle.NewOWL()
	testkit.Must(t, err)
	set, err := rules.Builtin("owl-rl")
	testkit.Must(t, err)
	var cases, splits int
	testkit.Check(t, func(t *rapid.T) {
		h := &owlHistory{rules: set, empty: empty, graph: owlGraphs(t)}
		h.regime, h.snapshots = closure.OWLRL, map[*engine.Graph][]rdf.Triple{}
		defer h.readers.Wait()
		h.start(t)
		for range 5 {
			before := h.branches[0].closed
			rapid.SampledFrom([]func(*rapid.T){h.change, h.change, h.change, h.change, h.change, h.fork, h.snapshot}).Draw(t, "step")(t)
			if slices.ContainsFunc(lacking(before, h.branches[0].closed), equatesTwo) {
				splits++
			}
		}
		for g, want := range h.snapshots {
			testkit.SameTriples(t, g.All(), want)
		}
		for _, b := range h.branches {
			testkit.SameTriples(t, b.Graph().All(), slices.Collect(maps.Keys(b.closed)))
		}
		h.checkProofs(t, h.branches[0], lacking(h.branches[0].closed, empty.Graph()))
		if h.readers.Wait(); h.misreads.Load() > 0 {
			t.Fatalf("readers missed %d triples", h.misreads.Load())
		}
		cases++
	})
	if t.Logf("%d histories split a class %d times", cases, splits); splits < cases/10 {
		t.Error("too few classes split")
	}
}

func equatesTwo(t rdf.Triple) bool {
	return t.P == rdf.IRI("http://www.w3.org/2002/07/owl#sameAs") && t.S != t.O
}

func (h *owlHistory) start(t *rapid.T) {
	var schema []rdf.Triple
	if rapid.IntRange(0, 2).Draw(t, "has a schema") == 2 {
		schema = slices.DeleteFunc(h.graph(2, 6), func(t rdf.Triple) bool { return t.S.Kind() == rdf.KindBlank || t.O.Kind() == rdf.KindBlank })
		h.options = append(h.options, closure.WithSchema(graphOf(t, schema)))
	}
	start := h.graph(4, 12)
	if h.empty.With(slices.Concat(schema, start), oracleLimit) == nil {
		t.Skip("too large for the oracle")
	}
	h.schema, h.base = oracle.Of(schema...), h.empty.With(schema, oracleLimit)
	r, err := closure.Of(t.Context(), graphOf(t, start), closure.OWLRL, h.options...)
	testkit.Must(t, err)
	h.branches = []*branch{{r, oracle.Of(start...), h.expected(t, start)}}
	testkit.SameTriples(t, r.Graph().All(), slices.Collect(maps.Keys(h.branches[0].closed)))
}

// expected returns the closure of triples, or nil if it is too large. The engine
// follows no cycle in a list, so there it need only be sound and forget its past.
func (h *owlHistory) expected(t *rapid.T, triples []rdf.Triple) oracle.Graph {
	closed := h.base.With(triples, oracleLimit)
	if closed == nil {
		return nil
	}
	if !closed.HasEndlessList() {
		return closed.Graph()
	}
	fresh := h.fresh(t, triples)
	if wrong := lacking(fresh, closed.Graph()); len(wrong) > 0 {
		t.Fatal("these do not follow: ", wrong)
	}
	return fresh
}

func (h *owlHistory) change(t *rapid.T) {
	b := rapid.SampledFrom(h.branches).Draw(t, "branch")
	batch := engine.Batch{Add: h.graph(0, 3)}
	if len(b.asserted) > 0 {
		batch.Remove = rapid.SliceOfN(rapid.SampledFrom(b.asserted.Sorted()), 0, 3).Draw(t, "remove")
	}
	before, want := b.closed, h.expected(t, b.assertedAfter(batch).Sorted())
	if want == nil {
		return
	}
	b.apply(t, batch, func() oracle.Graph { return want })
	changed := append(lacking(b.closed, before), lacking(before, b.closed)...)
	probes := rapid.SliceOfN(rapid.SampledFrom(slices.Concat(changed, b.asserted.Sorted(), h.graph(1, 1))), 2, 2).Draw(t, "probes")
	checkLookups(t, b, changed, probes)
	checkQueries(t, b, probes[0], probes[1])
	h.checkProofs(t, b, slices.DeleteFunc(probes, func(t rdf.Triple) bool { return !b.closed[t] }))
}

func checkLookups(t *rapid.T, b *branch, changed, probes []rdf.Triple) {
	g := b.Graph()
	if g.Len() != len(b.closed) {
		t.Fatalf("Len is %d, want %d", g.Len(), len(b.closed))
	}
	for _, triple := range slices.Concat(changed, probes) {
		if g.Contains(triple) != b.closed[triple] {
			t.Fatalf("Contains(%v) is %v", triple, !b.closed[triple])
		}
	}
	for _, probe := range probes {
		want := map[rdf.Triple][]rdf.Triple{}
		for triple := range b.closed {
			if triple.S == probe.S || triple.P == probe.P || triple.O == probe.O {
				for _, pattern := range patternsOf(triple) {
					want[pattern] = append(want[pattern], triple)
				}
			}
		}
		for _, pattern := range patternsOf(probe) {
			testkit.SameTriples(t, g.Match(pattern.S, pattern.P, pattern.O), want[pattern])
		}
	}
}

// patternsOf returns the patterns that keep one or more terms of t.
func patternsOf(t rdf.Triple) [7]rdf.Triple {
	return [...]rdf.Triple{t, {S: t.S}, {P: t.P}, {O: t.O}, {S: t.S, P: t.P}, {S: t.S, O: t.O}, {P: t.P, O: t.O}}
}

// checkProofs wants a well-founded proof of each triple, in which each step is
// an instance of a rule of the file, or else follows by the oracle.
func (h *owlHistory) checkProofs(t *rapid.T, b *branch, triples []rdf.Triple) {
	finished, sound := map[*engine.Proof]bool{}, map[string]bool{}
	var check func(p *engine.Proof)
	check = func(p *engine.Proof) {
		if done, seen := finished[p]; done {
			return
		} else if seen {
			t.Fatal("the proof rests on itself: ", p.Triple)
		}
		finished[p] = false
		valid := len(p.Premises) == 0
		switch p.Basis {
		case engine.Asserted:
			valid = valid && b.asserted[p.Triple]
		case engine.Schema:
			valid = valid && h.schema[p.Triple]
		case engine.Axiom:
			valid = valid && h.empty.Has(p.Triple)
		case engine.Derived:
			valid = h.follows(p, sound)
		}
		if !valid || !b.closed[p.Triple] {
			t.Fatal("an invalid step:\n", p)
		}
		for _, premise := range p.Premises {
			check(premise)
		}
		finished[p] = true
	}
	for _, triple := range triples {
		proof, err := b.Explain(t.Context(), triple)
		if err != nil || proof.Triple != triple {
			t.Fatalf("the proof of %v is %v, %v", triple, proof, err)
		}
		check(proof)
	}
}

// follows remembers in sound the steps that it had to ask the oracle about.
func (h *owlHistory) follows(p *engine.Proof, sound map[string]bool) bool {
	for rule := range h.rules.Rules() {
		if rule.Name == p.Rule && len(rule.Body) == len(p.Premises) && instantiates(rule, p) {
			return true
		}
	}
	var premises []rdf.Triple
	for _, premise := range p.Premises {
		premises = append(premises, premise.Triple)
	}
	key := fmt.Sprint(p.Triple, premises)
	if !sound[key] {
		closed := h.empty.With(premises, oracleLimit)
		sound[key] = closed != nil && closed.Has(p.Triple)
	}
	return sound[key]
}
