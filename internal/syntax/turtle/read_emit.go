package turtle

import (
	"context"

	"github.com/tacit/tacit/internal/syntax"
)

// node is a term in use. It keeps its own spelling, since a statement can
// outlast any number of batches.
type node struct {
	text  []byte
	local syntax.Local // 0 until interned
	batch uint64       // the batch in which local holds
}

// reset returns the node's memory for a new spelling.
func (n *node) reset() []byte {
	n.local = 0
	return n.text[:0]
}

func (n *node) spell(text string) { n.text = append(n.reset(), text...) }

// emitter gathers statements into batches for a sink.
type emitter struct {
	sink    syntax.Sink
	batch   syntax.Batch
	flushed uint64 // batches so far
	ended   int    // how much of the batch comes from statements read to their end
	graph   node   // empty for the default graph
}

func (e *emitter) intern(n *node) syntax.Local {
	if n.local == 0 || n.batch != e.flushed {
		n.local, n.batch = e.batch.Intern(n.text), e.flushed
	}
	return n.local
}

func (e *emitter) emit(ctx context.Context, subject, predicate, object *node) error {
	statement := syntax.Statement{S: e.intern(subject), P: e.intern(predicate), O: e.intern(object)}
	if len(e.graph.text) > 0 {
		statement.G = e.intern(&e.graph)
	}
	e.batch.Statements = append(e.batch.Statements, statement)
	if e.batch.Full() {
		return e.flush(ctx)
	}
	return nil
}

func (e *emitter) endStatement() { e.ended = len(e.batch.Statements) }

// flushEnded leaves out an unfinished statement, whose last term may be cut short.
func (e *emitter) flushEnded(ctx context.Context) error {
	e.batch.Statements = e.batch.Statements[:e.ended]
	return e.flush(ctx)
}

func (e *emitter) flush(ctx context.Context) error {
	if len(e.batch.Statements) == 0 {
		return nil
	}
	err := ctx.Err()
	if err == nil {
		err = e.sink.Statements(&e.batch)
	}
	e.batch.Reset()
	e.flushed++
	e.ended = 0
	return err
}
