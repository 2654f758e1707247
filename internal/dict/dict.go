// Package dict numbers terms.
//
// A Dict is immutable, so any number of goroutines read it without locks. A
// Builder extends one with a new layer and leaves the original as it was.
// Terms of a failed transaction or a dropped fork therefore vanish with it.
// Layers merge geometrically, which keeps their number logarithmic.
package dict

import (
	"errors"
	"iter"
	"slices"
	"unsafe"

	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// ErrFull is returned when term numbers run out.
var ErrFull = errors.New("more than a billion distinct terms")

// Dict maps between terms and their numbers. The zero Dict is empty.
type Dict struct {
	layers []*layer // oldest and largest first
}

// Len returns the number of terms.
func (d *Dict) Len() int {
	if len(d.layers) == 0 {
		return 0
	}
	last := d.layers[len(d.layers)-1]
	return int(last.first) + len(last.refs) - 1
}

// Limit is greater than every ID in d.
func (d *Dict) Limit() ID { return ID(d.Len()+1) << kindBits }

// Bytes returns the length of all spellings together.
func (d *Dict) Bytes() int {
	total := 0
	for _, l := range d.layers {
		total += l.bytes
	}
	return total
}

// Text returns the canonical spelling of id, and "" for None.
func (d *Dict) Text(id ID) string {
	index := uint32(id) >> kindBits
	for _, l := range d.layers {
		if index-l.first < uint32(len(l.refs)) {
			return l.text(index)
		}
	}
	return ""
}

// Term returns the term numbered id, and rdf.Any for None.
func (d *Dict) Term(id ID) rdf.Term { return rdf.Term(term.Spelled(d.Text(id))) }

// Triple returns the terms of t.
func (d *Dict) Triple(t Triple) rdf.Triple {
	return rdf.Triple{S: d.Term(t.S), P: d.Term(t.P), O: d.Term(t.O)}
}

// Find returns the number of t, or None.
func (d *Dict) Find(t rdf.Term) ID { return d.find(t.String(), hashString(t.String())) }

// FindTriple returns the numbers of t, if d has all three terms.
func (d *Dict) FindTriple(t rdf.Triple) (Triple, bool) {
	found := Triple{d.Find(t.S), d.Find(t.P), d.Find(t.O)}
	return found, found.S != None && found.P != None && found.O != None
}

func (d *Dict) find(text string, hash uint32) ID {
	for _, l := range d.layers {
		if id := l.find(text, hash); id != None {
			return id
		}
	}
	return None
}

// Since yields, in order, the terms that came after the first count.
func (d *Dict) Since(count int) iter.Seq2[ID, string] {
	return func(yield func(ID, string) bool) {
		for _, l := range d.layers {
			for index := max(l.first, uint32(count)+1); index < l.first+uint32(len(l.refs)); index++ {
				text := l.text(index)
				if !yield(makeID(index, text[0]), text) {
					return
				}
			}
		}
	}
}

// Builder adds terms to a dictionary. It is for one goroutine.
type Builder struct {
	base *Dict
	top  *layer
	err  error
}

// Extend returns a Builder that starts with the terms of d.
func (d *Dict) Extend() *Builder { return &Builder{base: d, top: &layer{first: uint32(d.Len()) + 1}} }

// Intern returns the number of t, which must not be rdf.Any, adding it if it
// is new. When numbers run out it returns None, and Dict fails.
func (b *Builder) Intern(t rdf.Term) ID { return b.intern(t.String(), hashString(t.String())) }

// InternTriple interns the three terms of t.
func (b *Builder) InternTriple(t rdf.Triple) Triple {
	return Triple{b.Intern(t.S), b.Intern(t.P), b.Intern(t.O)}
}

// InternHashed is Intern for a canonical spelling and its Hash. It keeps no
// reference to text.
func (b *Builder) InternHashed(text []byte, hash uint32) ID {
	return b.intern(unsafe.String(unsafe.SliceData(text), len(text)), hash)
}

// Find returns the number of t, or None.
func (b *Builder) Find(t rdf.Term) ID { return b.find(t.String(), hashString(t.String())) }

func (b *Builder) find(text string, hash uint32) ID {
	if id := b.top.find(text, hash); id != None {
		return id
	}
	return b.base.find(text, hash)
}

func (b *Builder) intern(text string, hash uint32) ID {
	if id := b.find(text, hash); id != None {
		return id
	}
	if b.top.first+uint32(len(b.top.refs)) > maxIndex {
		b.err = ErrFull
		return None
	}
	return b.top.add(text, hash)
}

// layerRatio is how many times larger than all later layers a layer must be
// to stay unmerged.
const layerRatio = 3

// Dict returns the dictionary so far. The Builder can go on from there.
func (b *Builder) Dict() (*Dict, error) {
	if b.err != nil || len(b.top.refs) == 0 {
		return b.base, b.err
	}
	layers := append(slices.Clip(b.base.layers), b.top)
	from, size := len(layers)-1, len(b.top.refs)
	for from > 0 && len(layers[from-1].refs) < layerRatio*size {
		from--
		size += len(layers[from].refs)
	}
	if from < len(layers)-1 {
		layers = append(layers[:from:from], mergeLayers(layers[from:]))
	}
	*b = *(&Dict{layers}).Extend()
	return b.base, nil
}
