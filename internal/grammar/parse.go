package grammar

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/rdf"
)

// MustBuild returns the parser for the grammar G, and panics if its tags are
// wrong. Keywords ignore case. The parser never goes back on a token that it
// has taken, so it needs linear time.
func MustBuild[G any](options ...participle.Option) *participle.Parser[G] {
	return participle.MustBuild[G](append([]participle.Option{
		participle.Lexer(definition{}), participle.CaseInsensitive("Word"), participle.UseLookahead(0),
	}, options...)...)
}

// Parse reads the whole source as one G.
func Parse[G any](parser *participle.Parser[G], source *Source) (*G, error) {
	return parse(parser, newScanner(source))
}

// Statements reads the source in pieces that end with a dot outside brackets,
// so that only one piece is in memory. It calls each with the tree of every
// piece and its comments outside brackets. G must accept no tokens at all.
func Statements[G any](parser *participle.Parser[G], source *Source, each func(*G, []Comment) error) error {
	s := newScanner(source)
	s.byStatement = true
	for s.offset < len(s.text) {
		s.comments = s.comments[:0]
		tree, err := parse(parser, s)
		if err != nil {
			return err
		}
		if err := each(tree, s.comments); err != nil {
			return err
		}
	}
	return nil
}

func parse[G any](parser *participle.Parser[G], s *scanner) (*G, error) {
	tokens, err := lexer.Upgrade(s)
	if err != nil {
		return nil, err
	}
	tree, err := parser.ParseFromLexer(tokens)
	if err != nil {
		return nil, s.explain(err)
	}
	return tree, nil
}

// explain turns an error of participle into one for the author of the source.
func (s *Source) explain(err error) error {
	unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](err)
	if !ok {
		if located, ok := errors.AsType[participle.Error](err); ok {
			return s.Errorf(located.Position().Offset, "%s", located.Message())
		}
		return err
	}
	token := unexpected.Unexpected
	offset := token.Pos.Offset
	if s.Unsupported != nil {
		if message := s.Unsupported(s.text[:offset], s.text[offset:]); message != "" {
			return s.Errorf(offset, "%s", message)
		}
	}
	switch feature := unsupported(token.Value, s.text[offset:]); {
	case token.Type == invalidToken:
		return s.Errorf(offset, "%s", token.Value)
	case token.EOF():
		return s.Errorf(offset, "unexpected end of the text%s", s.expectation(unexpected))
	case s.Notation3 && feature != "":
		return s.Errorf(offset, "%s", feature)
	case token.Value == "<":
		found := scanIRI(s.text[offset:])
		return s.Errorf(offset+found.length, "%s", found.fault)
	default:
		return s.Errorf(offset, "unexpected %s%s", quote(token.Value), s.expectation(unexpected))
	}
}

// unsupported names the feature of Notation3 that an unexpected token begins, if any.
func unsupported(value, rest string) string {
	switch value {
	case "{":
		return "a nested formula is not supported; braces may only enclose the body or the head of a rule, and a dot must end each rule"
	case "!", "^":
		return "a path with " + value + " is not supported; write its steps as triples"
	case "@forAll":
		return "@forAll is not supported; write variables as ?name"
	case "@forSome":
		return "@forSome is not supported; write blank nodes as _:name"
	case "@keywords", "has", "@has", "is", "@is", "of", "@of":
		return "the keyword " + quote(value) + " is not supported; write subject, predicate and object"
	case "<":
		if strings.HasPrefix(rest, "<<") {
			return "a quoted triple in << >> is not supported"
		}
		if strings.HasPrefix(rest, "<-") {
			return "an inverse predicate with <- is not supported; swap the subject and the object"
		}
	}
	return ""
}

// quote shows the start of a token.
func quote(value string) string { return fmt.Sprintf("%.40q", value) }

// expectation puts the first item of what participle expected into words.
func (s *Source) expectation(err *participle.UnexpectedTokenError) string {
	bare := participle.UnexpectedTokenError{Unexpected: err.Unexpected}
	rest, found := strings.CutPrefix(err.Message(), bare.Message()+" (expected ")
	if !found {
		return ""
	}
	first, _, _ := strings.Cut(strings.TrimSuffix(rest, ")"), " ")
	if words := cmp.Or(s.Productions[first], productionWords[first]); words != "" {
		return "; expected " + words
	}
	if strings.HasPrefix(first, `"`) {
		return "; expected " + first
	}
	return ""
}

var productionWords = map[string]string{
	"Node": "a term", "Atom": "a term", "Verb": "a predicate", "Block": `"{"`,
	"Datatype": "the IRI of a datatype", "<iri>": "an IRI in < >", "<prefix>": "a prefix such as ex:",
	"IRI": "an IRI", "Predicate": "an IRI", "Variable": "a variable", "<integer>": "a whole number",
}

type loneTriple struct {
	Subject Atom `parser:"@@"`
	Verb    Verb `parser:"@@"`
	Object  Atom `parser:"@@ '.'?"`
}

var tripleParser = sync.OnceValue(func() *participle.Parser[loneTriple] { return MustBuild[loneTriple]() })

// ParseTriple reads one generalized triple without variables, such as
// "ex:rex a ex:Dog". The final dot is optional, and blank nodes keep their
// labels. Of two prefixes with one name, the later counts.
func ParseTriple(name, text string, prefixes []syntax.Prefix) (rdf.Triple, error) {
	source, err := NewSource(name, text)
	if err != nil {
		return rdf.Triple{}, err
	}
	tree, err := Parse(tripleParser(), source)
	if err != nil {
		return rdf.Triple{}, err
	}
	expander := NewExpander(source, "", prefixes)
	var terms [3]rdf.Term
	for i, atom := range [...]Atom{tree.Subject, tree.Verb.Atom, tree.Object} {
		if terms[i], err = expander.Term(atom); err != nil {
			return rdf.Triple{}, err
		}
		if terms[i].Kind() == rdf.KindVariable {
			return rdf.Triple{}, source.Errorf(atom.Offset(), "a triple cannot hold the variable %s", terms[i])
		}
	}
	return rdf.Triple{S: terms[0], P: terms[1], O: terms[2]}, nil
}
