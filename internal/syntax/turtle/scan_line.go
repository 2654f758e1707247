package turtle

import "bytes"

// place is an offset in the input with its line.
type place struct {
	offset int64
	line   int
}

// advance moves p to the position, and returns its line.
func (s *scanner) advance(p *place) int {
	if known := s.slid + int64(s.counted); p.offset <= known || p.offset > s.slid+int64(s.pos) {
		*p = place{known, s.line}
	}
	*p = place{s.slid + int64(s.pos), p.line + countLineEnds(s.buf[p.offset-s.slid:s.pos])}
	return p.line
}

func countLineEnds(text []byte) int {
	ends := bytes.Count(text, []byte("\n"))
	if returns := bytes.Count(text, []byte("\r")); returns > 0 {
		ends += returns - bytes.Count(text, []byte("\r\n"))
	}
	return ends
}
