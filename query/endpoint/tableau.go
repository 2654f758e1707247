package endpoint

import (
	"net/http"
	"strings"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/live"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/rdf"
)

func (x *exchange) serveTableau() error {
	directType := plainText
	if strings.HasPrefix(x.req.Header.Get("Content-Type"), sparqlType) {
		directType = sparqlType // so that a SPARQL client can send it
	}
	values, err := x.parameters(directType)
	if err != nil {
		return err
	}
	if values.Get("default-graph-uri") != "" || values.Get("named-graph-uri") != "" {
		return refuse(http.StatusBadRequest, "a tableau query reads the default graph, and takes no dataset")
	}
	text, err := single(values, "query")
	if err != nil {
		return err
	}
	q, err := query.Parse(queryName, text, parser.WithBase(x.address()))
	if err != nil {
		return malformed(err)
	}
	return x.answerWithGraph(func() (*engine.Graph, error) {
		if err := x.checkRoom(q.Premise); err != nil {
			return nil, err
		}
		return q.Answer(x.req.Context(), x.Reasoner, query.WithLimit(x.settings.maxTriples()))
	})
}

// checkRoom fails if the closure with the premise is too large to be normalized.
// A short premise can imply much, and a normal form spells out all equal names.
func (x *exchange) checkRoom(premise []rdf.Triple) error {
	ctx, limit := x.req.Context(), x.settings.maxTriples()
	if limit == 0 {
		return nil
	}
	state := (*live.Engine)(x.Reasoner.Engine).Current().State
	if len(premise) > 0 {
		g, err := graph.Extend(ctx, state.Terms(), premise)
		if err != nil {
			return err
		}
		if state, err = state.Bounded(work.Limit(limit)).Extend(ctx, g.Terms(), g.Triples()); err != nil {
			return err
		}
	}
	if closed := state.Aliased(); closed.Len()-closed.Stored().Len() > limit {
		return refuse(http.StatusInsufficientStorage, "there are too many equal names for a tableau query within the memory limit; use SPARQL")
	}
	return nil
}
