package xmlscan

import (
	"bytes"

	"github.com/tacit/tacit/internal/syntax"
)

// MaxAttributes bounds the attributes of one element.
const MaxAttributes = 100_000

// qualifiedName reads a name that is followed by at least one character.
func (s *Scanner) qualifiedName(start int, name *Name) (int, error) {
	local, end := start, nameEnd(s.text, start)
	name.Prefix, name.Space = nil, ""
	if end > start && end < len(s.text) && s.text[end] == ':' {
		name.Prefix, local = s.text[start:end], end+1
		end = nameEnd(s.text, local)
	}
	if end == len(s.text) || end == local {
		return 0, s.expected(end, "an XML name")
	}
	name.Written, name.Local = s.text[start:end], s.text[local:end]
	return end, nil
}

func (s *Scanner) expected(offset int, what string) error {
	if offset >= len(s.text) {
		return errShort
	}
	return s.Errorf(offset, "expected %s", what)
}

// quoted returns the offset after the quoted text at start.
func (s *Scanner) quoted(start int) (int, error) {
	if start == len(s.text) || s.text[start] != '"' && s.text[start] != '\'' {
		return 0, s.expected(start, "a value in quotes")
	}
	length := bytes.IndexByte(s.text[start+1:], s.text[start])
	if length < 0 {
		return 0, errShort
	}
	return start + length + len(`""`), nil
}

func (s *Scanner) startTag() error {
	if s.sawRoot && len(s.open) == 0 {
		return s.Errorf(s.pos, "an XML document has only one root element")
	}
	if len(s.open) == syntax.MaxDepth {
		return s.Errorf(s.pos, "elements nest deeper than the limit of %d", syntax.MaxDepth)
	}
	t, expanded := &s.token, s.expanded
	t.Attributes, t.Declared = t.Attributes[:0], t.Declared[:0]
	end, err := s.qualifiedName(s.pos+1, &t.Name)
	for err == nil {
		next := s.skipSpace(end)
		switch {
		case s.has(next, ">"):
			return s.openElement(next + len(">"))
		case s.has(next, "/>"):
			s.endPending = true
			return s.openElement(next + len("/>"))
		case s.has(next, "/"):
			err = s.expected(next+1, `">"`)
		case next == end:
			err = s.expected(next, `a space, ">" or "/>"`)
		default:
			end, err = s.attribute(next)
		}
	}
	s.expanded = expanded // The tag may be scanned again.
	return err
}

func (s *Scanner) attribute(start int) (int, error) {
	t := &s.token
	if len(t.Attributes) == MaxAttributes {
		return 0, s.Errorf(start, "the element has more attributes than the limit of %d", MaxAttributes)
	}
	t.Attributes = append(t.Attributes, Attribute{Offset: start})
	a := &t.Attributes[len(t.Attributes)-1]
	i, err := s.qualifiedName(start, &a.Name)
	if err != nil {
		return 0, err
	}
	if i = s.skipSpace(i); !s.has(i, "=") {
		return 0, s.expected(i, `"=" after the name of an attribute`)
	}
	i = s.skipSpace(i + 1)
	end, err := s.quoted(i)
	if err != nil {
		return 0, err
	}
	a.Value = s.text[i+1 : end-1]
	if plainLength(a.Value, true) < len(a.Value) {
		a.Value, err = s.decode(i+1, end-1, true)
	}
	if len(s.tokenized) > 0 && s.tokenized[[2]string{string(t.Name.Written), string(a.Written)}] {
		a.Value = collapseSpaces(a.Value)
	}
	return end, err
}

func collapseSpaces(value []byte) []byte {
	var out []byte
	for word := range bytes.FieldsFuncSeq(value, func(r rune) bool { return r == ' ' }) {
		out = append(append(out, word...), ' ')
	}
	return bytes.TrimSuffix(out, []byte(" "))
}

func (s *Scanner) openElement(end int) error {
	t := &s.token
	s.open = append(s.open, openElement{len(s.names), s.spaces.Mark()})
	s.names = append(s.names, t.Name.Written...)
	s.sawRoot, s.sawMarkup = true, true
	for i := range t.Attributes {
		if a := &t.Attributes[i]; string(a.Prefix) == "xmlns" || string(a.Written) == "xmlns" {
			if err := s.declare(a); err != nil {
				return err
			}
		}
	}
	if err := s.resolve(&t.Name, t.Offset+1); err != nil {
		return err
	}
	for i := range t.Attributes {
		if a := &t.Attributes[i]; a.Space == "" && a.Prefix != nil {
			if err := s.resolve(&a.Name, a.Offset); err != nil {
				return err
			}
		}
	}
	if a := repeated(t.Attributes); a != nil {
		return s.Errorf(a.Offset, "the attribute %.80s is given twice", a.Written)
	}
	if len(t.Declared) > 0 {
		kept := t.Attributes[:0]
		for _, a := range t.Attributes {
			if a.Space != XMLNSNamespace {
				kept = append(kept, a)
			}
		}
		t.Attributes = kept
	}
	return s.accept(Start, end, nil)
}

func (s *Scanner) declare(a *Attribute) error {
	b := Binding{Space: string(a.Value)}
	if a.Prefix != nil {
		b.Prefix = string(a.Local)
	}
	if b.Prefix == "xmlns" || b.Space == XMLNSNamespace || (b.Prefix == "xml") != (b.Space == XMLNamespace) {
		return s.Errorf(a.Offset, "the prefixes xml and xmlns and their namespaces are reserved")
	}
	if b.Prefix != "" && b.Space == "" {
		return s.Errorf(a.Offset, "the namespace of a prefix cannot be empty")
	}
	a.Space = XMLNSNamespace
	s.spaces.Bind(b.Prefix, b.Space)
	s.token.Declared = append(s.token.Declared, b)
	return nil
}

func (s *Scanner) resolve(name *Name, offset int) error {
	if name.Space = s.spaces.Space(name.Prefix); name.Space == "" && name.Prefix != nil {
		return s.Errorf(offset, "undefined prefix %.80q; declare it with xmlns:%.80[1]s", name.Prefix)
	}
	return nil
}

// repeated returns an attribute with the same name as an earlier one.
func repeated(attributes []Attribute) *Attribute {
	const few = 8
	if len(attributes) <= few {
		for i := range attributes {
			for j := range i {
				if a, b := &attributes[i], &attributes[j]; bytes.Equal(a.Local, b.Local) && a.Space == b.Space {
					return a
				}
			}
		}
		return nil
	}
	seen := map[[2]string]bool{}
	for i, a := range attributes {
		key := [2]string{a.Space, string(a.Local)}
		if seen[key] {
			return &attributes[i]
		}
		seen[key] = true
	}
	return nil
}

func (s *Scanner) endTag() error {
	end, err := s.qualifiedName(s.pos+len("</"), &s.token.Name)
	if err != nil {
		return err
	}
	switch end = s.skipSpace(end); {
	case !s.has(end, ">"):
		return s.expected(end, `">"`)
	case len(s.open) == 0:
		return s.Errorf(s.pos, "</%.80s> has no start tag", s.token.Name.Written)
	case !bytes.Equal(s.token.Name.Written, s.innermost()):
		return s.Errorf(s.pos, "expected </%.80s>, found </%.80s>", s.innermost(), s.token.Name.Written)
	}
	s.closeElement()
	s.pos = end + 1
	return nil
}

func (s *Scanner) innermost() []byte { return s.names[s.open[len(s.open)-1].nameStart:] }

func (s *Scanner) closeElement() {
	last := s.open[len(s.open)-1]
	s.spaces.Restore(last.bindings)
	s.open, s.names = s.open[:len(s.open)-1], s.names[:last.nameStart]
	s.token.Kind = End
}
