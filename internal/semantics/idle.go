package semantics

import (
	"context"
	"slices"
	"strconv"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// someName stands for any unused name. No document can spell it, because it is relative.
var someName = rdf.IRI("some-name")

// standIns are terms that no graph uses: a name, an rdf:_n and some values.
type standIns struct {
	name, member dict.ID
	all          []dict.ID // ascending
}

func withStandIns(ctx context.Context, s *fixpoint.State) (*fixpoint.State, standIns, error) {
	p := suppose(s, s.Terms())
	p.values()
	p.mention(someName)
	member := rdf.IRI(term.RDF + "_" + strconv.FormatUint(1<<63, 10))
	for p.terms.Find(member) != dict.None {
		member = rdf.IRI(member.Value() + "0")
	}
	p.mention(member)
	found := standIns{name: p.terms.Find(someName), member: p.terms.Find(member)}
	found.all = []dict.ID{found.member}
	if p.RDFS {
		found.all = append(found.all, found.name)
	}
	for _, sample := range p.Datatypes.Samples() {
		types, _ := p.Datatypes.TypesOf(sample)
		found.all = append(found.all, p.terms.Find(standInFor(types)))
	}
	slices.Sort(found.all)
	s, err := p.on(ctx, s)
	return s, found, err
}

// like returns the stand-in for unused terms like id, or dict.None.
func (in standIns) like(s *fixpoint.State, id dict.ID) dict.ID {
	t := s.Terms().Term(id)
	switch types, _ := Of(s).typesOf(t); {
	case types != 0:
		return s.Terms().Find(standInFor(types))
	case IsMembership(t):
		return in.member
	}
	return in.name
}

// idleIn returns the triples about the stand-ins, and about the terms of which
// triples says only what it says of their stand-ins.
func (in standIns) idleIn(s *fixpoint.State, triples store.Set) store.Set {
	if len(in.all) == 0 {
		return store.Set{}
	}
	mentions, generic := newTally(s.Terms(), triples.Len()), map[dict.ID][]dict.Triple{}
	for t := range triples.Match(dict.Triple{}) {
		for _, id := range [...]dict.ID{t.S, t.P, t.O} {
			if mentions.add(id); id >= in.all[0] && slices.Contains(in.all, id) {
				generic[id] = append(generic[id], t)
			}
		}
	}
	most := 0
	for _, about := range generic {
		most = max(most, len(about))
	}
	var idle store.Builder
	for _, id := range mentions.seen {
		if count := mentions.of(id); !id.IsBlank() && count <= most {
			if like := in.like(s, id); count == len(generic[like]) {
				if about := swapped(generic[like], like, id); !slices.ContainsFunc(about, func(t dict.Triple) bool { return !triples.Has(t) }) {
					for _, t := range about {
						idle.Add(t)
					}
				}
			}
		}
	}
	return idle.Set()
}

// swapped returns the triples with a and b exchanged.
func swapped(triples []dict.Triple, a, b dict.ID) []dict.Triple {
	triples = slices.Clone(triples)
	for i := range triples {
		for _, id := range [...]*dict.ID{&triples[i].S, &triples[i].P, &triples[i].O} {
			switch *id {
			case a:
				*id = b
			case b:
				*id = a
			}
		}
	}
	return triples
}

// tally counts terms, in an array if there are many and else in a map.
type tally struct {
	seen   []dict.ID
	dense  []uint32
	sparse map[dict.ID]int
}

func newTally(terms *dict.Dict, triples int) *tally {
	if triples > terms.Len()/16 {
		return &tally{dense: make([]uint32, terms.Len()+1)}
	}
	return &tally{sparse: map[dict.ID]int{}}
}

func (t *tally) of(id dict.ID) int {
	if t.dense != nil {
		return int(t.dense[id.Index()])
	}
	return t.sparse[id]
}

func (t *tally) add(id dict.ID) {
	if t.of(id) == 0 {
		t.seen = append(t.seen, id)
	}
	if t.dense != nil {
		t.dense[id.Index()]++
	} else {
		t.sparse[id]++
	}
}
