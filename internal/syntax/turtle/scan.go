package turtle

import (
	"bytes"
	"context"
	"errors"
	"io"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/syntax"
)

const (
	endOfInput  = -1
	invalidRune = -2

	firstBufferSize = 1 << 12
	fullBufferSize  = 1 << 17 // exceeded only for a longer token
	excerptMargin   = 256     // bytes kept around a token for an error's excerpt
	maxBufferSize   = syntax.MaxTermBytes + 2*fullBufferSize
	maxEmptyReads   = 100
)

// scanner is a window that slides over the input. While a token is measured,
// pos stays at its start and offsets count from there, so they survive a
// refill. Slices of buf do not.
type scanner struct {
	ctx    context.Context
	source io.Reader
	name   string
	err    error // why no more can be read
	// lenient lets comments hold any bytes, as they say nothing.
	lenient bool

	buf          []byte
	pos          int
	slid         int64 // bytes that have left buf
	counted      int
	line, column int // of buf[counted]
}

// at returns the byte at an offset, or endOfInput.
func (s *scanner) at(offset int) int {
	for s.pos+offset >= len(s.buf) {
		if !s.fill() {
			return endOfInput
		}
	}
	return int(s.buf[s.pos+offset])
}

// ahead returns the next bytes, which at or span must have reached.
func (s *scanner) ahead(length int) []byte { return s.buf[s.pos : s.pos+length] }

// runeAt returns the character at an offset, or endOfInput or invalidRune with size 0.
func (s *scanner) runeAt(offset int) (r rune, size int) {
	switch c := s.at(offset); {
	case c == endOfInput:
		return endOfInput, 0
	case c < utf8.RuneSelf:
		return rune(c), 1
	}
	s.at(offset + utf8.UTFMax - 1)
	if r, size = utf8.DecodeRune(s.buf[s.pos+offset:]); size == 1 {
		return invalidRune, 0
	}
	return r, size
}

// span returns the first offset, from the given one on, whose byte is not in class.
func (s *scanner) span(offset int, class byteClass) int {
	for {
		rest := s.buf[s.pos+offset:]
		for i, c := range rest {
			if classes[c]&class == 0 {
				return offset + i
			}
		}
		if offset += len(rest); !s.fill() {
			return offset
		}
	}
}

// skip consumes the bytes of a class, without holding on to them.
func (s *scanner) skip(class byteClass) {
	for {
		for i, c := range s.buf[s.pos:] {
			if classes[c]&class == 0 {
				s.pos += i
				return
			}
		}
		if s.pos = len(s.buf); !s.fill() {
			return
		}
	}
}

// next skips white space and comments, and returns the byte after them.
func (s *scanner) next() int {
	if s.pos < len(s.buf) {
		if c := s.buf[s.pos]; c > '#' {
			return int(c)
		}
	}
	for {
		s.skip(spaceByte)
		if c := s.at(0); c != '#' {
			return c
		}
		s.skipComment()
	}
}

// skipComment stops early at invalid UTF-8, which no production then accepts.
func (s *scanner) skipComment() {
	for {
		s.skip(commentByte)
		r, size := s.runeAt(0)
		if r == invalidRune && s.lenient {
			size = 1
		} else if r < utf8.RuneSelf {
			return
		}
		s.pos += size
	}
}

func (s *scanner) accept(punctuation int) bool {
	if s.next() != punctuation {
		return false
	}
	s.pos++
	return true
}

func (s *scanner) expect(punctuation int, wanted string) error {
	if s.accept(punctuation) {
		return nil
	}
	return s.unexpected(wanted)
}

// fill reads at least one more byte, or reports that it cannot.
func (s *scanner) fill() bool {
	for attempt := 0; s.err == nil; attempt++ {
		if s.err = s.ctx.Err(); s.err != nil {
			break
		}
		if len(s.buf)-s.pos > syntax.MaxTermBytes+excerptMargin {
			s.err = s.locate(0, syntax.OverLimit("this term"))
			break
		}
		if len(s.buf) == cap(s.buf) {
			s.makeRoom()
		}
		var n int
		n, s.err = s.source.Read(s.buf[len(s.buf):min(cap(s.buf), len(s.buf)+fullBufferSize)])
		if s.buf = s.buf[:len(s.buf)+n]; n > 0 {
			return true
		}
		if s.err == nil && attempt == maxEmptyReads {
			s.err = io.ErrNoProgress
		}
	}
	return false
}

// readFailure returns what stopped the reading, unless that was the input's end.
func (s *scanner) readFailure() error {
	if errors.Is(s.err, io.EOF) {
		return nil
	}
	return s.err
}

// makeRoom frees half of the buffer where the limit allows, which keeps copying linear.
func (s *scanner) makeRoom() {
	s.countToMargin()
	kept := s.buf[s.counted:]
	if cap(s.buf) < fullBufferSize || len(kept) > cap(s.buf)/2 && cap(s.buf) < maxBufferSize {
		size := max(firstBufferSize, 2*cap(s.buf))
		if size >= syntax.MaxTermBytes/2 {
			size = maxBufferSize
		}
		s.buf = make([]byte, 0, size)
	}
	s.buf = append(s.buf[:0], kept...)
	s.pos, s.slid, s.counted = s.pos-s.counted, s.slid+int64(s.counted), 0
}

// countToMargin moves counted up to the text that an excerpt may need.
func (s *scanner) countToMargin() {
	cut := s.pos - excerptMargin
	if cut < s.counted+utf8.UTFMax {
		return
	}
	for back := range utf8.UTFMax {
		if utf8.RuneStart(s.buf[cut-back]) {
			cut -= back
			break
		}
	}
	if s.buf[cut-1] == '\r' && s.buf[cut] == '\n' {
		cut--
	}
	s.countPast(s.buf[s.counted:cut])
	s.counted = cut
}

// countPast moves line and column over text that leaves the window.
func (s *scanner) countPast(text []byte) {
	if ends := countLineEnds(text); ends > 0 {
		s.line, s.column = s.line+ends, 1
		text = text[bytes.LastIndexAny(text, "\r\n")+1:]
	}
	s.column += utf8.RuneCount(text)
}
