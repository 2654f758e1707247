package parse

import (
	"math"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/tacit/tacit/internal/grammar"
)

type expression struct {
	Alternatives []conjunction `parser:"@@ ( '||' @@ )*"`
}

type conjunction struct {
	Pos        lexer.Position
	Conditions []relation `parser:"@@ ( '&&' @@ )*"`
}

type relation struct {
	Pos        lexer.Position
	Left       sum          `parser:"@@"`
	Operator   string       `parser:"( @( '=' | '!=' | '<' | '>' | '<=' | '>=' )"`
	Right      *sum         `parser:"  @@"`
	Membership []string     `parser:"| ( @'IN' | @'NOT' @'IN' )"`
	Members    []expression `parser:"  '(' ( @@ ( ',' @@ )* )? ')' )?"`
}

type sum struct {
	First   product  `parser:"@@"`
	Addends []addend `parser:"@@*"`
}

// addend has a second form because the lexer reads "?x -1" as ?x and -1.
type addend struct {
	Pos      lexer.Position
	Operator string          `parser:"@( '+' | '-' )"`
	Operand  *product        `parser:"  @@"`
	Signed   *grammar.Signed `parser:"| @@"`
	Factors  []factor        `parser:"  @@*"`
}

type product struct {
	First   unary    `parser:"@@"`
	Factors []factor `parser:"@@*"`
}

type factor struct {
	Operator lexer.Token `parser:"@( '*' | '/' )"`
	Operand  unary       `parser:"@@"`
}

type unary struct {
	Operator string  `parser:"@( '!' | '+' | '-' )"`
	Operand  primary `parser:"@@ | @@"`
}

type primary struct {
	Constraint *constraint   `parser:"@@"`
	Atom       *grammar.Atom `parser:"| @@"`
}

// constraint also takes an IRI without arguments, which only a primary may be.
type constraint struct {
	Pos       lexer.Position
	Nested    *expression  `parser:"'(' @@ ')'"`
	Function  *grammar.IRI `parser:"| @@"`
	Given     *arguments   `parser:"  @@?"`
	Builtin   *builtin     `parser:"| @@"`
	Arguments *arguments   `parser:"  @@"`
	Exists    *group       `parser:"| 'EXISTS' @@"`
	NotExists *group       `parser:"| 'NOT' 'EXISTS' @@"`
}

type arguments struct {
	Distinct  bool          `parser:"'(' @'DISTINCT'?"`
	All       bool          `parser:"( @'*'"`
	Values    []expression  `parser:"| @@ ( ',' @@ )* )?"`
	Separator *grammar.Atom `parser:"( ';' 'SEPARATOR' '=' @@ )? ')'"`
}

// builtin is the keyword of a function or an aggregate.
type builtin struct {
	name         string
	fewest, most int // arguments
	aggregate    bool
}

// Parse implements participle.Parseable.
func (b *builtin) Parse(tokens *lexer.PeekingLexer) error {
	switch b.name = strings.ToUpper(tokens.Peek().Value); b.name {
	case "RAND", "NOW", "UUID", "STRUUID":
	case "BNODE":
		b.most = 1
	case "URI", "ISURI":
		b.name, b.fewest, b.most = strings.Replace(b.name, "URI", "IRI", 1), 1, 1
	case "STR", "LANG", "DATATYPE", "BOUND", "IRI", "ABS", "CEIL", "FLOOR", "ROUND", "STRLEN", "UCASE", "LCASE",
		"ENCODE_FOR_URI", "YEAR", "MONTH", "DAY", "HOURS", "MINUTES", "SECONDS", "TIMEZONE", "TZ",
		"MD5", "SHA1", "SHA256", "SHA384", "SHA512", "ISIRI", "ISBLANK", "ISLITERAL", "ISNUMERIC":
		b.fewest, b.most = 1, 1
	case "LANGMATCHES", "CONTAINS", "STRSTARTS", "STRENDS", "STRBEFORE", "STRAFTER", "STRLANG", "STRDT", "SAMETERM":
		b.fewest, b.most = 2, 2
	case "REGEX", "SUBSTR":
		b.fewest, b.most = 2, 3
	case "IF":
		b.fewest, b.most = 3, 3
	case "REPLACE":
		b.fewest, b.most = 3, 4
	case "CONCAT", "COALESCE":
		b.most = math.MaxInt
	case "COUNT", "SUM", "MIN", "MAX", "AVG", "SAMPLE", "GROUP_CONCAT":
		b.fewest, b.most, b.aggregate = 1, 1, true
	default:
		return participle.NextMatch
	}
	tokens.Next()
	return nil
}
