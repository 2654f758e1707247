package formats

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/tacit/tacit/internal/dict"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/syntax/jsonld"
	"github.com/tacit/tacit/internal/syntax/nquads"
	"github.com/tacit/tacit/internal/syntax/rdfxml"
	"github.com/tacit/tacit/internal/syntax/turtlewriter"
)

// Write writes out in the given format. Auto is N-Quads, which is also
// N-Triples when there are no named graphs.
//
// A named graph is an error in N-Triples, Turtle and RDF/XML, and a generalized
// triple is one in all but N-Triples and N-Quads. Only N-Triples may have
// written part of out by then.
func Write(ctx context.Context, w io.Writer, format Format, out syntax.Output) error {
	switch format {
	case Auto, NQuads:
		return nquads.Write(ctx, w, out)
	case NTriples:
		return writeTriples(ctx, w, out)
	case Turtle, TriG, RDFXML, JSONLD:
		for quads := range out.Quads {
			if err := cmp.Or(ctx.Err(), checkExpressible(format, out.Terms, quads)); err != nil {
				return err
			}
		}
		return writeDocument(ctx, w, format, out)
	default:
		return format.validate()
	}
}

func writeDocument(ctx context.Context, w io.Writer, format Format, out syntax.Output) error {
	switch format {
	case RDFXML:
		return rdfxml.Write(ctx, w, out)
	case JSONLD:
		return jsonld.Write(ctx, w, out)
	case TriG:
		return turtlewriter.WriteTriG(ctx, w, out)
	default:
		return turtlewriter.Write(ctx, w, out)
	}
}

// writeTriples checks as it goes, to spare the commonest output a second pass.
func writeTriples(ctx context.Context, w io.Writer, out syntax.Output) error {
	var refusal error
	checked := out
	checked.Quads = func(yield func([]dict.Quad) bool) {
		for quads := range out.Quads {
			if refusal = checkExpressible(NTriples, out.Terms, quads); refusal != nil || !yield(quads) {
				return
			}
		}
	}
	err := nquads.Write(ctx, w, checked)
	return cmp.Or(refusal, err)
}

func checkExpressible(format Format, terms *dict.Dict, quads []dict.Quad) error {
	needsLegal := !format.LineBased()
	for _, q := range quads {
		if q.G != dict.None && format != TriG && format != JSONLD {
			return namedGraphError(format, terms.Text(q.G))
		}
		if t := (dict.Triple{S: q.S, P: q.P, O: q.O}); needsLegal && !t.Legal() {
			return fmt.Errorf("%s cannot express the generalized triple (%s %s %s); write ntriples or nquads",
				format, terms.Text(t.S), terms.Text(t.P), terms.Text(t.O))
		}
	}
	return nil
}

func namedGraphError(format Format, graph string) error {
	return fmt.Errorf("%s cannot express the named graph %s; write nquads or trig", format, graph)
}
