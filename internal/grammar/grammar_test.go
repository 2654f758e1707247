package grammar_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/tacit/tacit/internal/grammar"
	"github.com/tacit/tacit/internal/syntax"
)

var prefixes = []syntax.Prefix{{Name: "", IRI: "old:"}, {Name: "", IRI: "e:"}, {Name: "a.b", IRI: "d:"}, {Name: "true", IRI: "t:"}}

func TestTerms(t *testing.T) {
	const xsd = "^^<http://www.w3.org/2001/XMLSchema#"
	for text, want := range map[string]string{
		`<e:\u00e9>`:       `<e:é>`,
		`:`:                `<e:>`,
		`:1.a:b-`:          `<e:1.a:b->`,
		`:\.%20\.`:         `<e:.%20.>`,
		`a.b:é`:            `<d:é>`,
		`true:x`:           `<t:x>`,
		`_:b1_x.y`:         `_:b1_x.y`,
		`""`:               `""`,
		`'"\t\U0001F600#'`: `"\"\t😀#"`,
		`"""a""b"""`:       `"a\"\"b"`,
		`"x"@en-GB`:        `"x"@en-gb`,
		`"x"^^:t`:          `"x"^^<e:t>`,
		`-01`:              `"-01"` + xsd + "integer>",
		`+.50`:             `"+.50"` + xsd + "decimal>",
		`1.E-2`:            `"1.E-2"` + xsd + "double>",
		`false`:            `"false"` + xsd + "boolean>",
	} {
		for _, end := range []string{"", ".", " . # note"} {
			triple, err := grammar.ParseTriple("t", text+" a "+text+end, prefixes)
			if err != nil || triple.S.String() != want || triple.O.String() != want {
				t.Errorf("%s%s gave %v, %v; want %s", text, end, triple, err, want)
			}
		}
	}
}

func TestParseTripleErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                    "t:1:1: unexpected end of the text",
		":a :p":               "t:1:6: unexpected end of the text; expected a term",
		":a :p :b . :c":       `t:1:12: unexpected ":c"`,
		":a :p ?x":            "t:1:7: a triple cannot hold the variable ?x",
		":a A :b":             `t:1:4: unexpected "A"; expected a predicate`,
		":a = :b":             `t:1:4: unexpected "="; write owl:sameAs`,
		":é\r:p\r\n'\xe9'":    "t:3:2: the byte 0xE9 is not UTF-8; name the encoding with --encoding, or save the text as UTF-8",
		"\xff\xfe:\x00a\x00":  "t:1:1: the text is in UTF-16 or UTF-32; save it as UTF-8",
		"\uFEFF:a :p\u00a0:b": "t:1:6: unexpected character U+00A0; use a plain space",
	} {
		if _, err := grammar.ParseTriple("t", text, prefixes); err == nil || err.Error() != want {
			t.Errorf("%q\n got %v\nwant %s", text, err, want)
		}
	}
}

type query struct {
	Directives []grammar.Directive `parser:"@@*"`
	Body       grammar.Block       `parser:"'WHERE' @@"`
	Operator   string              `parser:"( 'FILTER' Variable @( '<' | '<=' | '!=' ) Integer )?"`
}

func parseQuery(text string) (*query, []string, error) {
	source, err := grammar.NewSource("q", text)
	if err != nil {
		return nil, nil, err
	}
	tree, err := grammar.Parse(grammar.MustBuild[query](), source)
	if err != nil {
		return nil, nil, err
	}
	expander := grammar.NewExpander(source, "", nil)
	for _, directive := range tree.Directives {
		if err := expander.Declare(directive); err != nil {
			return nil, nil, err
		}
	}
	patterns, err := expander.Patterns(tree.Body.Triples()...)
	var lines []string
	for _, pattern := range patterns {
		lines = append(lines, pattern.String())
	}
	return tree, lines, err
}

func TestEmbedding(t *testing.T) {
	tree, got, err := parseQuery("base <e:/a/b> @prefix p: <../c#> . where { $x p:q [ <r> ?x ;; ] } Filter ?x<=3")
	want := []string{"_:anon1 <e:/a/r> ?x .", "?x <e:/c#q> _:anon1 ."}
	if err != nil || !slices.Equal(got, want) || tree.Operator != "<=" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestNestingLimit(t *testing.T) {
	nested := func(depth int) string {
		return "WHERE { ?s ?p " + strings.Repeat("[ ?p ", depth-1) + "?o" + strings.Repeat("]", depth-1) + "}"
	}
	if _, got, err := parseQuery(nested(grammar.MaxDepth)); err != nil || len(got) != grammar.MaxDepth {
		t.Errorf("at the limit: %d patterns, %v", len(got), err)
	}
	for _, depth := range []int{grammar.MaxDepth + 1, 100_000} {
		if _, _, err := parseQuery(nested(depth)); err == nil || !strings.Contains(err.Error(), "more than 256 deep") {
			t.Errorf("at depth %d: %v", depth, err)
		}
	}
}
