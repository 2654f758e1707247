package sparql

import (
	"slices"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/rdf"
)

// Option configures one run of a query.
type Option struct{ apply func(*settings) }

type settings struct {
	bindings          map[rdf.Term]rdf.Term
	premises          []*graph.Graph
	normalForm        bool
	mergedFrom        bool
	from, fromNamed   []rdf.Term
	fetchable         []string
	services          map[rdf.Term]string
	maxBytes          int64
	limit             work.Limit
	allowInconsistent bool
	warn              func(error)
}

func newSettings(options []Option) *settings {
	s := &settings{bindings: map[rdf.Term]rdf.Term{}, services: map[rdf.Term]string{}}
	for _, option := range options {
		if option.apply != nil {
			option.apply(s)
		}
	}
	return s
}

// WithBinding runs the query as if value stood wherever the variable does.
func WithBinding(variable, value rdf.Term) Option {
	return Option{func(s *settings) { s.bindings[variable] = value }}
}

// WithPremise merges triples into the default graph, for this run only.
func WithPremise(premise *engine.Graph) Option {
	return Option{func(s *settings) {
		if premise != nil && premise.Len() > 0 {
			s.premises = append(s.premises, (*graph.Graph)(premise))
		}
	}}
}

// WithNormalForm matches each graph's normal form in place of its closure, so
// that equivalent data gives the same rows.
func WithNormalForm() Option { return Option{func(s *settings) { s.normalForm = true }} }

// WithMergedFrom keeps the blank nodes of several FROM graphs apart. Without it
// those graphs are united, and shared nodes stay shared.
func WithMergedFrom() Option { return Option{func(s *settings) { s.mergedFrom = true }} }

// WithFrom replaces the query's FROM and FROM NAMED, unless both lists are empty.
func WithFrom(defaults, named []rdf.Term) Option {
	return Option{func(s *settings) { s.from, s.fromNamed = slices.Clone(defaults), slices.Clone(named) }}
}

// WithFetch lets FROM and SERVICE reach URLs at or below the prefixes. They are
// compared by scheme, host, port and whole path segments, after each redirect too.
func WithFetch(urlPrefixes ...string) Option {
	return Option{func(s *settings) { s.fetchable = append(s.fetchable, urlPrefixes...) }}
}

// WithService sends SERVICE <name> to a URL, which needs no [WithFetch].
func WithService(name rdf.Term, url string) Option {
	return Option{func(s *settings) { s.services[name] = url }}
}

// WithMemoryLimit fails a run, with an error that matches [engine.ErrLimit], once
// sorting, grouping and the like hold about so many bytes.
func WithMemoryLimit(bytes int64) Option { return Option{func(s *settings) { s.maxBytes = bytes }} }

// WithLimit fails a run with an [*engine.LimitError] rather than build or fetch
// a graph of more triples. That includes the closure of a graph that FROM builds.
func WithLimit(triples int) Option {
	return Option{func(s *settings) { s.limit = work.Limit(triples) }}
}

// WithInconsistency says what to do about an inconsistent graph. Under owl-rl
// the query fails with a *closure.InconsistencyError, unless allow is true. If it
// is answered, that error goes to warn, which may be nil.
func WithInconsistency(allow bool, warn func(error)) Option {
	return Option{func(s *settings) { s.allowInconsistent, s.warn = allow, warn }}
}
