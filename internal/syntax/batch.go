package syntax

import (
	"bytes"

	"github.com/tacit/tacit/internal/dict"
)

// Local numbers a term within one Batch, from 1. As a graph, 0 is the default one.
type Local uint32

// Statement is a quad of a Batch.
type Statement struct{ S, P, O, G Local }

// Batch is a stretch of statements with a small dictionary of its own, which
// stays in the processor's cache. The shared dictionary then sees each term
// once a batch, in an order that does not depend on scheduling.
// The zero Batch is empty.
type Batch struct {
	Statements []Statement
	// Lines is empty, or has the line of each statement, less LinesBefore.
	Lines       []int
	LinesBefore int

	text  []byte
	terms []batchTerm
	slots []uint64 // hash above Local; the length is a power of two
}

type batchTerm struct {
	start, end int
	hash       uint32
}

// Terms returns the number of terms, which is also the highest Local.
func (b *Batch) Terms() int { return len(b.terms) }

// Text returns the canonical spelling of a term.
func (b *Batch) Text(l Local) []byte { return b.text[b.terms[l-1].start:b.terms[l-1].end] }

// Hash returns the dict.Hash of a term's spelling.
func (b *Batch) Hash(l Local) uint32 { return b.terms[l-1].hash }

// Full reports whether the batch has grown enough to be passed on.
func (b *Batch) Full() bool { return len(b.Statements) >= 1<<13 || len(b.text) >= 1<<20 }

// Reset empties the batch and keeps its memory.
func (b *Batch) Reset() {
	b.Statements, b.text, b.terms = b.Statements[:0], b.text[:0], b.terms[:0]
	b.Lines, b.LinesBefore = b.Lines[:0], 0
	clear(b.slots)
}

// Intern returns the number of a canonical spelling, copying it if it is new.
func (b *Batch) Intern(text []byte) Local {
	hash := dict.Hash(text)
	if l := b.Find(text, hash); l != 0 {
		return l
	}
	return b.Add(text, hash)
}

// Find returns the number of a spelling with the given dict.Hash, or 0.
func (b *Batch) Find(text []byte, hash uint32) Local {
	if len(b.slots) == 0 {
		return 0
	}
	mask := uint32(len(b.slots) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		slot := b.slots[i]
		if slot == 0 || uint32(slot>>32) == hash && bytes.Equal(b.Text(Local(slot)), text) {
			return Local(slot)
		}
	}
}

// Add copies a canonical spelling that Find did not find.
func (b *Batch) Add(text []byte, hash uint32) Local {
	if 2*len(b.terms) >= len(b.slots) {
		b.slots = make([]uint64, max(64, 4*len(b.slots)))
		for i, t := range b.terms {
			b.place(Local(i+1), t.hash)
		}
	}
	b.terms = append(b.terms, batchTerm{len(b.text), len(b.text) + len(text), hash})
	b.text = append(b.text, text...)
	l := Local(len(b.terms))
	b.place(l, hash)
	return l
}

func (b *Batch) place(l Local, hash uint32) {
	mask := uint32(len(b.slots) - 1)
	i := hash & mask
	for b.slots[i] != 0 {
		i = (i + 1) & mask
	}
	b.slots[i] = uint64(hash)<<32 | uint64(l)
}

// InternAll puts the batch's terms into terms, and returns their numbers
// indexed by Local. It reuses ids.
func (b *Batch) InternAll(terms *dict.Builder, ids []dict.ID) []dict.ID {
	ids = append(ids[:0], dict.None)
	for _, t := range b.terms {
		ids = append(ids, terms.InternHashed(b.text[t.start:t.end], t.hash))
	}
	return ids
}
