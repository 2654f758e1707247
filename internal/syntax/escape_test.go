package syntax

import "testing"

func TestDecodeEscape(t *testing.T) {
	for _, c := range []struct {
		text  string
		inIRI bool
		want  rune
		size  int // 0 for a fault
	}{
		{`\nx`, false, '\n', 2},
		{`\'`, false, '\'', 2},
		{`\u00e9f`, true, 'é', 6},
		{`\u00C9`, true, 'É', 6},
		{`\u0120`, true, 'Ġ', 6},
		{`\u0020`, false, ' ', 6},
		{`\U0010FFFF`, false, 0x10FFFF, 10},
		{text: `\`},
		{text: `\a`},
		{text: `\u00e`},
		{text: `\u00g0`},
		{text: `\uDFFF`},
		{text: `\U00110000`},
		{text: `\U80000041`},
		{text: `\n`, inIRI: true},
		{text: `\u0020`, inIRI: true},
	} {
		r, size, fault := DecodeEscape(c.text, c.inIRI)
		if r != c.want || size != c.size || (fault != "") != (c.size == 0) {
			t.Errorf("DecodeEscape(%s, %t) = %q, %d, %q", c.text, c.inIRI, r, size, fault)
		}
	}
}
