package query

import (
	"context"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/grammar"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

type tableauTree struct {
	Directives []grammar.Directive `parser:"@@*"`
	Clauses    []clauseTree        `parser:"@@*"`
	Stray      *strayWord          `parser:"( (?= Word) @@ )?"`
}

type clauseTree struct {
	Pos       lexer.Position
	Keyword   string         `parser:"( @( 'HEAD' | 'BODY' | 'PREMISE' )"`
	Block     *grammar.Block `parser:"  @@"`
	Variables []grammar.Atom `parser:"| 'NONBLANK' @@ @@* )"`
}

// strayWord refuses a word where a clause should begin, and names the choices.
type strayWord struct{}

// Parse implements participle.Parseable.
func (*strayWord) Parse(tokens *lexer.PeekingLexer) error {
	word := tokens.Next()
	return participle.Errorf(word.Pos, "unexpected %.40q; expected HEAD, BODY, PREMISE or NONBLANK", word.Value)
}

var tableauParser = sync.OnceValue(func() *participle.Parser[tableauTree] { return grammar.MustBuild[tableauTree]() })

// Parse reads a tableau query. The name appears in errors, which are of type
// *parser.SyntaxError. A relative IRI needs a base directive or [parser.WithBase].
func Parse(name, text string, options ...parser.Option) (*Tableau, error) {
	return parseSource(parser.Reader(strings.NewReader(text), parser.Auto, append([]parser.Option{parser.WithName(name)}, options...)...))
}

// ParseFile is [Parse] on the content of a file, whose IRI is the base.
// It is decompressed and decoded like a [parser.File] with the same options.
func ParseFile(path string, options ...parser.Option) (*Tableau, error) {
	return parseSource(parser.File(path, options...))
}

func parseSource(from parser.Source) (*Tableau, error) {
	source := formats.Source(from)
	text, base, err := formats.ReadText(context.Background(), source)
	if err != nil {
		return nil, err
	}
	return parseTableau(source.Name(), text, base)
}

func parseTableau(name, text, base string) (*Tableau, error) {
	source, err := grammar.NewSource(name, text)
	if err != nil {
		return nil, err
	}
	tree, err := grammar.Parse(tableauParser(), source)
	if err != nil {
		return nil, err
	}
	l := tableauLoader{source: source, expander: grammar.NewExpander(source, base, nil), offsets: map[string]termOffsets{}}
	return l.load(tree)
}

// tableauLoader turns a tree into a query.
type tableauLoader struct {
	source   *grammar.Source
	expander *grammar.Expander
	offsets  map[string]termOffsets // by keyword, for the clauses so far
}

// termOffsets says where each term of a clause first stands.
type termOffsets map[rdf.Term]int

func (o termOffsets) note(t rdf.Term, offset int) {
	if first, seen := o[t]; !seen || offset < first {
		o[t] = offset
	}
}

func (l *tableauLoader) load(tree *tableauTree) (*Tableau, error) {
	for _, directive := range tree.Directives {
		if err := l.expander.Declare(directive); err != nil {
			return nil, err
		}
	}
	q := &Tableau{Prefixes: l.expander.Prefixes()}
	start := 0
	for i, clause := range tree.Clauses {
		if i == 0 {
			start = clause.Pos.Offset
		}
		if err := l.loadClause(q, clause); err != nil {
			return nil, err
		}
	}
	for _, keyword := range []string{headKeyword, bodyKeyword} {
		if l.offsets[keyword] == nil {
			return nil, l.source.Errorf(start, "the query has no %s; write HEAD { ... } BODY { ... }", keyword)
		}
	}
	if fault := q.misplacedTerm(); fault != nil {
		return nil, l.source.Errorf(l.offsets[fault.keyword][fault.term], "%s", fault)
	}
	return q, nil
}

func (l *tableauLoader) loadClause(q *Tableau, clause clauseTree) (err error) {
	keyword := nonBlankKeyword
	if clause.Block != nil {
		keyword = strings.ToUpper(clause.Keyword)
	}
	if l.offsets[keyword] != nil {
		return l.source.Errorf(clause.Pos.Offset, "the query has %s twice; join the two", keyword)
	}
	offsets := termOffsets{}
	l.offsets[keyword] = offsets
	switch keyword {
	case headKeyword:
		q.Head, err = l.patterns(clause.Block, offsets)
	case bodyKeyword:
		q.Body, err = l.patterns(clause.Block, offsets)
	case premiseKeyword:
		q.Premise, err = l.patterns(clause.Block, offsets)
	default:
		q.NonBlank, err = l.terms(clause.Variables, offsets)
	}
	return err
}

func (l *tableauLoader) patterns(block *grammar.Block, offsets termOffsets) ([]rdf.Triple, error) {
	patterns, err := l.expander.Patterns(block.Triples()...)
	if err != nil {
		return nil, err
	}
	var triples []rdf.Triple
	for _, pattern := range patterns {
		for i, t := range positionsOf(pattern.Triple) {
			if err := t.Validate(); err != nil {
				return nil, l.source.Errorf(pattern.Offsets[i], "%s", err)
			}
			offsets.note(t, pattern.Offsets[i])
		}
		triples = append(triples, pattern.Triple)
	}
	return triples, nil
}

func (l *tableauLoader) terms(atoms []grammar.Atom, offsets termOffsets) ([]rdf.Term, error) {
	terms := make([]rdf.Term, len(atoms))
	for i, atom := range atoms {
		var err error
		if terms[i], err = l.expander.Term(atom); err != nil {
			return nil, err
		}
		offsets.note(terms[i], atom.Offset())
	}
	return terms, nil
}
