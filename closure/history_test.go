package closure_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/oracle"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

// fuse is a context that is cancelled once it has been asked often enough.
type fuse struct {
	context.Context
	left atomic.Int64
}

func (f *fuse) Err() error {
	if f.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

// branch is a reasoner beside what it should hold.
type branch struct {
	*closure.Reasoner
	asserted, closed oracle.Graph
}

type history struct {
	regime    closure.Regime
	options   []closure.Option
	branches  []*branch
	snapshots map[*engine.Graph][]rdf.Triple
	readers   sync.WaitGroup
	misreads  atomic.Int64
}

func lacking(from, other oracle.Graph) []rdf.Triple {
	var triples []rdf.Triple
	for t := range from {
		if !other[t] {
			triples = append(triples, t)
		}
	}
	slices.SortFunc(triples, rdf.Triple.Compare)
	return triples
}

// fresh closes triples from nothing.
func (h *history) fresh(t *rapid.T, triples []rdf.Triple) oracle.Graph {
	r, err := closure.Of(t.Context(), graphOf(t, triples), h.regime, h.options...)
	testkit.Must(t, err)
	return oracle.Collect(r.Graph().All())
}

func (h *history) change(t *rapid.T) {
	b := rapid.SampledFrom(h.branches).Draw(t, "branch")
	var batch engine.Batch
	if rapid.Bool().Draw(t, "adds") {
		batch.Add = testkit.LegalGraph(5).Draw(t, "add")
	}
	for _, pool := range [][]rdf.Triple{b.asserted.Sorted(), b.closed.Sorted()} {
		if len(pool) > 0 && rapid.Bool().Draw(t, "removes") {
			batch.Remove = append(batch.Remove, rapid.SliceOfN(rapid.SampledFrom(pool), 1, 3).Draw(t, "remove")...)
		}
	}
	b.apply(t, batch, func() oracle.Graph { return h.fresh(t, b.assertedAfter(batch).Sorted()) })
}

func (b *branch) assertedAfter(batch engine.Batch) oracle.Graph {
	return oracle.Of(append(lacking(b.asserted, oracle.Of(batch.Remove...)), batch.Add...)...)
}

// apply expects the closure that want gives, or no change if it cancels the batch.
func (b *branch) apply(t *rapid.T, batch engine.Batch, want func() oracle.Graph) {
	ctx := &fuse{Context: t.Context()}
	ctx.left.Store(rapid.SampledFrom([]int64{1 << 40, 1 << 40, 1 << 40, 1 << 40, 0, 2, 5, 11, 40}).Draw(t, "fuse"))
	change, err := b.Apply(ctx, batch)
	asserted, closed := b.asserted, b.closed
	if !errors.Is(err, context.Canceled) {
		testkit.Must(t, err)
		asserted, closed = b.assertedAfter(batch), want()
	}
	testkit.SameTriples(t, b.Graph().All(), closed.Sorted())
	testkit.SameTriples(t, b.Asserted().All(), asserted.Sorted())
	testkit.SameTriples(t, change.Added(), lacking(closed, b.closed))
	testkit.SameTriples(t, change.Removed(), lacking(b.closed, closed))
	testkit.SameTriples(t, change.Asserted(), lacking(asserted, b.asserted))
	testkit.SameTriples(t, change.Retracted(), lacking(b.asserted, asserted))
	b.asserted, b.closed = asserted, closed
}

func (h *history) fork(t *rapid.T) {
	b := *rapid.SampledFrom(h.branches).Draw(t, "branch")
	b.Reasoner = b.Fork()
	h.branches = append(h.branches, &b)
}

// snapshot starts a reader, which builds indexes while the history goes on.
func (h *history) snapshot(t *rapid.T) {
	b := rapid.SampledFrom(h.branches).Draw(t, "branch")
	g, want := b.Graph(), b.closed.Sorted()
	h.snapshots[g] = want
	h.readers.Go(func() {
		for _, triple := range want {
			if !slices.Contains(slices.Collect(g.Match(rdf.Any, triple.P, triple.O)), triple) {
				h.misreads.Add(1)
			}
		}
	})
}

func TestHistoriesKeepTheClosureCurrent(t *testing.T) {
	for _, regime := range testkit.WithoutOWL(closure.Regimes()) {
		t.Run(regime.String(), func(t *testing.T) {
			testkit.Check(t, func(t *rapid.T) {
				h := &history{regime: regime, snapshots: map[*engine.Graph][]rdf.Triple{}}
				defer h.readers.Wait()
				var own *rules.Set
				if regime != closure.RDFS && rapid.Bool().Draw(t, "has rules") {
					own = testkit.RuleSet().Draw(t, "rules")
				}
				h.options = []closure.Option{closure.WithRules(own)}
				byValue := (regime == closure.RDF || regime == closure.RDFS) && rapid.Bool().Draw(t, "by value")
				if byValue {
					h.options = append(h.options, closure.WithDatatypes(rdf.XSDInteger, rdf.XSDDecimal))
				}
				start := testkit.LegalGraph(12).Draw(t, "start")
				r, err := closure.Of(t.Context(), graphOf(t, start), regime, h.options...)
				testkit.Must(t, err)
				h.branches = []*branch{{r, oracle.Of(start...), h.fresh(t, start)}}
				for range 12 {
					rapid.SampledFrom([]func(*rapid.T){h.change, h.change, h.change, h.snapshot, h.fork}).Draw(t, "step")(t)
				}
				for g, want := range h.snapshots {
					testkit.SameTriples(t, g.All(), want)
				}
				for _, b := range h.branches {
					testkit.SameTriples(t, b.Graph().All(), b.closed.Sorted())
				}
				if !byValue {
					testkit.SameTriples(t, r.Graph().All(), oracle.CloseRegime(regime.String(), own, h.branches[0].asserted.Sorted()).Sorted())
				}
				if h.readers.Wait(); h.misreads.Load() > 0 {
					t.Fatalf("readers missed %d triples", h.misreads.Load())
				}
			})
		})
	}
}

func reasonerOf(t testkit.T, regime closure.Regime, text string, options ...closure.Option) *closure.Reasoner {
	t.Helper()
	r, err := closure.Of(t.Context(), graphOf(t, testkit.Triples(t, text)), regime, options...)
	testkit.Must(t, err)
	return r
}

func TestRemoval(t *testing.T) {
	const cycle = ":A rdfs:subClassOf :B . :B rdfs:subClassOf :A . :x a :A . "
	for name, c := range map[string]struct{ data, remove, removed, retracted string }{
		"a cycle keeps nothing alive": {cycle, ":x a :A .", ":x a :A, :B .", ":x a :A ."},
		"what still follows stays":    {cycle + ":x a :B .", ":x a :B .", "", ":x a :B ."},
		"only inferred":               {cycle, ":x a :B .", "", ""},
	} {
		t.Run(name, func(t *testing.T) {
			change, err := reasonerOf(t, closure.RhoDF, c.data).Remove(t.Context(), testkit.Triples(t, c.remove)...)
			testkit.Must(t, err)
			testkit.SameShape(t, change.Removed(), c.removed)
			testkit.SameShape(t, change.Retracted(), c.retracted)
		})
	}
}

func TestAxiomsOfAMembershipPropertyLeaveWithItsLastUse(t *testing.T) {
	r, empty := reasonerOf(t, closure.RDFS, ":a rdf:_7 :b, :c ."), reasonerOf(t, closure.RDFS, "")
	axiom := testkit.Triples(t, "rdf:_7 a rdfs:ContainerMembershipProperty .")[0]
	for _, use := range slices.Collect(r.Asserted().All()) {
		if !r.Graph().Contains(axiom) {
			t.Fatal("the axiom left early")
		}
		_, err := r.Remove(t.Context(), use)
		testkit.Must(t, err)
	}
	testkit.SameTriples(t, r.Graph().All(), slices.Collect(empty.Graph().All()))
}

func TestStatusTellsAssertedFromInferred(t *testing.T) {
	r := reasonerOf(t, closure.RhoDF, ":A rdfs:subClassOf :B, :C . :x a :A, :B .")
	for class, want := range map[string]engine.Status{
		":A": {Asserted: true}, ":B": {Asserted: true, Inferred: true}, ":C": {Inferred: true}, ":D": {},
	} {
		if got, err := r.Status(t.Context(), testkit.Triples(t, ":x a "+class+" .")[0]); got != want || err != nil {
			t.Errorf("%s: got %+v, %v", class, got, err)
		}
	}
}

func TestFailedCallsChangeNothing(t *testing.T) {
	r := reasonerOf(t, closure.RhoDF, ":A rdfs:subClassOf :B, :C . :x a :A .", closure.WithLimit(7))
	before := slices.Collect(r.Graph().All())
	_, tooMany := r.Add(t.Context(), testkit.Triples(t, ":y a :A .")...)
	_, illegal := r.Apply(t.Context(), engine.Batch{Remove: before, Add: testkit.Triples(t, `"v" a :A .`)})
	lastLine := r.LoadSources(t.Context(), testkit.Source(":y :p :z .\n:y :p"))
	if !errors.Is(tooMany, engine.ErrLimit) || !errors.Is(illegal, rdf.ErrInvalid) || lastLine == nil {
		t.Errorf("got the errors %v; %v; %v", tooMany, illegal, lastLine)
	}
	testkit.SameTriples(t, r.Graph().All(), before)
}

func TestRemovingMuchStartsAfresh(t *testing.T) {
	r := reasonerOf(t, closure.RhoDF, ":A rdfs:subClassOf :B .")
	var kept, lost []rdf.Triple
	for i := range 500 {
		x := rdf.IRI(fmt.Sprint(testkit.Example, i))
		kept = append(kept, rdf.Triple{S: x, P: rdf.Type, O: rdf.IRI(testkit.Example + "A")})
		lost = append(lost, rdf.Triple{S: x, P: rdf.Type, O: rdf.IRI(testkit.Example + "B")})
	}
	link := slices.Collect(r.Asserted().All())
	_, err := r.Add(t.Context(), kept...)
	testkit.Must(t, err)
	change, err := r.Remove(t.Context(), link...)
	testkit.Must(t, err)
	testkit.SameTriples(t, r.Graph().All(), kept)
	testkit.SameTriples(t, change.Removed(), append(lost, link...))
}
