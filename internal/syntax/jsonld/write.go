package jsonld

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
)

// Write writes one object for each subject of each graph, in order of first
// appearance. Literals stay strings and lists stay statements, so nothing is
// lost. If JSON-LD cannot express a statement, it writes nothing.
func Write(ctx context.Context, w io.Writer, out syntax.Output) error {
	all := layout{terms: out.Terms, subjects: map[dict.ID][]dict.ID{}, about: map[subjectIn][]pair{}, schemes: map[string]bool{}}
	for quads := range out.Quads {
		for _, q := range quads {
			if err := cmp.Or(ctx.Err(), all.add(q)); err != nil {
				return err
			}
		}
	}
	p := printer{layout: all, ctx: ctx, out: bufio.NewWriter(w), namer: newNamer(out.Prefixes, all.schemes)}
	if err := p.document(); err != nil {
		return err
	}
	return p.out.Flush()
}

type (
	subjectIn struct{ graph, subject dict.ID }
	pair      struct{ predicate, object dict.ID }
)

// layout groups statements by graph and subject.
type layout struct {
	terms    *dict.Dict
	named    []dict.ID
	subjects map[dict.ID][]dict.ID // by graph
	about    map[subjectIn][]pair
	schemes  map[string]bool
}

func (l *layout) add(q dict.Quad) error {
	s, p, o := l.terms.Text(q.S), l.terms.Text(q.P), l.terms.Text(q.O)
	if !l.admitNode(s) || p[0] != '<' || !l.admitNode(p) || !l.admitNode(o) && !l.admitLiteral(o) {
		return fmt.Errorf("JSON-LD cannot express %.80s %.80s %.80s, which is generalized or has an invalid term; write N-Quads instead", s, p, o)
	}
	if q.G != dict.None && l.subjects[q.G] == nil {
		if name := l.terms.Text(q.G); !l.admitNode(name) {
			return fmt.Errorf("JSON-LD cannot name a graph %.80s; write N-Quads instead", name)
		}
		l.named = append(l.named, q.G)
	}
	key := subjectIn{q.G, q.S}
	pairs := l.about[key]
	if pairs == nil {
		l.subjects[q.G] = append(l.subjects[q.G], q.S)
	}
	l.about[key] = append(pairs, pair{q.P, q.O})
	return nil
}

// admitNode reports whether text is a blank node or a valid IRI, whose scheme it notes.
func (l *layout) admitNode(text string) bool {
	if text[0] != '<' {
		return text[0] == '_' && utf8.ValidString(text)
	}
	l.schemes[schemeOf(text[1:])] = true
	return validIRI(text[1 : len(text)-1])
}

func (l *layout) admitLiteral(text string) bool {
	if text[0] != '"' || !utf8.ValidString(text) {
		return false
	}
	_, datatype, language := term.SplitLiteral(text)
	return (language == "" || term.ValidLanguage(language)) && datatype[0] == '<' && l.admitNode(datatype)
}

type printer struct {
	layout
	namer
	ctx context.Context
	out *bufio.Writer
	err error
}

func (p *printer) put(parts ...string) {
	for _, part := range parts {
		_, p.err = p.out.WriteString(part) // a bufio.Writer keeps its first error
	}
}

func quote(text string) string { return string(appendString(nil, text)) }

func (p *printer) quotedName(id dict.ID) string { return quote(p.name(p.terms.Text(id))) }

// separator returns what goes before the i-th member of an array or object.
func separator(i int) string {
	if i == 0 {
		return "\n"
	}
	return ",\n"
}

func (p *printer) document() error {
	p.put("{\n")
	if len(p.prefixes) > 0 {
		p.put(`  "@context": {`)
		for i, prefix := range p.prefixes {
			p.put(separator(i), "    ", quote(prefix.Name), ": ", quote(prefix.IRI))
		}
		p.put("\n  },\n")
	}
	p.put(`  "@graph": [`)
	if err := p.graph(dict.None, "    "); err != nil {
		return err
	}
	for i, graph := range p.named {
		p.put(separator(i+len(p.subjects[dict.None])), "    {\n", `      "@id": `, p.quotedName(graph), ",\n", `      "@graph": [`)
		if err := p.graph(graph, "        "); err != nil {
			return err
		}
		p.put("\n      ]\n    }")
	}
	p.put("\n  ]\n}\n")
	return p.err
}

func (p *printer) graph(graph dict.ID, indent string) error {
	for i, subject := range p.subjects[graph] {
		p.put(separator(i), indent, "{\n", indent, `  "@id": `, p.quotedName(subject))
		pairs := p.about[subjectIn{graph, subject}]
		slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Compare(a.predicate, b.predicate) })
		for len(pairs) > 0 {
			count := 1
			for count < len(pairs) && pairs[count].predicate == pairs[0].predicate {
				count++
			}
			if err := p.property(pairs[:count], indent+"  "); err != nil {
				return err
			}
			pairs = pairs[count:]
		}
		p.put("\n", indent, "}")
	}
	return nil
}

// property writes pairs that share their predicate.
func (p *printer) property(pairs []pair, indent string) error {
	key, spell := p.quotedName(pairs[0].predicate), p.value
	isLiteral := func(v pair) bool { return p.terms.Text(v.object)[0] == '"' }
	if p.terms.Text(pairs[0].predicate) == "<"+term.RDF+"type>" && !slices.ContainsFunc(pairs, isLiteral) {
		key, spell = `"@type"`, p.quotedName
	}
	p.put(",\n", indent, key, ": ")
	if len(pairs) == 1 {
		p.put(spell(pairs[0].object))
		return cmp.Or(p.err, p.ctx.Err())
	}
	p.put("[")
	for i, v := range pairs {
		p.put(separator(i), indent, "  ", spell(v.object))
		if err := cmp.Or(p.err, p.ctx.Err()); err != nil {
			return err
		}
	}
	p.put("\n", indent, "]")
	return nil
}

func (p *printer) value(id dict.ID) string {
	text := p.terms.Text(id)
	if !strings.HasPrefix(text, `"`) {
		return `{"@id": ` + p.quotedName(id) + "}"
	}
	escaped, datatype, language := term.SplitLiteral(text)
	switch lexical := quote(term.Unescape(escaped)); {
	case language != "":
		return `{"@value": ` + lexical + `, "@language": ` + quote(language) + "}"
	case datatype != term.XSDString:
		return `{"@value": ` + lexical + `, "@type": ` + quote(p.name(datatype)) + "}"
	default:
		return lexical
	}
}
