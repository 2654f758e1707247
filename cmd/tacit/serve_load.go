package main

import (
	"context"
	"fmt"
	"io"

	"github.com/tacit/tacit/internal/live"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/query/endpoint"
	"github.com/tacit/tacit/query/sparql"
)

// warmingQuery closes and checks every graph. As it gives an object and no
// predicate, it also looks into each index by object.
const warmingQuery = `SELECT (COUNT(*) AS ?n) { { ?s ?p () } UNION { GRAPH ?g { ?s ?p () } } }`

// load reads the files into data that is ready for its first query. It works
// on copies, so that neither the flags nor the session keep old data alive.
func (f *serveFlags) load(ctx context.Context, server *session, paths []string) (endpoint.Data, error) {
	flags, s := f.datasetFlags, &session{log: server.log, console: server.console}
	defer s.reportSkips()
	d, err := flags.sparqlDataset(ctx, s, paths, true)
	if err != nil {
		return endpoint.Data{}, err
	}
	defer s.phase(ctx, "indexing")()
	data := endpoint.Data{Reasoner: d.Reasoner(), Dataset: d}
	err = warm(ctx, data, flags.datasetOptions(func(clash error) { s.log.Warn(clash.Error()) }))
	return data, flags.adviseOnClash(err, sparqlClashAdvice)
}

// warm does the work that would otherwise count against the first queries' time.
func warm(ctx context.Context, data endpoint.Data, options []sparql.Option) error {
	for _, table := range (*live.Engine)(data.Reasoner.Engine).Current().State.Aliased().Stored().Tables {
		if err := ctx.Err(); err != nil {
			return err
		}
		table.Spans(store.Whole(store.ByObject), func([]store.Pair) bool { return true })
	}
	q, err := sparql.Parse("<warming>", warmingQuery)
	if err != nil {
		return err
	}
	return q.Select(ctx, data.Dataset, options...).Write(io.Discard, sparql.TSV)
}

func describeData(data endpoint.Data) string {
	return fmt.Sprintf("a default graph of %s under %v", amount(int64(data.Reasoner.Graph().Len()), "triples"), data.Reasoner.Regime())
}
