package fixpoint

import (
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/join"
	"github.com/tacit/tacit/internal/store"
)

// gatherer collects the conclusions of rules.
type gatherer struct {
	store.Builder
	// columns hold, by predicate and object, subjects that came in bulk. Many
	// rules say the same of the same subjects, and bits drop repeats for free.
	columns map[store.Pair]store.Bits
}

// gather adds a head for each solution of a batch, and returns how many
// words of memory that took.
func (g *gatherer) gather(terms *dict.Dict, head join.Atom, b *join.Batch) int {
	varies := func(slot join.Slot) bool { return slot == b.Key || slot == b.Value }
	fixed := b.Row.Triple(head)
	switch {
	case varies(head.P):
		b.Rows(func(row join.Row) bool {
			g.Add(row.Triple(head))
			return true
		})
		return len(b.Span)
	case !varies(head.S) && !varies(head.O):
		g.Add(fixed)
		return 1
	case fixed == b.Row.Triple(b.Atom) && (head.S == b.Atom.S || !varies(head.S)) && (head.O == b.Atom.O || !varies(head.O)):
		return 0 // the head is the premise
	}
	subject, object := pick(head.S, b), pick(head.O, b)
	if !varies(head.O) {
		if column, words := g.column(terms, fixed, len(b.Span)); column != nil {
			for _, p := range b.Span {
				column.Add(subject.of(p))
			}
			return words
		}
	}
	pile, previous := g.Pile(fixed.P), store.Pair(0)
	for _, p := range b.Span {
		if pair := store.MakePair(subject.of(p), object.of(p)); pair != previous {
			pile.Add(pair)
			previous = pair
		}
	}
	return len(b.Span)
}

// picker gives, without a branch, a constant or one half of a pair.
type picker struct {
	constant, mask dict.ID
	shift          uint8
}

func pick(slot join.Slot, b *join.Batch) picker {
	switch slot {
	case b.Key:
		return picker{mask: ^dict.None, shift: 32}
	case b.Value:
		return picker{mask: ^dict.None}
	default:
		return picker{constant: b.Row[slot]}
	}
}

func (k picker) of(p store.Pair) dict.ID { return dict.ID(p>>(k.shift&63))&k.mask | k.constant }

// column returns the bits for the predicate and object of t, and their size if
// they are new. It makes none that would be larger than the incoming pairs.
func (g *gatherer) column(terms *dict.Dict, t dict.Triple, incoming int) (store.Bits, int) {
	key := store.MakePair(t.P, t.O)
	if column := g.columns[key]; column != nil || incoming <= max(int(terms.Limit()/64), 8) {
		return column, 0
	}
	if g.columns == nil {
		g.columns = map[store.Pair]store.Bits{}
	}
	column := store.NewBits(terms)
	g.columns[key] = column
	return column, len(column)
}

// absorb moves everything from other into g.
func (g *gatherer) absorb(other *gatherer) {
	g.Absorb(&other.Builder)
	if g.columns == nil {
		g.columns, other.columns = other.columns, nil
	}
	for key, column := range other.columns {
		if mine := g.columns[key]; mine != nil {
			for i, word := range mine {
				column[i] |= word
			}
		}
		g.columns[key] = column
	}
	other.columns = nil
}

// drainColumns turns the bits into pairs.
func (g *gatherer) drainColumns() {
	for key, column := range g.columns {
		pile := g.Pile(key.Key())
		for subject := range column.All {
			pile.Add(store.MakePair(subject, key.Value()))
		}
	}
	g.columns = nil
}
