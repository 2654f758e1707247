package stream

import (
	"context"
	"fmt"
	"io"
	"sync"

	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/work"
)

// maxWorkers is more than the one goroutine that cuts chunks can serve.
const maxWorkers = 8

// Output says how Write writes.
type Output struct {
	// TriplesOnly makes a named graph an error.
	TriplesOnly bool
	// Union puts every statement into the default graph.
	Union bool
	// Axioms writes the closed schema into each graph.
	Axioms bool
}

// Write writes a line for each statement of the sources and for its
// consequences, in input order. It calls w only on the caller's goroutine.
func (m *Mapper) Write(ctx context.Context, w io.Writer, out Output, sources []formats.Source) error {
	documents, err := formats.Expand(sources...)
	if err != nil {
		return err
	}
	if err := m.warnOfSchema(ctx); err != nil {
		return err
	}
	ctx, stop := context.WithCancel(ctx)
	chunks := min(work.Workers(ctx), maxWorkers) + 2 // one is being filled, and one written
	c := &cutter{ctx: ctx, out: out, free: make(chan *chunk, chunks), queue: make(chan *chunk, chunks), graphs: map[string]bool{}}
	c.running = make(chan struct{}, work.Workers(ctx))
	axioms, err := m.axioms(ctx, out)
	for range chunks {
		c.free <- &chunk{mapper: m, axioms: axioms}
	}
	defer c.busy.Wait()
	defer stop()
	if err != nil {
		return err
	}
	var readErr error
	c.busy.Go(func() {
		defer close(c.queue)
		readErr = c.readAll(documents)
	})
	for next := range c.queue {
		if err := next.writeTo(ctx, w); err != nil {
			return err
		}
		c.free <- next
	}
	return readErr
}

func (m *Mapper) axioms(ctx context.Context, out Output) ([][3]part, error) {
	if !out.Axioms {
		return nil, nil
	}
	picked, err := m.pick(ctx, m.kernel.state, m.kernel.Schema())
	var lines [][3]part
	for t := range picked.All {
		lines = append(lines, [3]part{{known: t.S}, {known: t.P}, {known: t.O}})
	}
	return lines, err
}

// maxGraphBytes bounds the memory for the names of graphs that have their axioms.
const maxGraphBytes = 4 << 20

// cutter is the sink that cuts statements into chunks. The readers' batches
// depend on timing. Chunks depend on the statements alone, and so does the output.
type cutter struct {
	ctx         context.Context
	out         Output
	free, queue chan *chunk
	running     chan struct{} // holds a token for each chunk that is being mapped
	busy        sync.WaitGroup

	file       string
	filling    *chunk
	locals     []syntax.Local // in the chunk, by the number in the batch
	graphs     map[string]bool
	graphBytes int
}

func (c *cutter) readAll(documents []formats.Source) error {
	for i, document := range documents {
		c.file = document.Name()
		err := formats.Read(c.ctx, document, syntax.Scope(i), c)
		if c.pass(); err != nil {
			return err
		}
	}
	if !c.out.Axioms || len(c.graphs) > 0 {
		return c.ctx.Err()
	}
	if err := c.take(); err != nil {
		return err
	}
	c.filling.openings = append(c.filling.openings, 0) // the empty graph has the axioms too
	c.pass()
	return c.ctx.Err()
}

func (*cutter) Prefix(syntax.Prefix) {}

// WantLines makes c a syntax.LineSink.
func (*cutter) WantLines() {}

func (c *cutter) Statements(batch *syntax.Batch) error {
	c.locals = append(c.locals[:0], make([]syntax.Local, batch.Terms()+1)...)
	for i, st := range batch.Statements {
		if c.out.Union {
			st.G = 0
		} else if st.G != 0 && c.out.TriplesOnly {
			return fmt.Errorf("ntriples cannot express the named graph %s; write nquads", batch.Text(st.G))
		}
		if err := c.take(); err != nil {
			return err
		}
		to := &c.filling.batch
		st = syntax.Statement{S: c.local(batch, st.S), P: c.local(batch, st.P), O: c.local(batch, st.O), G: c.local(batch, st.G)}
		if n := len(to.Statements); c.out.Axioms && (n == 0 || to.Statements[n-1].G != st.G) {
			c.enter(st.G)
		}
		to.Statements, to.Lines = append(to.Statements, st), append(to.Lines, batch.Line(i))
		if to.Full() {
			c.pass()
			clear(c.locals)
		}
	}
	return nil
}

func (c *cutter) local(batch *syntax.Batch, l syntax.Local) syntax.Local {
	if l != 0 && c.locals[l] == 0 {
		to, text, hash := &c.filling.batch, batch.Text(l), batch.Hash(l)
		if c.locals[l] = to.Find(text, hash); c.locals[l] == 0 {
			c.locals[l] = to.Add(text, hash)
		}
	}
	return c.locals[l]
}

// enter has the axioms written before the next statement, unless its graph is
// remembered to have them.
func (c *cutter) enter(graph syntax.Local) {
	const bytesPerEntry = 64
	var name []byte
	if graph != 0 {
		name = c.filling.batch.Text(graph)
	}
	if c.graphs[string(name)] {
		return
	}
	if c.graphBytes += bytesPerEntry + len(name); c.graphBytes > maxGraphBytes {
		c.graphs, c.graphBytes = map[string]bool{}, 0
	}
	c.graphs[string(name)] = true
	c.filling.openings = append(c.filling.openings, len(c.filling.batch.Statements))
}

// take makes sure that a chunk is being filled.
func (c *cutter) take() error {
	if c.filling != nil {
		return nil
	}
	select {
	case c.filling = <-c.free:
		c.filling.reset(c.file)
		return nil
	case <-c.ctx.Done():
		return c.ctx.Err()
	}
}

// pass has the chunk being filled mapped and written. Chunks get their tokens
// in order, so the one that the writer waits for always has its own.
func (c *cutter) pass() {
	full := c.filling
	if c.filling = nil; full == nil {
		return
	}
	c.running <- struct{}{}
	c.queue <- full
	c.busy.Go(func() {
		defer func() { <-c.running }()
		full.run(c.ctx)
	})
}
