package grammar

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/tacit/tacit/internal/iri"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

var sameAs = rdf.IRI(term.OWL + "sameAs")

// Expander turns the trees of one source into terms and patterns, under the
// directives so far. Written blank nodes keep their labels; the others get
// labels that the source does not use.
type Expander struct {
	source     *Source
	base       string
	namespaces map[string]string
	declared   []syntax.Prefix

	anonymous int             // the number in the last label made
	written   map[string]bool // labels of the source that could be made too
}

// NewExpander starts with the given prefixes. Without a base, a relative IRI is an error.
func NewExpander(source *Source, base string, prefixes []syntax.Prefix) *Expander {
	e := &Expander{source: source, base: base, namespaces: map[string]string{}}
	for _, prefix := range prefixes {
		e.namespaces[prefix.Name] = prefix.IRI
	}
	return e
}

// Prefixes returns those that the source has declared, in order.
func (e *Expander) Prefixes() []syntax.Prefix { return slices.Clone(e.declared) }

// Base returns the base IRI in effect, or "".
func (e *Expander) Base() string { return e.base }

// Declare puts a directive into effect.
func (e *Expander) Declare(directive Directive) error {
	d := cmp.Or(directive.SPARQL, (*sparqlDirective)(directive.Turtle))
	resolved, err := e.resolve(&d.IRI)
	if err != nil {
		return err
	}
	name, isPrefix := strings.CutSuffix(d.Prefix, ":")
	if !isPrefix {
		e.base = resolved
		return nil
	}
	e.namespaces[name] = resolved
	// The copies let go of the source.
	e.declared = append(e.declared, syntax.Prefix{Name: strings.Clone(name), IRI: strings.Clone(resolved)})
	return nil
}

// resolve returns the absolute IRI of a token in angle brackets.
func (e *Expander) resolve(token *lexer.Token) (string, error) {
	reference := unescape(token.Value[1 : len(token.Value)-1])
	if term.HasScheme(reference) {
		return reference, nil
	}
	if e.base == "" {
		return "", e.source.Errorf(token.Pos.Offset, "the relative IRI %s needs a base; declare one with BASE <...>", token.Value)
	}
	return iri.Resolve(e.base, reference), nil
}

func (e *Expander) iri(token *lexer.Token) (rdf.Term, error) {
	if token.Type == iriToken {
		resolved, err := e.resolve(token)
		return rdf.IRI(resolved), err
	}
	name, local, _ := strings.Cut(token.Value, ":")
	namespace, known := e.namespaces[name]
	if !known {
		return rdf.Any, e.source.Errorf(token.Pos.Offset, "undefined prefix %q; declare it with PREFIX %s: <...>", name, name)
	}
	return rdf.IRI(namespace + strings.ReplaceAll(local, `\`, "")), nil
}

// Term returns the term that an atom stands for.
func (e *Expander) Term(atom Atom) (rdf.Term, error) {
	switch token := atom.token; token.Type {
	case variableToken:
		return rdf.Var(token.Value[len("?"):]), nil
	case blankToken:
		return rdf.Blank(token.Value[len("_:"):]), nil
	case stringToken:
		return e.literal(atom)
	case integerToken, decimalToken, doubleToken:
		return rdf.TypedLiteral(token.Value, numberTypes[token.Type]), nil
	case wordToken:
		return rdf.TypedLiteral(strconv.FormatBool(strings.EqualFold(token.Value, "true")), rdf.XSDBoolean), nil
	case typeToken:
		return rdf.Type, nil
	case punctuationToken:
		if !e.source.Notation3 {
			return rdf.Any, e.source.Errorf(atom.Offset(), `unexpected "="; write owl:sameAs`)
		}
		return sameAs, nil
	default:
		return e.iri(token)
	}
}

var numberTypes = map[lexer.TokenType]rdf.Term{
	integerToken: rdf.XSDInteger, decimalToken: rdf.XSDDecimal, doubleToken: rdf.XSDDouble,
}

func (e *Expander) literal(atom Atom) (rdf.Term, error) {
	text := atom.token.Value
	quotes := len(quoteOf(text))
	lexical := unescape(text[quotes : len(text)-quotes])
	switch {
	case atom.suffix == nil:
		return rdf.Literal(lexical), nil
	case atom.suffix.Type == atWordToken:
		return rdf.LangLiteral(lexical, atom.suffix.Value[len("@"):]), nil
	default:
		datatype, err := e.iri(atom.suffix)
		return rdf.TypedLiteral(lexical, datatype), err
	}
}

// FreshBlank returns a blank node that the source has no other way to name.
func (e *Expander) FreshBlank() rdf.Term {
	const stem = "anon"
	if e.written == nil {
		e.written = map[string]bool{}
		for after := range strings.SplitSeq(e.source.text, "_:"+stem) {
			e.written[stem+after[:span(after, 0, isDigit)]] = true
		}
	}
	for {
		e.anonymous++
		if label := stem + strconv.Itoa(e.anonymous); !e.written[label] {
			return rdf.Blank(label)
		}
	}
}
