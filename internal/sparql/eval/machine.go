package eval

import (
	"context"
	"fmt"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/sparql/expr"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/rdf"
)

// A step extends the machine's row by each solution of an operator that is
// compatible with it, and calls the next step for each. It leaves the row as it
// found it, and returns false to stop.
type step func() bool

const (
	pollEvery = 1 << 8
	idBytes   = 4
	// entryBytes is about what a Go map or a dictionary spends on an entry.
	entryBytes = 48
)

// machine is the state of one evaluation.
type machine struct {
	ctx     context.Context
	data    Dataset
	options Options
	run     *expr.Run

	row    []dict.ID // the solution being built, by slot
	width  int
	frames []*frame
	given  map[rdf.Term]int // the slots of Options.Bindings

	terms  *dict.Builder
	stored int        // how many terms the dataset has
	made   []rdf.Term // the terms numbered after those
	blanks int

	held  int64
	ticks int
	err   error
}

// frame holds, by slot, the terms that are substituted for variables: those of
// Options.Bindings, and within EXISTS those of the solution being tested.
type frame struct{ fixed []dict.ID }

func (m *machine) newFrame() *frame {
	m.frames = append(m.frames, &frame{})
	return m.frames[len(m.frames)-1]
}

func (m *machine) newSlot() int {
	m.width++
	return m.width - 1
}

// fail records the first error and returns false.
func (m *machine) fail(err error) bool {
	if m.err == nil {
		m.err = err
	}
	return false
}

// poll returns the error that ends the evaluation, if there is one.
func (m *machine) poll() error {
	if m.err == nil {
		m.err = m.run.Err()
	}
	if m.err == nil {
		m.err = m.ctx.Err()
	}
	return m.err
}

// tick belongs in every loop. It reports whether to go on.
func (m *machine) tick() bool {
	if m.ticks++; m.ticks%pollEvery == 0 {
		return m.poll() == nil
	}
	return m.err == nil
}

// hold accounts for memory, and reports whether to go on.
func (m *machine) hold(bytes int) bool {
	if m.held += int64(bytes); m.options.MaxBytes > 0 && m.held > m.options.MaxBytes {
		return m.fail(fmt.Errorf("%w: the query needs more than %d bytes of memory", work.ErrLimit, m.options.MaxBytes))
	}
	return m.err == nil
}

// account is the share of one operator in what the machine holds.
type account struct {
	m     *machine
	bytes int
}

func (a *account) hold(bytes int) bool {
	a.bytes += bytes
	return a.m.hold(bytes)
}

func (a *account) release() { a.hold(-a.bytes) }

func (m *machine) term(id dict.ID) rdf.Term {
	if index := id.Index(); index > m.stored {
		return m.made[index-m.stored-1]
	}
	return m.data.Terms.Term(id)
}

// number returns the number of t, and dict.None for rdf.Any.
func (m *machine) number(t rdf.Term) dict.ID {
	if t == rdf.Any {
		return dict.None
	}
	id := m.terms.Intern(t)
	if id == dict.None {
		m.fail(dict.ErrFull)
	} else if id.Index() > m.stored+len(m.made) {
		m.made = append(m.made, t)
		m.hold(2*len(t.String()) + entryBytes)
	}
	return id
}

// freshBlank returns a blank node that neither the dataset nor the query has.
func (m *machine) freshBlank() rdf.Term {
	for {
		m.blanks++
		if blank := rdf.Blank(fmt.Sprint("c", m.blanks)); m.terms.Find(blank) == dict.None {
			return blank
		}
	}
}

// binder merges values into some slots of the row, and takes them out again.
type binder struct {
	m     *machine
	slots []int
	set   []int
}

// with calls next with the values in the row. It does nothing if they are not
// compatible with it. A value may be dict.None.
func (b *binder) with(values []dict.ID, next step) bool {
	row, compatible := b.m.row, true
	b.set = b.set[:0]
	for i, slot := range b.slots {
		if id := values[i]; row[slot] == dict.None {
			row[slot], b.set = id, append(b.set, slot)
		} else if id != dict.None && id != row[slot] {
			compatible = false
			break
		}
	}
	more := b.m.tick() && (!compatible || next())
	for _, slot := range b.set {
		row[slot] = dict.None
	}
	return more
}

// read appends what the row has in the slots.
func (m *machine) read(values []dict.ID, slots []int) []dict.ID {
	for _, slot := range slots {
		values = append(values, m.row[slot])
	}
	return values
}
