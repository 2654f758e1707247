// Package work carries, in a context, how a call may use the machine and whom
// it tells of its progress. It also runs tasks on that many workers.
package work

import (
	"context"
	"runtime"
)

type (
	workersKey  struct{}
	progressKey struct{}
)

// WithWorkers limits work under ctx to n goroutines. Below 1 it changes nothing.
func WithWorkers(ctx context.Context, n int) context.Context {
	if n < 1 {
		return ctx
	}
	return context.WithValue(ctx, workersKey{}, n)
}

// Workers returns how many goroutines may work at once.
func Workers(ctx context.Context) int {
	if n, ok := ctx.Value(workersKey{}).(int); ok {
		return n
	}
	return runtime.GOMAXPROCS(0)
}

// Progress says how far a phase of work has come.
type Progress struct {
	Phase string // such as "reading data.nt"
	Unit  string // such as "bytes" or "triples"
	Done  int64
	Total int64 // 0 when unknown
}

// WithProgress has report called as work under ctx goes on. It is called
// often and from any goroutine, so it must be cheap and safe for that.
func WithProgress(ctx context.Context, report func(Progress)) context.Context {
	return context.WithValue(ctx, progressKey{}, report)
}

// Report passes progress to whoever asked for it.
func Report(ctx context.Context, progress Progress) {
	if report, ok := ctx.Value(progressKey{}).(func(Progress)); ok {
		report(progress)
	}
}
