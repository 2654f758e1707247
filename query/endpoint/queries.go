package endpoint

import (
	"bytes"
	"errors"
	"io"
	"net/http"
	"slices"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/workbench"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query/sparql"
)

func (x *exchange) serveSPARQL() error {
	values, err := x.parameters(sparqlType)
	if err != nil {
		return err
	}
	if !values.Has("query") && x.req.Method != http.MethodPost {
		return x.serveDescription()
	}
	text, err := single(values, "query")
	if err != nil {
		return err
	}
	defaults, err := graphNames(values, "default-graph-uri")
	if err != nil {
		return err
	}
	named, err := graphNames(values, "named-graph-uri")
	if err != nil {
		return err
	}
	q, err := sparql.Parse(queryName, text, parser.WithBase(x.address()))
	if err != nil {
		return malformed(err)
	}
	ctx, options := x.req.Context(), x.queryOptions()
	if len(defaults)+len(named) > 0 {
		options = append(options, sparql.WithFrom(defaults, named))
	}
	if q.Form() == sparql.Construct || q.Form() == sparql.Describe {
		return x.answerWithGraph(func() (*engine.Graph, error) { return q.Graph(ctx, x.Dataset, options...) })
	}
	format, err := negotiate(x, rowOffers())
	if err != nil {
		return err
	}
	if q.Form() == sparql.Select {
		return q.Select(ctx, x.Dataset, options...).Write(x.out, format)
	}
	found, err := q.Ask(ctx, x.Dataset, options...)
	if err != nil {
		return err
	}
	return sparql.WriteBoolean(x.out, format, found)
}

func (x *exchange) queryOptions() []sparql.Option {
	limits := []sparql.Option{sparql.WithMemoryLimit(max(x.settings.memoryLimit, 0)), sparql.WithLimit(x.settings.maxTriples())}
	return slices.Concat(limits, x.settings.queryOptions)
}

func (x *exchange) answerWithGraph(compute func() (*engine.Graph, error)) error {
	format, err := negotiate(x, graphOffers())
	if err != nil {
		return err
	}
	g, err := compute()
	if err != nil {
		return err
	}
	return x.blameFormat(g.Write(x.req.Context(), x.out, format))
}

// blameFormat explains the failure to write a finished graph: if the client has
// been sent nothing, the format cannot express it.
func (x *exchange) blameFormat(err error) error {
	if err == nil || x.out.started || errors.Is(err, engine.ErrLimit) {
		return err
	}
	return refuse(http.StatusNotAcceptable, "%v; accept another format", err)
}

func (x *exchange) serveWorkbench() error {
	x.req.Body = io.NopCloser(bytes.NewReader(x.body))
	return workbench.ServeAPI(x.out, x.req, x.Reasoner)
}
