package engine

import (
	"iter"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/live"
	"github.com/tacit/tacit/rdf"
)

// Change is exactly what one transaction did. It is immutable, and keeps the
// terms of that moment in memory. The zero Change is empty.
type Change live.Change

// Added yields the triples that entered the closure, asserted or inferred.
func (c Change) Added() iter.Seq[rdf.Triple] { return c.all(live.Change(c).Difference().Gained()) }

// Removed yields the triples that left the closure.
func (c Change) Removed() iter.Seq[rdf.Triple] { return c.all(live.Change(c).Difference().Lost()) }

// Asserted yields the triples that became asserted, even if they were in the
// closure before.
func (c Change) Asserted() iter.Seq[rdf.Triple] {
	return c.all(live.Change(c).Difference().Asserted.All)
}

// Retracted yields the triples that ceased to be asserted, even if they stay in
// the closure.
func (c Change) Retracted() iter.Seq[rdf.Triple] {
	return c.all(live.Change(c).Difference().Retracted.All)
}

// Empty reports whether the transaction changed nothing at all.
func (c Change) Empty() bool {
	difference := live.Change(c).Difference()
	return difference.Asserted.Len()+difference.Retracted.Len() == 0
}

func (c Change) all(triples iter.Seq[dict.Triple]) iter.Seq[rdf.Triple] {
	return live.Change(c).Spell(triples)
}
