package engine

import (
	"context"
	"io"
	"iter"

	"go.uber.org/zap"

	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/live"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

// Engine keeps the closure of asserted triples current. Each call that changes
// it is a transaction: after an error, nothing has changed.
//
// All methods are safe for concurrent use. Writers take turns, and readers
// never wait. Make one with [New].
type Engine live.Engine

func (e *Engine) inner() *live.Engine { return (*live.Engine)(e) }

// Option configures an [Engine].
type Option struct{ apply func(*fixpoint.Config) }

// WithLogger logs rounds and triples per rule, at debug level.
func WithLogger(logger *zap.Logger) Option {
	return Option{func(c *fixpoint.Config) { c.Logger = logger }}
}

// WithLimit makes a call fail with a [*LimitError] rather than grow the closure
// beyond so many triples. Below 1 there is no limit.
func WithLimit(triples int) Option {
	return Option{func(c *fixpoint.Config) { c.Limit = work.Limit(triples) }}
}

// New returns an engine for a rule set, with nothing asserted.
func New(set *rules.Set, options ...Option) (*Engine, error) {
	config := fixpoint.Config{Rules: set}
	for _, option := range options {
		if option.apply != nil {
			option.apply(&config)
		}
	}
	e, err := live.New(context.Background(), config, &graph.Graph{})
	return (*Engine)(e), err
}

// Load asserts the triples of one document, like [Engine.LoadSources].
func (e *Engine) Load(ctx context.Context, r io.Reader, format parser.Format) error {
	return e.LoadSources(ctx, parser.Reader(r, format))
}

// LoadFile asserts the triples of one file, like [Engine.LoadSources].
func (e *Engine) LoadFile(ctx context.Context, path string) error {
	return e.LoadSources(ctx, parser.File(path))
}

// LoadSources asserts the triples of documents, those of named graphs too, in
// one transaction. Each document's blank nodes are new to the engine, and get
// new labels.
func (e *Engine) LoadSources(ctx context.Context, sources ...parser.Source) error {
	return e.inner().Load(ctx, innerSources(sources)...)
}

// Add asserts triples. A blank node is the same node in every call that gives
// its label. An error wraps [rdf.ErrInvalid] if a triple is not valid RDF.
func (e *Engine) Add(ctx context.Context, triples ...rdf.Triple) (Change, error) {
	return e.Apply(ctx, Batch{Add: triples})
}

// Remove retracts triples. One that still follows stays in the closure as
// inferred. One that is not asserted is passed over: [Change.Retracted] tells
// which were.
func (e *Engine) Remove(ctx context.Context, triples ...rdf.Triple) (Change, error) {
	return e.Apply(ctx, Batch{Remove: triples})
}

// Batch is triples to retract and to assert at once. A triple in both lists
// ends up asserted.
type Batch struct{ Remove, Add []rdf.Triple }

// Apply is [Engine.Remove] and [Engine.Add] in one transaction, which reports
// only their net change.
func (e *Engine) Apply(ctx context.Context, batch Batch) (Change, error) {
	change, err := e.inner().Apply(ctx, batch.Remove, batch.Add)
	return Change(change), err
}

// Fork returns an engine of its own that starts as e is now. It takes constant
// time and memory.
func (e *Engine) Fork() *Engine { return (*Engine)(live.At(e.inner().Current())) }

// Status is why a triple is in the closure. Both fields are false if it is not.
type Status struct {
	Asserted bool
	// Inferred means that it would be there without being asserted.
	Inferred bool
}

// Status tells whether t is asserted, inferred or both. For an asserted triple
// it costs what removing it would.
func (e *Engine) Status(ctx context.Context, t rdf.Triple) (Status, error) {
	state := e.inner().Current().State
	numbered, known := state.Terms().FindTriple(t)
	if !known {
		return Status{}, nil
	}
	without, _, err := state.Apply(ctx, state.Terms(), store.Of(numbered), store.Set{})
	if err != nil {
		return Status{}, err
	}
	return Status{Asserted: state.IsAsserted(numbered), Inferred: without.Aliased().Has(numbered)}, nil
}

// Graph returns the closure as it is now. Later changes do not reach it.
func (e *Engine) Graph() *Graph {
	return (*Graph)(e.inner().Current().Closure())
}

// Asserted returns the asserted triples as they are now.
func (e *Engine) Asserted() *Graph {
	v := e.inner().Current()
	return (*Graph)(v.Graph(v.State.Asserted()))
}

// Clash is a reason why a graph is inconsistent: the name of a Rule that
// concludes false, and the Premises in the closure that match it.
type Clash = fixpoint.Clash

// Clashes yields the clashes of the closure as it is now. A consistent graph has none.
func (e *Engine) Clashes(ctx context.Context) iter.Seq2[Clash, error] {
	return e.inner().Current().State.Clashes(ctx)
}
