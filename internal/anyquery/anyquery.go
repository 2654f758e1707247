// Package anyquery compares queries whose language only their text tells.
package anyquery

import (
	"context"
	"fmt"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/sparql/parse"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/query/sparql"
)

// Query is a tableau query or a SPARQL query.
type Query struct {
	name    string
	tableau *query.Tableau
	sparql  *sparql.Query
}

// Read parses a query. It reads the source once, so that may be a pipe.
func Read(ctx context.Context, source parser.Source) (Query, error) {
	q := Query{name: formats.Source(source).Name()}
	text, base, err := formats.ReadText(ctx, formats.Source(source))
	switch {
	case err != nil:
	case parse.IsTableau(text):
		q.tableau, err = query.Parse(q.name, text, parser.WithBase(base))
	default:
		q.sparql, err = sparql.Parse(q.name, text, parser.WithBase(base))
	}
	return q, err
}

// ContainedIn decides containment, if both queries are in one language.
func (q Query) ContainedIn(ctx context.Context, other Query, r *closure.Reasoner, mode query.Mode) (query.Verdict, error) {
	switch {
	case q.tableau != nil && other.tableau != nil:
		return q.tableau.ContainedIn(ctx, other.tableau, r, mode)
	case q.tableau != nil:
		return query.Verdict{}, mixed(q, other)
	case other.tableau != nil:
		return query.Verdict{}, mixed(other, q)
	case mode != query.ByEntailment:
		return query.Verdict{}, fmt.Errorf("the mode %v is for tableau queries, and these are SPARQL", mode)
	}
	return q.sparql.ContainedIn(ctx, other.sparql, r)
}

func mixed(tableau, other Query) error {
	return fmt.Errorf("%s is a tableau query and %s is not: write both in one language", tableau.name, other.name)
}
