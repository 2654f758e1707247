package turtle

import (
	"bytes"
	"strings"
)

// maxRunOn is how far recovery looks for the end of a string or IRI that is broken.
const maxRunOn = 64 << 10

// offset returns the position in the whole input.
func (s *scanner) offset() int64 { return s.slid + int64(s.pos) }

// before returns the byte that was consumed last, or 0.
func (s *scanner) before() byte {
	if s.pos == 0 {
		return 0
	}
	return s.buf[s.pos-1]
}

func isLineEnd(c int) bool { return c == '\n' || c == '\r' || c == endOfInput }

func (s *scanner) afterBlanks(offset int) int {
	for s.at(offset) == ' ' || s.at(offset) == '\t' {
		offset++
	}
	return offset
}

// endsLine reports whether at most a comment is left of the line.
func (s *scanner) endsLine() bool {
	c := s.at(s.afterBlanks(0))
	return isLineEnd(c) || c == '#'
}

// quoteOrLineEnd returns the first offset, from the given one on, of an
// unescaped quote or the end of a line.
func (s *scanner) quoteOrLineEnd(offset, quote int) int {
	for ; ; offset++ {
		offset = s.span(offset, stringByte)
		c := s.at(offset)
		if c == quote || isLineEnd(c) {
			return offset
		}
		if c == '\\' && !isLineEnd(s.at(offset+1)) {
			offset++
		}
	}
}

func (v *recovery) skipString(quote int) {
	if v.at(1) == quote && v.at(2) == quote {
		v.skipLongString(quote)
		return
	}
	end := v.quoteOrLineEnd(1, quote)
	if v.at(end) == quote {
		v.pos += end + 1
		c := v.at(0)
		v.doubt = v.doubt || c > ' ' && strings.IndexByte(".,;@^])}", byte(c)) < 0
		return
	}
	v.doubt = true
	if closing := v.lateQuote(end, quote); closing > 0 {
		v.pos += closing + 1
		return
	}
	line := bytes.TrimRight(v.ahead(end), " \t")
	switch {
	case bytes.ContainsAny(line, "{}") && v.allowGraphs, bytes.Contains(line, []byte(`"""`)), bytes.Contains(line, []byte(`'''`)):
		v.obstacle = "it is unclear where a string in it ends"
	case line[len(line)-1] == '.':
		v.pos += len(line) - 1
	default:
		v.pos += end
	}
}

// lateQuote finds the end of a short string that holds line breaks: the next
// quote, if it has no partner on its line and stands where a literal can end.
// It returns 0 if there is none.
func (v *recovery) lateQuote(offset, quote int) int {
	for v.at(offset) != quote {
		if v.at(offset) == endOfInput || offset > maxRunOn {
			return 0
		}
		offset = v.quoteOrLineEnd(offset+1, quote)
	}
	unpaired := true
	for next := v.quoteOrLineEnd(offset+1, quote); v.at(next) == quote; next = v.quoteOrLineEnd(next+1, quote) {
		unpaired = !unpaired
	}
	if c := v.at(v.afterBlanks(offset + 1)); unpaired && (isLineEnd(c) || strings.IndexByte(".,;@^])}", byte(c)) >= 0) {
		return offset
	}
	return 0
}

func (v *recovery) skipLongString(quote int) {
	for end := len(`"""`); ; end++ {
		end = v.quoteOrLineEnd(end, quote)
		switch c := v.at(end); {
		case c == endOfInput:
			v.obstacle = "a long string in it is never closed"
			return
		case c == quote && v.at(end+1) == quote && v.at(end+2) == quote:
			v.pos += end + len(`"""`)
			// Text right behind suggests that these quotes open the next string.
			if c := v.at(0); c > ' ' && strings.IndexByte(".,;@^])}#", byte(c)) < 0 {
				v.obstacle = "it is unclear where a long string in it ends"
			}
			return
		}
	}
}

// skipIRI passes an IRI up to its ">", or else as far as it is well formed.
func (v *recovery) skipIRI() {
	valid := v.span(1, iriByte)
	for v.at(valid) >= 0x80 || v.at(valid) == '\\' {
		valid = v.span(valid+1, iriByte)
	}
	v.doubt = v.doubt || v.at(valid) != '>'
	for end := valid; end < valid+maxRunOn; end++ {
		c := v.at(end)
		if c == '>' {
			v.pos += end + 1
			return
		}
		if isLineEnd(c) || c == '<' || (c == '"' || c == '\'') && v.at(end-1) <= ' ' {
			break
		}
	}
	v.pos += valid
}
