package eval

import (
	"context"
	"errors"

	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

// Rows yields the solutions of a Select or an Ask.
func Rows(ctx context.Context, q *algebra.Query, d Dataset, o Options, yield func(row []rdf.Term) bool) error {
	return errors.ErrUnsupported
}

// Triples yields the result of a Construct or a Describe.
func Triples(ctx context.Context, q *algebra.Query, d Dataset, o Options, yield func(rdf.Triple) bool) error {
	return errors.ErrUnsupported
}
