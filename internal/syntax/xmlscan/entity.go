package xmlscan

import (
	"bytes"
	"strconv"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/syntax"
)

// Bounds on entity expansion. One reference in the document may expand to
// MaxExpansion bytes, and all together to MaxExpansion plus ExpansionRatio
// times the bytes read so far.
const (
	MaxExpansion   = 16 << 20
	ExpansionRatio = 20
	// referenceCost is added for each reference, as even an empty one takes time.
	referenceCost = 16
)

const badReference = `"&" must begin a reference to an entity or to a character that XML 1.0 allows; write it as &amp;`

type entity struct {
	text     []byte // with character references replaced
	external bool
	active   bool // being expanded
}

// suspended is text that goes on after an entity.
type suspended struct {
	rest   []byte
	entity *entity
}

// plainLength returns how much of text stands for itself.
func plainLength(text []byte, inValue bool) int {
	for i, c := range text {
		if c == '&' || c == '<' || c < ' ' && inValue {
			return i
		}
	}
	return len(text)
}

// reference reads the reference that begins text. It gives either a character
// or the name of an entity, and size 0 if it is malformed.
func reference(text []byte) (r rune, name []byte, size int) {
	end := bytes.IndexByte(text, ';')
	if end < 0 {
		return 0, nil, 0
	}
	digits, numeric := bytes.CutPrefix(text[1:end], []byte("#"))
	if !numeric {
		if !IsName(text[1:end]) {
			return 0, nil, 0
		}
		return 0, text[1:end], end + 1
	}
	base := 10
	if hex, found := bytes.CutPrefix(digits, []byte("x")); found {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(string(digits), base, 31)
	if err != nil || !IsChar(rune(code)) {
		return 0, nil, 0
	}
	return rune(code), nil, end + 1
}

// Predefined returns the character of one of the five entities that XML declares, or 0.
func Predefined(name []byte) rune {
	switch string(name) {
	case "amp":
		return '&'
	case "lt":
		return '<'
	case "gt":
		return '>'
	case "quot":
		return '"'
	case "apos":
		return '\''
	}
	return 0
}

// decode replaces the references between two offsets, and in an attribute
// value turns white space into spaces.
func (s *Scanner) decode(from, to int, inValue bool) ([]byte, error) {
	start, rest := len(s.decoded), s.text[from:to]
	var outermost []byte // the entity that the document itself names
	var before int64     // s.expanded at that reference
	stack := make([]suspended, 0, 8)
	for {
		plain := plainLength(rest, inValue)
		s.decoded, rest = append(s.decoded, rest[:plain]...), rest[plain:]
		if len(stack) == 0 {
			from = to - len(rest)
		}
		switch {
		case len(s.decoded) > syntax.MaxTermBytes:
			return nil, s.Errorf(from, "the attributes are longer than the limit of %d MiB", syntax.MaxTermBytes>>20)
		case len(rest) == 0 && len(stack) == 0:
			return s.decoded[start:], nil
		case len(rest) == 0:
			top := stack[len(stack)-1]
			rest, stack, top.entity.active = top.rest, stack[:len(stack)-1], false
			continue
		case rest[0] == '<' && len(stack) == 0:
			return nil, s.Errorf(from, `an attribute value cannot hold "<"; write it as &lt;`)
		case rest[0] == '<':
			return nil, s.Errorf(from, "the entity &%.80s; holds markup, which is not supported; write the markup in its place", outermost)
		case rest[0] != '&':
			s.decoded, rest = append(s.decoded, ' '), rest[1:]
			continue
		}
		r, name, size := reference(rest)
		if size == 0 {
			return nil, s.Errorf(from, badReference)
		}
		if rest = rest[size:]; name != nil {
			r = Predefined(name)
		}
		if r != 0 {
			s.decoded = utf8.AppendRune(s.decoded, r)
			continue
		}
		if len(stack) == 0 {
			outermost, before = name, s.expanded
		}
		e, err := s.enter(name, from, before)
		if err != nil {
			return nil, err
		}
		stack, rest = append(stack, suspended{rest, e}), e.text
	}
}

// enter begins the expansion of an entity, for the reference at offset.
func (s *Scanner) enter(name []byte, offset int, before int64) (*entity, error) {
	e := s.entities[string(name)]
	switch {
	case e == nil && s.externalSubset:
		return nil, s.Errorf(offset, "undefined entity &%.80s; (an external DTD is never loaded)", name)
	case e == nil:
		return nil, s.Errorf(offset, "undefined entity &%.80s;", name)
	case e.external:
		return nil, s.Errorf(offset, "&%.80s; is an external entity, and those are never loaded", name)
	case e.active:
		return nil, s.Errorf(offset, "entity expansion never ends: &%.80s; is recursive", name)
	}
	s.expanded += int64(len(e.text)) + referenceCost
	if s.expanded-before > MaxExpansion {
		return nil, s.Errorf(offset, "entity expansion exceeds the limit of %d MiB for one reference", MaxExpansion>>20)
	}
	if s.expanded > MaxExpansion+ExpansionRatio*(s.dropped+int64(offset)) {
		return nil, s.Errorf(offset, "entity expansion exceeds the limit of %d MiB plus %d times the input", MaxExpansion>>20, ExpansionRatio)
	}
	e.active = true
	return e, nil
}
