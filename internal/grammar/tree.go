package grammar

import (
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// Directive declares a prefix or, without one, the base IRI.
type Directive struct {
	Turtle *turtleDirective `parser:"  @@"`
	SPARQL *sparqlDirective `parser:"| @@"`
}

type turtleDirective struct {
	Prefix string      `parser:"( '@prefix' @Prefix | '@base' )"`
	IRI    lexer.Token `parser:"@IRI '.'"`
}

type sparqlDirective struct {
	Prefix string      `parser:"( 'PREFIX' @Prefix | 'BASE' )"`
	IRI    lexer.Token `parser:"@IRI"`
}

// Block is triples between braces. The last dot is optional.
type Block struct {
	Plain   plainBlock `parser:"  @@"`
	General []Triples  `parser:"| '{' ( @@ ( '.' @@? )* )? '}'"`
}

// Triples returns the content of the block.
func (b *Block) Triples() []Triples {
	if b.General != nil {
		return b.General
	}
	return b.Plain.triples
}

// plainBlock is a shortcut, several times faster, for a block without
// abbreviations, which is what generated rule files hold by the 100,000.
// It leaves everything else, errors too, to the general production.
type plainBlock struct{ triples []Triples }

// Parse implements participle.Parseable.
func (b *plainBlock) Parse(tokens *lexer.PeekingLexer) error {
	start := tokens.MakeCheckpoint()
	for separator := "{"; ; separator = "." {
		separated := take(tokens, separator)
		if b.triples != nil && take(tokens, "}") {
			return nil
		}
		if !separated || !b.parseTriple(tokens) {
			tokens.LoadCheckpoint(start)
			return participle.NextMatch
		}
	}
}

func (b *plainBlock) parseTriple(tokens *lexer.PeekingLexer) bool {
	var t struct { // one allocation
		subject, object Atom
		objects         [1]Node
		properties      [1]Property
	}
	if t.subject.Parse(tokens) != nil || t.properties[0].Verb.Parse(tokens) != nil || t.object.Parse(tokens) != nil {
		return false
	}
	t.objects[0].Atom, t.properties[0].Objects = &t.object, t.objects[:]
	b.triples = append(b.triples, Triples{Node{Atom: &t.subject}, t.properties[:]})
	return true
}

func take(tokens *lexer.PeekingLexer, value string) bool {
	found := tokens.Peek().Value == value
	if found {
		tokens.Next()
	}
	return found
}

// Triples is a subject with all that is said about it.
type Triples struct {
	Subject    Node       `parser:"@@"`
	Properties []Property `parser:"( @@ ( ';' @@? )* )?"`
}

// Property is a predicate with its objects.
type Property struct {
	Verb    Verb   `parser:"@@"`
	Objects []Node `parser:"@@ ( ',' @@ )*"`
}

// Node is a subject or an object. Exactly one field is set.
type Node struct {
	Atom      *Atom      `parser:"  @@"`
	Anonymous *Anonymous `parser:"| @@"`
	List      *List      `parser:"| @@"`
}

// Offset returns where the node begins.
func (n Node) Offset() int {
	switch {
	case n.Atom != nil:
		return n.Atom.Offset()
	case n.Anonymous != nil:
		return n.Anonymous.Pos.Offset
	default:
		return n.List.Pos.Offset
	}
}

// Anonymous is a blank node in square brackets.
type Anonymous struct {
	Pos        lexer.Position
	Properties []Property `parser:"'[' ( @@ ( ';' @@? )* )? ']'"`
}

// List is a collection in parentheses.
type List struct {
	Pos   lexer.Position
	Items []Node `parser:"'(' @@* ')'"`
}

// Atom is an IRI, a literal, a labelled blank node or a variable. It parses
// itself, since trying a dozen alternatives by reflection would dominate the time.
type Atom struct {
	token  *lexer.Token
	suffix *lexer.Token // the language tag or datatype of a string
}

// Offset returns where the atom begins.
func (a Atom) Offset() int { return a.token.Pos.Offset }

// Parse implements participle.Parseable.
func (a *Atom) Parse(tokens *lexer.PeekingLexer) error {
	switch next := tokens.Peek(); next.Type {
	case iriToken, prefixedToken, prefixToken, blankToken, variableToken, integerToken, decimalToken, doubleToken:
	case stringToken:
		a.token = tokens.Next()
		return a.parseSuffix(tokens)
	case wordToken:
		if !strings.EqualFold(next.Value, "true") && !strings.EqualFold(next.Value, "false") {
			return participle.NextMatch
		}
	default:
		return participle.NextMatch
	}
	a.token = tokens.Next()
	return nil
}

func (a *Atom) parseSuffix(tokens *lexer.PeekingLexer) error {
	switch next := tokens.Peek(); {
	case next.Type == atWordToken:
		a.suffix = tokens.Next()
	case next.Value == "^^":
		tokens.Next()
		a.suffix = tokens.Next()
		if kind := a.suffix.Type; kind != iriToken && kind != prefixedToken && kind != prefixToken {
			return &participle.UnexpectedTokenError{Unexpected: *a.suffix, Expect: "Datatype"}
		}
	}
	return nil
}

// Verb is a predicate: any atom, the keyword a, or the = of Notation3.
type Verb struct{ Atom }

// Parse implements participle.Parseable.
func (v *Verb) Parse(tokens *lexer.PeekingLexer) error {
	if next := tokens.Peek(); next.Type == typeToken || next.Value == "=" {
		v.token = tokens.Next()
		return nil
	}
	return v.Atom.Parse(tokens)
}
