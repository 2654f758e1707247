// Package parse reads SPARQL 1.1 queries and translates them into the algebra,
// as section 18.2 of SPARQL 1.1 Query Language says.
package parse

import (
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"

	"github.com/tacit/tacit/internal/grammar"
	"github.com/tacit/tacit/internal/sparql/algebra"
)

// MaxOperators bounds the operators that a query chains together, such as
// joins, unions, path steps and arithmetic. With grammar.MaxDepth it bounds the
// depth of the tree. Triple patterns, rows of VALUES and arguments are not counted.
const MaxOperators = 10_000

var queryParser = sync.OnceValue(func() *participle.Parser[queryTree] { return grammar.MustBuild[queryTree]() })

// Query reads a query. The name appears in errors, which are of type
// *syntax.Error. Without a base, a relative IRI is an error.
func Query(name, text, base string) (*algebra.Query, error) {
	source, err := grammar.NewSource(name, text)
	if err != nil {
		return nil, err
	}
	if err := source.DecodeCodepoints(); err != nil {
		return nil, err
	}
	source.Unsupported, source.Productions = unsupported, productionWords
	tree, err := grammar.Parse(queryParser(), source)
	if err != nil {
		return nil, err
	}
	t := newTranslator(source, base)
	query := t.query(tree)
	if t.err != nil {
		return nil, t.err
	}
	return query, nil
}

// IsTableau tells a tableau from SPARQL by the first keyword after the prologue.
func IsTableau(text string) bool {
	// A bad byte is for the right parser to report.
	source, err := grammar.NewSource("", strings.ToValidUTF8(text, "\uFFFD"))
	if err != nil {
		return false
	}
	switch source.FirstKeyword() {
	case "HEAD", "BODY", "PREMISE", "NONBLANK":
		return true
	}
	return false
}

var productionWords = map[string]string{
	"FormTree": "SELECT, ASK, CONSTRUCT or DESCRIBE", "<eof>": "the end of the query",
	"Projection": `a variable, "(" or "*"`, "Described": `an IRI, a variable or "*"`,
	"ConstructTree": `"{" or WHERE`, "Group": `"{"`, "WhereClause": `WHERE or "{"`, "Template": `"{"`,
	"Name": "an IRI or a variable", "DataBlock": `a variable or "("`,
	"Constraint": `"(" or a function call`, "Arguments": `"("`, "Assignment": `"("`,
	"GroupKey": "a variable or an expression", "OrderKey": "a variable or an expression",
	"Expression": "an expression", "Conjunction": "an expression", "Sum": "an expression",
	"Relation": "an expression", "Product": "an expression", "Unary": "an expression", "Primary": "an expression",
	"Path": "a path", "PathSequence": "a path", "PathStep": "a path", "PathPrimary": "a path",
	"NegatedSet": `an IRI, "^" or "("`, "NegatedLink": "an IRI", "Cell": `a value or ")"`,
}

// unsupported names the feature outside SPARQL 1.1 Query that an unexpected token belongs to.
func unsupported(before, rest string) string {
	const later = " belongs to RDF 1.2 and SPARQL 1.2, and is not supported"
	afterWord := strings.TrimLeft(rest, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")
	word := strings.ToUpper(rest[:len(rest)-len(afterWord)])
	if strings.HasPrefix(afterWord, ":") {
		return ""
	}
	switch word {
	case "INSERT", "DELETE", "LOAD", "CLEAR", "CREATE", "DROP", "COPY", "MOVE", "ADD", "WITH":
		return word + " belongs to SPARQL Update, which is not supported; write SELECT, ASK, CONSTRUCT or DESCRIBE"
	case "VERSION", "TRIPLE", "SUBJECT", "PREDICATE", "OBJECT", "ISTRIPLE", "LANGDIR", "HASLANG", "HASLANGDIR", "STRLANGDIR":
		return word + later
	}
	switch {
	case strings.HasPrefix(rest, "<<"):
		return "a triple in << >>" + later
	case strings.HasPrefix(rest, "|") && strings.HasSuffix(before, "{"):
		return "an annotation in {| |}" + later
	case strings.HasPrefix(rest, "~"):
		return "a reifier with ~" + later
	case strings.HasPrefix(rest, "@"):
		if _, direction, _ := strings.Cut(strings.Fields(rest)[0], "--"); strings.HasPrefix(direction, "ltr") || strings.HasPrefix(direction, "rtl") {
			return "a base direction in a language tag" + later
		}
	}
	return ""
}
