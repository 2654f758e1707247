package term

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestCanonicalEscapes(t *testing.T) {
	got := string(AppendQuoted(nil, "\x00\b\t\n\v\f\r\x1f\"'\\\x7fé"))
	if want := `"\u0000\b\t\n\u000B\f\r\u001F\"'\\\u007Fé"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestUnescapeUndoesEscaping(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		text := make([]byte, random.IntN(8))
		for i := range text {
			text[i] = []byte{'\\', 'u', '0', '"', byte(random.IntN(256))}[random.IntN(5)]
		}
		escaped, _, _ := SplitLiteral(string(AppendQuoted(nil, text)))
		name := EscapeName(string(text))
		if Unescape(escaped) != string(text) || Unescape(name) != string(text) || strings.ContainsAny(name, "<>\" \n") {
			t.Fatalf("%q became %q and %q", text, escaped, name)
		}
	}
}

func TestSplitLiteral(t *testing.T) {
	for text, want := range map[string][3]string{
		`""`:            {"", XSDString, ""},
		`"a\"@b"@en`:    {`a\"@b`, LangString, "en"},
		`"^^"^^<e:a@b>`: {"^^", "<e:a@b>", ""},
	} {
		if escaped, datatype, language := SplitLiteral(text); [3]string{escaped, datatype, language} != want {
			t.Errorf("SplitLiteral(%s) = %q, %q, %q", text, escaped, datatype, language)
		}
	}
}

func TestNames(t *testing.T) {
	for name, c := range map[string]struct {
		valid     func(string) bool
		good, bad []string
	}{
		"label":    {ValidLabel, []string{"a", "1", "_", "a.b", "é-·"}, []string{"", "-a", ".a", "a.", "a:b", "×", "·"}},
		"language": {ValidLanguage[string], []string{"en", "de-CH-1996"}, []string{"", "1", "e1", "en-", "-en", "en--x", "en_GB"}},
		"scheme":   {HasScheme[string], []string{"a:", "x+1.-:y"}, []string{"", "a", ":a", "1a:", "a/b:c", "#a:b"}},
	} {
		for _, text := range c.good {
			if !c.valid(text) {
				t.Errorf("%s: %q was refused", name, text)
			}
		}
		for _, text := range c.bad {
			if c.valid(text) {
				t.Errorf("%s: %q was accepted", name, text)
			}
		}
	}
}
