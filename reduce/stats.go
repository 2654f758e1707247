package reduce

import (
	"context"
	"maps"
	"slices"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/lean"
	"github.com/tacit/tacit/internal/match"
	"github.com/tacit/tacit/rdf"
)

// Statistics describe a graph and the shape of its blank nodes. Two different
// blank nodes are linked if they are the subject and object of a triple.
type Statistics struct {
	Triples       int `json:"triples"`
	GroundTriples int `json:"groundTriples"` // those without a blank node
	CoreTriples   int `json:"coreTriples"`

	IRIs       int `json:"iris"`
	Literals   int `json:"literals"`
	BlankNodes int `json:"blankNodes"`

	BlankSubjects   BlankUse `json:"blankSubjects"`
	BlankPredicates BlankUse `json:"blankPredicates"`
	BlankObjects    BlankUse `json:"blankObjects"`

	LinkedNodes int         `json:"linkedNodes"`
	InDegrees   []Frequency `json:"inDegrees"`  // linked nodes, by how many blank nodes link to them
	OutDegrees  []Frequency `json:"outDegrees"` // linked nodes, by how many they link to

	Components     int          `json:"components"`
	ComponentSizes []Frequency  `json:"componentSizes"`
	Treewidths     []WidthCount `json:"treewidths"`
	Hardest        []Component  `json:"hardest"` // at most five: the widest, then the largest

	RedundantNodes int          `json:"redundantNodes"` // 0 if the graph is lean
	Phases         []PhaseCount `json:"phases"`         // cheapest first
}

// BlankUse counts the blank nodes in one position, and the triples that have one there.
type BlankUse struct {
	Nodes   int `json:"nodes"`
	Triples int `json:"triples"`
}

// Frequency is a row of a histogram. Rows ascend by value, and none has a count of 0.
type Frequency struct {
	Value int `json:"value"`
	Count int `json:"count"`
}

// Treewidth is known exactly if its bounds are equal.
type Treewidth struct {
	Lower int `json:"lower"`
	Upper int `json:"upper"`
}

// WidthCount counts the components that have the same bounds.
type WidthCount struct {
	Treewidth
	Components int `json:"components"`
}

// Component is a largest group of two or more blank nodes that links connect.
type Component struct {
	Nodes     int       `json:"nodes"`
	Triples   int       `json:"triples"` // those that link its nodes
	Treewidth Treewidth `json:"treewidth"`
	// Excerpt has up to 200 of the triples, nearest to the busiest node first.
	Excerpt []rdf.Triple `json:"-"`
}

// PhaseCount counts the blank nodes that one step towards the [Core] settled.
// Phase is "unique edge", "fixed neighbour", "unique edge set", "covered",
// "copy" or "search".
type PhaseCount struct {
	Phase     string `json:"phase"`
	Kept      int    `json:"kept"`
	Redundant int    `json:"redundant"`
}

// Survey measures g as Hogan, Arenas, Mallea and Polleres measure the Web in
// "Everything You Always Wanted to Know About Blank Nodes".
//
// Treewidth is exact if it is below 3 or the component has at most 16 nodes,
// and often beyond. Bounds that do not meet, and the phase that settles a node,
// may depend on the order of the input. Survey computes the [Core], and fails
// like it.
func Survey(ctx context.Context, g *engine.Graph) (*Statistics, error) {
	input := (*graph.Graph)(g)
	var s Statistics
	links, err := s.countTerms(ctx, input)
	if err != nil {
		return nil, err
	}
	if err := s.measureLinks(ctx, input.Terms(), links); err != nil {
		return nil, err
	}
	if err := s.countRedundant(ctx, input); err != nil {
		return nil, err
	}
	return &s, nil
}

// countTerms returns the triples that link blank nodes.
func (s *Statistics) countTerms(ctx context.Context, g *graph.Graph) ([]dict.Triple, error) {
	var links []dict.Triple
	positions := make([]uint8, g.Terms().Len()+1) // a bit for each position that a term was seen in
	uses := [...]*BlankUse{&s.BlankSubjects, &s.BlankPredicates, &s.BlankObjects}
	clock := match.NewClock(ctx)
	for t := range g.Triples().All {
		if clock.Expired() {
			return nil, clock.Err()
		}
		for position, id := range [...]dict.ID{t.S, t.P, t.O} {
			seen := &positions[id.Index()]
			if *seen == 0 {
				s.countTerm(id)
			}
			if id.IsBlank() {
				uses[position].Triples++
				if *seen&(1<<position) == 0 {
					uses[position].Nodes++
				}
			}
			*seen |= 1 << position
		}
		switch {
		case !t.S.IsBlank() && !t.P.IsBlank() && !t.O.IsBlank():
			s.GroundTriples++
		case t.S.IsBlank() && t.O.IsBlank() && t.S != t.O:
			links = append(links, t)
		}
	}
	s.Triples = g.Triples().Len()
	return links, nil
}

func (s *Statistics) countTerm(id dict.ID) {
	switch {
	case id.IsBlank():
		s.BlankNodes++
	case id.IsLiteral():
		s.Literals++
	default:
		s.IRIs++
	}
}

func (s *Statistics) countRedundant(ctx context.Context, g *graph.Graph) error {
	result, err := lean.Core(ctx, g.Terms(), g.Triples())
	if err != nil {
		return err
	}
	var count [lean.SearchRemoved + 1]int
	for _, phase := range result.Phases {
		count[phase]++
		if !phase.Stays() {
			s.RedundantNodes++
		}
	}
	s.CoreTriples = result.Core.Len()
	s.Phases = []PhaseCount{
		{"unique edge", count[lean.UniqueEdge], 0},
		{"fixed neighbour", count[lean.FixedNeighbour], 0},
		{"unique edge set", count[lean.UniqueEdgeSet], 0},
		{"covered", 0, count[lean.Covered]},
		{"copy", 0, count[lean.Copy]},
		{"search", count[lean.SearchKept], count[lean.SearchRemoved]},
	}
	return nil
}

// tally counts how often each value occurs.
type tally map[int]int

func (t tally) histogram() []Frequency {
	rows := make([]Frequency, 0, len(t))
	for _, value := range slices.Sorted(maps.Keys(t)) {
		rows = append(rows, Frequency{value, t[value]})
	}
	return rows
}
