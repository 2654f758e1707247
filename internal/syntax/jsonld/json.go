package jsonld

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/syntax"
)

// maxNesting bounds arrays and objects within each other, which cost stack.
const maxNesting = 1000

// JSON values have the library's types, but numbers stay text, as json.Number.
type (
	object = map[string]any
	array  = []any
)

// jsonParser refuses what encoding/json would mend: repeated keys, bad bytes
// and lone surrogates.
type jsonParser struct {
	*source
	ctx      context.Context
	pos      int
	onString func(value string, offset int)
}

// parse returns the object or array that the text holds. onString may be nil.
func (s *source) parse(ctx context.Context, onString func(string, int)) (any, error) {
	p := jsonParser{source: s, ctx: ctx, onString: onString}
	p.pos = len(s.text) - len(strings.TrimPrefix(s.text, "\uFEFF"))
	if c := p.next(); c != '{' && c != '[' {
		return nil, p.expected("a JSON object or array")
	}
	value, err := p.value(0)
	if p.next(); err == nil && p.pos < len(p.text) {
		return nil, p.expected("the end of the document")
	}
	return value, err
}

func (p *jsonParser) fault(offset int, format string, args ...any) error {
	return syntax.ErrorAt(p.name, p.text, offset, 1, 1, fmt.Sprintf(format, args...))
}

func (p *jsonParser) expected(what string) error {
	switch r, size := utf8.DecodeRuneInString(p.text[p.pos:]); {
	case size == 0:
		return p.fault(p.pos, "expected %s, found the end of the document", what)
	case r == utf8.RuneError && size == 1:
		return p.fault(p.pos, "the byte 0x%02X is not UTF-8; name the encoding with --encoding", p.text[p.pos])
	default:
		return p.fault(p.pos, "expected %s, found %q", what, r)
	}
}

// next skips white space and returns the byte after it, or 0 at the end.
func (p *jsonParser) next() byte {
	for ; p.pos < len(p.text); p.pos++ {
		if c := p.text[p.pos]; c != ' ' && c != '\n' && c != '\r' && c != '\t' {
			return c
		}
	}
	return 0
}

func (p *jsonParser) take(token string) bool {
	p.next()
	found := strings.HasPrefix(p.text[p.pos:], token)
	if found {
		p.pos += len(token)
	}
	return found
}

func (p *jsonParser) value(depth int) (any, error) {
	switch c := p.next(); {
	case p.ctx.Err() != nil:
		return nil, p.ctx.Err()
	case c == '"':
		return p.quoted()
	case c == '-' || '0' <= c && c <= '9':
		return p.number()
	case depth == maxNesting && (c == '{' || c == '['):
		return nil, p.fault(p.pos, "nesting is deeper than the limit of %d", maxNesting)
	case p.take("{"):
		return p.members(depth + 1)
	case p.take("["):
		return p.items(depth + 1)
	case p.take("true"), p.take("false"):
		return c == 't', nil
	case p.take("null"):
		return nil, nil
	}
	return nil, p.expected("a JSON value")
}

func (p *jsonParser) members(depth int) (object, error) {
	members := object{}
	for !p.take("}") {
		if len(members) > 0 && !p.take(",") {
			return nil, p.expected("',' or '}'")
		}
		if p.next() != '"' {
			return nil, p.expected("a key in double quotes")
		}
		start := p.pos
		key, err := p.quoted()
		if err != nil {
			return nil, err
		}
		if _, repeated := members[key]; repeated {
			return nil, p.fault(start, "the key %.80q is repeated; put its values in one array", key)
		}
		if !p.take(":") {
			return nil, p.expected("':'")
		}
		if members[key], err = p.value(depth); err != nil {
			return nil, err
		}
	}
	return members, nil
}

func (p *jsonParser) items(depth int) (array, error) {
	items := array{}
	for !p.take("]") {
		if len(items) > 0 && !p.take(",") {
			return nil, p.expected("',' or ']'")
		}
		item, err := p.value(depth)
		if err != nil {
			return nil, err
		}
		items = append(items, item)
	}
	return items, nil
}

func (p *jsonParser) number() (json.Number, error) {
	start := p.pos
	p.pos = len(p.text) - len(strings.TrimLeft(p.text[start:], "+-.0123456789Ee"))
	text := p.text[start:p.pos]
	if !json.Valid([]byte(text)) {
		return "", p.fault(start, "%.80s is not a JSON number", text)
	}
	if value, _ := strconv.ParseFloat(text, 64); math.IsInf(value, 0) {
		return "", p.fault(start, "%.80s is too large for a double; write it as a typed string", text)
	}
	return json.Number(text), nil
}

func (p *jsonParser) quoted() (string, error) {
	start := p.pos
	var decoded []byte // what lies before plain
	plain := start + 1
	for p.pos++; ; {
		r, size := utf8.DecodeRuneInString(p.text[p.pos:])
		switch {
		case len(decoded)+p.pos-plain > syntax.MaxTermBytes:
			return "", p.fault(start, "a string is longer than the limit of %d MiB", syntax.MaxTermBytes>>20)
		case r < ' ' || r == utf8.RuneError && size <= 1:
			return "", p.expected("a closing quote, an escape or a printable character")
		case r == '\\':
			decoded = append(decoded, p.text[plain:p.pos]...)
			r, err := p.escape()
			if err != nil {
				return "", err
			}
			decoded, plain = utf8.AppendRune(decoded, r), p.pos
		case r == '"':
			value := string(decoded) + p.text[plain:p.pos]
			p.pos++
			if p.onString != nil {
				p.onString(value, start)
			}
			return value, nil
		default:
			p.pos += size
		}
	}
}

func (p *jsonParser) escape() (rune, error) {
	start := p.pos
	if start+1 < len(p.text) {
		if i := strings.IndexByte(`tbnrf"/\`, p.text[start+1]); i >= 0 {
			p.pos += len(`\n`)
			return rune("\t\b\n\r\f\"/\\"[i]), nil
		}
	}
	r, ok := p.codeUnit()
	if !ok {
		return 0, p.fault(start, `unknown escape; write a backslash as \\`)
	}
	if utf16.IsSurrogate(r) {
		low, _ := p.codeUnit()
		if r = utf16.DecodeRune(r, low); r == utf8.RuneError {
			return 0, p.fault(start, "%.6s is half of a surrogate pair, not a character", p.text[start:])
		}
	}
	return r, nil
}

func (p *jsonParser) codeUnit() (rune, bool) {
	digits, ok := strings.CutPrefix(p.text[p.pos:], `\u`)
	if !ok || len(digits) < 4 {
		return 0, false
	}
	unit, err := strconv.ParseUint(digits[:4], 16, 16)
	p.pos += len(`\u0000`)
	return rune(unit), err == nil
}
