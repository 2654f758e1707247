package fixpoint

import (
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/digraph"
	"github.com/tacit/tacit/internal/store"
)

// closeHierarchies adds to fresh all that the transitive rules make of it and
// old. Joining such a rule with itself would be cubic.
func (r *run) closeHierarchies(old, fresh store.Set) (store.Set, error) {
	closed := fresh
	complete := func(rule *rule, predicate dict.ID, known, links *store.Table) error {
		reached, err := r.reach(known, links)
		table := store.NewTable(old.Table(predicate).Strip(store.SortUnique(reached)))
		r.workers[0].count(rule.name, table.Len()-closed.Table(predicate).Len())
		closed = closed.Put(predicate, table)
		return err
	}
	for predicate, links := range fresh.Tables {
		if rule := r.program.transitiveRule(old, predicate); rule != nil {
			if err := complete(rule, predicate, old.Table(predicate), links); err != nil {
				return fresh, err
			}
		}
	}
	// Closing a table can add guards, if it is the table of a guard.
	for size := 0; size < closed.Len() && len(r.program.guarded) > 0; {
		size = closed.Len()
		for _, rule := range r.program.guarded {
			for guard := range closed.Match(rule.guard) {
				if err := complete(rule, guard.S, nil, old.Table(guard.S).With(closed.Table(guard.S))); err != nil {
					return fresh, err
				}
			}
		}
	}
	return closed, nil
}

// transitiveRule returns a rule that makes a predicate transitive in triples, or nil.
func (p *program) transitiveRule(triples store.Set, predicate dict.ID) *rule {
	for _, rule := range p.guarded {
		if triples.Has(dict.Triple{S: predicate, P: rule.guard.P, O: rule.guard.O}) {
			return rule
		}
	}
	return p.transitive[predicate]
}

// reach returns pairs that complete known to the transitive closure of known
// and links. Two known edges in a row must have a shortcut in one of the two.
func (r *run) reach(known, links *store.Table) ([]store.Pair, error) {
	edges, ok := throughLinks(known, links)
	if !ok {
		edges, known = known.With(links).Sorted(store.BySubject), nil
	}
	w := walk{Graph: digraph.New(edges), known: known}
	w.reached = make([][]digraph.Node, len(w.Components))
	total := 0
	for c, members := range w.Components {
		w.visit(c)
		total += len(members) * len(w.reached[c])
		if err := r.limit.Check(total); err != nil {
			return nil, err
		}
		if err := r.ctx.Err(); err != nil {
			return nil, err
		}
	}
	pairs := make([]store.Pair, 0, total)
	for c, members := range w.Components {
		for _, from := range members {
			for _, to := range w.reached[c] {
				pairs = append(pairs, store.MakePair(w.Terms[from], w.Terms[to]))
			}
		}
	}
	return pairs, r.ctx.Err()
}

// throughLinks returns the links and every known edge followed by a link: the
// steps that all new paths are made of, but for a last known edge. It gives up
// when starting afresh is cheaper.
func throughLinks(known, links *store.Table) ([]store.Pair, bool) {
	if known == nil {
		return nil, false
	}
	direct, total := links.Sorted(store.BySubject), 0
	for _, link := range direct {
		if total += known.Count(store.Keyed(store.ByObject, link.Key())); total > known.Len() {
			return nil, false
		}
	}
	edges := append(make([]store.Pair, 0, len(direct)+total), direct...)
	for _, link := range direct {
		known.Spans(store.Keyed(store.ByObject, link.Key()), func(span []store.Pair) bool {
			for _, p := range span {
				edges = append(edges, store.MakePair(p.Value(), link.Value()))
			}
			return true
		})
	}
	return store.SortUnique(edges), true
}

// walk finds what each component reaches, from the sinks up.
type walk struct {
	*digraph.Graph
	known   *store.Table
	reached [][]digraph.Node // by component
	marks   []int32          // by node: the latest component that reached it, from 1
	found   []digraph.Node
	exits   []int32
}

func (w *walk) visit(component int) {
	stamp := int32(component) + 1
	w.found = w.found[:0]
	w.exits = w.Exits(component, w.exits)
	for _, exit := range w.exits {
		// What is marked already was reached through a nearer exit, and so
		// was everything beyond it.
		if first := w.Components[exit][0]; int(first) < len(w.marks) && w.marks[first] == stamp {
			continue
		}
		w.enter(int(exit), stamp)
		for _, n := range w.reached[exit] {
			w.mark(n, stamp)
		}
	}
	// Last, because the ends of its own known edges may have more beyond them.
	if w.Cyclic(component) {
		w.enter(component, stamp)
	}
	w.reached[component] = append([]digraph.Node(nil), w.found...)
}

// enter marks the members of a component and the ends of their known edges.
func (w *walk) enter(component int, stamp int32) {
	for _, member := range w.Components[component] {
		w.mark(member, stamp)
		w.known.Spans(store.Keyed(store.BySubject, w.Terms[member]), func(span []store.Pair) bool {
			for _, p := range span {
				w.mark(w.Node(p.Value()), stamp)
			}
			return true
		})
	}
}

func (w *walk) mark(n digraph.Node, stamp int32) {
	for int(n) >= len(w.marks) {
		w.marks = append(w.marks, 0)
	}
	if w.marks[n] != stamp {
		w.marks[n] = stamp
		w.found = append(w.found, n)
	}
}
