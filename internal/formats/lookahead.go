package formats

import (
	"io"
	"slices"
)

const (
	// maxLookahead bounds what is held while a document's start is examined.
	maxLookahead  = 4 << 20
	lookaheadStep = 512
)

// lookahead shows the start of a stream before it is read. It waits for no byte
// that was not asked for, and later reads go straight to the stream.
type lookahead struct {
	reader io.Reader
	held   []byte
	err    error // kept, as a terminal would not signal its end twice
}

// reaches reports whether the stream has a byte at offset, within maxLookahead.
func (l *lookahead) reaches(offset int) bool {
	for offset >= len(l.held) && offset < maxLookahead && l.err == nil {
		l.held = slices.Grow(l.held, lookaheadStep)
		var n int
		n, l.err = l.reader.Read(l.held[len(l.held):cap(l.held)])
		l.held = l.held[:len(l.held)+n]
	}
	return offset < min(len(l.held), maxLookahead)
}

// at returns the byte at offset, or -1 if it is out of reach.
func (l *lookahead) at(offset int) int {
	if !l.reaches(offset) {
		return -1
	}
	return int(l.held[offset])
}

// has reports whether text stands at offset.
func (l *lookahead) has(offset int, text string) bool {
	for i := range len(text) {
		if l.at(offset+i) != int(text[i]) {
			return false
		}
	}
	return true
}

// skipWhile returns the first offset from the given one whose byte is not skipped.
func (l *lookahead) skipWhile(offset int, skipped func(byte) bool) int {
	for l.reaches(offset) && skipped(l.held[offset]) {
		offset++
	}
	return offset
}

// skipPast returns the offset after the next end, or else the first out of reach.
func (l *lookahead) skipPast(offset int, end string) int {
	for ; l.reaches(offset); offset++ {
		if l.has(offset, end) {
			return offset + len(end)
		}
	}
	return offset
}

// failure returns the error that looking ahead met, if any.
func (l *lookahead) failure() error {
	if l.err == io.EOF { //nolint:errorlint // only a bare EOF is a clean end
		return nil
	}
	return l.err
}

func (l *lookahead) Read(dst []byte) (int, error) {
	if len(l.held) == 0 {
		if l.err != nil {
			return 0, l.err
		}
		return l.reader.Read(dst)
	}
	n := copy(dst, l.held)
	l.held = l.held[n:]
	return n, nil
}
