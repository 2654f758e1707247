package grammar

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/tacit/tacit/internal/term"
)

// Comment is the text after a #, up to the end of its line.
type Comment struct {
	Text         string
	Offset, Line int
}

// scanner cuts a source into tokens. It reports a fault as a last token that no
// grammar accepts, so that an earlier fault of grammar is reported first.
type scanner struct {
	*Source
	offset, line int
	depth        int
	failed       bool
	// noPrefixBefore keeps the search for a colon linear in text like a.a.a.a.
	noPrefixBefore int

	byStatement bool      // report an end after each dot outside brackets
	atBreak     bool      // such a dot was the last token
	comments    []Comment // those outside brackets, if byStatement
}

func newScanner(source *Source) *scanner { return &scanner{Source: source, line: 1} }

// Next implements lexer.Lexer.
func (s *scanner) Next() (lexer.Token, error) {
	if s.atBreak || s.failed {
		s.atBreak = false
		return lexer.EOFToken(s.position()), nil
	}
	end := s.position()
	s.skipSpace()
	if s.offset == len(s.text) {
		// What is missing belongs after the last token, not after the blank lines.
		return lexer.EOFToken(end), nil
	}
	token := lexer.Token{Pos: s.position()}
	found := s.scan(s.text[s.offset:])
	if found.kind == invalidToken {
		s.failed = true
		token.Type, token.Value = invalidToken, found.fault
		token.Pos.Offset += found.length
		return token, nil
	}
	token.Type, token.Value = found.kind, s.text[s.offset:s.offset+found.length]
	if found.kind == stringToken {
		s.line += strings.Count(token.Value, "\n") + strings.Count(token.Value, "\r") - strings.Count(token.Value, "\r\n")
	}
	s.offset += found.length
	s.atBreak = s.byStatement && s.depth == 0 && token.Value == "."
	return token, nil
}

func (s *scanner) position() lexer.Position { return lexer.Position{Offset: s.offset, Line: s.line} }

func (s *scanner) skipSpace() {
	for s.offset < len(s.text) {
		switch rest := s.text[s.offset:]; rest[0] {
		case ' ', '\t':
		case '\n':
			s.line++
		case '\r':
			if byteAt(rest, 1) != '\n' {
				s.line++
			}
		case '#':
			length := span(rest, 0, func(r rune) bool { return r != '\n' && r != '\r' })
			if s.byStatement && s.depth == 0 {
				s.comments = append(s.comments, Comment{rest[1:length], s.offset, s.line})
			}
			s.offset += length - 1
		default:
			return
		}
		s.offset++
	}
}

// match is a token at the start of a text, or a fault after length bytes.
type match struct {
	kind   lexer.TokenType
	length int
	fault  string
}

func faultAt(offset int, message string) match { return match{invalidToken, offset, message} }

func (s *scanner) scan(text string) match {
	switch text[0] {
	case '"', '\'':
		return scanString(text)
	case '<':
		if found := scanIRI(text); found.kind == iriToken {
			return found
		}
	case '?', '$':
		if startsName(text[1:]) {
			return s.scanVariable(text)
		}
	case '_':
		if byteAt(text, 1) != ':' || !startsName(text[2:]) {
			return faultAt(0, "a blank node is written _:label")
		}
		return match{kind: blankToken, length: len(strings.TrimRight(text[:span(text, 2, isNameCharOrDot)], "."))}
	case '@':
		length := span(text, 1, func(r rune) bool { return r == '-' || isWordChar(r) })
		if !term.ValidLanguage(text[1:length]) {
			return faultAt(0, "@ must begin a directive or a language tag such as @en-GB")
		}
		return match{kind: atWordToken, length: length}
	case '+', '-', '.', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
		if found := scanNumber(text); found.length > 0 {
			return found
		}
	}
	if r, _ := utf8.DecodeRuneInString(text); r == ':' || term.IsNameBase(r) {
		return s.scanName(text)
	}
	return s.scanPunctuation(text)
}

func (s *scanner) scanVariable(text string) match {
	length := span(text, 1, func(r rune) bool { return r != '-' && term.IsNameChar(r) })
	if s.Notation3 && byteAt(text, length) == '-' {
		return faultAt(length, "the name of a variable cannot hold a hyphen; use _")
	}
	return match{kind: variableToken, length: length}
}

// scanName reads a prefixed name or a keyword.
func (s *scanner) scanName(text string) match {
	if s.offset >= s.noPrefixBefore {
		colon := span(text, 0, isNameCharOrDot)
		if byteAt(text, colon) == ':' && !strings.HasSuffix(text[:colon], ".") {
			return scanLocalName(text, colon+1)
		}
		s.noPrefixBefore = s.offset + colon
	}
	length := span(text, 0, func(r rune) bool { return r != '-' && term.IsNameChar(r) })
	if text[:length] == "a" {
		return match{kind: typeToken, length: length}
	}
	return match{kind: wordToken, length: length}
}

func (s *scanner) scanPunctuation(text string) match {
	if len(text) >= 2 {
		switch text[:2] {
		case "=>", "<=", ">=", "!=", "^^", "&&", "||":
			return match{kind: punctuationToken, length: 2}
		}
	}
	switch text[0] {
	case '{', '[', '(':
		if s.depth++; s.depth > MaxDepth {
			return faultAt(0, fmt.Sprintf("brackets nest more than %d deep", MaxDepth))
		}
	case '}', ']', ')':
		s.depth = max(0, s.depth-1)
	case '.', ';', ',', '=', '<', '>', '!', '^', '|', '/', '*', '+', '-', '?':
	default:
		r, _ := utf8.DecodeRuneInString(text)
		if unicode.IsSpace(r) {
			return faultAt(0, fmt.Sprintf("unexpected character %U; use a plain space", r))
		}
		return faultAt(0, fmt.Sprintf("unexpected character %q", r))
	}
	return match{kind: punctuationToken, length: 1}
}
