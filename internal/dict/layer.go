package dict

import (
	"hash/maphash"
	"math/bits"
	"unsafe"
)

// The seed is random so that no input can be made to collide. It decides only
// where a term lies in a table, never its number.
var seed = maphash.MakeSeed()

// Hash returns the hash that Builder.InternHashed expects for text.
func Hash(text []byte) uint32 { return uint32(maphash.Bytes(seed, text)) }

func hashString(text string) uint32 { return uint32(maphash.String(seed, text)) }

// ref packs where a term's bytes lie: chunk, offset and length.
type ref uint64

const (
	offsetBits = 20
	lengthBits = 18
	chunkShift = offsetBits + lengthBits
	chunkSize  = 1 << offsetBits
	// wholeChunk is the length recorded for a term that has a chunk to itself.
	wholeChunk = 1<<lengthBits - 1
)

// slot is a hash above an ID, or zero when free.
type slot uint64

// layer holds the terms of one range of indexes. Apart from the list of
// chunks it has no pointers, so the collector does not scan it.
type layer struct {
	first  uint32
	refs   []ref
	chunks [][]byte
	bytes  int
	slots  []slot // open addressing; the length is a power of two
}

func (l *layer) text(index uint32) string {
	r := l.refs[index-l.first]
	text := l.chunks[r>>chunkShift]
	if length := r & wholeChunk; length != wholeChunk {
		offset := r >> lengthBits & (chunkSize - 1)
		text = text[offset : offset+length]
	}
	return unsafe.String(unsafe.SliceData(text), len(text)) // stored bytes never change
}

// home uses the hash's high bits, so that growing keeps the order of slots.
func (l *layer) home(hash uint32) int { return int(uint64(hash) * uint64(len(l.slots)) >> 32) }

func (l *layer) find(text string, hash uint32) ID {
	if len(l.slots) == 0 {
		return None
	}
	for i := l.home(hash); ; i = (i + 1) & (len(l.slots) - 1) {
		s := l.slots[i]
		if s == 0 || uint32(s>>32) == hash && l.text(uint32(s)>>kindBits) == text {
			return ID(s)
		}
	}
}

func (l *layer) place(s slot) {
	i := l.home(uint32(s >> 32))
	for l.slots[i] != 0 {
		i = (i + 1) & (len(l.slots) - 1)
	}
	l.slots[i] = s
}

func (l *layer) placeAll(slots []slot) {
	for _, s := range slots {
		if s != 0 {
			l.place(s)
		}
	}
}

// slotsFor keeps a table of n terms at most two thirds full.
func slotsFor(n int) int { return 1 << bits.Len(uint(n+n/2+1)) }

func (l *layer) add(text string, hash uint32) ID {
	if need := slotsFor(len(l.refs) + 1); need > len(l.slots) {
		old := l.slots
		l.slots = make([]slot, max(need, 8))
		l.placeAll(old)
	}
	id := makeID(l.first+uint32(len(l.refs)), text[0])
	l.store(text)
	l.place(slot(hash)<<32 | slot(id))
	return id
}

func (l *layer) store(text string) {
	l.bytes += len(text)
	if len(l.refs) == cap(l.refs) {
		l.refs = append(make([]ref, 0, 2*len(l.refs)+4), l.refs...)
	}
	if len(text) >= wholeChunk {
		l.refs = append(l.refs, ref(len(l.chunks))<<chunkShift|wholeChunk)
		l.chunks = append(l.chunks, []byte(text)[:len(text):len(text)])
		return
	}
	last := len(l.chunks) - 1
	if last < 0 || cap(l.chunks[last])-len(l.chunks[last]) < len(text) {
		l.chunks = append(l.chunks, make([]byte, 0, min(2*l.bytes, chunkSize)))
		last++
	}
	l.refs = append(l.refs, ref(last)<<chunkShift|ref(len(l.chunks[last]))<<lengthBits|ref(len(text)))
	l.chunks[last] = append(l.chunks[last], text...)
}

// mergeLayers joins neighbouring layers. Large ones lend their chunks; the
// bytes of small ones are copied, so that tiny chunks do not pile up.
func mergeLayers(layers []*layer) *layer {
	count := 0
	for _, l := range layers {
		count += len(l.refs)
	}
	merged := &layer{first: layers[0].first, refs: make([]ref, 0, count), slots: make([]slot, slotsFor(count))}
	for _, l := range layers {
		merged.placeAll(l.slots)
		if l.bytes < chunkSize {
			for i := range l.refs {
				merged.store(l.text(l.first + uint32(i)))
			}
			continue
		}
		shift := ref(len(merged.chunks)) << chunkShift
		for _, r := range l.refs {
			merged.refs = append(merged.refs, r+shift)
		}
		for _, chunk := range l.chunks {
			merged.chunks = append(merged.chunks, chunk[:len(chunk):len(chunk)])
		}
		merged.bytes += l.bytes
	}
	return merged
}
