package distributed

import (
	"context"
	"slices"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/rdf"
)

// maxStreams bounds the compiled schemas that one kernel keeps.
const maxStreams = 256

// kernel has a stream for each graph, compiled when it is first needed.
type kernel struct {
	bare    *closure.Stream // for graphs without a schema
	schemas map[rdf.Term][]rdf.Triple
	streams map[rdf.Term]*closure.Stream
}

// load reads the side input on the first call. It is the same for the whole job.
func (k *kernel) load(ctx context.Context, regime closure.Regime, schema func(*rdf.Quad) bool) error {
	if k.bare != nil {
		return nil
	}
	k.schemas, k.streams = map[rdf.Term][]rdf.Triple{}, map[rdf.Term]*closure.Stream{}
	for q := new(rdf.Quad); schema(q); {
		k.schemas[q.G] = append(k.schemas[q.G], q.Triple())
	}
	for _, triples := range k.schemas {
		slices.SortFunc(triples, rdf.Triple.Compare) // so that every worker compiles the same
	}
	var err error
	k.bare, err = closure.NewStream(ctx, regime)
	return err
}

func (k *kernel) stream(ctx context.Context, graph rdf.Term) (*closure.Stream, error) {
	if stream, ok := k.streams[graph]; ok {
		return stream, nil
	}
	schema, ok := k.schemas[graph]
	if !ok {
		return k.bare, nil
	}
	stream, err := k.bare.With(ctx, schema...)
	if err != nil {
		return nil, err
	}
	if len(k.streams) >= maxStreams {
		clear(k.streams)
	}
	k.streams[graph] = stream
	return stream, nil
}
