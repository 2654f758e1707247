package main

import (
	"context"
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"go.uber.org/zap"

	"github.com/tacit/tacit/query/endpoint"
)

// pollInterval is also how long changed files must rest before they are read.
const pollInterval = 300 * time.Millisecond

// reloader replaces the data of a handler, one reading at a time.
type reloader struct {
	files   servedFiles
	watch   bool
	load    func(context.Context) (endpoint.Data, error)
	handler *endpoint.Handler
	log     *zap.Logger

	seen stamp // the files at the last look
	due  bool  // they are to be read once they rest
}

func (r *reloader) run(ctx context.Context, hangups <-chan os.Signal) {
	for {
		var poll <-chan time.Time
		if r.watch || r.due {
			poll = time.After(pollInterval)
		}
		select {
		case <-ctx.Done():
			return
		case <-hangups:
			r.seen, r.due = r.files.stamp(), false
		case <-poll:
			if r.noteChange() || !r.due {
				continue
			}
			r.due = false
		}
		r.reload(ctx)
		debug.FreeOSMemory()
	}
}

func (r *reloader) noteChange() bool {
	now := r.files.stamp()
	if now.equal(r.seen) {
		return false
	}
	r.seen, r.due = now, true
	return true
}

func (r *reloader) reload(ctx context.Context) {
	start := time.Now()
	var data endpoint.Data
	err := r.files.repeatable()
	if err == nil {
		data, err = r.load(ctx)
	}
	switch {
	case ctx.Err() != nil:
	case r.noteChange(): // what was read may be half old and half new
		r.log.Info("the files changed while they were read; waiting for them to rest")
	case err != nil:
		r.log.Error("the old data stays in service: " + err.Error())
	default:
		r.handler.Replace(data)
		r.log.Info("reloaded " + describeData(data) + " in " + time.Since(start).Round(time.Millisecond).String())
	}
}

// releaseMemoryWhenIdle gives back what a burst of work has left behind, which
// the runtime keeps for minutes if nothing allocates.
func releaseMemoryWhenIdle(ctx context.Context) {
	const (
		interval = time.Second
		idle     = 1 << 20  // at most so many bytes are allocated in an idle interval
		burst    = 16 << 20 // and so many are worth a collection
	)
	allocated := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	var previous, released uint64
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(interval):
		}
		metrics.Read(allocated)
		now := allocated[0].Value.Uint64()
		if now-previous < idle && now-released > burst {
			runtime.GC() // pooled buffers outlive one collection
			debug.FreeOSMemory()
			released = now
		}
		previous = now
	}
}
