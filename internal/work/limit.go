package work

import (
	"context"
	"errors"
	"fmt"
)

// ErrLimit is matched by every error that reports a size or work limit.
var ErrLimit = errors.New("limit reached")

// LimitError reports that a result would have more triples than allowed.
type LimitError struct {
	Triples int // the limit
}

func (e *LimitError) Error() string {
	return fmt.Sprintf("the result has more than the limit of %d triples", e.Triples)
}

// Unwrap returns ErrLimit.
func (e *LimitError) Unwrap() error { return ErrLimit }

// Limit is the most triples that a result may have. Below 1 there is no limit.
type Limit int

// Check returns a *LimitError if so many triples are too many.
func (l Limit) Check(triples int) error {
	if l > 0 && triples > int(l) {
		return &LimitError{int(l)}
	}
	return nil
}

type limitKey struct{}

// WithLimit bounds what is read or built under ctx. Below 1 it changes nothing.
func WithLimit(ctx context.Context, limit Limit) context.Context {
	if limit < 1 {
		return ctx
	}
	return context.WithValue(ctx, limitKey{}, limit)
}

// LimitOf returns the limit set by WithLimit, or 0.
func LimitOf(ctx context.Context) Limit {
	limit, _ := ctx.Value(limitKey{}).(Limit)
	return limit
}
