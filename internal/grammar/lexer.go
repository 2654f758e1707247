// Package grammar is what the hand-written languages share: the tokens, terms,
// directives and triple patterns of Turtle, with variables.
//
// A language embeds [Directive], [Block], [Triples] or [Atom] in its own
// participle grammar and builds that with [MustBuild]. It parses a [Source] with
// [Parse] or [Statements], and turns the tree into terms with an [Expander].
// Every error is a *syntax.Error.
package grammar

import (
	"io"

	"github.com/alecthomas/participle/v2/lexer"
)

// MaxDepth is how deeply brackets of all kinds may nest. It bounds the
// recursion of every parser that is built on this lexer.
const MaxDepth = 256

// The types of tokens. The value of a token is its text as written, so a
// grammar's "." or "PREFIX" never matches a string or an IRI.
const (
	invalidToken  lexer.TokenType = lexer.EOF - 1 - iota // its value is the message
	iriToken                                             // <...>
	prefixedToken                                        // ex:local
	prefixToken                                          // ex:
	blankToken                                           // _:label
	variableToken                                        // ?x or $x
	stringToken
	integerToken
	decimalToken
	doubleToken
	atWordToken // @prefix or a language tag
	typeToken   // a, the only keyword whose case matters
	wordToken
	punctuationToken
)

// definition is the participle lexer. Positions have an offset and a line;
// columns are worked out only for errors.
type definition struct{}

func (definition) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "IRI": iriToken, "PrefixedName": prefixedToken, "Prefix": prefixToken,
		"Blank": blankToken, "Variable": variableToken, "String": stringToken,
		"Integer": integerToken, "Decimal": decimalToken, "Double": doubleToken,
		"AtWord": atWordToken, "Type": typeToken, "Word": wordToken, "Punctuation": punctuationToken,
	}
}

func (definition) Lex(name string, r io.Reader) (lexer.Lexer, error) {
	text, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	source, err := NewSource(name, string(text))
	if err != nil {
		return nil, err
	}
	return newScanner(source), nil
}
