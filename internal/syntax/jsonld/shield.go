package jsonld

import (
	"context"
	"encoding/json"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tacit/tacit/internal/iri"
	"github.com/tacit/tacit/internal/term"
)

// The library resolves IRIs with net/url, which turns "é" into "%C3%A9", drops
// an empty fragment and mishandles bases such as urn:x. So it gets each string
// in a reversible spelling, with bytes as ~XX, in which a relative reference is
// one plain path segment. Its resolving then only strings the bases and the
// reference together, with these marks, and shield.iri does the real work.
const (
	baseStart = "base://x/~r/"
	baseEnd   = "~s/"
	vocabEnd  = "~v" // what follows is appended, not resolved
)

// shield respells documents for the library, and its results back.
type shield struct {
	references  map[string]reference // to remote contexts, by their stand-ins
	aliases     map[string]string    // terms that some context defines as a keyword
	sawContext  bool
	refusal     string // why a term definition cannot be used
	unmarkedSet bool   // some set object could not be given failedSet
}

type reference struct{ base, written string }

func newShield() *shield {
	return &shield{references: map[string]reference{}, aliases: map[string]string{}}
}

// cover respells a value of the document at base. It gives up when ctx ends.
func (s *shield) cover(ctx context.Context, value any, base string, inContext bool) any {
	if ctx.Err() != nil {
		return nil
	}
	switch value := value.(type) {
	case string:
		return shieldText(value)
	case array:
		for i, item := range value {
			value[i] = s.cover(ctx, item, base, inContext)
		}
	case object:
		covered := make(object, len(value))
		for key, member := range value {
			if inContext {
				covered[shieldText(key)] = s.coverContextEntry(ctx, key, member, base)
			} else if key == "@context" {
				covered[key] = s.coverContext(ctx, member, base)
			} else {
				covered[shieldText(key)] = s.cover(ctx, member, base, false)
			}
		}
		if len(value) == 1 && value["@set"] != nil {
			covered["@index"] = failedSet
		}
		return covered
	}
	return value
}

func (s *shield) coverContext(ctx context.Context, value any, base string) any {
	s.sawContext = true
	switch value := value.(type) {
	case string:
		standIn := "context://x/~c" + strconv.Itoa(len(s.references))
		s.references[standIn] = reference{base, value}
		return standIn
	case array:
		for i, item := range value {
			value[i] = s.coverContext(ctx, item, base)
		}
		return value
	}
	return s.cover(ctx, value, base, true)
}

func (s *shield) coverContextEntry(ctx context.Context, key string, value any, base string) any {
	s.noteDefinition(key, value)
	text, isText := value.(string)
	switch {
	case key == "@context" || key == "@import":
		return s.coverContext(ctx, value, base)
	case key == "@version" && value == json.Number("1.1"):
		return 1.1
	case !isText:
		return s.cover(ctx, value, base, true)
	case key == "@base" && term.HasScheme(text):
		return shieldBase(text)
	case key == "@base":
		return escape(text, plainInSegment) + baseEnd
	case key == "@vocab" && prefixEnd(text) < 0 && (text == "" || strings.ContainsAny(text, "./?#")):
		return shieldText(text) + vocabEnd
	case !strings.HasPrefix(key, "@") && prefixEnd(text) < 0 && endsInDelimiter(text):
		return shieldText(text[:len(text)-1]) + text[len(text)-1:] // the last byte makes the term a prefix
	}
	return shieldText(text)
}

func shieldBase(base string) string {
	if base == "" {
		return ""
	}
	return baseStart + escape(base, plainInSegment) + baseEnd
}

// prefixEnd returns the place of the colon after a scheme or prefix, or -1.
func prefixEnd(text string) int {
	if i := strings.IndexAny(text, ":/?#"); i > 0 && text[i] == ':' {
		return i
	}
	return -1
}

func shieldText(text string) string {
	colon := prefixEnd(text)
	if colon < 0 {
		return escape(text, plainInSegment)
	}
	return escape(text[:colon], plainInSegment) + escape(text[colon:], plainAfterPrefix)
}

func plainInSegment(c byte, first bool) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || '0' <= c && c <= '9' ||
		c == '-' || c == '_' || c == '+' || c == '@' || c == '.' && !first
}

func plainAfterPrefix(c byte, _ bool) bool { return c >= ' ' && c < '~' && c != '%' }

func escape(text string, plain func(c byte, first bool) bool) string {
	const digits = "0123456789abcdef"
	var escaped []byte
	copied := 0
	for i := range len(text) {
		if c := text[i]; !plain(c, i == 0) {
			escaped = append(append(escaped, text[copied:i]...), '~', digits[c>>4], digits[c&15])
			copied = i + 1
		}
	}
	return string(escaped) + text[copied:]
}

// text returns a string as the document wrote it.
func (s *shield) text(covered string) string {
	if !strings.Contains(covered, "~") {
		return covered
	}
	if ref, ok := s.references[covered]; ok {
		return ref.written
	}
	covered = strings.TrimSuffix(strings.TrimPrefix(covered, baseStart), baseEnd)
	plain := make([]byte, 0, len(covered))
	for i := 0; i < len(covered); i++ {
		c := covered[i]
		if c == '~' && strings.HasPrefix(covered[i:], vocabEnd) {
			i++
			continue
		}
		if c == '~' && i+2 < len(covered) {
			if code, err := strconv.ParseUint(covered[i+1:i+3], 16, 8); err == nil {
				c, i = byte(code), i+2
			}
		}
		plain = append(plain, c)
	}
	return string(plain)
}

// iri returns the IRI or blank node identifier that an expanded string stands for.
func (s *shield) iri(covered string) string {
	chain, relative := strings.CutPrefix(covered, baseStart)
	if !relative {
		return s.text(covered)
	}
	chain, appended, _ := strings.Cut(chain, vocabEnd)
	steps := strings.Split(chain, baseEnd)
	resolved := s.text(steps[0])
	for _, step := range steps[1:] {
		resolved = iri.Resolve(resolved, s.text(step))
	}
	return resolved + s.text(appended)
}

func sortedKeys(o object) []string { return slices.Sorted(maps.Keys(o)) }
