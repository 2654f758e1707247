package grammar

import (
	"slices"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// parseOnly takes a token of one of the given types.
func (a *Atom) parseOnly(tokens *lexer.PeekingLexer, types ...lexer.TokenType) error {
	if !slices.Contains(types, tokens.Peek().Type) {
		return participle.NextMatch
	}
	a.token = tokens.Next()
	return nil
}

// IRI is an atom that is an IRI or a prefixed name.
type IRI struct{ Atom }

// Parse implements participle.Parseable.
func (i *IRI) Parse(tokens *lexer.PeekingLexer) error {
	return i.parseOnly(tokens, iriToken, prefixedToken, prefixToken)
}

// Predicate is an IRI or the keyword a.
type Predicate struct{ Atom }

// Parse implements participle.Parseable.
func (p *Predicate) Parse(tokens *lexer.PeekingLexer) error {
	return p.parseOnly(tokens, iriToken, prefixedToken, prefixToken, typeToken)
}

// Variable is an atom that is a variable.
type Variable struct{ Atom }

// Parse implements participle.Parseable.
func (v *Variable) Parse(tokens *lexer.PeekingLexer) error { return v.parseOnly(tokens, variableToken) }

// Name is an IRI or a variable.
type Name struct{ Atom }

// Parse implements participle.Parseable.
func (n *Name) Parse(tokens *lexer.PeekingLexer) error {
	return n.parseOnly(tokens, iriToken, prefixedToken, prefixToken, variableToken)
}

// Signed is a number that begins with + or -.
type Signed struct{ Atom }

// Parse implements participle.Parseable.
func (s *Signed) Parse(tokens *lexer.PeekingLexer) error {
	if skipSign(tokens.Peek().Value, 0) == 0 {
		return participle.NextMatch
	}
	return s.parseOnly(tokens, integerToken, decimalToken, doubleToken)
}

// Split returns the sign and the number without it.
func (s *Signed) Split() (sign string, magnitude Atom) {
	token := *s.token
	sign, token.Value = token.Value[:1], token.Value[1:]
	return sign, Atom{token: &token}
}
