package distributed

import (
	"context"
	"fmt"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/transforms/filter"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/rdf"
)

// maxRecent bounds each set that spares the shuffle the nearest duplicates.
const maxRecent = 1 << 16

func init() {
	register.DoFn5x1[context.Context, rdf.Quad, func(*rdf.Quad) bool, func(rdf.Quad), func(string), error](&consequencesFn{})
	register.DoFn4x1[context.Context, string, func(*rdf.Quad) bool, func(rdf.Quad), error](&closedSchemaFn{})
	register.Function3x0(defaultGraphIfNone)
	register.Emitter1[string]()
	register.Iter1[string]()
}

// Close returns the legal statements of the closure of quads, each once. Every
// graph is closed on its own, with the part of schema that is in that graph.
// If [FindSchema] would still find something, the job fails, so a result is
// always exact. All three collections hold rdf.Quad.
func Close(s beam.Scope, regime closure.Regime, quads, schema beam.PCollection) beam.PCollection {
	s = s.Scope("tacit.Close")
	side := beam.SideInput{Input: schema}
	consequences, graphs := beam.ParDo2(s, &consequencesFn{Regime: regime}, quads, side)
	graphs = filter.Distinct(s.Scope("Graphs"), graphs)
	fallback := beam.ParDo(s, defaultGraphIfNone, beam.Impulse(s), beam.SideInput{Input: graphs})
	schemas := beam.ParDo(s, &closedSchemaFn{Regime: regime}, beam.Flatten(s, graphs, fallback), side)
	return filter.Distinct(s, beam.Flatten(s, consequences, schemas))
}

type consequencesFn struct {
	Regime closure.Regime
	kernel kernel
	quads  recent[rdf.Quad]
	graphs recent[rdf.Term]
}

// StartBundle forgets what was emitted, as the runner may have dropped that bundle.
func (f *consequencesFn) StartBundle(context.Context, func(*rdf.Quad) bool, func(rdf.Quad), func(string)) {
	f.quads, f.graphs = recent[rdf.Quad]{}, recent[rdf.Term]{}
}

func (f *consequencesFn) ProcessElement(ctx context.Context, q rdf.Quad, schema func(*rdf.Quad) bool, emit func(rdf.Quad), emitGraph func(string)) error {
	if err := f.kernel.load(ctx, f.Regime, schema); err != nil {
		return err
	}
	stream, err := f.kernel.stream(ctx, q.G)
	if err != nil {
		return err
	}
	consequences, err := stream.Consequences(q.Triple())
	if err != nil {
		return fmt.Errorf("the schema is incomplete: %w", err)
	}
	if f.graphs.add(q.G) {
		emitGraph(spelling(q.G))
	}
	for t := range consequences {
		if implied := t.In(q.G); f.quads.add(implied) {
			emit(implied)
		}
	}
	return nil
}

type recent[T comparable] map[T]struct{}

// add reports whether item is new, or was forgotten.
func (r recent[T]) add(item T) bool {
	if _, ok := r[item]; ok {
		return false
	}
	if len(r) >= maxRecent {
		clear(r)
	}
	r[item] = struct{}{}
	return true
}

// defaultGraphIfNone gives empty input its closure, the axioms.
func defaultGraphIfNone(_ []byte, graphs func(*string) bool, emit func(string)) {
	if !graphs(new(string)) {
		emit("")
	}
}

// closedSchemaFn emits what follows in a graph from its schema alone.
type closedSchemaFn struct {
	Regime closure.Regime
	kernel kernel
}

func (f *closedSchemaFn) ProcessElement(ctx context.Context, graph string, schema func(*rdf.Quad) bool, emit func(rdf.Quad)) error {
	if err := f.kernel.load(ctx, f.Regime, schema); err != nil {
		return err
	}
	name := spelled(graph)
	stream, err := f.kernel.stream(ctx, name)
	if err != nil {
		return err
	}
	for t := range stream.Schema().Legal().All() {
		emit(t.In(name))
	}
	return nil
}
