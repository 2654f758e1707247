package rules

import (
	"cmp"
	"context"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/grammar"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

// piece is a rule file up to the next dot.
type piece struct {
	Directives []grammar.Directive `parser:"@@*"`
	Statement  *statement          `parser:"@@?"`
}

// statement is a rule if it has a link, and facts otherwise. The true or false
// that may begin a rule is read as the subject of Facts.
type statement struct {
	Pos       lexer.Position
	Left      *grammar.Block   `parser:"( @@"`
	LeftLink  *link            `parser:"  @@?"`
	Facts     *grammar.Triples `parser:"| @@"`
	FactsLink *link            `parser:"  ( (?= '=>' | '<=' ) @@ )? )"`
	End       lexer.Token      `parser:"@'.'"`
}

func (s *statement) link() *link { return cmp.Or(s.LeftLink, s.FactsLink) }

// link is an arrow or log:implies, with the right side of the rule.
type link struct {
	Pos      lexer.Position
	Arrow    string         `parser:"( @( '=>' | '<=' )"`
	Verb     *grammar.Verb  `parser:"| @@ )"`
	Block    *grammar.Block `parser:"( @@"`
	Constant *grammar.Atom  `parser:"| @@ )"`
}

var (
	pieceParser = sync.OnceValue(func() *participle.Parser[piece] { return grammar.MustBuild[piece]() })

	implies   = rdf.IRI(logNamespace + "implies")
	trueTerm  = rdf.TypedLiteral("true", rdf.XSDBoolean)
	falseTerm = rdf.TypedLiteral("false", rdf.XSDBoolean)
)

// Parse reads rules and facts in the Horn part of Notation3. The name appears
// in errors, which are of type *parser.SyntaxError, and its last element in the
// names of rules without "# @name". A relative IRI needs a base directive.
func Parse(name, text string) (*Set, error) { return parse(name, text, "") }

// ParseFile is [Parse] on the content of a file, whose IRI is the base.
// It is decompressed and decoded like a [parser.File] with the same options.
func ParseFile(path string, options ...parser.Option) (*Set, error) {
	source := formats.Source(parser.File(path, options...))
	text, base, err := formats.ReadText(context.Background(), source)
	if err != nil {
		return nil, err
	}
	return parse(source.Name(), text, base)
}

// loader builds a set from the pieces of one file.
type loader struct {
	source   *grammar.Source
	expander *grammar.Expander
	set      Set

	fileName    string // for rules without a name
	nextName    string // from "# @name"
	lastRuleEnd int    // a line
}

func parse(name, text, base string) (*Set, error) {
	source, err := grammar.NewSource(name, text)
	if err != nil {
		return nil, err
	}
	source.Notation3 = true
	l := loader{source: source, expander: grammar.NewExpander(source, base, nil), fileName: oneLine(filepath.Base(name))}
	if err := grammar.Statements(pieceParser(), source, l.load); err != nil {
		return nil, err
	}
	set := l.set
	set.prefixes = l.expander.Prefixes()
	return &set, nil
}

// oneLine makes text fit to be the name of a rule.
func oneLine(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text))
}

func (l *loader) load(p *piece, comments []grammar.Comment) error {
	for _, comment := range comments {
		if err := l.readName(comment); err != nil {
			return err
		}
	}
	for _, directive := range p.Directives {
		if err := l.expander.Declare(directive); err != nil {
			return err
		}
	}
	s := p.Statement
	if s == nil {
		return nil
	}
	name := l.nextName
	l.nextName = ""
	switch {
	case s.link() != nil:
		if name == "" {
			name = l.fileName + ":" + strconv.Itoa(s.Pos.Line)
		}
		l.lastRuleEnd = s.End.Pos.Line
		return l.loadRule(name, s)
	case s.Left != nil:
		return l.source.Errorf(s.End.Pos.Offset, `unexpected "."; expected "=>" or "<=" after the braces`)
	default:
		return l.loadFacts(*s.Facts)
	}
}

func (l *loader) readName(comment grammar.Comment) error {
	if !strings.Contains(comment.Text, "@name") {
		return nil
	}
	keyword, name, _ := strings.Cut(oneLine(comment.Text), " ")
	switch {
	case keyword != "@name":
		return nil
	case name == "":
		return l.source.Errorf(comment.Offset, "@name must be followed by the name of the next rule")
	case comment.Line == l.lastRuleEnd:
		return l.source.Errorf(comment.Offset, "@name must stand on a line before its rule, not after one")
	}
	l.nextName = strings.Clone(strings.TrimSpace(name))
	return nil
}

func (l *loader) loadFacts(tree grammar.Triples) error {
	patterns, err := l.expander.Patterns(tree)
	if err != nil {
		return err
	}
	for i, pattern := range patterns {
		if why := checkFact(pattern.Triple); why != nil {
			return l.locate(why, patterns[i:])
		}
		l.set.facts = append(l.set.facts, pattern.Triple)
	}
	return nil
}

// side is the body or the head of a rule. Without patterns it is true, unless isFalse.
type side struct {
	patterns []grammar.Pattern
	isFalse  bool
}

func (l *loader) loadRule(name string, s *statement) error {
	body, head, err := l.sides(s)
	if err != nil {
		return err
	}
	if body.isFalse {
		return l.source.Errorf(s.Pos.Offset, "false can only be the head of a rule")
	}
	rule := Rule{Name: name}
	for _, p := range body.patterns {
		if _, comparison := operators[p.P]; comparison {
			rule.Conditions = append(rule.Conditions, Condition{p.S, p.P, p.O})
		} else {
			rule.Body = append(rule.Body, p.Triple)
		}
	}
	for _, p := range head.patterns {
		rule.Head = append(rule.Head, p.Triple)
	}
	bound := rule.bound()
	if why := rule.checkPremises(bound); why != nil {
		return l.locate(why, body.patterns)
	}
	if why := rule.checkHead(bound); why != nil {
		return l.locate(why, head.patterns)
	}
	// Empty braces are true, so such a rule says nothing; an empty Head would be false.
	if len(rule.Head) > 0 || head.isFalse {
		rule.replaceBlanks()
		l.set.rules = append(l.set.rules, rule)
	}
	return nil
}

func (l *loader) sides(s *statement) (body, head side, err error) {
	link := s.link()
	var constant *grammar.Atom
	if s.Facts != nil {
		if constant = s.Facts.Subject.Atom; constant == nil || len(s.Facts.Properties) > 0 {
			return body, head, l.source.Errorf(link.Pos.Offset, "the triples before %s must be in braces", link.Arrow)
		}
	}
	if body, err = l.side(s.Left, constant); err != nil {
		return body, head, err
	}
	if link.Verb != nil {
		if err = l.checkImplies(link.Verb.Atom); err != nil {
			return body, head, err
		}
	}
	head, err = l.side(link.Block, link.Constant)
	if link.Arrow == "<=" {
		return head, body, err
	}
	return body, head, err
}

func (l *loader) checkImplies(verb grammar.Atom) error {
	predicate, err := l.expander.Term(verb)
	if err != nil || predicate == implies {
		return err
	}
	if why := checkPredicate(predicate); why != nil {
		return l.source.Errorf(verb.Offset(), "%s", why.message)
	}
	return l.source.Errorf(verb.Offset(), `a statement about a formula is not supported; expected "=>", "<=" or log:implies`)
}

func (l *loader) side(block *grammar.Block, constant *grammar.Atom) (side, error) {
	if block != nil {
		patterns, err := l.expander.Patterns(block.Triples()...)
		return side{patterns: patterns}, err
	}
	value, err := l.expander.Term(*constant)
	if err == nil && value != trueTerm && value != falseTerm {
		err = l.source.Errorf(constant.Offset(), "each side of a rule must be triples in braces, true or false")
	}
	return side{isFalse: value == falseTerm}, err
}

// locate points at the first occurrence of the culprit.
func (l *loader) locate(why *refusal, patterns []grammar.Pattern) error {
	offset := patterns[0].Offsets[0]
search:
	for _, pattern := range patterns {
		for i, t := range termsOf(pattern.Triple) {
			if t == why.culprit {
				offset = pattern.Offsets[i]
				break search
			}
		}
	}
	return l.source.Errorf(offset, "%s", why.message)
}
