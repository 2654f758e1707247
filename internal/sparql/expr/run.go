package expr

import (
	"context"
	"crypto/rand"
	"fmt"
	mathrand "math/rand/v2"
	"strconv"
	"time"

	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/rdf"
)

const (
	maxTextBytes = 64 << 20 // of a computed string
	maxDigits    = 10_000   // of an integer or a decimal in arithmetic
)

// Run is the state of one execution of a query, on one goroutine.
type Run struct {
	// InUse, if set, tells which blank nodes BNODE must not make.
	InUse func(rdf.Term) bool

	ctx      context.Context
	base     string
	started  time.Time
	blanks   int
	labelled map[rdf.Term]rdf.Term // by BNODE(label), in this solution
	patterns map[patternKey]*pattern
	err      error
}

// NewRun starts an execution in which IRI resolves against base, which may be empty.
func NewRun(ctx context.Context, base string) *Run {
	return &Run{ctx: ctx, base: base, started: time.Now()}
}

// NextSolution makes BNODE forget the labels that it has seen.
func (r *Run) NextSolution() { clear(r.labelled) }

// Err returns why a value could not be computed although SPARQL defines it: a
// limit, which matches work.ErrLimit, or the end of the context. Once it is
// not nil, the results of the run cannot be trusted.
func (r *Run) Err() error { return r.err }

func (r *Run) stop(err error) {
	if r.err == nil {
		r.err = err
	}
}

// fits reports whether a string may have so many bytes, and stops the run if not.
func (r *Run) fits(bytes int) bool {
	if bytes > maxTextBytes && r.err == nil {
		r.stop(fmt.Errorf("%w: an expression makes a string of more than %d MiB", work.ErrLimit, maxTextBytes>>20))
	}
	return bytes <= maxTextBytes
}

func (r *Run) nullary(name string) function {
	switch name {
	case "NOW":
		now := rdf.TypedLiteral(r.started.UTC().Format(time.RFC3339Nano), datatypeNamed(xsdDateTime))
		return func([]rdf.Term) rdf.Term { return now }
	case "RAND":
		return func([]rdf.Term) rdf.Term { return double(mathrand.Float64()).term() }
	case "UUID":
		return func([]rdf.Term) rdf.Term { return rdf.IRI("urn:uuid:" + newUUID()) }
	case "STRUUID":
		return func([]rdf.Term) rdf.Term { return rdf.Literal(newUUID()) }
	}
	return nil
}

// newUUID returns a UUID of version 4.
func newUUID() string {
	var b [16]byte
	_, _ = rand.Read(b[:]) // never fails
	b[6], b[8] = b[6]&0x0f|0x40, b[8]&0x3f|0x80
	return fmt.Sprintf("%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
}

func (r *Run) blank(arguments []rdf.Term) rdf.Term {
	if len(arguments) == 0 {
		return r.freshBlank()
	}
	label := arguments[0]
	if !isSimple(label) {
		return rdf.Any
	}
	if r.labelled == nil {
		r.labelled = map[rdf.Term]rdf.Term{}
	}
	if _, seen := r.labelled[label]; !seen {
		r.labelled[label] = r.freshBlank()
	}
	return r.labelled[label]
}

func (r *Run) freshBlank() rdf.Term {
	for {
		r.blanks++
		if blank := rdf.Blank("made" + strconv.Itoa(r.blanks)); r.InUse == nil || !r.InUse(blank) {
			return blank
		}
	}
}
