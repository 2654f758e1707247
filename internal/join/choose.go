package join

import (
	"math"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/store"
)

const (
	// unconnectedPenalty holds back an atom that shares no variable with those
	// matched so far, since it starts a cross product.
	unconnectedPenalty = 8
	// lonelyPenalty puts last the atoms that only multiply solutions.
	lonelyPenalty = 1 << 50
)

// choose returns the pending atom to go on with, or -1 if one has no match.
// A settled atom has a match and nothing to bind.
func (e *Evaluator) choose(left int) (best int, settled bool) {
	least := int64(math.MaxInt64)
	for i := range left {
		c := &e.pending[i]
		cost := int64(c.source.Predicates())
		if e.row[c.P] != dict.None {
			if c.look(e.row.Triple(c.Atom)); c.count == 0 {
				return -1, false
			}
			subjectBound, objectBound := e.row[c.S] != dict.None, e.row[c.O] != dict.None
			if (subjectBound || e.query.idle(c.S)) && (objectBound || e.query.idle(c.O)) {
				return i, true
			}
			cost = int64(c.count)
			if (subjectBound || e.query.lonely(c.S)) && (objectBound || e.query.lonely(c.O)) {
				cost += lonelyPenalty
			}
		}
		if cost > 1 && cost < lonelyPenalty && !e.connected(c.Atom) {
			cost *= unconnectedPenalty
		}
		if cost < least {
			best, least = i, cost
		}
	}
	return best, false
}

func (e *Evaluator) connected(a Atom) bool {
	start := e.query.start
	return e.row[a.S] != start[a.S] || e.row[a.O] != start[a.O] || e.row[a.P] != start[a.P]
}

func (c *cursor) look(pattern dict.Triple) {
	if pattern == c.looked {
		return
	}
	if pattern.P != c.looked.P {
		c.table = c.source.Table(pattern.P)
	}
	c.looked, c.count = pattern, c.table.Count(store.Matching(pattern.S, pattern.O))
}
