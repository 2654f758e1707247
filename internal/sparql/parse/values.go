package parse

import (
	"errors"
	"fmt"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/tacit/tacit/internal/grammar"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

type dataBlock struct {
	Variable  *grammar.Variable  `parser:"@@"`
	Cells     []cell             `parser:"  '{' @@* '}'"`
	Variables []grammar.Variable `parser:"| '(' @@* ')'"`
	Rows      []row              `parser:"  '{' @@* '}'"`
}

// row and cell parse themselves, since generated queries hold them by the 100,000.
type row struct {
	offset int
	cells  []cell
}

// Parse implements participle.Parseable.
func (r *row) Parse(tokens *lexer.PeekingLexer) error {
	if tokens.Peek().Value != "(" {
		return participle.NextMatch
	}
	r.offset = tokens.Next().Pos.Offset
	for tokens.Peek().Value != ")" {
		var c cell
		if err := c.Parse(tokens); errors.Is(err, participle.NextMatch) {
			return &participle.UnexpectedTokenError{Unexpected: *tokens.Peek(), Expect: "Cell"}
		} else if err != nil {
			return err
		}
		r.cells = append(r.cells, c)
	}
	tokens.Next()
	return nil
}

type cell struct {
	atom      grammar.Atom
	undefined bool
}

// Parse implements participle.Parseable.
func (c *cell) Parse(tokens *lexer.PeekingLexer) error {
	if c.undefined = strings.EqualFold(tokens.Peek().Value, "UNDEF"); c.undefined {
		tokens.Next()
		return nil
	}
	return c.atom.Parse(tokens)
}

func (t *translator) values(data *dataBlock) algebra.Pattern {
	if data.Variable != nil {
		v := &algebra.Values{Variables: []rdf.Term{t.term(data.Variable.Atom)}}
		for i := range data.Cells {
			v.Rows = append(v.Rows, t.row(data.Cells[i:i+1]))
		}
		return v
	}
	v, listed := &algebra.Values{}, variableSet{}
	for _, name := range data.Variables {
		variable := t.term(name.Atom)
		if listed[variable] {
			t.failf(name.Offset(), "VALUES lists %s twice", variable)
		}
		listed.add(variable)
		v.Variables = append(v.Variables, variable)
	}
	for _, row := range data.Rows {
		if len(row.cells) != len(v.Variables) {
			t.failf(row.offset, "this row has %s; expected %d, one for each variable", counted(len(row.cells), "value"), len(v.Variables))
		}
		v.Rows = append(v.Rows, t.row(row.cells))
	}
	return v
}

func (t *translator) row(cells []cell) []rdf.Term {
	terms := make([]rdf.Term, len(cells))
	for i, c := range cells {
		if c.undefined {
			continue
		}
		terms[i] = t.term(c.atom)
		if kind := terms[i].Kind(); kind == rdf.KindBlank || kind == rdf.KindVariable {
			t.failf(c.atom.Offset(), "VALUES cannot hold %s; expected an IRI, a literal or UNDEF", terms[i])
		}
	}
	return terms
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
