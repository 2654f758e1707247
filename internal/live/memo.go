package live

import (
	"context"
	"sync"
)

// memos holds what was computed from one version, by the type of the result.
type memos struct{ sync.Map }

type memo[T any] struct {
	computing chan struct{} // a lock that a context can stop waiting for
	done      chan struct{}
	value     *T
}

// Derive returns the one T of a version, and computes it if nobody has. A
// failure is not remembered, as it may be the caller's alone.
func Derive[T any](ctx context.Context, v *Version, compute func() (*T, error)) (*T, error) {
	key := (*T)(nil)
	entry, found := v.derived.Load(key)
	if !found {
		entry, _ = v.derived.LoadOrStore(key, &memo[T]{computing: make(chan struct{}, 1), done: make(chan struct{})})
	}
	m := entry.(*memo[T])
	select {
	case <-m.done:
		return m.value, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	case m.computing <- struct{}{}:
	}
	value, err := compute()
	if err != nil {
		<-m.computing
		return nil, err
	}
	m.value = value
	close(m.done) // the lock stays taken
	return value, nil
}
