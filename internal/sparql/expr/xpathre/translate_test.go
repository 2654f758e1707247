package xpathre

import (
	"errors"
	"strings"
	"testing"
)

func TestMatching(t *testing.T) {
	for _, c := range []struct{ source, flags, matched, unmatched string }{
		{`^\d$`, "", "٣", "x"},
		{`^\w+$`, "", "é+1", "_"},
		{`\s`, "", "\r", "\f"},
		{`^\i\c*$`, "", "a-1", "1a"},
		{`a.c`, "", "abc", "a\rc"},
		{`a.c`, "s", "a\nc", "ac"},
		{`^b$`, "", "b", "b\n"},
		{`^b$`, "m", "a\nb\nc", "ab"},
		{`[a-z-[aeiou-[e]]]`, "", "e", "a"},
		{`[^a-c-[x]]`, "", "y", "x"},
		{`[a-[a]]|b`, "", "b", "a"},
		{`[-a][a-]`, "", "--", "bb"},
		{`[^\S\n]`, "", " ", "\n"},
		{`[^Q]`, "i", "r", "q"},
		{`[A-Z-[IO]]`, "i", "\u212a", "i"},
		{`\p{Lu}`, "i", "A", "a"},
		{`\P{IsBasicLatin}`, "", "é", "e"},
		{`\p{Cn}`, "", "\u0378", "a"},
		{`Ac|[Aa]b`, "", "ab", "ac"},
		{`[Aa]b|Ac`, "", "Ac", "ac"},
		{`a b{1, 2} [ ]\ s`, "x", "ab  ", "a b  "},
		{`a. (`, "qix", "A. (", "ab ("},
		{`^(?:ab){02}?$`, "", "abab", "ab"},
	} {
		re, err := Compile(c.source, c.flags)
		if err != nil || !re.MatchString(c.matched) || re.MatchString(c.unmatched) {
			t.Errorf("%+v: got %v, %v", c, re, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for want, sources := range map[error][]string{
		errInvalid: {
			`(`, `)`, `[`, `[]`, `[^]`, `[b-a]`, `[a-\d]`, `[[:alpha:]]`, `a**`, `a{2,1}`, `a{`, `a{,1}`,
			`\b`, `\`, `[\`, `\1`, `(?i)a`, `\p{Greek}`, `\pL`,
		},
		errors.ErrUnsupported: {
			`(a)\1`, `a{1001}`, `(a{1000}){1000}`, `\p{IsOgham}`, strings.Repeat("(", 9999), strings.Repeat("[a-", 9999),
		},
	} {
		for _, source := range sources {
			if _, err := Compile(source, ""); !errors.Is(err, want) {
				t.Errorf("%.20s: got %v, want %v", source, err, want)
			}
		}
	}
}
