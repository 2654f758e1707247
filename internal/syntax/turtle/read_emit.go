package turtle

import (
	"context"
	"fmt"

	"github.com/tacit/tacit/internal/syntax"
)

// maxHeldBytes leaves room for the longest term, or a list of a million members.
const maxHeldBytes = 2 * syntax.MaxTermBytes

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
	flushed uint64      // how often the numbers of the batch have lapsed
	ended   syntax.Mark // how much of the batch comes from statements read to their end
	sinkErr error
	located bool  // whether the sink wants lines
	emitted place // of the last statement, if so
	graph   node  // empty for the default graph
}

func (e *emitter) intern(n *node) syntax.Local {
	if n.local == 0 || n.batch != e.flushed {
		n.local, n.batch = e.batch.Intern(n.text), e.flushed
	}
	return n.local
}

func (r *reader) emit(subject, predicate, object *node) error {
	statement := syntax.Statement{S: r.intern(subject), P: r.intern(predicate), O: r.intern(object)}
	if len(r.graph.text) > 0 {
		statement.G = r.intern(&r.graph)
	}
	r.batch.Statements = append(r.batch.Statements, statement)
	if r.located {
		r.batch.Lines = append(r.batch.Lines, r.advance(&r.emitted))
	}
	switch {
	case !r.batch.Full():
		return nil
	case !r.lenient:
		return r.flush(r.ctx)
	case r.batch.BytesSince(r.ended) > maxHeldBytes:
		return r.refuse(fmt.Sprintf("lenient reading holds a statement whole, and this one needs more than the limit of %d MiB", maxHeldBytes>>20))
	default:
		return nil
	}
}

func (e *emitter) endStatement(ctx context.Context) error {
	if e.batch.Full() {
		return e.flush(ctx)
	}
	e.ended = e.batch.Mark()
	return nil
}

// dropUnended leaves out an unfinished statement, whose last term may be cut short.
func (e *emitter) dropUnended() {
	e.batch.Rewind(e.ended)
	e.flushed++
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
	e.ended, e.sinkErr = syntax.Mark{}, err
	return err
}
