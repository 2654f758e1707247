package distributed

import (
	"bytes"
	"context"
	"errors"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/transforms/filter"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/rdf"
)

func init() {
	register.DoFn4x1[context.Context, rdf.Quad, func(*rdf.Quad) bool, func(string, rdf.Quad), error](&findSchemaFn{})
	register.Emitter2[string, rdf.Quad]()
	register.Function2x1(leastQuad)
}

// FindSchema is one round of the search for the schema. It returns statements
// of quads that must join schema: one for each new schema triple that they are
// or imply in their graph. The schema is complete when a round returns none.
// All three collections hold rdf.Quad, and the first schema may be empty.
func FindSchema(s beam.Scope, regime closure.Regime, quads, schema beam.PCollection) beam.PCollection {
	s = s.Scope("tacit.FindSchema")
	byImplied := beam.ParDo(s, &findSchemaFn{Regime: regime}, quads, beam.SideInput{Input: schema})
	return filter.Distinct(s, beam.DropKey(s, beam.CombinePerKey(s, leastQuad, byImplied)))
}

type findSchemaFn struct {
	Regime closure.Regime
	kernel kernel
}

func (f *findSchemaFn) ProcessElement(ctx context.Context, q rdf.Quad, schema func(*rdf.Quad) bool, emit func(string, rdf.Quad)) error {
	if err := f.kernel.load(ctx, f.Regime, schema); err != nil {
		return err
	}
	stream, err := f.kernel.stream(ctx, q.G)
	if err != nil {
		return err
	}
	_, err = stream.Consequences(q.Triple())
	if offence, ok := errors.AsType[*closure.SchemaError](err); ok {
		for _, implied := range offence.Implied {
			emit(implied.In(q.G).String(), q)
		}
		return nil
	}
	return err
}

// leastQuad picks the same representative whatever the order of arrival.
func leastQuad(a, b rdf.Quad) rdf.Quad {
	if bytes.Compare(encodeQuad(a), encodeQuad(b)) <= 0 {
		return a
	}
	return b
}
