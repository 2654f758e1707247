package parse

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/tacit/tacit/internal/grammar"
)

// The grammar accepts a little more than SPARQL where the translator can give
// the better message. Errors name productions through productionWords.

type queryTree struct {
	Directives []grammar.Directive `parser:"( (?= 'PREFIX' | 'BASE' ) @@ )*"`
	Form       formTree            `parser:"@@"`
	Modifiers  modifiers           `parser:"@@ EOF"`
}

type formTree struct {
	Select    *selectClause   `parser:"( @@"`
	Ask       bool            `parser:"| @'ASK' )"`
	Dataset   []datasetClause `parser:"  @@*"`
	Where     *whereClause    `parser:"  @@"`
	Construct *constructTree  `parser:"| 'CONSTRUCT' @@"`
	Describe  *describeTree   `parser:"| @@"`
}

type whereClause struct {
	Group group `parser:"'WHERE' @@ | @@"`
}

type selectClause struct {
	Distinct   bool       `parser:"'SELECT' @( 'DISTINCT' | 'REDUCED' )?"`
	Projection projection `parser:"@@"`
}

type projection struct {
	Pos     lexer.Position
	All     bool     `parser:"@'*'"`
	Columns []column `parser:"| @@ @@*"`
}

type column struct {
	Variable   *grammar.Variable `parser:"@@"`
	Assignment *assignment       `parser:"| @@"`
}

type assignment struct {
	Value    expression       `parser:"'(' @@"`
	Variable grammar.Variable `parser:"'AS' @@ ')'"`
}

type constructTree struct {
	Template     *template       `parser:"( @@"`
	Dataset      []datasetClause `parser:"  @@*"`
	Where        *whereClause    `parser:"  @@ )"`
	ShortDataset []datasetClause `parser:"| ( 'WHERE' | @@ @@* 'WHERE' )"`
	Short        *template       `parser:"  @@"`
}

type template struct {
	Statements []statement `parser:"'{' @@* '}'"`
}

type describeTree struct {
	Described described       `parser:"'DESCRIBE' @@"`
	Dataset   []datasetClause `parser:"@@*"`
	Where     *whereClause    `parser:"@@?"`
}

type described struct {
	All   bool           `parser:"@'*'"`
	Names []grammar.Name `parser:"| @@ @@*"`
}

type datasetClause struct {
	Named bool        `parser:"'FROM' @'NAMED'?"`
	Graph grammar.IRI `parser:"@@"`
}

type modifiers struct {
	GroupBy []groupKey   `parser:"( 'GROUP' 'BY' @@ @@* )?"`
	Having  []constraint `parser:"( 'HAVING' @@ @@* )?"`
	OrderBy []orderKey   `parser:"( 'ORDER' 'BY' @@ @@* )?"`
	Bounds  []bound      `parser:"@@*"`
	Values  *dataBlock   `parser:"( 'VALUES' @@ )?"`
}

type groupKey struct {
	Pos      lexer.Position
	Variable *grammar.Variable `parser:"@@"`
	Value    *expression       `parser:"| '(' @@"`
	Alias    *grammar.Variable `parser:"  ( 'AS' @@ )? ')'"`
	Call     *constraint       `parser:"| @@"`
}

type orderKey struct {
	Direction string            `parser:"@( 'ASC' | 'DESC' )"`
	Value     *expression       `parser:"  '(' @@ ')'"`
	Variable  *grammar.Variable `parser:"| @@"`
	Call      *constraint       `parser:"| @@"`
}

type bound struct {
	Keyword lexer.Token `parser:"@( 'LIMIT' | 'OFFSET' )"`
	Count   lexer.Token `parser:"@Integer"`
}

type group struct {
	Pos      lexer.Position
	Subquery *subquery   `parser:"'{' @@?"`
	Elements []element   `parser:"@@*"`
	Close    lexer.Token `parser:"@'}'"`
}

type subquery struct {
	Select    selectClause `parser:"@@"`
	Where     whereClause  `parser:"@@"`
	Modifiers modifiers    `parser:"@@"`
}

type element struct {
	Pos       lexer.Position
	Statement *statement   `parser:"@@"`
	Union     []group      `parser:"| ( @@ ( 'UNION' @@ )*"`
	Optional  *group       `parser:"  | 'OPTIONAL' @@"`
	Minus     *group       `parser:"  | 'MINUS' @@"`
	Filter    *constraint  `parser:"  | 'FILTER' @@"`
	Bind      *assignment  `parser:"  | 'BIND' @@"`
	Values    *dataBlock   `parser:"  | 'VALUES' @@"`
	Graph     *graphTree   `parser:"  | @@"`
	Service   *serviceTree `parser:"  | @@ ) '.'?"`
}

type graphTree struct {
	Name  grammar.Name `parser:"'GRAPH' @@"`
	Group group        `parser:"@@"`
}

type serviceTree struct {
	Silent bool         `parser:"'SERVICE' @'SILENT'?"`
	Name   grammar.Name `parser:"@@"`
	Group  group        `parser:"@@"`
}

// statement is grammar.Triples with paths for predicates.
type statement struct {
	Subject    node       `parser:"@@"`
	Properties []property `parser:"( @@ ( ';' @@? )* )?"`
	Dot        bool       `parser:"@'.'?"`
}

type property struct {
	Pos      lexer.Position
	Variable *grammar.Variable `parser:"( @@"`
	Path     *path             `parser:"| @@ )"`
	Objects  []node            `parser:"@@ ( ',' @@ )*"`
}

type node struct {
	Pos        lexer.Position
	Atom       *grammar.Atom `parser:"@@"`
	Anonymous  bool          `parser:"| @'['"`
	Properties []property    `parser:"  ( @@ ( ';' @@? )* )? ']'"`
	Items      []node        `parser:"| '(' @@* ')'"`
}

type path struct {
	Alternatives []pathSequence `parser:"@@ ( '|' @@ )*"`
}

type pathSequence struct {
	Steps []pathStep `parser:"@@ ( '/' @@ )*"`
}

type pathStep struct {
	Pos      lexer.Position
	Inverted *pathPrimary `parser:"( '^' @@"`
	Primary  *pathPrimary `parser:"| @@ )"`
	Repeat   string       `parser:"@( '?' | '*' | '+' )?"`
}

type pathPrimary struct {
	Link    *grammar.Predicate `parser:"@@"`
	Negated *negatedSet        `parser:"| '!' @@"`
	Nested  *path              `parser:"| '(' @@ ')'"`
}

type negatedSet struct {
	Links []negatedLink `parser:"@@ | '(' ( @@ ( '|' @@ )* )? ')'"`
}

type negatedLink struct {
	Forward  *grammar.Predicate `parser:"@@"`
	Backward *grammar.Predicate `parser:"| '^' @@"`
}
