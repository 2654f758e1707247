package stream

import "github.com/tacit/tacit/internal/syntax"

// quadKey names a line within one chunk, and is never zero.
type quadKey [4]uint32

// unknownKey uses the kind that no dict.ID has, so it differs from them all.
func unknownKey(l syntax.Local) uint32 { return uint32(l)<<2 | 3 }

const recentBits = 16

// recent is an exact set of lines that forgets them all when it is half full.
// The zero recent is ready after forget.
type recent struct {
	slots *[1 << recentBits]quadKey
	count int
}

func (r *recent) forget() {
	if r.slots == nil {
		r.slots = new([1 << recentBits]quadKey)
	} else {
		clear(r.slots[:])
	}
	r.count = 0
}

// add reports whether key is new.
func (r *recent) add(key quadKey) bool {
	if r.count == len(r.slots)/2 {
		r.forget()
	}
	const odd = 0x9e3779b97f4a7c15
	hash := (uint64(key[0])<<32 | uint64(key[1])) * odd
	hash = (hash ^ hash>>32 ^ (uint64(key[2])<<32 | uint64(key[3]))) * odd
	for i := hash >> (64 - recentBits); ; i++ {
		switch slot := &r.slots[i%uint64(len(r.slots))]; *slot {
		case key:
			return false
		case quadKey{}:
			*slot = key
			r.count++
			return true
		}
	}
}
