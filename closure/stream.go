package closure

import (
	"context"
	"fmt"
	"io"
	"iter"
	"strings"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/store"
	"github.com/tacit/tacit/internal/stream"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

// SchemaError reports that a data triple is or implies a schema triple that the
// closed schema lacks, and that could affect other triples. Its fields are:
//
//	Triple  rdf.Triple   // the data triple
//	Implied []rdf.Triple // those schema triples, which may be generalized
//	File    string       // where [Stream.Write] read Triple
//	Line    int          // from 1, or 0 if it is not known
type SchemaError = stream.SchemaError

// Stream infers from one triple at a time under a fixed schema, in constant
// memory. Unless a triple gives a [*SchemaError], the consequences of the
// triples of a graph, with the closed schema, are the closure of that graph.
//
// A Stream is immutable and safe for concurrent use. Make one with [NewStream].
type Stream struct {
	settings  *settings
	kernel    *stream.Kernel
	legal     *stream.Mapper
	hasSchema bool
}

// NewStream closes the schema of [WithSchema]. It refuses [OWLRL], and any rule
// that joins two data triples, with an error that matches
// [errors.ErrUnsupported]. The logger of [WithLogger] is warned of the first
// clash that a single triple shows.
func NewStream(ctx context.Context, regime Regime, options ...Option) (*Stream, error) {
	if regime == OWLRL {
		return nil, stream.Unsupported("the regime %v joins data triples, and a stream sees one at a time", regime)
	}
	s := newSettings(regime, options)
	config, err := s.config()
	if err != nil {
		return nil, err
	}
	kernel, err := stream.New(ctx, config)
	if err != nil {
		return nil, err
	}
	return s.stream(kernel, len(s.schemas) > 0), nil
}

func (s *settings) stream(kernel *stream.Kernel, hasSchema bool) *Stream {
	return &Stream{settings: s, kernel: kernel, legal: kernel.Mapper(Selection{}.pick, s.warn), hasSchema: hasSchema}
}

func (s *settings) warn(clash fixpoint.Clash) {
	if s.logger == nil {
		return
	}
	lines := []string{"the input is inconsistent by rule " + clash.Rule}
	for _, premise := range clash.Premises {
		lines = append(lines, premise.String())
	}
	s.logger.Warn(strings.Join(lines, "\n  "))
}

// Consequences yields t, which must be valid RDF, and then the legal triples
// that follow from t and the schema but not from the schema alone. Like a
// [Selection], it hides copies in canonical spelling.
func (s *Stream) Consequences(t rdf.Triple) (iter.Seq[rdf.Triple], error) {
	if t.Validate() != nil {
		return nil, graph.Invalid(t)
	}
	return s.legal.Consequences(context.Background(), t)
}

// With returns a stream whose schema also holds triples, which may be
// generalized. Unlike those of [WithSchema], their blank nodes keep their labels
// and are the data's nodes of those labels.
func (s *Stream) With(ctx context.Context, triples ...rdf.Triple) (*Stream, error) {
	if len(triples) == 0 {
		return s, nil
	}
	for _, t := range triples {
		for _, term := range [...]rdf.Term{t.S, t.P, t.O} {
			if err := term.Validate(); err != nil {
				return nil, fmt.Errorf("%s: %w", strings.TrimSuffix(t.String(), " ."), err)
			}
		}
	}
	kernel, err := s.kernel.With(ctx, triples)
	if err != nil {
		return nil, err
	}
	return s.settings.stream(kernel, true), nil
}

// Schema returns the closure of the schema, with the axioms and the generalized
// triples. It hides copies in canonical spelling.
func (s *Stream) Schema() *engine.Graph {
	return (*engine.Graph)(graph.New(s.kernel.Terms(), s.kernel.Schema(), nil))
}

// Write writes each statement of the sources and then its consequences, in that
// statement's graph. As a set, that is what [Materialize] and [Result.Select]
// give, so a stream without a schema also writes the axioms. Some lines may
// repeat. It works on all cores, and their number changes no byte.
//
// Formats other than N-Triples and N-Quads, InferredOnly and [Surrogate] give an
// error that matches [errors.ErrUnsupported]. After a [*SchemaError] or a fault
// in the input, w holds the output for the statements before it.
func (s *Stream) Write(ctx context.Context, w io.Writer, format parser.Format, selection Selection, sources ...parser.Source) error {
	return s.write(ctx, w, format, selection, false, sources)
}

// WriteUnion is [Stream.Write] with all graphs united into the default graph.
func (s *Stream) WriteUnion(ctx context.Context, w io.Writer, format parser.Format, selection Selection, sources ...parser.Source) error {
	return s.write(ctx, w, format, selection, true, sources)
}

func (s *Stream) write(ctx context.Context, w io.Writer, format parser.Format, selection Selection, union bool, sources []parser.Source) error {
	if err := s.checkWritable(ctx, format, selection); err != nil {
		return err
	}
	inner := make([]formats.Source, len(sources))
	for i, source := range sources {
		inner[i] = formats.Source(source)
	}
	out := stream.Output{TriplesOnly: format == parser.NTriples, Union: union, Axioms: !s.hasSchema}
	return s.kernel.Mapper(selection.pick, s.settings.warn).Write(ctx, w, out, inner)
}

func (s *Stream) checkWritable(ctx context.Context, format parser.Format, selection Selection) error {
	switch {
	case !formats.Format(format).LineBased():
		return stream.Unsupported("%v is not written line by line; write ntriples or nquads", format)
	case selection.InferredOnly:
		return stream.Unsupported("InferredOnly needs the whole input, since a later line may state what an earlier one implies")
	case selection.Generalized != Drop && selection.Generalized != Keep:
		return stream.Unsupported("the policy %v needs the whole input; use drop or keep", selection.Generalized)
	case !selection.OmitTrivial:
		return nil
	}
	reaches, err := s.kernel.MembershipReachesOthers(ctx)
	if reaches && err == nil {
		return stream.Unsupported("omitting trivial triples needs the whole input here, since the axioms of rdf:_n imply triples about other terms")
	}
	return err
}

// pick is the stream.Pick of a selection.
func (selection Selection) pick(ctx context.Context, state *fixpoint.State, triples store.Set) (store.Set, error) {
	if selection.Generalized == Drop {
		triples = triples.Legal()
	}
	if selection.OmitTrivial {
		return withoutTrivial(ctx, state, triples, store.Set{})
	}
	return triples, nil
}
