package stream

import (
	"context"
	"io"
	"unsafe"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// A chunk's output goes round in a few pages, however much follows from it.
const (
	pageBytes     = 256 << 10
	pagesPerChunk = 10
)

// chunk is a run of statements of one document, which one goroutine maps.
type chunk struct {
	mapper *Mapper
	axioms [][3]part

	file     string
	batch    syntax.Batch
	openings []int // the statements before which the axioms are due

	roles     []role // by number in the batch
	templates map[shape]*template
	bytes     int // of the templates
	written   recent

	page        []byte
	full, empty chan []byte
	// These are set once full is closed.
	clash *rdf.Triple
	err   error
}

func (c *chunk) reset(file string) {
	c.batch.Reset()
	c.file, c.openings, c.clash, c.err = file, c.openings[:0], nil, nil
	c.full = make(chan []byte, pagesPerChunk)
	if c.empty == nil {
		c.templates, c.empty = map[shape]*template{}, make(chan []byte, pagesPerChunk)
		for range pagesPerChunk - 1 {
			c.empty <- nil
		}
	}
}

// writeTo writes the pages as they come, and returns what ended the mapping.
func (c *chunk) writeTo(ctx context.Context, w io.Writer) error {
	for page := range c.full {
		if err := ctx.Err(); err != nil {
			return err
		}
		if n, err := w.Write(page); err != nil {
			return err
		} else if n < len(page) {
			return io.ErrShortWrite
		}
		if cap(page) > 2*pageBytes {
			page = nil // it held a huge term
		}
		c.empty <- page[:0]
	}
	if c.clash != nil {
		if err := c.mapper.warnOf(ctx, *c.clash); err != nil {
			return err
		}
	}
	return c.err
}

func (c *chunk) run(ctx context.Context) {
	defer close(c.full)
	c.written.forget()
	c.roles = append(c.roles[:0], 0)
	for l := range syntax.Local(c.batch.Terms()) { //nolint:gosec // a batch is small
		c.roles = append(c.roles, c.mapper.kernel.roleOf(c.borrow(l+1)))
	}
	c.err = c.mapAll(ctx)
	if err := c.turnPage(ctx); c.err == nil {
		c.err = err
	}
}

func (c *chunk) mapAll(ctx context.Context) error {
	if len(c.batch.Statements) == 0 {
		return c.fill(ctx, c.axioms, syntax.Statement{})
	}
	itself, openings := [][3]part{{{position: 0}, {position: 1}, {position: 2}}}, c.openings
	for i, st := range c.batch.Statements {
		found, err := c.template(ctx, st)
		switch {
		case err != nil:
			return err
		case found.stops:
			return c.mapper.kernel.schemaError(ctx, c.triple(st), c.file, c.batch.Line(i))
		case found.clashes && c.clash == nil:
			c.clash = new(c.triple(st))
		}
		var axioms [][3]part
		if len(openings) > 0 && openings[0] == i {
			axioms, openings = c.axioms, openings[1:]
		}
		for _, lines := range [...][][3]part{axioms, itself, found.lines} {
			if err := c.fill(ctx, lines, st); err != nil {
				return err
			}
		}
	}
	return nil
}

// borrow returns a term that is valid until the chunk is reset.
func (c *chunk) borrow(l syntax.Local) rdf.Term { return rdf.Term(term.Spelled(c.text(l))) }

func (c *chunk) text(l syntax.Local) string {
	text := c.batch.Text(l)
	return unsafe.String(unsafe.SliceData(text), len(text))
}

func (c *chunk) triple(st syntax.Statement) rdf.Triple {
	own := func(l syntax.Local) rdf.Term { return rdf.Term(term.Spelled(string(c.batch.Text(l)))) }
	return rdf.Triple{S: own(st.S), P: own(st.P), O: own(st.O)}
}

// template looks in the chunk's own cache first, which needs no lock.
func (c *chunk) template(ctx context.Context, st syntax.Statement) (*template, error) {
	s := shape{roles: [3]role{c.roles[st.S], c.roles[st.P], c.roles[st.O]}, first: firsts(st.S, st.P, st.O)}
	if s.roles[2] == someLiteral {
		s.value = c.mapper.kernel.valueOf(c.borrow(st.O))
	}
	if found := c.templates[s]; found != nil {
		return found, nil
	}
	found, err := c.mapper.template(ctx, s, c.triple(st))
	if err != nil {
		return nil, err
	}
	if c.bytes += found.bytes(s); c.bytes > maxCacheBytes/maxWorkers {
		c.templates, c.bytes = map[shape]*template{}, 0
	}
	c.templates[s] = found
	return found, nil
}

// fill writes lines with the terms of st, except those written lately.
func (c *chunk) fill(ctx context.Context, lines [][3]part, st syntax.Statement) error {
	locals := [...]syntax.Local{st.S, st.P, st.O}
	for i := range lines {
		key := quadKey{3: uint32(st.G)}
		for j, p := range &lines[i] {
			if l := locals[p.position]; p.known != dict.None {
				key[j] = uint32(p.known)
			} else if c.roles[l].known() {
				key[j] = uint32(c.roles[l]) //nolint:gosec // a known role is a term number
			} else {
				key[j] = unknownKey(l)
			}
		}
		if !c.written.add(key) {
			continue
		}
		page := c.page
		for _, p := range &lines[i] {
			if p.known != dict.None {
				page = append(page, c.mapper.kernel.Terms().Text(p.known)...)
			} else {
				page = append(page, c.batch.Text(locals[p.position])...)
			}
			page = append(page, ' ')
		}
		if st.G != 0 {
			page = append(append(page, c.batch.Text(st.G)...), ' ')
		}
		if c.page = append(page, ".\n"...); len(c.page) >= pageBytes {
			if err := c.turnPage(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *chunk) turnPage(ctx context.Context) error {
	if err := ctx.Err(); err != nil || len(c.page) == 0 {
		return err
	}
	c.full <- c.page
	select {
	case c.page = <-c.empty:
		if c.page == nil && c.batch.Full() {
			c.page = make([]byte, 0, pageBytes+pageBytes/16)
		}
		return nil
	case <-ctx.Done():
		c.page = nil
		return ctx.Err()
	}
}
