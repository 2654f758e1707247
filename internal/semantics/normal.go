package semantics

import (
	"context"
	"slices"
	"strconv"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/lean"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// someName stands for any unused name. No document can spell it, because it is relative.
var someName = rdf.IRI("some-name")

// Form is the normal form of a state: the core of its generalized closure, in
// canonical literals and without the names of which it says nothing.
//
// The core is taken with stand-ins for an unused name, rdf:_n and value. Blank
// nodes that say only what holds of those fold onto them, and leave with them.
type Form struct {
	// State is the given state with the stand-ins. It numbers Triples.
	State   *fixpoint.State
	Triples store.Set
	Core    *lean.Result

	name, member dict.ID
	standIns     []dict.ID
}

// Normalize returns the normal form of s, or an *InconsistencyError.
func Normalize(ctx context.Context, s *fixpoint.State) (*Form, error) {
	if err := Consistent(ctx, s); err != nil {
		return nil, err
	}
	f := &Form{State: s}
	if Of(s).RDF {
		if err := f.addStandIns(ctx); err != nil {
			return nil, err
		}
	}
	closure := f.State.Closure()
	var err error
	if f.Core, err = lean.Core(ctx, f.State.Terms(), closure.Without(f.State.Uncanonical(closure))); err != nil {
		return nil, err
	}
	f.Triples = f.withoutIdle(f.Core.Core)
	return f, ctx.Err()
}

func (f *Form) addStandIns(ctx context.Context) (err error) {
	p := suppose(f.State, f.State.Terms())
	p.values()
	p.mention(someName)
	member := rdf.IRI(term.RDF + "_" + strconv.FormatUint(1<<63, 10))
	for p.terms.Find(member) != dict.None {
		member = rdf.IRI(member.Value() + "0")
	}
	p.mention(member)
	known := f.State.Terms().Len()
	if f.State, err = p.on(ctx, f.State); err != nil {
		return err
	}
	terms := f.State.Terms()
	f.name, f.member = terms.Find(someName), terms.Find(member)
	for id := range terms.Since(known) {
		if id == f.name || id == f.member || terms.Term(id).Datatype() == someValue {
			f.standIns = append(f.standIns, id)
		}
	}
	return nil
}

// standInOf returns the stand-in for unused terms like id, or dict.None.
func (f *Form) standInOf(id dict.ID) dict.ID {
	t := f.State.Terms().Term(id)
	switch types, _ := Of(f.State).typesOf(t); {
	case types != 0:
		return f.State.Terms().Find(standInFor(types))
	case IsMembership(t):
		return f.member
	}
	return f.name
}

// withoutIdle drops the stand-ins, and the terms of which core says only what
// it says of their stand-ins.
func (f *Form) withoutIdle(core store.Set) store.Set {
	if len(f.standIns) == 0 {
		return core
	}
	terms := f.State.Terms()
	mentions, generic := make([]uint32, terms.Len()+1), map[dict.ID][]dict.Triple{}
	for t := range core.Match(dict.Triple{}) {
		for _, id := range [...]dict.ID{t.S, t.P, t.O} {
			if mentions[id.Index()]++; id >= f.standIns[0] {
				generic[id] = append(generic[id], t)
			}
		}
	}
	var sizes []uint32
	for _, triples := range generic {
		sizes = append(sizes, uint32(len(triples)))
	}
	idle := store.NewBits(terms)
	for id := range terms.Since(0) {
		if count := mentions[id.Index()]; !id.IsBlank() && slices.Contains(sizes, count) {
			if like := f.standInOf(id); count == mentions[like.Index()] && holdSwapped(core, generic[like], like, id) {
				idle.Add(id)
			}
		}
	}
	var gone store.Builder
	for t := range core.Match(dict.Triple{}) {
		if idle.Has(t.S) || idle.Has(t.P) || idle.Has(t.O) {
			gone.Add(t)
		}
	}
	return core.Without(gone.Set())
}

// holdSwapped reports whether set has the triples with a and b exchanged.
func holdSwapped(set store.Set, triples []dict.Triple, a, b dict.ID) bool {
	swap := func(id dict.ID) dict.ID {
		switch id {
		case a:
			return b
		case b:
			return a
		}
		return id
	}
	return !slices.ContainsFunc(triples, func(t dict.Triple) bool {
		return !set.Has(dict.Triple{S: swap(t.S), P: swap(t.P), O: swap(t.O)})
	})
}
