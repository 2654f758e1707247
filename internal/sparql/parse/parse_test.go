package parse

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/tacit/tacit/internal/sparql/algebra"
)

const prologue = "PREFIX : <x:>\n"

var translations = []struct{ query, want string }{
	{`ASK {}`, `BGP()`},
	{`ASK { ?s :p _:b FILTER(?a) _:b :q ?o FILTER(?b) }`, `Filter(BGP([?s p ?._b, ?._b q ?o]) &&[?a, ?b])`},
	{`ASK { ?s :p (1 []) }`, `BGP([?.1 first 1, ?.1 rest ?.2, ?.2 first ?.3, ?.2 rest nil, ?s p ?.1])`},
	{`ASK { OPTIONAL { ?s a ?o FILTER(?a) } }`, `LeftJoin(BGP() BGP([?s type ?o]) ?a)`},
	{`ASK { OPTIONAL { { ?s a ?o FILTER(?a) } } }`, `LeftJoin(BGP() Filter(BGP([?s type ?o]) ?a))`},
	{`ASK { {} UNION {} UNION { ?s :p 1 } MINUS { ?x :p 2 } BIND(3 AS ?x) }`,
		`Extend(Minus(Union(Union(BGP() BGP()) BGP([?s p 1])) BGP([?x p 2])) ?x 3)`},
	{`ASK { GRAPH ?g {} FILTER NOT EXISTS { ?s :p 1 } }`, `Filter(Graph(?g BGP()) ![Exists(BGP([?s p 1]))])`},
	{`ASK { ?s :p/^:q/:r* ?o }`, `Join(BGP([?s p ?.1, ?.2 q ?.1]) PathPattern(?.2 *[[r]] ?o))`},
	{`ASK { ?s ^:p+|:q/:r? ?o }`, `PathPattern(?s |[^[+[[p]]], /[[q], ?[[r]]]] ?o)`},
	{`ASK { ?s !(:p|^:q|a) ?o }`, `PathPattern(?s |[![p, type], ^[![q]]] ?o)`},
	{`ASK { FILTER(?a -1*2 +3 - -4) }`, `Filter(BGP() -[+[-[?a, *[1, 2]], 3], -4])`},
	{`ASK { FILTER(!?a || ?b<2 && ?c not in (1, :i)) }`, `Filter(BGP() ||[![?a], &&[<[?b, 2], NOT IN[?c, 1, i]]])`},
	{`ASK { FILTER :f(isUri(uri(?a)), - ?b / 2) }`, `Filter(BGP() <x:f>[ISIRI[IRI[?a]], /[-[?b], 2]])`},
	{`\u0041SK { ?\u0073 :\U00000070 "\\u0041\u0042" }`, `BGP([?s p "\\u0041B"])`},
	{`SELECT * { ?a :p* [ :q ?b ] ; :r ?c } VALUES (?d ?a) { (1 UNDEF) }`,
		`Project(Join(Join(BGP([?.1 q ?b, ?a r ?c]) PathPattern(?a *[[p]] ?.1)) Values([?d, ?a] [[1, UNDEF]])) [?a, ?b, ?c, ?d])`},
	{`SELECT REDUCED ?a ?a (1 AS ?b) {} ORDER BY DESC(?b) ?a OFFSET 2 LIMIT 3`,
		`Slice(Distinct(Project(OrderBy(Extend(BGP() ?b 1) [?b true, ?a]) [?a, ?b])) 2 3)`},
	{`SELECT * { { SELECT ?a { ?a :p ?b } OFFSET 1 } }`, `Project(Slice(Project(BGP([?a p ?b]) [?a]) 1 -1) [?a])`},
	{`SELECT (COUNT(DISTINCT *) AS ?n) (?n AS ?m) {}`,
		`Project(Extend(Extend(Group(BGP() [?.1 COUNT true]) ?n ?.1) ?m ?n) [?n, ?m])`},
	{`SELECT ?k (GROUP_CONCAT(?b; SEPARATOR="|") AS ?c) { ?a :p ?b } GROUP BY (STR(?a) AS ?k) HAVING(?b) ORDER BY ?c ?a`,
		`Project(OrderBy(Extend(Filter(Group(Extend(BGP([?a p ?b]) ?k STR[?a]) [?k] ` +
			`[?.1 GROUP_CONCAT ?b |, ?.2 SAMPLE ?b, ?.3 SAMPLE ?a]) ?.2) ?c ?.1) [?c, ?.3]) [?k, ?c])`},
	{`ASK {} GROUP BY (?a) STR(?b) HAVING(GROUP_CONCAT(?a))`, `Filter(Group(Extend(BGP() ?.2 STR[?b]) [?a, ?.2] [?.1 GROUP_CONCAT ?a  ]) ?.1)`},
	{`CONSTRUCT FROM :g FROM NAMED :h WHERE { _:b :p ?o }`, `BGP([?._b p ?o]) [_:b p ?o] [g] [h]`},
	{`CONSTRUCT { [] :p _:b } FROM :g { _:b :p ?o }`, `BGP([?._b p ?o]) [_:anon1 p _:b] [g]`},
	{`DESCRIBE * { ?s :p [] }`, `BGP([?s p ?.1]) [?s]`},
	{`DESCRIBE :a ?b`, `BGP() [a, ?b]`},
	{`BASE <y:/> ASK { SERVICE SILENT :e { ?s :p 1 } }`,
		"Service(e true BGP([?s p 1]) BASE <y:/>\nPREFIX : <x:>\nSELECT * WHERE { ?s :p 1 })"},
}

func TestTranslation(t *testing.T) {
	for _, c := range translations {
		q, err := Query("q", prologue+c.query, "")
		if err != nil {
			t.Errorf("%s: %v", c.query, err)
			continue
		}
		parts := algebra.Query{Root: q.Root, Template: q.Template, Described: q.Described, From: q.From, FromNamed: q.FromNamed}
		if got := show(reflect.ValueOf(parts)); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.query, got, c.want)
		}
		if form := [...]string{"ELECT", "SK", "ONSTRUCT", "ESCRIBE"}[q.Form]; !strings.Contains(c.query, form+" ") {
			t.Errorf("%s has the form %d", c.query, q.Form)
		}
	}
}

// faults have their error where the text "at" last begins.
var faults = []struct{ query, at, want string }{
	{`FIND ?x`, `FIND`, `expected SELECT, ASK, CONSTRUCT or DESCRIBE`},
	{`SELECT {}`, `{`, `expected a variable, "(" or "*"`},
	{`SELECT ?x FOO`, `FOO`, `expected WHERE or "{"`},
	{`CONSTRUCT ?x`, `?x`, `expected "{" or WHERE`},
	{`ASK {} ?x`, `?x`, `expected the end of the query`},
	{`ASK { ?s :p }`, `}`, `expected a term`},
	{`ASK { ?s :p/ ?o }`, `?o`, `expected a path`},
	{`ASK { ?s :p ?o ?a :b ?c }`, `?a`, `expected "."`},
	{`ASK { ?s }`, `?s`, `expected a predicate`},
	{`ASK { FILTER(1 + ) }`, `)`, `expected an expression`},
	{`ASK { FILTER(foo(1)) }`, `foo`, `expected an expression`},
	{`ASK { FILTER ?x }`, `?x`, `expected "(" or a function call`},
	{`ASK { FILTER STR(1, 2) }`, `STR`, `STR takes 1 argument, not 2`},
	{`ASK { FILTER REGEX(1) }`, `REGEX`, `takes 2 or 3 arguments`},
	{`ASK { FILTER BOUND(1) }`, `BOUND`, `must be a variable`},
	{`ASK { FILTER(SUM(?x)) }`, `SUM`, `only in SELECT, HAVING and ORDER BY`},
	{`SELECT (MAX(SUM(?x)) AS ?y) {}`, `SUM`, `not within another aggregate`},
	{`SELECT (SUM(*) AS ?y) {}`, `SUM`, `only COUNT`},
	{`SELECT ?x (COUNT(*) AS ?n) {}`, `?x`, `not grouped`},
	{`SELECT * {} GROUP BY ?x`, `*`, `cannot be used with grouping`},
	{`SELECT ?x (1 AS ?x) {}`, `?x`, `already in scope`},
	{`ASK { OPTIONAL { ?x :p 1 } BIND(1 AS ?x) }`, `?x`, `already in scope`},
	{`ASK { _:b :p 1 BIND(1 AS ?x) _:b :p 2 }`, `_:b`, `another basic graph pattern`},
	{`ASK { VALUES (?a ?b) { (1) } }`, `(1)`, `1 value; expected 2`},
	{`ASK { VALUES ?a { ?b } }`, `?b`, `expected an IRI, a literal or UNDEF`},
	{`ASK { VALUES (?a) { (1 } }`, `} }`, `expected a value or ")"`},
	{`ASK {} LIMIT +1`, `+1`, `without a sign`},
	{`CONSTRUCT WHERE { ?s :p+ ?o }`, `:p`, `cannot hold a path`},
	{`ASK { ?\u0073 :\u0070 no:x }`, `no:x`, `undefined prefix`},
	{`ASK { ?s :p "\u005Cu0041" }`, `\u005C`, `another escape`},
	{`insert data {}`, `insert`, `INSERT belongs to SPARQL Update`},
	{`ASK { << ?s :p ?o >> :q 1 }`, `<<`, `RDF 1.2`},
	{`ASK { ?s :p <<( ?s :p ?o )>> }`, `<<`, `RDF 1.2`},
	{`ASK { ?s :p ?o {| :q 1 |} }`, `| :q`, `RDF 1.2`},
	{`ASK { ?s :p ?o ~ :r }`, `~`, `RDF 1.2`},
	{`ASK { ?s :p "a"@en--ltr }`, `@`, `RDF 1.2`},
	{`ASK { FILTER isTriple(?x) }`, `isTriple`, `RDF 1.2`},
}

func TestErrors(t *testing.T) {
	for _, c := range faults {
		_, err := Query("q", prologue+c.query, "")
		got, column := positionOf(t, err), strings.LastIndex(c.query, c.at)+1
		if got.Line != 2 || got.Column != column || !strings.Contains(got.Message, c.want) {
			t.Errorf("%s\n got %v\nwant q:2:%d: %s", c.query, err, column, c.want)
		}
	}
}

func TestLimits(t *testing.T) {
	const nesting, operators = "nest more than 256 deep", "more than 10000 operators"
	for _, c := range []struct{ before, repeated, after, want string }{
		{"ASK ", "{", "", nesting},
		{"ASK { FILTER", "(", "", nesting},
		{"ASK { ?s ", ":p [", "", nesting},
		{"ASK { FILTER(1", "+1", ") }", operators},
		{"ASK { FILTER(1", "||1", ") }", operators},
		{"ASK { {}", "UNION {}", "}", operators},
		{"ASK { ", "OPTIONAL {}", "}", operators},
		{"ASK { ?s :p", "/:p", " ?o }", operators},
		{"ASK { ?s :p* 1", ",1", "}", operators},
	} {
		_, err := Query("q", prologue+c.before+strings.Repeat(c.repeated, MaxOperators+1)+c.after, "")
		if !strings.Contains(positionOf(t, err).Message, c.want) {
			t.Errorf("repeating %s: got %v, want %s", c.repeated, err, c.want)
		}
	}
}

func TestIsTableau(t *testing.T) {
	for text, want := range map[string]bool{
		"# SELECT\n@prefix select: <x:> . BASE <x:> head { ?s ?p ?o }": true,
		"BODY { \xFF }":                 true,
		"PREFIX head: <x:> SELECT * {}": false,
		"":                              false,
	} {
		if IsTableau(text) != want {
			t.Errorf("IsTableau(%q) is %v", text, !want)
		}
	}
}

func valuesQuery(rows int) string {
	return prologue + "ASK { VALUES (?a ?b) {" + strings.Repeat("(:a 1)\n", rows) + "} }"
}

func TestRowsAreNotOperators(t *testing.T) {
	q, err := Query("q", valuesQuery(2*MaxOperators), "")
	if err != nil {
		t.Fatal(err)
	}
	if got := len(q.Root.(*algebra.Values).Rows); got != 2*MaxOperators {
		t.Errorf("got %d rows", got)
	}
}

func BenchmarkValues(b *testing.B) {
	for _, rows := range []int{1, 10_000, 100_000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			text := valuesQuery(rows)
			for b.Loop() {
				if _, err := Query("q", text, ""); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
