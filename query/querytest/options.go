package querytest

import (
	"context"
	"time"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/rules"
)

const defaultTimeout = 10 * time.Second

// Option configures an assertion.
type Option struct{ apply func(*settings) }

type settings struct {
	regime  closure.Regime
	mode    query.Mode
	timeout time.Duration
	schemas []func(context.Context) (*engine.Graph, error)
	rules   []string
	closure []closure.Option
}

// WithRegime sets the regime. The default is [closure.RDFS].
func WithRegime(regime closure.Regime) Option {
	return Option{func(s *settings) { s.regime = regime }}
}

// WithSchema adds triples that hold in every database and beside every graph.
func WithSchema[G Graph](schema G) Option {
	read := func(ctx context.Context) (*engine.Graph, error) { return readGraph(ctx, "schema", schema) }
	return Option{func(s *settings) { s.schemas = append(s.schemas, read) }}
}

// WithRules adds rules, written in Notation3, to the regime's.
func WithRules(text string) Option {
	return Option{func(s *settings) { s.rules = append(s.rules, text) }}
}

// WithMode sets the notion of containment. The default is [query.ByEntailment].
// Assertions about graphs ignore it.
func WithMode(mode query.Mode) Option {
	return Option{func(s *settings) { s.mode = mode }}
}

// WithClosure passes options, such as [closure.WithDatatypes], to the reasoner.
func WithClosure(options ...closure.Option) Option {
	return Option{func(s *settings) { s.closure = append(s.closure, options...) }}
}

// WithTimeout sets the time after which an assertion fails as undecided. The
// default is 10 seconds, and 0 is no limit.
func WithTimeout(limit time.Duration) Option {
	return Option{func(s *settings) { s.timeout = limit }}
}

func newSettings(options []Option) *settings {
	s := &settings{timeout: defaultTimeout}
	for _, option := range options {
		if option.apply != nil {
			option.apply(s)
		}
	}
	return s
}

// reasoner returns a reasoner in which the triples of g are asserted.
func (s *settings) reasoner(ctx context.Context, g *engine.Graph) (*closure.Reasoner, error) {
	var options []closure.Option
	for _, read := range s.schemas {
		schema, err := read(ctx)
		if err != nil {
			return nil, err
		}
		options = append(options, closure.WithSchema(schema))
	}
	for _, text := range s.rules {
		set, err := rules.Parse("rules", text)
		if err != nil {
			return nil, err
		}
		options = append(options, closure.WithRules(set))
	}
	return closure.Of(ctx, g, s.regime, append(options, s.closure...)...)
}
