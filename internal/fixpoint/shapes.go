package fixpoint

import (
	"slices"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/join"
)

// recognizeShapes marks the transitive and the lifting rules among candidates,
// which have two atoms, one head and no condition.
func (p *program) recognizeShapes(candidates []*rule) {
	for _, r := range candidates {
		body := r.body.Atoms()
		if r.chains(body[0], body[1]) || r.chains(body[1], body[0]) {
			r.transitive = true
			p.transitive[r.body.Start()[body[0].P]] = r
		}
	}
	for _, r := range candidates {
		for lifted, atom := range r.body.Atoms() {
			link := r.body.Atoms()[1-lifted]
			if !r.transitive && r.isLink(link) && p.transitive[r.body.Start()[link.P]] != nil &&
				(r.moves(atom, link.S, link.O) || r.moves(atom, link.O, link.S)) {
				r.lifted = lifted
			}
		}
	}
}

// isLink reports whether a has the form ?x :p ?y.
func (r *rule) isLink(a join.Atom) bool {
	start := r.body.Start()
	return start[a.S] == dict.None && start[a.P] != dict.None && start[a.O] == dict.None && a.S != a.O
}

// chains reports whether r is { ?x :p ?y . ?y :p ?z } => { ?x :p ?z }.
func (r *rule) chains(first, second join.Atom) bool {
	return r.isLink(first) && r.isLink(second) && first.P == second.P && first.O == second.S &&
		first.S != second.O && r.heads[0] == join.Atom{S: first.S, P: first.P, O: second.O}
}

// moves reports whether the head is atom with one variable replaced by another.
// Along a transitive link, such a rule finds nothing new in its own
// conclusions: whatever is two steps away is also one step away.
func (r *rule) moves(atom join.Atom, from, to join.Slot) bool {
	slots := atom.Slots()
	if !slices.Contains(slots[:], from) || slices.Contains(slots[:], to) {
		return false
	}
	for i := range slots {
		if slots[i] == from {
			slots[i] = to
		}
	}
	return slots == r.heads[0].Slots()
}

// shape is equal for rules of two atoms and a head that differ only in names.
type shape struct {
	atoms     [3]join.Atom
	constants [10]dict.ID
}

func (r *rule) shape() shape {
	s := shape{atoms: [3]join.Atom{r.body.Atoms()[0], r.body.Atoms()[1], r.heads[0]}}
	copy(s.constants[:], r.body.Start())
	return s
}

// recognizeGuard marks r if it is { ?p :q :r . ?x ?p ?y . ?y ?p ?z } => { ?x ?p ?z }.
func (r *rule) recognizeGuard() bool {
	body, start := r.body.Atoms(), r.body.Start()
	if len(body) != 3 || len(r.heads) != 1 {
		return false
	}
	guard, p, x, y, z := start.Triple(body[0]), body[0].S, body[1].S, body[1].O, body[2].O
	variables := []join.Slot{p, x, y, z}
	slices.Sort(variables)
	if guard.P == dict.None || guard.O == dict.None || len(slices.Compact(variables)) < 4 ||
		slices.ContainsFunc(variables, func(slot join.Slot) bool { return start[slot] != dict.None }) ||
		body[1].P != p || body[2] != (join.Atom{S: y, P: p, O: z}) || r.heads[0] != (join.Atom{S: x, P: p, O: z}) {
		return false
	}
	r.transitive, r.guard = true, guard
	return true
}
