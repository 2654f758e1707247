// Package xmlscan cuts XML 1.0 with namespaces into tokens, as a stream, and
// checks that it is well formed.
//
// It expands internal entities that hold text. It refuses, by name, whatever
// else could change the content: external and parameter entities, entities
// that hold markup, and attribute defaults. It never loads anything.
package xmlscan

import (
	"bytes"
	"context"
	"errors"
	"io"
	"strings"
)

// Kind tells tokens apart.
type Kind uint8

// The kinds of tokens. An empty element gives Start and End, and one stretch
// of character data may come as many Text tokens.
const (
	Start Kind = iota + 1
	End
	Text
	Comment
	Instruction
)

// Name is the name of an element or attribute.
type Name struct {
	Written, Prefix, Local []byte
	Space                  string // the namespace, or ""
}

// Attribute has a normalized value, without references.
type Attribute struct {
	Name
	Value  []byte
	Offset int // for Errorf
}

// Token is valid until the next call of Next.
type Token struct {
	Kind   Kind
	Offset int // for Errorf
	// Name is that of a Start. End and Instruction have only Name.Written.
	Name       Name
	Attributes []Attribute // of a Start, without namespace declarations
	Declared   []Binding   // by a Start
	Data       []byte      // of a Text, Comment or Instruction
}

// Scanner reads the tokens of one document.
type Scanner struct {
	window
	doctype
	token   Token
	spaces  Bindings
	open    []openElement
	names   []byte // of the open elements
	decoded []byte // the token's text after replacing references

	start      int64 // where the XML declaration may stand
	sawRoot    bool
	endPending bool // the last Start was of an empty element
}

type openElement struct{ nameStart, bindings int }

// New returns a scanner of the UTF-8 text in source, whatever encoding it declares.
func New(ctx context.Context, source io.Reader, name string) *Scanner {
	s := &Scanner{window: window{ctx: ctx, source: source, name: name, line: 1, column: 1}}
	s.spaces.Bind("xml", XMLNamespace)
	return s
}

// Next returns the next token, io.EOF after a complete document, or a
// *syntax.Error for a fault in the text.
func (s *Scanner) Next() (*Token, error) {
	if s.endPending {
		s.endPending = false
		s.closeElement()
		return &s.token, nil
	}
	for {
		s.token.Kind, s.token.Offset, s.decoded = 0, s.pos, s.decoded[:0]
		switch err := s.scan(); {
		case err == nil && s.token.Kind != 0:
			return &s.token, nil
		case err == nil:
		case !errors.Is(err, errShort):
			return nil, err
		default:
			if err := s.fill(); err == io.EOF { //nolint:errorlint // A wrapped EOF is a failure.
				return nil, s.finish()
			} else if err != nil {
				return nil, err
			}
		}
	}
}

func (s *Scanner) finish() error {
	switch {
	case s.has(s.pos, "<"):
		return s.Errorf(s.pos, "the input ends before this markup is closed")
	case len(s.open) > 0:
		return s.Errorf(len(s.text), "the input ends before </%.80s>", s.innermost())
	case !s.sawRoot:
		return s.Errorf(s.pos, "the input has no XML element")
	}
	return io.EOF
}

// scan moves over one token, or over text that gives none.
func (s *Scanner) scan() error {
	rest := s.text[s.pos:]
	switch {
	case len(rest) == 0:
		return errShort
	case rest[0] != '<' && len(s.open) == 0:
		return s.outerSpace()
	case rest[0] == '&':
		return s.textReference()
	case rest[0] != '<':
		return s.characters(rest)
	case len(rest) == 1:
		return errShort
	case rest[1] == '/':
		return s.endTag()
	case rest[1] == '?':
		end, err := s.instruction(s.pos)
		return s.accept(Instruction, end, err)
	case rest[1] != '!':
		return s.startTag()
	case s.has(s.pos, "<!--"):
		end, err := s.comment(s.pos)
		return s.accept(Comment, end, err)
	case s.has(s.pos, "<![CDATA[") && len(s.open) > 0:
		end, err := s.until(s.pos, "]]>")
		if err == nil {
			s.token.Data = s.text[s.pos+len("<![CDATA[") : end]
		}
		return s.accept(Text, end+len("]]>"), err)
	case s.has(s.pos, "<!DOCTYPE") && !s.sawRoot && s.entities == nil:
		return s.readDoctype()
	case len(rest) < len("<![CDATA["):
		return errShort
	}
	return s.Errorf(s.pos, `"<!" must begin a comment, a CDATA section in an element, or one DOCTYPE before the first element`)
}

func (s *Scanner) accept(kind Kind, end int, err error) error {
	if err == nil {
		s.token.Kind, s.pos = kind, end
	}
	return err
}

func (s *Scanner) outerSpace() error {
	const byteOrderMark = "\uFEFF"
	switch {
	case s.dropped == 0 && s.pos == 0 && s.has(0, byteOrderMark):
		s.pos = len(byteOrderMark)
	case isSpace(s.text[s.pos]):
		s.pos = s.skipSpace(s.pos)
	default:
		return s.Errorf(s.pos, "XML allows no text outside its root element")
	}
	if !s.sawMarkup {
		s.start = s.dropped + int64(s.pos)
	}
	return nil
}

func (s *Scanner) characters(rest []byte) error {
	n := 0
	for ; n < len(rest) && rest[n] != '<' && rest[n] != '&'; n++ {
		if rest[n] != ']' {
			continue
		}
		if s.has(s.pos+n, "]]>") {
			return s.Errorf(s.pos+n, `XML text cannot hold "]]>"; write "]]&gt;"`)
		}
		if len(rest)-n < len("]]>") {
			break
		}
	}
	if n == 0 {
		return errShort
	}
	s.token.Data = rest[:n]
	return s.accept(Text, s.pos+n, nil)
}

func (s *Scanner) textReference() error {
	end := s.pos + 1
	if s.has(end, "#") {
		end++
	}
	for end < len(s.text) && s.text[end] != ';' && s.text[end] != '<' && !isSpace(s.text[end]) {
		end++
	}
	if end == len(s.text) {
		return errShort
	}
	var err error
	s.token.Data, err = s.decode(s.pos, end+1, false)
	return s.accept(Text, end+1, err)
}

func (s *Scanner) comment(start int) (int, error) {
	s.sawMarkup = true
	start += len("<!--")
	end, err := s.until(start, "--")
	switch {
	case err != nil || end+len("--") == len(s.text):
		return 0, errShort
	case !s.has(end, "-->"):
		return 0, s.Errorf(end, `an XML comment cannot hold "--"`)
	}
	s.token.Data = s.text[start:end]
	return end + len("-->"), nil
}

func (s *Scanner) instruction(start int) (int, error) {
	s.sawMarkup = true
	from := start + len("<?")
	end, err := s.until(from, "?>")
	if err != nil {
		return 0, err
	}
	split := nameEnd(s.text, from)
	target, data := s.text[from:split], s.text[s.skipSpace(split):end]
	if split == from || split < end && !isSpace(s.text[split]) {
		return 0, s.Errorf(split, `"<?" must be followed by a name and a space`)
	}
	if len(target) == len("xml") && strings.EqualFold(string(target), "xml") {
		if s.dropped+int64(start) != s.start {
			return 0, s.Errorf(start, "an XML declaration must come first in the document")
		}
		// XML 1.1 has more line ends, so its text would be misread.
		if fields := bytes.FieldsFunc(data[:min(len(data), readSize)], isDeclarationMark); len(fields) > 1 && string(fields[1]) == "1.1" {
			return 0, s.Errorf(start, "XML 1.1 is not supported; use XML 1.0")
		}
	}
	s.token.Name, s.token.Data = Name{Written: target}, data
	return end + len("?>"), nil
}

func isDeclarationMark(r rune) bool { return strings.ContainsRune(" \t\n=\"'", r) }
