package engine

import (
	"iter"

	"github.com/tacit/tacit/internal/live"
	"github.com/tacit/tacit/rdf"
)

// Change is how one transaction changed the closure. It is immutable. The zero
// Change is empty.
type Change live.Change

// Added yields the triples that entered the closure, asserted or inferred.
func (c Change) Added() iter.Seq[rdf.Triple] { return (*Graph)((*live.Change)(&c).Gained()).All() }
