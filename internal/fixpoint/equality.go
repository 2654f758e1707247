package fixpoint

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"go.uber.org/zap"

	"github.com/tacit/tacit/internal/alias"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/join"
	"github.com/tacit/tacit/internal/store"
)

// The rules of equality copy each triple to all equal terms. Merging only spares
// them that work: of equal terms that no rule can tell apart, one is stored.
// Literals and the constants of rules stay, and are copied to as the rules say.

// forest is a union-find structure.
type forest map[dict.ID]dict.ID

func (f forest) root(id dict.ID) dict.ID {
	for parent, has := f[id]; has; parent, has = f[id] {
		if grandparent, has := f[parent]; has {
			f[id], parent = grandparent, grandparent
		}
		id = parent
	}
	return id
}

// join reports whether a and b were apart.
func (f forest) join(a, b dict.ID) bool {
	if a, b = f.root(a), f.root(b); a != b {
		f[max(a, b)] = min(a, b)
	}
	return a != b
}

func (r *run) mergeable(id dict.ID) bool {
	return !id.IsLiteral() && !r.program.pinned[id] &&
		!slices.ContainsFunc(r.program.schemes, func(s scheme) bool { return s.Applies(r.terms.Term(id)) != 0 })
}

// merges pairs each representative that gives way to an equal one with that one.
func (r *run) merges(equalities *store.Table) []store.Pair {
	connected := forest{}
	var terms []dict.ID
	for _, p := range equalities.Sorted(store.BySubject) {
		if p.Key() != p.Value() && connected.join(p.Key(), p.Value()) {
			terms = append(terms, p.Key(), p.Value())
		}
	}
	slices.Sort(terms)
	terms = slices.DeleteFunc(slices.Compact(terms), func(id dict.ID) bool { return !r.mergeable(id) })
	// An IRI goes first, so that a stored triple is legal if any that it stands for is.
	slices.SortStableFunc(terms, func(a, b dict.ID) int {
		switch {
		case a.IsIRI() && b.IsBlank():
			return -1
		case a.IsBlank() && b.IsIRI():
			return 1
		}
		return cmp.Compare(r.classes.Size(b), r.classes.Size(a))
	})
	var moves []store.Pair
	winners := map[dict.ID]dict.ID{}
	for _, id := range terms {
		if root := connected.root(id); winners[root] == dict.None {
			winners[root] = id
		} else {
			moves = append(moves, store.MakePair(id, winners[root]))
		}
	}
	return moves
}

// merge acts on the equalities in fresh. What mentions a term that gives way
// leaves old, and comes back as fresh under its representative.
func (r *run) merge(old, fresh store.Set) (store.Set, store.Set) {
	if !r.program.merging {
		return old, fresh
	}
	moves := r.merges(fresh.Table(r.program.equality))
	if len(moves) == 0 {
		return old, fresh
	}
	r.classes = r.classes.Merge(moves)
	for _, move := range moves {
		r.grown = append(r.grown, move.Value())
	}
	stale := mentioning(r.terms, old, moves)
	old = old.Without(stale)
	return old, r.classes.Store(fresh.With(stale)).Minus(old)
}

// mentioning returns the triples that have a key of moves.
func mentioning(terms *dict.Dict, triples store.Set, moves []store.Pair) store.Set {
	const lookupCost = 32 // in scanned triples
	if len(moves)*triples.Predicates()*lookupCost > triples.Len() {
		moved := store.NewBits(terms)
		for _, move := range moves {
			moved.Add(move.Key())
		}
		return triples.Filter(func(t dict.Triple) bool { return moved.Has(t.S) || moved.Has(t.P) || moved.Has(t.O) })
	}
	var found store.Builder
	for _, move := range moves {
		for t := range triples.Mentions(move.Key()) {
			found.Add(t)
		}
	}
	return found.Set()
}

// equator gathers only enough of one rule's equalities to connect their terms.
// Symmetry and transitivity give the rest, so n equal terms do not make n² pairs.
type equator struct {
	connected forest
	spans     map[span]bool // whose terms are connected
}

type span struct {
	first  *store.Pair
	length int
	half   picker
}

func (e *equator) gather(into *gatherer, head join.Atom, b *join.Batch) (added int) {
	pairs, left, right := b.Span, pick(head.S, b), pick(head.O, b)
	if len(pairs) > 1 && (left.mask == 0) != (right.mask == 0) {
		key := span{&pairs[0], len(pairs), picker{shift: left.shift | right.shift}}
		if e.spans[key] {
			pairs = pairs[:1]
		}
		e.spans[key] = true
	}
	for _, p := range pairs {
		if s, o := left.of(p), right.of(p); s != o && e.connected.join(s, o) {
			into.Add(dict.Triple{S: s, P: b.Row[head.P], O: o})
			added++
		}
	}
	return added
}

// withoutLoops drops the triples that say of a term only that it equals itself.
func (r *run) withoutLoops(triples store.Set) store.Set {
	equalities := triples.Table(r.program.equality).Filter(func(p store.Pair) bool { return p.Key() != p.Value() })
	return triples.Put(r.program.equality, equalities)
}

// hugeClass is a size that usually comes from a placeholder, such as an empty
// mailbox under an inverse-functional property.
const hugeClass = 1000

// warnOfHugeClasses logs the classes that this run made huge, with a likely cause.
func (r *run) warnOfHugeClasses(before alias.Classes, closure store.Set) error {
	if len(r.grown) == 0 || !r.logger.Core().Enabled(zap.WarnLevel) {
		return nil
	}
	for _, id := range slices.Compact(slices.Sorted(slices.Values(r.grown))) {
		size := r.classes.Size(id)
		if size < hugeClass || before.Size(before.Representative(id)) >= hugeClass {
			continue
		}
		cause, err := r.causeOfClass(id, closure)
		if err != nil {
			return err
		}
		r.logger.Warn(fmt.Sprintf("%d terms are equal to %s, %s", size, r.terms.Text(id), cause))
	}
	return nil
}

// causeOfClass finds, among the premises that make a representative equal to
// itself, the one that most given triples share.
func (r *run) causeOfClass(id dict.ID, closure store.Set) (string, error) {
	const enoughSteps = 10_000
	cause, most, steps := "as stated", 1, 0
	f := frame{evaluator: join.Evaluator{Terms: r.terms, Poll: r.ctx.Err}}
	for _, rule := range r.program.rules {
		if !rule.equates {
			continue
		}
		_, err := f.eachUse(rule, rule.heads[0], dict.Triple{S: id, P: r.program.equality, O: id}, closure, func() bool {
			for _, t := range f.step.premises {
				value, order, role := t.O, store.ByObject, "value"
				if t.S != id {
					value, order, role = t.S, store.BySubject, "subject"
				}
				count := r.given.Table(t.P).Count(store.Keyed(order, value))
				if (t.S == id || t.O == id) && count >= most && (count > most || strings.HasPrefix(cause, "by")) {
					most, cause = count, fmt.Sprintf("by rule %s on the property %s and the %s %s", rule.name, r.terms.Text(t.P), role, r.terms.Text(value))
				}
			}
			steps++
			return steps < enoughSteps
		})
		if err != nil {
			return "", err
		}
	}
	return cause, nil
}
