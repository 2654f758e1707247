package sparql

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/sparql/eval"
	"github.com/tacit/tacit/internal/sparql/parse"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

// Query is a parsed query.
type Query struct{ tree *algebra.Query }

// Parse reads a query. The name appears in errors, which are of type
// *parser.SyntaxError. [parser.WithBase] gives a base for relative IRIs.
func Parse(name, text string, options ...parser.Option) (*Query, error) {
	return parseSource(parser.Reader(strings.NewReader(text), parser.Auto, append([]parser.Option{parser.WithName(name)}, options...)...))
}

// ParseFile is [Parse] on the content of a file, whose IRI is the base.
func ParseFile(path string, options ...parser.Option) (*Query, error) {
	return parseSource(parser.File(path, options...))
}

func parseSource(source parser.Source) (*Query, error) {
	text, base, err := formats.ReadText(context.Background(), formats.Source(source))
	if err != nil {
		return nil, err
	}
	tree, err := parse.Query(formats.Source(source).Name(), text, base)
	if err != nil {
		return nil, err
	}
	return &Query{tree}, nil
}

// Form is the kind of result that a query has.
type Form uint8

// The forms.
const (
	Select    = Form(algebra.Select)
	Ask       = Form(algebra.Ask)
	Construct = Form(algebra.Construct)
	Describe  = Form(algebra.Describe)
)

// String returns the keyword.
func (f Form) String() string {
	if f > Describe {
		return fmt.Sprintf("Form(%d)", uint8(f))
	}
	return [...]string{Select: "SELECT", Ask: "ASK", Construct: "CONSTRUCT", Describe: "DESCRIBE"}[f]
}

// Form tells which method runs q: Select, Ask, or for the other two, Graph.
func (q *Query) Form() Form { return Form(q.tree.Form) }

func (q *Query) wrongForm(method string) error {
	return fmt.Errorf("the method %s cannot run a query of the form %v", method, q.Form())
}

// Ask runs an ASK query.
func (q *Query) Ask(ctx context.Context, d *Dataset, options ...Option) (found bool, err error) {
	if q.Form() != Ask {
		return false, q.wrongForm("Ask")
	}
	data, how, err := newSettings(options).prepare(ctx, q, d)
	if err != nil {
		return false, err
	}
	err = eval.Rows(ctx, q.tree, data, how, func([]rdf.Term) bool {
		found = true
		return false
	})
	return found && err == nil, err
}

// Graph runs a CONSTRUCT or DESCRIBE query. DESCRIBE gives the triples of each
// resource, and of the blank nodes that they lead to.
func (q *Query) Graph(ctx context.Context, d *Dataset, options ...Option) (*engine.Graph, error) {
	if q.Form() != Construct && q.Form() != Describe {
		return nil, q.wrongForm("Graph")
	}
	s := newSettings(options)
	data, how, err := s.prepare(ctx, q, d)
	if err != nil {
		return nil, err
	}
	var triples store.Builder
	var tooMany error
	builder, count := new(dict.Dict).Extend(), 0
	err = eval.Triples(ctx, q.tree, data, how, func(t rdf.Triple) bool {
		triples.Add(builder.InternTriple(t))
		count++
		tooMany = s.limit.Check(count)
		return tooMany == nil
	})
	if err = cmp.Or(err, tooMany); err != nil {
		return nil, err
	}
	terms, err := builder.Dict()
	if err != nil {
		return nil, err
	}
	return (*engine.Graph)(graph.New(terms, triples.Set(), q.prefixes(d))), nil
}

func (q *Query) prefixes(d *Dataset) []parser.Prefix {
	return slices.Concat(q.tree.Prefixes, d.prefixes)
}
