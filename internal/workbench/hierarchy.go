package workbench

import (
	"cmp"
	"context"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/digraph"
	"github.com/tacit/tacit/internal/live"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/rdf"
)

// maxEquivalents bounds the further names that are sent with a class.
const maxEquivalents = 20

// class stands for all named classes that are below each other.
type class struct {
	Term        string   `json:"term"`
	Equivalents []string `json:"equivalents,omitempty"`
	// Names counts Term and all its equivalents, sent or not.
	Names      int `json:"names"`
	Instances  int `json:"instances"`
	Subclasses int `json:"subclasses"`

	below []*class
}

// hierarchy has no cycles. Its top is no class, and has the roots below it.
type hierarchy struct {
	top    class
	byTerm map[dict.ID]*class // by representative
}

type classPage struct {
	Classes []*class `json:"classes"`
	Total   int      `json:"total"`
}

// subclasses returns a page of the classes directly below a term, or of the roots.
func (s snapshot) subclasses(ctx context.Context, params url.Values) (*classPage, error) {
	h, err := live.Derive(ctx, s.Version, func() (*hierarchy, error) { return s.buildHierarchy(ctx) })
	if err != nil {
		return nil, err
	}
	parent := &h.top
	if params.Has("term") {
		id, err := s.find(params.Get("term"))
		if err != nil {
			return nil, err
		}
		if parent = h.byTerm[s.equals.Representative(id)]; parent == nil {
			return nil, fmt.Errorf("%w: %s is not in the class hierarchy", ErrNotFound, s.terms.Text(id))
		}
	}
	classes, err := paged(parent.below, params)
	return &classPage{append([]*class{}, classes...), len(parent.below)}, err
}

func (s snapshot) buildHierarchy(ctx context.Context) (*hierarchy, error) {
	instances, err := s.instances(ctx)
	if err != nil {
		return nil, err
	}
	g := digraph.New(s.subclassEdges(instances))
	h := &hierarchy{byTerm: map[dict.ID]*class{}}
	classes := make([]class, len(g.Components))
	// coveredFor[c] is 1 + the last component that reaches c through another parent.
	coveredFor := make([]int, len(classes))
	var parents, grandparents []int32
	for i, members := range g.Components {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		c := &classes[i]
		var names []string
		for _, member := range members {
			id := g.Terms[member]
			h.byTerm[id], c.Instances = c, max(c.Instances, instances[id])
			names = append(names, s.iris(id)...)
		}
		slices.Sort(names)
		c.Term, c.Equivalents, c.Names = names[0], names[1:min(len(names), 1+maxEquivalents)], len(names)
		if parents = g.Exits(i, parents[:0]); len(parents) == 0 {
			h.top.below = append(h.top.below, c)
		}
		for _, parent := range parents {
			if coveredFor[parent] == i+1 {
				continue
			}
			classes[parent].below = append(classes[parent].below, c)
			classes[parent].Subclasses++
			grandparents = g.Exits(int(parent), grandparents[:0])
			for _, covered := range grandparents {
				coveredFor[covered] = i + 1
			}
		}
	}
	slices.SortFunc(h.top.below, fullestFirst)
	for i := range classes {
		slices.SortFunc(classes[i].below, fullestFirst)
	}
	return h, nil
}

func fullestFirst(a, b *class) int {
	return cmp.Or(trueFirst(!builtIn(a.Term), !builtIn(b.Term)), cmp.Compare(b.Instances, a.Instances), strings.Compare(a.Term, b.Term))
}

// subclassEdges returns the sorted edges among the classes worth showing, and a
// loop on each, so that a class without relatives is a node too.
func (s snapshot) subclassEdges(instances map[dict.ID]int) []store.Pair {
	var edges []store.Pair
	judged := map[dict.ID]bool{}
	admit := func(id dict.ID) bool {
		shown, known := judged[id]
		if !known {
			shown = s.worthShowing(id)
			if judged[id] = shown; shown {
				edges = append(edges, store.MakePair(id, id))
			}
		}
		return shown
	}
	for id := range instances {
		admit(id)
	}
	for _, metaclass := range []dict.ID{s.terms.Find(rdf.Class), s.owl("Class")} {
		if metaclass == dict.None {
			continue
		}
		s.stored(rdf.Type).Spans(store.Keyed(store.ByObject, s.equals.Representative(metaclass)), func(pairs []store.Pair) bool {
			for _, p := range pairs {
				admit(p.Value())
			}
			return true
		})
	}
	for _, p := range s.stored(rdf.SubClassOf).Sorted(store.BySubject) {
		if below, above := admit(p.Key()), admit(p.Value()); below && above {
			edges = append(edges, p)
		}
	}
	return store.SortUnique(edges)
}

// worthShowing is false for a class without an IRI, for those above or below all
// others, and for a built-in one that no asserted rdfs:subClassOf mentions.
func (s snapshot) worthShowing(representative dict.ID) bool {
	bounds := []dict.ID{s.terms.Find(rdf.Resource), s.owl("Thing"), s.owl("Nothing")}
	subclasses := s.State.Asserted().Table(s.terms.Find(rdf.SubClassOf))
	for id := range s.equals.Members(representative) {
		if !id.IsIRI() || slices.Contains(bounds, id) {
			continue
		}
		asObject := store.Keyed(store.ByObject, id)
		if !builtIn(s.terms.Text(id)) || subclasses.Count(asObject)+subclasses.Count(store.Keyed(store.BySubject, id)) > 0 {
			return true
		}
	}
	return false
}

// iris returns the spellings of the IRIs that a representative stands for.
func (s snapshot) iris(representative dict.ID) []string {
	var names []string
	for id := range s.equals.Members(representative) {
		if id.IsIRI() {
			names = append(names, s.terms.Text(id))
		}
	}
	return names
}

// instances counts the IRIs and blank nodes of each type, by its representative.
func (s snapshot) instances(ctx context.Context) (map[dict.ID]int, error) {
	counts := map[dict.ID]int{}
	s.stored(rdf.Type).Spans(store.Whole(store.BySubject), func(pairs []store.Pair) bool {
		for i, p := range pairs {
			if i%4096 == 0 && ctx.Err() != nil {
				return false
			}
			for id := range s.equals.Members(p.Key()) {
				if !id.IsLiteral() {
					counts[p.Value()]++
				}
			}
		}
		return true
	})
	return counts, ctx.Err()
}
