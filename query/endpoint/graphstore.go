package endpoint

import (
	"context"
	"net/http"

	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query/sparql"
	"github.com/tacit/tacit/rdf"
)

// serveGraph is GET and HEAD of the Graph Store Protocol. It reads the graph by
// a query, which spells out equal names one triple at a time.
func (x *exchange) serveGraph() error {
	q, options, err := x.graphQuery()
	if err != nil {
		return err
	}
	format, err := negotiate(x, graphOffers())
	if err != nil {
		return err
	}
	var limit work.Limit
	if !formats.Format(format).LineBased() {
		limit = work.Limit(x.settings.maxTriples())
	}
	ctx, stop := context.WithCancelCause(x.req.Context())
	defer stop(nil)
	quads := func(yield func(rdf.Quad) bool) {
		count := 0
		for row, err := range q.Select(ctx, x.Dataset, options...).All() {
			if count++; err == nil && limit.Check(count) != nil {
				err = refuse(http.StatusInsufficientStorage, "the graph is too large for %v within the memory limit; accept application/n-triples", format)
			}
			if err != nil {
				stop(err)
				return
			}
			if x.req.Method == http.MethodHead || !yield(rdf.Quad{S: row[0], P: row[1], O: row[2]}) {
				return
			}
		}
	}
	if x.req.Method == http.MethodHead {
		quads(nil) // to learn whether the graph can be read
		return context.Cause(ctx)
	}
	err = parser.Write(ctx, x.out, format, quads, x.Reasoner.Graph().Prefixes()...)
	if ctx.Err() != nil {
		return context.Cause(ctx)
	}
	return x.blameFormat(err)
}

// graphQuery returns the query for all triples of the graph that the URL names.
func (x *exchange) graphQuery() (*sparql.Query, []sparql.Option, error) {
	values, err := x.parameters("")
	if err != nil {
		return nil, nil, err
	}
	names, err := graphNames(values, "graph")
	options := x.queryOptions()
	switch {
	case err != nil:
		return nil, nil, err
	case values.Has("default") && !values.Has("graph"):
	case values.Has("default") || len(names) != 1:
		return nil, nil, refuse(http.StatusBadRequest, "name one graph, with ?default or ?graph=IRI")
	case !x.Dataset.HasNamed(names[0]):
		return nil, nil, refuse(http.StatusNotFound, "there is no graph %s", names[0])
	default:
		options = append(options, sparql.WithFrom(names, nil))
	}
	q, err := sparql.Parse(queryName, "SELECT ?s ?p ?o { ?s ?p ?o }")
	return q, options, err
}
