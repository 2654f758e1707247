package work

import "context"

// Lazy is a value that is computed when it is first needed. A failure is not
// remembered, as it may be the caller's alone.
type Lazy[T any] struct {
	computing chan struct{} // a lock that a context can stop waiting for
	done      chan struct{}
	value     T
}

// NewLazy returns a value that is yet to be computed.
func NewLazy[T any]() *Lazy[T] {
	return &Lazy[T]{computing: make(chan struct{}, 1), done: make(chan struct{})}
}

// Get returns the value, and computes it if nobody has.
func (l *Lazy[T]) Get(ctx context.Context, compute func() (T, error)) (value T, err error) {
	select {
	case <-l.done:
		return l.value, nil
	case <-ctx.Done():
		return value, ctx.Err()
	case l.computing <- struct{}{}:
	}
	if value, err = compute(); err != nil {
		<-l.computing
		return value, err
	}
	l.value = value
	close(l.done) // the lock stays taken
	return value, nil
}
