package nquads

import (
	"bytes"

	"github.com/tacit/tacit/internal/syntax"
)

// dialect is what parsing must know about the document.
type dialect struct {
	graphs  bool // whether a statement may name a graph
	blanks  syntax.Scope
	located bool // whether the sink wants lines
}

// parse fills in b from its text, up to the first line at fault.
func (d dialect) parse(b *block) {
	if len(b.text) > syntax.MaxTermBytes && lineLength(b.text) > syntax.MaxTermBytes {
		d.parseText(b, nil)
		b.fault = &fault{0, syntax.OverLimit("this line")}
		return
	}
	if b.fault = d.parseText(b, b.text); b.fault != nil {
		// Going again keeps the terms of the bad line out of the batch.
		d.parseText(b, b.text[:b.parsed])
	}
}

func (d dialect) parseText(b *block, text []byte) *fault {
	b.batch.Reset()
	s := scanner{dialect: d, text: text, batch: &b.batch}
	parsed := 0
	for s.pos < len(text) && s.line() {
		parsed = s.pos
	}
	b.parsed, b.lines, b.namedGraph = parsed, s.lines, s.namedGraph
	return s.fault
}

// breaksEarly reports whether the start of a long line is at fault, whatever follows.
func breaksEarly(line []byte) bool {
	s := scanner{dialect: dialect{graphs: true}, text: line[:fullBlockSize], batch: new(syntax.Batch)}
	return !s.line() && s.pos < len(s.text)-len(`\U00000000`)
}

// scanner parses one block. Its methods return zero or false after a fault.
type scanner struct {
	dialect
	text  []byte
	pos   int
	batch *syntax.Batch

	lines      int
	namedGraph bool
	fault      *fault

	lastSubject, lastGraph recentIRI
	spelling, lexical      []byte // scratch space
}

// recentIRI is an IRI as an earlier line wrote it.
type recentIRI struct {
	written []byte
	local   syntax.Local
}

// peek returns the byte at the position, taking the end of the text for a line end.
func (s *scanner) peek() byte {
	if s.pos < len(s.text) {
		return s.text[s.pos]
	}
	return '\n'
}

// skipSpace moves past spaces and tabs, and peeks.
func (s *scanner) skipSpace() byte {
	for ; s.pos < len(s.text); s.pos++ {
		if c := s.text[s.pos]; c != ' ' && c != '\t' {
			return c
		}
	}
	return '\n'
}

func (s *scanner) at(prefix string) bool {
	rest := s.text[s.pos:]
	return len(rest) >= len(prefix) && string(rest[:len(prefix)]) == prefix
}

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }

func (s *scanner) line() bool {
	c := s.skipSpace()
	if !isLineEnd(c) && c != '#' {
		if !s.statement() {
			return false
		}
		c = s.skipSpace()
	}
	if c == '#' {
		for c = s.peek(); !isLineEnd(c); c = s.peek() {
			if !s.skipCharacter() {
				return false
			}
		}
	}
	switch {
	case c == '\r' && s.at("\r\n"):
		s.pos += 2
	case isLineEnd(c):
		s.pos = min(s.pos+1, len(s.text))
	default:
		s.expected(`the end of the line after "."`)
		return false
	}
	s.lines++
	return true
}

func (s *scanner) statement() bool {
	var st syntax.Statement
	if st.S = s.node(&s.lastSubject, "an IRI or a blank node as the subject"); st.S == 0 {
		return false
	}
	if s.skipSpace() != '<' {
		s.expected("an IRI as the predicate")
		return false
	}
	if st.P = s.iri(); st.P == 0 {
		return false
	}
	if st.O = s.object(); st.O == 0 {
		return false
	}
	if c := s.skipSpace(); c == '<' || c == '_' {
		if !s.graphs {
			s.fail(s.pos, `expected "." after the object; if this term names a graph, read the input as N-Quads`)
			return false
		}
		if st.G = s.node(&s.lastGraph, "a graph name"); st.G == 0 {
			return false
		}
		s.namedGraph = true
	}
	if s.skipSpace() != '.' {
		s.expected(`"." at the end of the statement`)
		return false
	}
	s.pos++
	s.batch.Statements = append(s.batch.Statements, st)
	if s.located {
		s.batch.Lines = append(s.batch.Lines, s.lines+1)
	}
	return true
}

// node reads an IRI or a blank node in a position where lines tend to repeat it.
func (s *scanner) node(last *recentIRI, wanted string) syntax.Local {
	switch start := s.pos; s.peek() {
	case '<':
		if last.local != 0 && bytes.HasPrefix(s.text[start:], last.written) {
			s.pos += len(last.written)
		} else {
			last.local = s.iri()
			last.written = s.text[start:s.pos]
		}
		return last.local
	case '_':
		return s.blank()
	default:
		s.expected(wanted)
		return 0
	}
}

func (s *scanner) object() syntax.Local {
	switch s.skipSpace() {
	case '<':
		return s.iri()
	case '"':
		return s.literal()
	case '_':
		return s.blank()
	default:
		s.expected("an IRI, a blank node or a quoted literal as the object")
		return 0
	}
}
