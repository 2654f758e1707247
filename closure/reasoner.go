package closure

import (
	"context"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/live"
)

// Reasoner is an [engine.Engine] that runs a regime. Load, LoadFile, Add,
// Remove, Apply, Graph and Explain are the engine's methods. Make one with [New].
type Reasoner struct {
	*engine.Engine
	settings *settings
}

// New returns a reasoner with nothing asserted.
func New(regime Regime, options ...Option) (*Reasoner, error) {
	return Of(context.Background(), &engine.Graph{}, regime, options...)
}

// Of returns a reasoner in which the triples of g are asserted. Unlike loading,
// it copies nothing, and blank nodes keep their labels.
func Of(ctx context.Context, g *engine.Graph, regime Regime, options ...Option) (*Reasoner, error) {
	return newSettings(regime, options).reasoner(ctx, g)
}

// Over returns a reasoner with the regime and options of r, in which the
// triples of g are asserted, and no others.
func (r *Reasoner) Over(ctx context.Context, g *engine.Graph) (*Reasoner, error) {
	return r.settings.reasoner(ctx, g)
}

func (s *settings) reasoner(ctx context.Context, g *engine.Graph) (*Reasoner, error) {
	config, err := s.config()
	if err != nil {
		return nil, err
	}
	e, err := live.New(ctx, config, (*graph.Graph)(g))
	if err != nil {
		return nil, err
	}
	return &Reasoner{(*engine.Engine)(e), s}, nil
}

func (r *Reasoner) current() *live.Version { return (*live.Engine)(r.Engine).Current() }

// Fork returns a reasoner of its own that starts as r is now. It takes constant
// time and memory.
func (r *Reasoner) Fork() *Reasoner { return &Reasoner{r.Engine.Fork(), r.settings} }

// Regime returns the regime that r runs.
func (r *Reasoner) Regime() Regime { return r.settings.regime }

// Select returns a part of the closure as it is now. The zero Selection gives
// the triples that every RDF syntax can write.
func (r *Reasoner) Select(ctx context.Context, selection Selection) (*engine.Graph, error) {
	v := r.current()
	result := Result{settings: r.settings, input: v.Graph(v.State.Asserted()).Dataset(), graphs: []closedGraph{{state: v.State}}}
	selected, err := result.Select(ctx, selection)
	if err != nil {
		return nil, err
	}
	return selected.Default(), nil
}
