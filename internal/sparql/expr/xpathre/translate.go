// Package xpathre compiles the regular expressions of XPath and XQuery
// Functions and Operators by translating them to Go's.
package xpathre

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

const (
	maxDepth  = 200     // of groups and subtractions
	maxRepeat = 1000    // as in package regexp
	maxBytes  = 1 << 20 // of a translation
	maxSpans  = 1 << 16 // of a class
	end       = -1      // what follows the last character
)

var errInvalid = errors.New("invalid regular expression")

const errTooLarge = unsupported("an expression so large")

// unsupported names a feature that is valid but that we cannot run.
type unsupported string

func (u unsupported) Error() string { return string(u) + " cannot be run" }
func (unsupported) Unwrap() error   { return errors.ErrUnsupported }

// Compile takes an expression and any of the flags s, m, i, x and q. The error
// matches errors.ErrUnsupported if the expression may be valid but cannot be run.
func Compile(source, flags string) (*regexp.Regexp, error) {
	if strings.Trim(flags, "smixq") != "" {
		return nil, errInvalid
	}
	has := func(flag string) bool { return strings.Contains(flags, flag) }
	t := translator{rest: []rune(source), dotAll: has("s"), anyCase: has("i"), spaced: has("x")}
	if has("m") {
		t.out.WriteString("(?m)")
	}
	if has("q") {
		for _, r := range t.rest {
			t.write(t.cased(r, r))
		}
	} else if t.branches(); t.peek() != end {
		t.fail(errInvalid)
	}
	if t.err != nil {
		return nil, t.err
	}
	re, err := regexp.Compile(t.out.String())
	if err != nil {
		return nil, errTooLarge
	}
	return re, nil
}

type translator struct {
	rest                    []rune
	out                     strings.Builder
	dotAll, anyCase, spaced bool
	depth, classDepth       int
	groups                  int // that capture, so far
	err                     error
}

// fail keeps the first error and ends the input.
func (t *translator) fail(err error) {
	if t.err == nil {
		t.err = err
	}
	t.rest = nil
}

func (t *translator) peek() rune {
	for t.spaced && t.classDepth == 0 && len(t.rest) > 0 && strings.ContainsRune(" \t\r\n", t.rest[0]) {
		t.rest = t.rest[1:]
	}
	if len(t.rest) == 0 {
		return end
	}
	return t.rest[0]
}

func (t *translator) next() rune {
	r := t.peek()
	if r == end {
		t.fail(errInvalid)
	} else {
		t.rest = t.rest[1:]
	}
	return r
}

func (t *translator) skip(r rune) bool { return t.peek() == r && t.next() == r }

func (t *translator) expect(r rune) {
	if !t.skip(r) {
		t.fail(errInvalid)
	}
}

func (t *translator) write(s set) {
	if t.out.Len() > maxBytes {
		t.fail(errTooLarge)
		return
	}
	s.writeTo(&t.out)
}

func (t *translator) branches() {
	for t.peek() != end && t.peek() != ')' {
		if t.skip('|') {
			t.out.WriteByte('|')
			continue
		}
		t.atom()
		t.quantifier()
	}
}

func (t *translator) atom() {
	switch r := t.next(); r {
	case '(':
		t.group()
	case '^', '$':
		t.out.WriteString("(?:" + string(r) + ")")
	case '.':
		if t.dotAll {
			t.write(set{{0, unicode.MaxRune}})
		} else {
			t.write(set{{'\n', '\n'}, {'\r', '\r'}}.complement())
		}
	case '[':
		t.write(t.class())
	case '\\':
		if digit := int(t.peek() - '0'); digit >= 1 && digit <= min(9, t.groups) {
			t.fail(unsupported("a back-reference"))
		} else if single, ok := t.singleEscape(); ok {
			t.write(set{{single, single}})
		} else {
			t.write(t.classEscape())
		}
	case '?', '*', '+', '{', '}', ']':
		t.fail(errInvalid)
	default:
		t.write(t.cased(r, r))
	}
}

func (t *translator) group() {
	if t.depth++; t.depth > maxDepth {
		t.fail(unsupported("nesting so deep"))
	}
	t.out.WriteByte('(')
	if t.skip('?') {
		t.expect(':')
		t.out.WriteString("?:")
	} else {
		t.groups++
	}
	t.branches()
	t.expect(')')
	t.out.WriteByte(')')
	t.depth--
}

func (t *translator) quantifier() {
	switch t.peek() {
	case '?', '*', '+':
		t.out.WriteRune(t.next())
	case '{':
		t.next()
		t.bounds()
	default:
		return
	}
	if t.skip('?') {
		t.out.WriteByte('?')
	}
}

func (t *translator) bounds() {
	least := t.count()
	most := strconv.Itoa(least)
	if t.skip(',') {
		most = ""
		if t.peek() != '}' {
			n := t.count()
			if most = strconv.Itoa(n); n < least {
				t.fail(errInvalid)
			}
		}
	}
	t.expect('}')
	fmt.Fprintf(&t.out, "{%d,%s}", least, most)
}

func (t *translator) count() (n int) {
	if t.peek() < '0' || t.peek() > '9' {
		t.fail(errInvalid)
	}
	for t.peek() >= '0' && t.peek() <= '9' {
		if n = n*10 + int(t.next()-'0'); n > maxRepeat {
			t.fail(unsupported(fmt.Sprintf("a count above %d", maxRepeat)))
		}
	}
	return n
}
