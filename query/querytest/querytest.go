// Package querytest has assertions about queries and graphs, for Go tests.
//
// [Contained], [NotContained] and [Equivalent] compare queries on all databases
// at once: two tableau queries, or two in SPARQL.
// [Entails], [EquivalentGraphs] and [Isomorphic] compare graphs.
//
// An assertion reports a failure with Errorf, and returns whether it passed.
// Bad input fails the test, and so does a question that stays undecided.
package querytest

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"unicode"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/parser"
)

// assert runs a check, whose error is the text of the failure.
func assert(t testing.TB, name string, options []Option, check func(context.Context, *settings) error) bool {
	t.Helper()
	s := newSettings(options)
	// The test's own context has ended by the time that its cleanups run.
	ctx := context.Background()
	if s.timeout != 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, s.timeout)
		defer cancel()
	}
	err := check(ctx, s)
	if err != nil {
		t.Errorf("querytest.%s: %s", name, failureText(err, s))
	}
	return err == nil
}

func failureText(err error, s *settings) string {
	if fault, ok := errors.AsType[*parser.SyntaxError](err); ok {
		return err.Error() + "\n" + pointAt(fault.Excerpt, fault.ExcerptColumn)
	}
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Sprintf("undecided after %v; raise the limit with querytest.WithTimeout\n%v", s.timeout, err)
	case errors.Is(err, engine.ErrLimit):
		return "undecided: " + err.Error()
	}
	return err.Error()
}

// pointAt shows line with a caret under its character at column, from 1.
func pointAt(line string, column int) string {
	line = strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, line)
	return "  " + line + "\n  " + strings.Repeat(" ", max(column-1, 0)) + "^"
}
