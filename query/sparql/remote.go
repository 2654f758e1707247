package sparql

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"net/url"
	"strings"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/fetch"
	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/internal/sparql/results"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

// ErrUnavailable is matched by the error for a graph or a service that the
// dataset lacks and that may not or cannot be fetched.
var ErrUnavailable = errors.New("not available")

func unavailable(what string, name rdf.Term, err error) error {
	if _, refused := errors.AsType[*fetch.RefusedError](err); refused {
		return fmt.Errorf("the %s %s is %w: %w; see --allow-fetch", what, name, ErrUnavailable, err)
	}
	return fmt.Errorf("the %s %s is %w: %w", what, name, ErrUnavailable, err)
}

// fetchGraph returns the union of the graphs of a remote document.
func (s *settings) fetchGraph(ctx context.Context, name rdf.Term) (*graph.Graph, error) {
	policy, err := fetch.Allow(s.fetchable...)
	if err != nil {
		return nil, err
	}
	var accepted []string
	for _, format := range formats.All() {
		accepted = append(accepted, format.MediaType())
	}
	document, err := policy.Get(ctx, name.Value(), strings.Join(accepted, ", "))
	if err != nil {
		return nil, unavailable("graph", name, err)
	}
	source := parser.Reader(bytes.NewReader(document.Body), parser.Format(formats.OfMediaType(document.MediaType)),
		parser.WithName(name.Value()), parser.WithBase(document.URL), parser.WithFetch(s.fetchable...))
	data, err := engine.Read(work.WithLimit(ctx, s.limit), source)
	if err != nil {
		return nil, unavailable("graph", name, err)
	}
	return (*graph.Graph)(data.Union()), nil
}

func (s *settings) askService(ctx context.Context, name rdf.Term, text string) (*algebra.Values, error) {
	address, allowed := name.Value(), s.fetchable
	if mapped, known := s.services[name]; known {
		prefix, _, _ := strings.Cut(mapped, "?")
		address, allowed = mapped, append([]string{prefix}, allowed...)
	}
	policy, err := fetch.Allow(allowed...)
	if err != nil {
		return nil, err
	}
	document, err := policy.Post(ctx, address, results.JSON.MediaType()+", "+results.XML.MediaType()+";q=0.9", url.Values{"query": {text}})
	if err != nil {
		return nil, unavailable("service", name, err)
	}
	format := results.JSON
	if strings.HasSuffix(document.MediaType, "xml") {
		format = results.XML
	}
	rows, boolean, err := results.Read(document.Body, format)
	if err == nil && boolean != nil {
		err = errors.New("it answered with a boolean in place of rows")
	}
	if err != nil {
		return nil, unavailable("service", name, err)
	}
	return rows, nil
}
