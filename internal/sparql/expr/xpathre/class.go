package xpathre

import (
	"strings"
	"unicode"
)

// class reads a character class after its "[".
func (t *translator) class() set {
	if t.classDepth++; t.classDepth > maxDepth {
		t.fail(unsupported("nesting so deep"))
	}
	negated := t.skip('^')
	members := t.member()
	for t.peek() != end && t.peek() != ']' && !t.ahead('-', '[') {
		if members = append(members, t.member()...); len(members) > maxSpans {
			t.fail(errTooLarge)
		}
	}
	if members = members.union(nil); negated {
		members = members.complement()
	}
	if t.skip('-') && t.skip('[') {
		members = members.complement().union(t.class()).complement()
	}
	t.expect(']')
	t.classDepth--
	return members
}

func (t *translator) ahead(first, second rune) bool {
	return len(t.rest) >= 2 && t.rest[0] == first && t.rest[1] == second
}

// member reads a character, a range or a class escape.
func (t *translator) member() set {
	low, ok := t.classCharacter()
	if !ok {
		return t.classEscape()
	}
	high := low
	if !t.ahead('-', '[') && !t.ahead('-', ']') && !t.ahead('-', '-') && t.skip('-') {
		if high, ok = t.classCharacter(); !ok || high < low {
			t.fail(errInvalid)
			return nil
		}
	}
	return t.cased(low, high)
}

// classCharacter stops after the backslash of a class escape.
func (t *translator) classCharacter() (r rune, ok bool) {
	switch r = t.next(); r {
	case '\\':
		return t.singleEscape()
	case '[', ']':
		t.fail(errInvalid)
	}
	return r, t.err == nil
}

// cased returns a range, with the other cases of its letters under the flag i.
func (t *translator) cased(low, high rune) set {
	s := set{{low, high}}
	if !t.anyCase {
		return s
	}
	lastCased := rune(unicode.CaseRanges[len(unicode.CaseRanges)-1].Hi)
	for r := max(low, 'A'); r <= min(high, lastCased); r++ {
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			if other < low || other > high {
				s = append(s, span{other, other})
			}
		}
	}
	return s.union(nil)
}

// singleEscape reads what follows a backslash, if that stands for one character.
func (t *translator) singleEscape() (r rune, ok bool) {
	const written, meant = `nrt\|.?*+(){}-[]^$`, "\n\r\t" + `\|.?*+(){}-[]^$`
	i := strings.IndexRune(written, t.peek())
	if i < 0 {
		return 0, false
	}
	t.next()
	return rune(meant[i]), true
}

// classEscape reads what follows a backslash and stands for many characters.
func (t *translator) classEscape() (s set) {
	letter := t.next()
	switch letter {
	case 's', 'S':
		s = set{{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}}
	case 'd', 'D':
		s = setOf(unicode.Nd)
	case 'w', 'W':
		s = setOf(unicode.L, unicode.M, unicode.N, unicode.S)
	case 'i', 'I':
		s = nameStarts()
	case 'c', 'C':
		s = nameStarts().union(set{{'-', '.'}, {'0', '9'}, {0xB7, 0xB7}, {0x300, 0x36F}, {0x203F, 0x2040}})
	case 'p', 'P':
		s = t.property()
	default:
		t.fail(errInvalid)
	}
	if unicode.IsUpper(letter) {
		return s.complement()
	}
	return s
}

// nameStarts is NameStartChar of XML.
func nameStarts() set {
	return set{
		{':', ':'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}, {0xC0, 0xD6}, {0xD8, 0xF6}, {0xF8, 0x2FF}, {0x370, 0x37D},
		{0x37F, 0x1FFF}, {0x200C, 0x200D}, {0x2070, 0x218F}, {0x2C00, 0x2FEF}, {0x3001, 0xD7FF}, {0xF900, 0xFDCF},
		{0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF},
	}
}

func (t *translator) property() set {
	t.expect('{')
	var written strings.Builder
	for t.peek() != end && t.peek() != '}' {
		written.WriteRune(t.next())
	}
	t.expect('}')
	name := written.String()
	if block, ok := strings.CutPrefix(name, "Is"); ok {
		s := blockNamed(block)
		if s == nil {
			t.fail(unsupported("this Unicode block"))
		}
		return s
	}
	table, ok := unicode.Categories[name]
	if !ok || name == "LC" || name == "Cs" {
		t.fail(errInvalid)
		return nil
	}
	return setOf(table)
}

// blockNamed knows the most used blocks; package unicode has none.
func blockNamed(name string) set {
	s, known := map[string]span{
		"BasicLatin": {0, 0x7F}, "Latin-1Supplement": {0x80, 0xFF}, "LatinExtended-A": {0x100, 0x17F},
		"LatinExtended-B": {0x180, 0x24F}, "IPAExtensions": {0x250, 0x2AF}, "CombiningDiacriticalMarks": {0x300, 0x36F},
		"Greek": {0x370, 0x3FF}, "GreekandCoptic": {0x370, 0x3FF}, "Cyrillic": {0x400, 0x4FF},
		"Armenian": {0x530, 0x58F}, "Hebrew": {0x590, 0x5FF}, "Arabic": {0x600, 0x6FF},
		"Devanagari": {0x900, 0x97F}, "Bengali": {0x980, 0x9FF}, "Tamil": {0xB80, 0xBFF}, "Thai": {0xE00, 0xE7F},
		"Georgian": {0x10A0, 0x10FF}, "LatinExtendedAdditional": {0x1E00, 0x1EFF}, "GreekExtended": {0x1F00, 0x1FFF},
		"GeneralPunctuation": {0x2000, 0x206F}, "CurrencySymbols": {0x20A0, 0x20CF},
		"Hiragana": {0x3040, 0x309F}, "Katakana": {0x30A0, 0x30FF}, "CJKUnifiedIdeographs": {0x4E00, 0x9FFF},
		"HangulSyllables": {0xAC00, 0xD7AF},
	}[name]
	if !known {
		return nil
	}
	return set{s}
}
