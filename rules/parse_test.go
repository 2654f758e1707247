package rules_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/rules"
)

const (
	logIRI  = "http://www.w3.org/2000/10/swap/log#"
	mathIRI = "http://www.w3.org/2000/10/swap/math#"
	// header is line 1 of the texts below.
	header = "@prefix : <http://e/> . PREFIX log: <" + logIRI + "> prefix math: <" + mathIRI + ">\n"
)

func mustParse(t rapid.TB, text string) *rules.Set {
	t.Helper()
	set, err := rules.Parse("dir/r.n3", text)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return set
}

func printed(t rapid.TB, set *rules.Set) string {
	t.Helper()
	var text strings.Builder
	if n, err := set.WriteTo(&text); err != nil || n != int64(text.Len()) {
		t.Fatalf("WriteTo = %d, %v for %d bytes", n, err, text.Len())
	}
	return text.String()
}

func checkRoundTrip(t rapid.TB, set *rules.Set) {
	t.Helper()
	text := printed(t, set)
	back := mustParse(t, text)
	if !reflect.DeepEqual(slices.Collect(set.Rules()), slices.Collect(back.Rules())) ||
		!slices.Equal(slices.Collect(set.Facts()), slices.Collect(back.Facts())) {
		t.Fatalf("wrote\n%s\nbut read\n%s", text, printed(t, back))
	}
}

var meanings = []struct{ text, want string }{
	{"", ""},
	{"{?x :p ?y,?z;a :C;}=>{?x = ?y.}.", "# @name r.n3:2|{ ?x :p ?y . ?x :p ?z . ?x a :C } => { ?x owl:sameAs ?y } ."},
	{"{ ?x :q ?y } <= { ?x :p ?y } .", "# @name r.n3:2|{ ?x :p ?y } => { ?x :q ?y } ."},
	{"{ ?x :p ?y } log:implies { 1 ?y ?x } .", "# @name r.n3:2|{ ?x :p ?y } => { 1 ?y ?x } ."},
	{"false <= { ?x :p ?x } .", "# @name r.n3:2|{ ?x :p ?x } => false ."},
	{"{} => { :a :p :b } .\ntrue => false .", "# @name r.n3:2|{ } => { :a :p :b } .|# @name r.n3:3|{ } => false ."},
	{"{ :a :p :b } <= true .", "# @name r.n3:2|{ } => { :a :p :b } ."},
	{"{ ?x :p ?y } => { } . { ?x :p ?y } => true .", ""},
	{"{ _:b :p ?_1, [] } => false .", "# @name r.n3:2|{ ?_2 :p ?_1 . ?_2 :p ?_3 } => false ."},
	{"{ ?x :age [ math:lessThan 0 ] } => false .", "# @name r.n3:2|{ ?x :age ?_1 . ?_1 math:lessThan 0 } => false ."},
	{"{ :a :p (?x) } => false .", "# @name r.n3:2|{ ?_1 rdf:first ?x . ?_1 rdf:rest rdf:nil . :a :p ?_1 } => false ."},
	{"_:anon1 :p [] . false :p true .", "_:anon1 :p _:anon2 .|false :p true ."},
	{"#@name  two words \n# note\nBASE <http://e/>\n{} => false . {} => false .", "# @name two words|{ } => false .|# @name r.n3:5|{ } => false ."},
	{"# @name fact\n:a :p :b .\n# @names no\n{} => false .", ":a :p :b .|# @name r.n3:5|{ } => false ."},
	{":a :p '''x\r\ny\rz''' .\r\r\n{} => false .", `:a :p "x\r\ny\rz" .|# @name r.n3:6|{ } => false .`},
}

func TestParse(t *testing.T) {
	for _, c := range meanings {
		set := mustParse(t, "\uFEFF"+header+c.text)
		lines := slices.DeleteFunc(strings.Split(printed(t, set), "\n"), func(line string) bool {
			return line == "" || strings.HasPrefix(line, "@prefix")
		})
		if got := strings.Join(lines, "|"); got != c.want {
			t.Errorf("%q\n got %s\nwant %s", c.text, got, c.want)
		}
		checkRoundTrip(t, set)
	}
}

// TestErrors reads pairs of lines: a text, and the column and message of its error.
func TestErrors(t *testing.T) {
	golden, err := os.ReadFile("testdata/errors.txt")
	if err != nil {
		t.Fatal(err)
	}
	for pair := range strings.SplitSeq(strings.TrimSpace(string(golden)), "\n\n") {
		text, want, _ := strings.Cut(pair, "\n")
		_, err := rules.Parse("r.n3", header+text+"\n")
		fault, ok := errors.AsType[*syntax.Error](err)
		if !ok || fault.Error() != "r.n3:2:"+want || fault.Excerpt != text {
			t.Errorf("%s\n got %v\nwant %s", text, err, want)
		}
	}
}

func TestParseFileResolvesAgainstTheFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "own.n3")
	if _, err := rules.ParseFile(path); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("a missing file gave %v", err)
	}
	if err := os.WriteFile(path, []byte("{ ?x <#p> ?x } => false ."), 0o600); err != nil {
		t.Fatal(err)
	}
	set, err := rules.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	rule := slices.Collect(set.Rules())[0]
	if iri := rule.Body[0].P.Value(); rule.Name != "own.n3:1" || !strings.HasPrefix(iri, "file:") || !strings.HasSuffix(iri, "/own.n3#p") {
		t.Errorf("got %v", rule)
	}
}

func TestRandomSetsRoundTrip(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) { checkRoundTrip(t, testkit.RuleSet().Draw(t, "set")) })
}

func TestLongRulesRoundTrip(t *testing.T) {
	set := mustParse(t, header+"{ ?x :p ("+strings.Repeat(" ?item", 2000)+") } => { ?x :q ?item } .")
	if lines := strings.Count(printed(t, set), "\n"); lines < 4001 {
		t.Errorf("4,001 patterns were printed on %d lines", lines)
	}
	checkRoundTrip(t, set)
}

func FuzzParse(f *testing.F) {
	for _, c := range meanings {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		set, err := rules.Parse("r.n3", header+text)
		if err != nil {
			if _, ok := errors.AsType[*syntax.Error](err); !ok {
				t.Fatalf("%v has no position", err)
			}
			return
		}
		if _, err := rules.New(slices.Collect(set.Rules()), slices.Collect(set.Facts())); err != nil {
			t.Fatalf("Parse accepts what New refuses: %v", err)
		}
		checkRoundTrip(t, set)
	})
}

func BenchmarkParse(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		text := []byte(header)
		for i := range count {
			text = fmt.Appendf(text, "{ ?x a :C%d } => { ?x a :C%d } .\n", i, i+1)
		}
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				mustParse(b, string(text))
			}
		})
	}
}

func BenchmarkBuiltin(b *testing.B) {
	for b.Loop() {
		if _, err := rules.Builtin("rdfs"); err != nil {
			b.Fatal(err)
		}
	}
}
