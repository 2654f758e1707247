package stream

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/semantics"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/rdf"
)

// The cache of templates is emptied when it outgrows maxCacheBytes.
const (
	maxCacheBytes = 8 << 20
	bytesPerShape = 256
	bytesPerLine  = 24
)

// part is a term of a template: a known one by its number, or the one at a
// position of the triple.
type part struct {
	known    dict.ID
	position uint8
}

// template is what follows from each triple of a shape, apart from the triple.
type template struct {
	lines          [][3]part
	stops, clashes bool
}

// Pick returns those of triples, a part of the closure of state, that are wanted.
type Pick func(ctx context.Context, state *fixpoint.State, triples store.Set) (store.Set, error)

// Mapper gives the consequences of triples. It is safe for concurrent use.
type Mapper struct {
	kernel *Kernel
	pick   Pick
	warn   func(fixpoint.Clash)
	warned atomic.Bool

	mutex     sync.RWMutex
	templates map[shape]*template
	bytes     int
}

// Mapper returns a mapper that gives what pick wants, and passes the first
// clash that it meets to warn.
func (k *Kernel) Mapper(pick Pick, warn func(fixpoint.Clash)) *Mapper {
	return &Mapper{kernel: k, pick: pick, warn: warn, templates: map[shape]*template{}}
}

// Consequences yields t, which must be legal, and then what it adds to the schema.
func (m *Mapper) Consequences(ctx context.Context, t rdf.Triple) (iter.Seq[rdf.Triple], error) {
	found, err := m.template(ctx, m.kernel.shapeOf(t), t)
	switch {
	case err != nil:
		return nil, err
	case found.stops:
		return nil, m.kernel.schemaError(ctx, t, "", 0)
	case found.clashes:
		if err := m.warnOf(ctx, t); err != nil {
			return nil, err
		}
	}
	terms := termsOf(t)
	fill := func(p part) rdf.Term {
		if p.known == dict.None {
			return terms[p.position]
		}
		return m.kernel.Terms().Term(p.known)
	}
	return func(yield func(rdf.Triple) bool) {
		more := yield(t)
		for i := 0; more && i < len(found.lines); i++ {
			line := found.lines[i]
			more = yield(rdf.Triple{S: fill(line[0]), P: fill(line[1]), O: fill(line[2])})
		}
	}, nil
}

// template returns that of a shape, of which t is an example.
func (m *Mapper) template(ctx context.Context, s shape, t rdf.Triple) (*template, error) {
	m.mutex.RLock()
	found := m.templates[s]
	m.mutex.RUnlock()
	if found != nil {
		return found, nil
	}
	found, err := m.derive(ctx, t)
	if err != nil {
		return nil, err
	}
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.bytes > maxCacheBytes {
		m.templates, m.bytes = map[shape]*template{}, 0
	}
	m.templates[s] = found
	m.bytes += found.bytes(s)
	return found, nil
}

func (t *template) bytes(s shape) int {
	return bytesPerShape + len(s.value.orders) + bytesPerLine*len(t.lines)
}

// derive closes t with the schema. Unknown terms are numbered by position, so
// every example of a shape gives the same lines in the same order.
func (m *Mapper) derive(ctx context.Context, t rdf.Triple) (*template, error) {
	state, added, err := closeWith(ctx, m.kernel.state, t)
	if err != nil {
		return nil, err
	}
	seen := probes{}
	for consequence := range added.All {
		if affects, err := m.kernel.affectsOthers(ctx, state.Terms().Triple(consequence), seen); err != nil || affects {
			return &template{stops: true}, err
		}
	}
	clash, err := semantics.ClashAbout(ctx, state, added)
	if err != nil {
		return nil, err
	}
	picked, err := m.pick(ctx, state, withoutCopies(state, added).Minus(state.Asserted()))
	if err != nil {
		return nil, err
	}
	own, _ := state.Terms().FindTriple(t)
	result := &template{clashes: clash != nil, lines: make([][3]part, 0, picked.Len())}
	for consequence := range picked.All {
		var line [3]part
		for i, id := range [...]dict.ID{consequence.S, consequence.P, consequence.O} {
			if id < m.kernel.Terms().Limit() {
				line[i].known = id
			} else if position := slices.Index([]dict.ID{own.S, own.P, own.O}, id); position >= 0 {
				line[i].position = uint8(position) //nolint:gosec // below 3
			} else {
				return nil, fmt.Errorf("cannot stream %s: it implies the new term %s", t, state.Terms().Term(id))
			}
		}
		result.lines = append(result.lines, line)
	}
	return result, nil
}

// implied returns the added triples that could affect others.
func (k *Kernel) implied(ctx context.Context, state *fixpoint.State, added store.Set) ([]rdf.Triple, error) {
	var implied store.Builder
	seen := probes{}
	for t := range added.All {
		if affects, err := k.affectsOthers(ctx, state.Terms().Triple(t), seen); err != nil {
			return nil, err
		} else if affects {
			implied.Add(t)
		}
	}
	var triples []rdf.Triple
	for t := range withoutCopies(state, implied.Set()).All {
		triples = append(triples, state.Terms().Triple(t))
	}
	return triples, nil
}

// schemaError returns the error for a triple whose template stops.
func (k *Kernel) schemaError(ctx context.Context, t rdf.Triple, file string, line int) error {
	state, added, err := closeWith(ctx, k.state, t)
	if err != nil {
		return err
	}
	implied, err := k.implied(ctx, state, added)
	if err != nil {
		return err
	}
	return &SchemaError{Triple: t, Implied: implied, File: file, Line: line}
}

// warnOf reports the clash of a triple whose template has one, if it is the first.
func (m *Mapper) warnOf(ctx context.Context, t rdf.Triple) error {
	if m.warned.Swap(true) {
		return nil
	}
	state, added, err := closeWith(ctx, m.kernel.state, t)
	if err != nil {
		return err
	}
	clash, err := semantics.ClashAbout(ctx, state, added)
	if clash != nil && err == nil {
		m.warn(*clash)
	}
	return err
}

func (m *Mapper) warnOfSchema(ctx context.Context) error {
	for clash, err := range m.kernel.state.Clashes(ctx) {
		if err == nil && !m.warned.Swap(true) {
			m.warn(clash)
		}
		return err
	}
	return nil
}
