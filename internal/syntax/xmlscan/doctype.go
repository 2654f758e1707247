package xmlscan

import (
	"bytes"
	"unicode/utf8"
)

const parameterEntity = "parameter entities (%%name;) are not supported; write the text in their place"

// doctype is what the prolog says about the rest of the document.
type doctype struct {
	sawMarkup      bool
	entities       map[string]*entity // nil before a DOCTYPE
	tokenized      map[[2]string]bool // by element and attribute: a type other than CDATA
	externalSubset bool
	expanded       int64 // bytes that entities have stood for
}

// word is a name, a quoted value or a bracketed group of a declaration.
type word struct {
	text   []byte
	offset int
}

func (w word) is(text string) bool { return string(w.text) == text }
func (w word) quoted() bool        { return w.text[0] == '"' || w.text[0] == '\'' }

// words cuts a declaration up, and returns the offset of the ">" or "[" after it.
func (s *Scanner) words(i int) ([]word, int, error) {
	var words []word
	for {
		if i = s.skipSpace(i); i == len(s.text) {
			return nil, 0, errShort
		}
		var end int
		var err error
		switch s.text[i] {
		case '>', '[':
			return words, i, nil
		case '"', '\'':
			end, err = s.quoted(i)
		case '(':
			end, err = s.until(i, ")")
			end++
		default:
			if end = i + bytes.IndexAny(s.text[i:], " \t\n>[\"'("); end < i {
				err = errShort
			}
		}
		switch {
		case err != nil:
			return nil, 0, err
		case s.text[i] == '%' && end > i+1:
			return nil, 0, s.Errorf(i, parameterEntity)
		case s.text[i] == '<' || len(words) > MaxAttributes:
			return nil, 0, s.expected(i, `">" to end the declaration`)
		}
		words, i = append(words, word{s.text[i:end], i}), end
	}
}

func (s *Scanner) readDoctype() error {
	words, i, err := s.words(s.pos + len("<!DOCTYPE"))
	if err != nil {
		return err
	}
	if len(words) == 0 || len(words) > 1 && !isExternalID(words[1:]) {
		return s.Errorf(s.pos, "expected <!DOCTYPE name [ declarations ]>")
	}
	d := doctype{sawMarkup: true, entities: map[string]*entity{}, tokenized: map[[2]string]bool{}, externalSubset: len(words) > 1}
	if s.has(i, "[") {
		for i = s.skipSpace(i + 1); !s.has(i, "]"); i = s.skipSpace(i) {
			if i, err = s.declaration(i, &d); err != nil {
				return err
			}
		}
		if i = s.skipSpace(i + 1); !s.has(i, ">") {
			return s.expected(i, `">" to end the DOCTYPE`)
		}
	}
	s.doctype, s.pos = d, i+1
	return nil
}

func isExternalID(words []word) bool {
	return len(words) == 2 && words[0].is("SYSTEM") && words[1].quoted() ||
		len(words) == 3 && words[0].is("PUBLIC") && words[1].quoted() && words[2].quoted()
}

func (s *Scanner) declaration(start int, d *doctype) (int, error) {
	switch {
	case s.has(start, "%"):
		return 0, s.Errorf(start, parameterEntity)
	case len(s.text)-start < len("<!--"):
		return 0, errShort
	case s.has(start, "<!--"):
		return s.comment(start)
	case s.has(start, "<?"):
		return s.instruction(start)
	case !s.has(start, "<!"):
		return 0, s.expected(start, `a declaration or "]"`)
	}
	words, end, err := s.words(start + len("<!"))
	switch {
	case err != nil:
	case len(words) < 2 || !s.has(end, ">"):
		err = s.Errorf(start, "malformed declaration")
	case words[0].is("ENTITY"):
		err = s.declareEntity(words[1:], d)
	case words[0].is("ATTLIST"):
		err = s.declareAttributes(words[1], words[2:], d)
	case !words[0].is("ELEMENT") && !words[0].is("NOTATION"):
		err = s.expected(start, "ENTITY, ATTLIST, ELEMENT or NOTATION")
	}
	return end + 1, err
}

func (s *Scanner) declareEntity(words []word, d *doctype) error {
	name, definition := words[0], words[1:]
	if name.is("%") {
		return nil // Any use of it is refused.
	}
	if n := len(definition); n > 2 && definition[n-2].is("NDATA") {
		definition = definition[:n-2]
	}
	e := &entity{external: isExternalID(definition)}
	if !IsName(name.text) || !e.external && (len(words) != 2 || !words[1].quoted()) {
		return s.Errorf(name.offset, `expected <!ENTITY name "text">`)
	}
	for value, i := definition[0], 1; !e.external && i < len(value.text)-1; i++ {
		switch c := value.text[i]; c {
		case '%':
			if end := nameEnd(value.text, i+1); end > i+1 && value.text[end] == ';' {
				return s.Errorf(value.offset+i, parameterEntity)
			}
			return s.Errorf(value.offset+i, `the text of an entity cannot hold "%%"; write it as &#37;`)
		case '&':
			r, inner, size := reference(value.text[i:])
			if size == 0 {
				return s.Errorf(value.offset+i, badReference)
			}
			if inner != nil {
				e.text = append(e.text, c)
			} else {
				e.text, i = utf8.AppendRune(e.text, r), i+size-1
			}
		default:
			e.text = append(e.text, c)
		}
	}
	if d.entities[string(name.text)] == nil { // The first declaration holds.
		d.entities[string(name.text)] = e
	}
	return nil
}

func (s *Scanner) declareAttributes(element word, words []word, d *doctype) error {
	for len(words) > 0 {
		size := 3 // name, type and default
		if len(words) > 1 && words[1].is("NOTATION") {
			size++
		}
		if len(words) < size {
			return s.Errorf(words[0].offset, "expected the name, type and default of an attribute")
		}
		if last := words[size-1]; !last.is("#IMPLIED") && !last.is("#REQUIRED") {
			return s.Errorf(last.offset, "attribute defaults in an ATTLIST are not supported; write %.80s on each element", words[0].text)
		}
		key := [2]string{string(element.text), string(words[0].text)}
		if _, declared := d.tokenized[key]; !declared {
			d.tokenized[key] = !words[1].is("CDATA")
		}
		words = words[size:]
	}
	return nil
}
