package semantics

import (
	"context"
	"strconv"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
)

// someValue is the datatype of stand-ins: literals that stand for any unused
// value with the datatypes of their lexical form, a bit set. No document can
// spell one, because the IRI is relative.
var someValue = rdf.IRI("some-value")

func standInFor(types xsd.Types) rdf.Term {
	return rdf.TypedLiteral(strconv.FormatUint(types, 10), someValue)
}

// typesOf is Datatypes.TypesOf for stand-ins too.
func (th *Theory) typesOf(t rdf.Term) (types xsd.Types, illTyped bool) {
	if types, illTyped = th.Datatypes.TypesOf(t); types != 0 || t.Datatype() != someValue {
		return types, illTyped
	}
	types, err := strconv.ParseUint(t.Value(), 10, 64)
	return types, err != nil
}

// Example returns a real literal in place of a stand-in, and else t.
func (th *Theory) Example(t rdf.Term) rdf.Term {
	if t.Datatype() == someValue {
		for _, sample := range th.Datatypes.Samples() {
			if types, _ := th.Datatypes.TypesOf(sample); standInFor(types) == t {
				return sample
			}
		}
	}
	return t
}

// supposition gathers what is true of every graph, but in no closure unless
// its terms are used.
type supposition struct {
	*Theory
	terms *dict.Builder
	facts store.Builder
}

func suppose(s *fixpoint.State, terms *dict.Dict) *supposition {
	return &supposition{Theory: Of(s), terms: terms.Extend()}
}

func (p *supposition) typed(t, class rdf.Term) {
	p.facts.Add(p.terms.InternTriple(rdf.Triple{S: t, P: rdf.Type, O: class}))
}

// values says that each datatype, and each overlap of datatypes, has a value.
func (p *supposition) values() {
	recognized := p.Datatypes.Datatypes()
	for _, sample := range p.Datatypes.Samples() {
		types, _ := p.Datatypes.TypesOf(sample)
		for i, datatype := range recognized {
			if types&(1<<i) != 0 {
				p.typed(standInFor(types), datatype)
			}
		}
	}
}

// mention says the least of t that sets off all that the regime knows of it.
func (p *supposition) mention(t rdf.Term) {
	_, illTyped := p.Datatypes.TypesOf(t)
	switch {
	case IsMembership(t):
		p.typed(t, rdf.Property)
	case p.RDFS && t.Kind() != rdf.KindBlank && !illTyped:
		p.typed(t, rdf.Resource)
	}
}

func (p *supposition) on(ctx context.Context, s *fixpoint.State) (*fixpoint.State, error) {
	terms, err := p.terms.Dict()
	if err != nil {
		return nil, err
	}
	return s.Assume(ctx, terms, p.facts.Set())
}

// Supposing returns s with what the entailment test knows when it is asked
// about h, which s numbers: the axioms of rdf:_1 and of each rdf:_n in h, that
// datatypes have values, and under RDFS that the names in h are resources.
func Supposing(ctx context.Context, s *fixpoint.State, h store.Set) (*fixpoint.State, error) {
	p := suppose(s, s.Terms())
	if !p.RDF {
		return s, nil
	}
	p.values()
	p.mention(rdf.IRI(term.RDF + "_1"))
	seen := map[dict.ID]bool{}
	for t := range h.Match(dict.Triple{}) {
		for _, id := range [...]dict.ID{t.S, t.P, t.O} {
			if !seen[id] {
				seen[id] = true
				p.mention(s.Terms().Term(id))
			}
		}
	}
	return p.on(ctx, s)
}
