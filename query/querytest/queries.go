package querytest

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/anyquery"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/query"
)

// Contained asserts that on every database the query wide gives all that the
// query narrow gives. A failure shows a database on which it does not.
func Contained(t testing.TB, narrow, wide string, options ...Option) bool {
	t.Helper()
	return assert(t, "Contained", options, func(ctx context.Context, s *settings) error {
		return s.expect(ctx, query.Contained, namedText{"narrow", narrow}, namedText{"wide", wide})
	})
}

// NotContained asserts that on some database the query a gives what the query
// b does not. A failure shows the substitutions that prove containment.
func NotContained(t testing.TB, a, b string, options ...Option) bool {
	t.Helper()
	return assert(t, "NotContained", options, func(ctx context.Context, s *settings) error {
		return s.expect(ctx, query.NotContained, namedText{"a", a}, namedText{"b", b})
	})
}

// Equivalent asserts that each query is contained in the other. A failure
// shows a counterexample for each direction that has one.
func Equivalent(t testing.TB, a, b string, options ...Option) bool {
	t.Helper()
	return assert(t, "Equivalent", options, func(ctx context.Context, s *settings) error {
		first, second := namedText{"a", a}, namedText{"b", b}
		forth := s.expect(ctx, query.Contained, first, second)
		if _, answered := errors.AsType[verdictError](forth); forth != nil && !answered {
			return forth
		}
		return errors.Join(forth, s.expect(ctx, query.Contained, second, first))
	})
}

// namedText is a query, with the name of the parameter that held it.
type namedText struct{ name, text string }

// verdictError is a verdict other than the one that the test wants.
type verdictError struct{ error }

func (s *settings) expect(ctx context.Context, want query.Outcome, first, second namedText) error {
	verdict, err := s.decide(ctx, first, second)
	switch {
	case err != nil || verdict.Outcome == want:
		return err
	case verdict.Outcome == query.Undecided && ctx.Err() != nil:
		return fmt.Errorf("%s: %w", verdict.Reason, ctx.Err())
	}
	return verdictError{fmt.Errorf("want query %q %v in query %q (regime %v, mode %v), but it is %v",
		first.name, want, second.name, s.regime, s.mode, verdict)}
}

func (q namedText) parse(ctx context.Context) (anyquery.Query, error) {
	return anyquery.Read(ctx, parser.Reader(strings.NewReader(q.text), parser.Auto, parser.WithName(q.name)))
}

func (s *settings) decide(ctx context.Context, first, second namedText) (query.Verdict, error) {
	narrow, err := first.parse(ctx)
	if err != nil {
		return query.Verdict{}, err
	}
	wide, err := second.parse(ctx)
	if err != nil {
		return query.Verdict{}, err
	}
	r, err := s.reasoner(ctx, new(engine.Graph))
	if err != nil {
		return query.Verdict{}, err
	}
	return narrow.ContainedIn(ctx, wide, r, s.mode)
}
