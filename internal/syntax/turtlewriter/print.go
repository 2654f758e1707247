package turtlewriter

import (
	"context"
	"io"
	"iter"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/work"
)

const (
	indent     = "    "
	lineWidth  = 100 // in bytes; objects that would pass it get a line each
	bufferSize = 1 << 16
)

// printer prints a layout. After a failure its loops end and it writes no more.
type printer struct {
	*layout
	short shortTerms

	send   func([]byte) error
	buffer []byte
	err    error

	column  int
	started bool // whether a blank line must come before the next paragraph
	done    int  // quads printed
}

func printDocument(ctx context.Context, w io.Writer, plan *layout, short shortTerms) error {
	p := &printer{layout: plan, short: short}
	p.send = func(text []byte) error {
		if err := ctx.Err(); err != nil {
			return err
		}
		work.Report(ctx, work.Progress{Phase: "writing", Unit: "triples", Done: int64(p.done), Total: int64(len(plan.quads))})
		_, err := w.Write(text)
		return err
	}
	for _, prefix := range short.prefixes {
		p.put("@prefix ", prefix.Name, ": <", prefix.IRI, "> .")
		p.newline(0)
		p.started = true
	}
	for quads := range runs(plan.quads, graphOf) {
		if p.graph(quads); p.err != nil {
			break
		}
	}
	p.flush()
	return p.err
}

func (p *printer) graph(quads []dict.Quad) {
	name := quads[0].G
	if name == dict.None {
		p.subjects(quads, 0)
		return
	}
	p.paragraph(0)
	p.put(p.short.text(name), " {")
	p.newline(0)
	p.started = false
	p.subjects(quads, 1)
	p.put("}")
	p.newline(0)
}

func (p *printer) subjects(quads []dict.Quad, level int) {
	for about := range runs(quads, subjectOf) {
		if p.err != nil {
			return
		}
		subject := about[0].S
		if p.node(subject).inline() {
			continue
		}
		p.paragraph(level)
		if p.node(subject).shape == anonymous {
			p.put("[] ")
		} else {
			p.put(p.short.text(subject), " ")
		}
		// A lone pair needs no margin for others, so its brackets close under the subject.
		if len(about) == 1 {
			p.predicates(about, level)
		} else {
			p.predicates(about, level+1)
		}
		p.put(" .")
		p.newline(0)
	}
}

func (p *printer) predicates(quads []dict.Quad, level int) {
	for rest := quads; len(rest) > 0 && p.err == nil; {
		if len(rest) < len(quads) {
			p.put(" ;")
			p.newline(level)
		}
		run := firstRun(rest, predicateOf)
		p.put(p.verb(run[0].P), " ")
		p.objects(run, level)
		rest = rest[len(run):]
	}
}

func (p *printer) verb(id dict.ID) string {
	if id == p.typ {
		return "a"
	}
	return p.short.text(id)
}

func (p *printer) objects(quads []dict.Quad, level int) {
	oneLine := len(quads) == 1 || p.fits(func(yield func(dict.ID) bool) {
		for _, q := range quads {
			if !yield(q.O) {
				return
			}
		}
	})
	at := level
	for i := 0; i < len(quads) && p.err == nil; i++ {
		switch {
		case i == 0:
		case oneLine || p.isBlock(quads[i-1].O) && p.isBlock(quads[i].O):
			p.put(", ")
		default:
			at = level + 1
			p.put(",")
			p.newline(at)
		}
		p.done++
		p.object(quads[i].O, at)
	}
}

func (p *printer) object(id dict.ID, level int) {
	switch text, isAtom := p.atom(id); {
	case isAtom:
		p.put(text)
	case p.node(id).shape == cell:
		p.list(id, level)
	case p.isBlock(id):
		p.put("[")
		p.newline(level + 1)
		p.predicates(p.properties(id), level+1)
		p.newline(level)
		p.put("]")
	default:
		p.put("[ ")
		p.predicates(p.properties(id), level)
		p.put(" ]")
	}
}

func (p *printer) list(head dict.ID, level int) {
	oneLine := p.fits(p.members(head))
	gap := func(level int) {
		if oneLine {
			p.put(" ")
		} else {
			p.newline(level)
		}
	}
	p.put("(")
	for member := range p.members(head) {
		if p.err != nil {
			return
		}
		gap(level + 1)
		p.done += p.node(head).count
		p.object(member, level+1)
	}
	gap(level)
	p.put(")")
}

// atom returns the text of an object that has nothing nested in it.
func (p *printer) atom(id dict.ID) (string, bool) {
	switch n := p.node(id); {
	case id == p.empty:
		return "()", true
	case !n.inline():
		return p.short.text(id), true
	default:
		return "[]", n.count == 0
	}
}

// isBlock reports whether id is a nested node that says too much for one line.
func (p *printer) isBlock(id dict.ID) bool {
	if n := p.node(id); n.shape != nested || n.count == 0 {
		return false
	}
	quads := p.properties(id)
	_, isAtom := p.atom(quads[0].O)
	return len(quads) > 1 || !isAtom
}

// fits reports whether the objects are atoms with room on the current line.
func (p *printer) fits(objects iter.Seq[dict.ID]) bool {
	column := p.column
	for id := range objects {
		text, isAtom := p.atom(id)
		if column += len(text) + len(", "); !isAtom || column > lineWidth {
			return false
		}
	}
	return true
}

func (p *printer) put(texts ...string) {
	for _, text := range texts {
		p.buffer = append(p.buffer, text...)
		p.column += len(text)
	}
}

func (p *printer) paragraph(level int) {
	if p.started {
		p.newline(level)
	} else {
		p.indent(level)
	}
	p.started = true
}

func (p *printer) newline(level int) {
	if len(p.buffer) >= bufferSize {
		p.flush()
	}
	p.buffer, p.column = append(p.buffer, '\n'), 0
	p.indent(level)
}

func (p *printer) indent(level int) {
	for range level {
		p.put(indent)
	}
}

func (p *printer) flush() {
	if p.err == nil {
		p.err = p.send(p.buffer)
	}
	p.buffer = p.buffer[:0]
}
