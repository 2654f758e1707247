// Package eval evaluates the SPARQL algebra, lazily and on term numbers.
package eval

import (
	"context"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/sparql/view"
	"github.com/tacit/tacit/rdf"
)

// Dataset is what a query is asked of.
type Dataset struct {
	// Terms numbers all graphs.
	Terms   *dict.Dict
	Default *view.Graph
	Names   []dict.ID
	// Named returns nil, nil if there is no such graph. It may close the graph on first use.
	Named func(name dict.ID) (*view.Graph, error)
}

// Options say how to evaluate.
type Options struct {
	// Bindings has terms that stand for variables, which stay visible in the result.
	Bindings map[rdf.Term]rdf.Term
	// Service answers the query of a SERVICE. Without it every SERVICE fails.
	Service func(ctx context.Context, endpoint rdf.Term, text string) (*algebra.Values, error)
	// MaxBytes bounds what sorting, grouping, DISTINCT, hash tables and computed
	// terms hold. The error matches work.ErrLimit. 0 is no bound.
	MaxBytes int64
	// Plain evaluates the algebra bottom-up, as it stands.
	Plain bool
}
