package nquads

import (
	"context"
	"io"
	"sync/atomic"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/work"
)

// maxWorkers is more than the one goroutine that takes their results can serve.
const maxWorkers = 16

// block is a run of whole lines and what parsing made of it.
type block struct {
	text []byte
	end  error // why no block follows, if none does

	batch      syntax.Batch
	parsed     int // bytes before the line at fault
	lines      int // line ends among those bytes
	namedGraph bool
	fault      *fault

	ready chan struct{}
}

// pipeline yields parsed blocks in input order. A fixed number of blocks go
// round, which bounds memory.
type pipeline struct {
	dialect dialect
	current *block
	inline  *cutter // set when there are no workers

	// turn holds the cutter while no worker is reading, and is closed at the end.
	turn        chan *cutter
	free, queue chan *block
	skipParsing atomic.Bool
}

// startPipeline starts workers that last until the input or ctx ends.
func startPipeline(ctx context.Context, r io.Reader, d dialect) *pipeline {
	workers := min(work.Workers(ctx), maxWorkers)
	if workers == 1 {
		return &pipeline{dialect: d, current: &block{}, inline: &cutter{r: r}}
	}
	blocks := 2*workers + 1
	p := &pipeline{dialect: d, turn: make(chan *cutter, 1), free: make(chan *block, blocks), queue: make(chan *block, blocks)}
	p.turn <- &cutter{r: r}
	for range blocks {
		p.free <- &block{ready: make(chan struct{}, 1)}
	}
	for range workers {
		go p.work(ctx)
	}
	return p
}

// work reads the blocks that it parses, so that they are in its core's cache.
func (p *pipeline) work(ctx context.Context) {
	for {
		input, err := receive(ctx, p.turn)
		if err != nil || input == nil {
			return
		}
		b, err := receive(ctx, p.free)
		if err != nil {
			return
		}
		b.text, b.end = input.cut(b.text)
		p.queue <- b
		if b.end == nil {
			p.turn <- input
		} else {
			close(p.turn)
		}
		p.parse(b)
		b.ready <- struct{}{}
	}
}

func (p *pipeline) parse(b *block) {
	if !p.skipParsing.Load() {
		p.dialect.parse(b)
	}
}

// next returns the next block, which is valid until the call after.
func (p *pipeline) next(ctx context.Context) (*block, error) {
	if p.inline != nil {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		p.current.text, p.current.end = p.inline.cut(p.current.text)
		p.parse(p.current)
		return p.current, nil
	}
	if p.current != nil {
		p.free <- p.current
	}
	var err error
	if p.current, err = receive(ctx, p.queue); err != nil {
		return nil, err
	}
	_, err = receive(ctx, p.current.ready)
	return p.current, err
}

func receive[T any](ctx context.Context, from <-chan T) (value T, err error) {
	select {
	case value = <-from:
	case <-ctx.Done():
	}
	return value, ctx.Err()
}

// unparsed returns the input from the line at fault in b, the current block.
func (p *pipeline) unparsed(ctx context.Context, b *block) io.Reader {
	p.skipParsing.Store(true)
	return &remainder{text: b.text[b.parsed:], end: b.end, next: func() (*block, error) { return p.next(ctx) }}
}

// remainder joins blocks into a stream again.
type remainder struct {
	text []byte
	end  error
	next func() (*block, error)
}

func (r *remainder) Read(dst []byte) (int, error) {
	for len(r.text) == 0 {
		if r.end != nil {
			return 0, r.end
		}
		if b, err := r.next(); err != nil {
			r.end = err
		} else {
			r.text, r.end = b.text, b.end
		}
	}
	n := copy(dst, r.text)
	r.text = r.text[n:]
	return n, nil
}
