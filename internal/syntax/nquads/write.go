package nquads

import (
	"context"
	"io"
	"sync"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/work"
)

const (
	pageQuads = 1 << 12
	// pageBytes stops the formatting of a page whose terms are huge.
	pageBytes = 2 << 20
)

// Write writes a line for each statement, generalized or not, in order.
// It calls w only on the caller's goroutine.
func Write(ctx context.Context, w io.Writer, out syntax.Output) error {
	pages := 1
	if workers := min(work.Workers(ctx), maxWorkers); workers > 1 {
		pages = workers + 1
	}
	ring := pageRing{w: w, terms: out.Terms, pages: make([]page, pages), total: out.Count}
	defer ring.wait()
	for quads := range out.Quads {
		if err := ring.add(ctx, quads); err != nil {
			return err
		}
	}
	for range pages {
		if err := ring.turn(ctx); err != nil {
			return err
		}
	}
	return nil
}

// page is a run of statements that one goroutine formats.
type page struct {
	quads     []dict.Quad
	formatted int // how many of them have been made text
	text      []byte
	busy      sync.WaitGroup
}

// format replaces the text by that of the next statements.
func (p *page) format(terms *dict.Dict) {
	text, quads := p.text[:0], p.quads[p.formatted:]
	for ; len(quads) > 0 && len(text) < pageBytes; quads = quads[1:] {
		q, graph := quads[0], ""
		if q.G != dict.None {
			graph = terms.Text(q.G)
		}
		text = appendLine(text, terms.Text(q.S), terms.Text(q.P), terms.Text(q.O), graph)
	}
	p.text, p.formatted = text, len(p.quads)-len(quads)
}

// pageRing fills one page while the others are being formatted.
type pageRing struct {
	w              io.Writer
	terms          *dict.Dict
	pages          []page
	filling        int
	written, total int
}

func (r *pageRing) add(ctx context.Context, quads []dict.Quad) error {
	for len(quads) > 0 {
		p := &r.pages[r.filling]
		n := min(len(quads), pageQuads-len(p.quads))
		p.quads, quads = append(p.quads, quads[:n]...), quads[n:]
		if len(p.quads) == pageQuads {
			if err := r.turn(ctx); err != nil {
				return err
			}
		}
	}
	return ctx.Err()
}

// turn has the page being filled formatted, and frees the oldest by writing it.
func (r *pageRing) turn(ctx context.Context) error {
	if full := &r.pages[r.filling]; len(r.pages) > 1 && len(full.quads) > 0 {
		full.busy.Go(func() { full.format(r.terms) })
	}
	r.filling = (r.filling + 1) % len(r.pages)
	p := &r.pages[r.filling]
	p.busy.Wait()
	for {
		if err := emit(ctx, r.w, p.text); err != nil {
			return err
		}
		if p.formatted == len(p.quads) {
			break
		}
		p.format(r.terms)
	}
	r.written += len(p.quads)
	p.quads, p.text, p.formatted = p.quads[:0], p.text[:0], 0
	work.Report(ctx, work.Progress{Phase: "writing", Unit: "triples", Done: int64(r.written), Total: int64(r.total)})
	return nil
}

func (r *pageRing) wait() {
	for i := range r.pages {
		r.pages[i].busy.Wait()
	}
}

// BatchWriter writes statements straight from batches. The zero value is ready.
type BatchWriter struct{ text []byte }

// Write writes a line for each statement of the batch, and holds none back.
func (bw *BatchWriter) Write(ctx context.Context, w io.Writer, batch *syntax.Batch) error {
	for rest := batch.Statements; len(rest) > 0; {
		text := bw.text[:0]
		for ; len(rest) > 0 && len(text) < pageBytes; rest = rest[1:] {
			st := rest[0]
			var graph []byte
			if st.G != 0 {
				graph = batch.Text(st.G)
			}
			text = appendLine(text, batch.Text(st.S), batch.Text(st.P), batch.Text(st.O), graph)
		}
		bw.text = text
		if err := emit(ctx, w, text); err != nil {
			return err
		}
	}
	return nil
}

func appendLine[T term.Bytes](dst []byte, subject, predicate, object, graph T) []byte {
	dst = append(append(dst, subject...), ' ')
	dst = append(append(dst, predicate...), ' ')
	dst = append(dst, object...)
	if len(graph) > 0 {
		dst = append(append(dst, ' '), graph...)
	}
	return append(dst, " .\n"...)
}

func emit(ctx context.Context, w io.Writer, text []byte) error {
	if err := ctx.Err(); err != nil || len(text) == 0 {
		return err
	}
	n, err := w.Write(text)
	if err == nil && n < len(text) {
		return io.ErrShortWrite
	}
	return err
}
