package expr

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/sparql/parse"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/rdf"
)

type emptyRow struct{}

func (emptyRow) Term(int) rdf.Term { return rdf.Any }

// evaluate computes an expression in which every variable is unbound.
func evaluate(t *testing.T, run *Run, text string) rdf.Term {
	t.Helper()
	query, err := parse.Query("test", "PREFIX : <"+term.XSD+"> SELECT ("+text+" AS ?result) {}", "")
	if err != nil {
		t.Fatalf("%.80s: %v", text, err)
	}
	p := query.Root
	for {
		if extend, ok := p.(*algebra.Extend); ok {
			return Compiler{Slot: func(rdf.Term) int { return 0 }, Run: run}.Compile(extend.Value)(emptyRow{})
		}
		p = algebra.Children(p)[0]
	}
}

func TestExpressions(t *testing.T) {
	// Each line has an expression and the term that it gives; ?error is an error.
	const table = `
?u || true => true
?u || false => ?error
?u && false => false
!?u => ?error
!"x"^^:integer => true
!""@en => true
!<a:b> => ?error
IF(0, 1/0, 2) => 2
COALESCE(?u, 1/0, 3) => 3
2 IN (1/0, 2) => true
2 NOT IN (1/0, 3) => ?error
?u IN () => false
<a:unknown>(1) => ?error
1 = 1.0e0 => true
"NaN"^^:double = "NaN"^^:double => false
"NaN"^^:double >= 1 => false
"a"^^<a:t> = "b"^^<a:t> => ?error
"a"^^<a:t> = "a"^^<a:t> => true
"a"^^<a:t> != "a"@en => true
"1" = 1 => false
"1" < 1 => ?error
"\n" < "!" => true
"P1D"^^:duration = "PT24H"^^:dayTimeDuration => true
"P1M"^^:duration < "P30D"^^:duration => ?error
"2000-12-31T23:00:00-02:00"^^:dateTime = "2001-01-01T01:00:00Z"^^:dateTime => true
"2000-01-01T00:00:00"^^:dateTime < "2000-01-01T14:00:00Z"^^:dateTime => ?error
"2000-01-01T00:00:00"^^:dateTime < "2000-01-01T14:00:00.1Z"^^:dateTime => true
0.1 + 0.2 => 0.3
"127"^^:byte + "1"^^:byte => 128
"128"^^:byte + 1 => ?error
999999999999999999 * 10 => 9999999999999999990
4 / 2 => 2.0
2 / 3 => 0.666666666666666666666667
1 / 1180591620717411303424 * 1180591620717411303424 => 1.0
-1e0 / 0 => "-INF"^^:double
"0.1"^^:float + 1 => "1.1E0"^^:float
-1.5 * 0 => 0.0
ABS(-1.5) => 1.5
ROUND(-2.5) => "-2"^^:decimal
ROUND(100000000000000000000) => 100000000000000000000
ROUND(0.49999999999999994e0) => 0.0E0
ROUND(-0.2e0) => "-0.0E0"^^:double
CEIL(-0.5) => "0"^^:decimal
FLOOR(-0.001) => "-1"^^:decimal
:integer(" 01 ") => 1
:integer("1.5") => ?error
:integer(-0.5e0) => 0
:integer("INF"^^:double) => ?error
:byte(300) => ?error
:decimal(true) => 1.0
:boolean("yes") => ?error
:string(1e6) => "1.0E6"
:string(1.50e0) => "1.5"
:dateTime("1999-12-31T24:00:00") => "2000-01-01T00:00:00"^^:dateTime
:date("2000-01-02T03:04:05Z"^^:dateTime) => "2000-01-02Z"^^:date
YEAR("-0044-03-15"^^:date) => -44
HOURS("2000-01-01"^^:date) => ?error
SECONDS("2000-01-01T00:00:01.50"^^:dateTime) => 1.5
TIMEZONE("2000-01-01T00:00:00-05:30"^^:dateTime) => "-PT5H30M"^^:dayTimeDuration
NOW() = NOW() => true
STR("a\"b"@en) => "a\"b"
IRI("c") => <http://example.org/c>
IRI("a b") => ?error
STRLANG("a", "") => ?error
LANGMATCHES("en-GB", "EN") => true
LANGMATCHES("eng", "en") => false
UCASE("straße"@de) => "STRASSE"@de
SUBSTR("añbc"@es, 0, 3) => "añ"@es
SUBSTR("abc", 2, -1) => ""
STRAFTER("abc"@en, "z") => ""
CONTAINS("abc", "b"@en) => ?error
CONCAT("a"@en, "b", "c"@en) => "abc"
ENCODE_FOR_URI("a +~é") => "a%20%2B~%C3%A9"
MD5("abc") => "900150983cd24fb0d6963f7d28e17f72"
REGEX("a", "(") => ?error
REGEX("a", "a", "g") => ?error
REPLACE("abc", "(b)|(z)", "[$1$2$3$12\\$$0]") => "a[bb2$b]c"
REPLACE("abc", "x*", "") => ?error
REPLACE("abc", "b", "$") => ?error
REPLACE("a.c", ".", "$", "q") => "a$c"
BNODE("a") = BNODE("a") => true
BNODE() = BNODE() => false
STRLEN(STRUUID()) => 36`
	run := NewRun(t.Context(), "http://example.org/b")
	for line := range strings.SplitSeq(table[1:], "\n") {
		text, result, _ := strings.Cut(line, " => ")
		if got, want := evaluate(t, run, text), evaluate(t, run, result); got != want || run.Err() != nil {
			t.Errorf("%s: got %v, %v", line, got, run.Err())
		}
	}
}

func TestLimitsAreReported(t *testing.T) {
	large := strings.Repeat("9", maxDigits)
	for _, text := range []string{
		`REGEX("aa", "(a)\\1")`,
		large + " * 10",
		`REPLACE("` + large + `", ".+", "` + strings.Repeat("$0", maxTextBytes/maxDigits+1) + `")`,
	} {
		run := NewRun(t.Context(), "")
		if got := evaluate(t, run, text); got != rdf.Any || !errors.Is(run.Err(), work.ErrLimit) {
			t.Errorf("%.40s: got %.40s, %v", text, got, run.Err())
		}
	}
}

func TestReplaceInLongText(t *testing.T) {
	text := `REPLACE("` + strings.Repeat(`ééa\n`, longText) + `", "^(é)|(z)", "<$1$2>", "m")`
	if got := evaluate(t, NewRun(t.Context(), ""), text); got.Value() != strings.Repeat("<é>éa\n", longText) {
		t.Errorf("got %.40s", got)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	run := NewRun(ctx, "")
	if got := evaluate(t, run, text); got != rdf.Any || !errors.Is(run.Err(), context.Canceled) {
		t.Errorf("after the context ended: got %.40s, %v", got, run.Err())
	}
}

func TestLabelsLastOneSolution(t *testing.T) {
	run := NewRun(t.Context(), "")
	first := evaluate(t, run, `BNODE("a")`)
	run.NextSolution()
	if second := evaluate(t, run, `BNODE("a")`); first == second || second.Validate() != nil {
		t.Errorf("got %v and %v", first, second)
	}
}

func TestAggregates(t *testing.T) {
	run := NewRun(t.Context(), "")
	for _, c := range []struct{ function, values, want string }{
		{"COUNT", "1 ?u 2", "2"},
		{"SUM", "", "0"},
		{"SUM", "1 0.5", "1.5"},
		{"SUM", "1 ?u 2", "?error"},
		{"AVG", "", "0"},
		{"AVG", "1 2 3", "2.0"},
		{"MIN", "", "?error"},
		{"MIN", "10 9.5 2e1", "9.5"},
		{"MAX", "10 ?u 9", "10"},
		{"SAMPLE", "?u 1", "1"},
		{"GROUP_CONCAT", `"" "a"@en 1`, `"|a|1"`},
	} {
		a := NewAccumulator(algebra.Aggregate{Function: c.function, Separator: "|"}, run)
		for text := range strings.FieldsSeq(c.values) {
			a.Add(evaluate(t, run, text))
		}
		if got := a.Result(); got != evaluate(t, run, c.want) {
			t.Errorf("%v: got %v", c, got)
		}
	}
}

func TestOrder(t *testing.T) {
	// The terms of one rank tie.
	ranks := []string{
		"?u", "BNODE()", "<a:b>", "<a:b!>", `"NaN"^^:double`, `"-INF"^^:float`, "-1" + strings.Repeat("0", 400),
		"0 -0e0 0.0", "0.1 0.10", "0.1e0", `"0.1"^^:float`, "9007199254740992 9007199254740992e0", "9007199254740993",
		"false", `true "1"^^:boolean`, `"2000-01-01T00:00:00Z"^^:dateTime "2000-01-01T01:00:00+01:00"^^:dateTime`,
		`"2000-01-01T00:30:00"^^:dateTime`, `"a"`, `"a"@en`, `"a!"`, `"a"^^<a:t>`,
	}
	run, rankOf := NewRun(t.Context(), ""), map[rdf.Term]int{}
	for rank, texts := range ranks {
		for text := range strings.FieldsSeq(texts) {
			rankOf[evaluate(t, run, text)] = rank
		}
	}
	for a, i := range rankOf {
		for b, j := range rankOf {
			if got := KeyOf(a).Compare(KeyOf(b)); got != max(-1, min(i-j, 1)) {
				t.Errorf("%v against %v: got %d", a, b, got)
			}
		}
	}
}
