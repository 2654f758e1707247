package oracle

import (
	"maps"
	"slices"

	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

// Close returns the least graph that holds the triples and the facts of set,
// and is closed under its rules. Blank nodes of facts keep their labels.
func Close(set *rules.Set, triples []rdf.Triple) Graph {
	return Collect(maps.Keys(Depths(set, triples)))
}

// Depths returns, for each triple of the closure, the round in which it first
// appears, which is the height of its lowest proof. The given triples and the
// facts have depth 0.
func Depths(set *rules.Set, triples []rdf.Triple) map[rdf.Triple]int {
	depths := map[rdf.Triple]int{}
	found := Of(slices.Concat(triples, slices.Collect(set.Facts()))...)
	for round := 0; ; round++ {
		before := len(depths)
		for t := range found {
			if _, known := depths[t]; !known {
				depths[t] = round
			}
		}
		// Round 0 may be empty and still be followed by a rule without a body.
		if round > 0 && len(depths) == before {
			return depths
		}
		found = consequences(set, Collect(maps.Keys(depths)))
	}
}

// consequences returns what the rules conclude from g in one step.
func consequences(set *rules.Set, g Graph) Graph {
	x, concluded := indexOf(g), Graph{}
	for rule := range set.Rules() {
		for b := range x.matches(rule.Body) {
			if !allHold(rule.Conditions, b) {
				continue
			}
			for _, pattern := range rule.Head {
				concluded[b.Triple(pattern)] = true
			}
		}
	}
	return concluded
}

// Clashes reports whether a rule that concludes false applies to closed.
func Clashes(set *rules.Set, closed Graph) bool {
	x := indexOf(closed)
	for rule := range set.Rules() {
		if len(rule.Head) > 0 {
			continue
		}
		for b := range x.matches(rule.Body) {
			if allHold(rule.Conditions, b) {
				return true
			}
		}
	}
	return false
}

func allHold(conditions []rules.Condition, b Binding) bool {
	for _, c := range conditions {
		if c.Left, c.Right = b.Term(c.Left), b.Term(c.Right); !c.Holds() {
			return false
		}
	}
	return true
}
