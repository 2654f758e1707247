package nquads

import (
	"bytes"
	"io"
	"slices"
)

// Blocks start small, so that a small document costs little, and double.
const (
	firstBlockSize = 4 << 10
	fullBlockSize  = 1 << 20
)

// maxEmptyReads ends the wait for a reader that returns neither bytes nor an error.
const maxEmptyReads = 100

// cutter cuts input into runs of whole lines.
type cutter struct {
	r    io.Reader
	size int
	tail []byte // read, but not yet a whole line
}

// cut returns the next lines, reusing buffer. It returns as soon as it has a
// line, so that a slow source is served promptly. An error, which may be
// io.EOF, comes after the text returned with it.
func (c *cutter) cut(buffer []byte) ([]byte, error) {
	c.size = min(max(2*c.size, firstBlockSize), fullBlockSize)
	if cap(buffer) < c.size || cap(buffer) > 4*fullBlockSize {
		buffer = make([]byte, 0, c.size)
	}
	text := append(buffer[:0], c.tail...)
	for emptyReads := 0; emptyReads < maxEmptyReads; {
		if len(text) == cap(text) {
			text = slices.Grow(text, len(text))
		}
		old := len(text)
		n, err := c.r.Read(text[old:min(cap(text), old+c.size)])
		text = text[:old+n]
		if err == io.EOF {
			return text, err
		}
		if end := afterLastLine(text, max(old-1, 0)); end > 0 || err != nil {
			c.tail = append(c.tail[:0], text[end:]...)
			return text[:end], err
		}
		if emptyReads++; n > 0 {
			emptyReads = 0
		}
	}
	return nil, io.ErrNoProgress
}

// afterLastLine returns where the last line end of text[from:] stops, or 0.
// A final CR does not count, as it may be half of a CRLF.
func afterLastLine(text []byte, from int) int {
	recent := bytes.TrimSuffix(text[from:], []byte{'\r'})
	for _, lineEnd := range [...]byte{'\n', '\r'} {
		// The forward search is far quicker at finding nothing.
		if bytes.IndexByte(recent, lineEnd) >= 0 {
			return from + bytes.LastIndexByte(recent, lineEnd) + 1
		}
	}
	return 0
}
