package nquads

import (
	"bytes"
	"io"

	"github.com/tacit/tacit/internal/syntax"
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
	// midLine is set while a line that cannot be N-Quads is passed on in pieces.
	midLine bool
}

// cut returns the next lines, reusing buffer. It returns as soon as it has a
// line, so that a slow source is served promptly. An error, which may be
// io.EOF, comes after the text returned with it. A long line that is too long
// or plainly not N-Quads is not held whole, and its first piece fails to parse.
func (c *cutter) cut(buffer []byte) ([]byte, error) {
	c.size = min(max(2*c.size, firstBlockSize), fullBlockSize)
	if cap(buffer) < c.size || cap(buffer) > 4*fullBlockSize {
		buffer = make([]byte, 0, c.size)
	}
	text := append(buffer[:0], c.tail...)
	for emptyReads := 0; emptyReads < maxEmptyReads; {
		if len(text) == cap(text) {
			text = append(make([]byte, 0, grownSize(len(text))), text...)
		}
		old := len(text)
		n, err := c.r.Read(text[old:min(cap(text), old+c.size, max(syntax.MaxTermBytes, old)+1)])
		text = text[:old+n]
		if err == io.EOF {
			return text, err
		}
		if end := afterLastLine(text, max(old-1, 0)); end > 0 || err != nil {
			c.tail, c.midLine = append(c.tail[:0], text[end:]...), false
			return text[:end], err
		}
		if n > 0 && text[len(text)-1] != '\r' && (c.midLine || len(text) > syntax.MaxTermBytes ||
			old < fullBlockSize && len(text) >= fullBlockSize && breaksEarly(text)) {
			c.tail, c.midLine = c.tail[:0], true
			return text, nil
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
	end := 0
	for _, lineEnd := range [...]byte{'\n', '\r'} {
		// The forward search is far quicker at finding nothing.
		if bytes.IndexByte(recent[end:], lineEnd) >= 0 {
			end = bytes.LastIndexByte(recent, lineEnd) + 1
		}
	}
	if end == 0 {
		return 0
	}
	return from + end
}

// lineLength returns the number of bytes before the first line end, or of all.
func lineLength(text []byte) int {
	// Searching in steps keeps a file without any LF linear.
	const step = 512
	for from := 0; from < len(text); from += step {
		part := text[from:min(from+step, len(text))]
		end := bytes.IndexByte(part, '\n')
		if end >= 0 {
			part = part[:end]
		}
		if cr := bytes.IndexByte(part, '\r'); cr >= 0 {
			end = cr
		}
		if end >= 0 {
			return from + end
		}
	}
	return len(text)
}

// grownSize doubles a buffer's size, up to little more than the longest line needs.
func grownSize(size int) int {
	if size < syntax.MaxTermBytes/4 {
		return max(2*size, firstBlockSize)
	}
	return max(size, syntax.MaxTermBytes) + fullBlockSize
}
