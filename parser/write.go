package parser

import (
	"context"
	"fmt"
	"io"
	"iter"
	"unicode/utf8"

	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
)

// Prefix is a short Name, without its colon, for the IRI that others start with.
type Prefix = syntax.Prefix

// Write writes quads so that they read back the same. It ranges over them once.
//
// N-Triples and N-Quads are written as a stream. The other formats hold the
// statements in memory, drop duplicates and use the prefixes. A quad that fails
// [rdf.Quad.Validate] or a malformed prefix gives an error that wraps
// [rdf.ErrInvalid]. After any error, w may hold part of the output.
func Write(ctx context.Context, w io.Writer, format Format, quads iter.Seq[rdf.Quad], prefixes ...Prefix) error {
	writer, err := formats.NewWriter(ctx, w, formats.Format(format))
	if err != nil {
		return err
	}
	for _, prefix := range prefixes {
		if err := validatePrefix(prefix); err != nil {
			return err
		}
		writer.Prefix(prefix)
	}
	var batch quadBatch
	for q := range quads {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := q.Validate(); err != nil {
			return err
		}
		if batch.add(q); batch.Full() {
			if err := writer.Statements(&batch.Batch); err != nil {
				return err
			}
			batch.Reset()
		}
	}
	if err := writer.Statements(&batch.Batch); err != nil {
		return err
	}
	return writer.Finish()
}

// Convert writes the merge of the sources in the given format.
//
// To N-Triples and N-Quads it works in constant memory and keeps order and
// duplicates. To the others it loads everything, drops duplicates and
// uses the prefixes of the sources. After an error, w may hold part of the output.
func Convert(ctx context.Context, w io.Writer, format Format, sources ...Source) error {
	writer, err := formats.NewWriter(ctx, w, formats.Format(format))
	if err != nil {
		return err
	}
	if err := readAll(ctx, sources, writer); err != nil {
		return err
	}
	return writer.Finish()
}

func validatePrefix(prefix Prefix) error {
	first, _ := utf8.DecodeRuneInString(prefix.Name)
	if prefix.Name != "" && (!term.IsNameBase(first) || rdf.Blank(prefix.Name).Validate() != nil) {
		return fmt.Errorf("%w: %q is not a prefix name", rdf.ErrInvalid, prefix.Name)
	}
	if err := rdf.IRI(prefix.IRI).Validate(); err != nil {
		return fmt.Errorf("the prefix %q: %w", prefix.Name, err)
	}
	return nil
}

type quadBatch struct {
	syntax.Batch
	spelling []byte // scratch space
}

func (b *quadBatch) add(q rdf.Quad) {
	b.Statements = append(b.Statements, syntax.Statement{S: b.intern(q.S), P: b.intern(q.P), O: b.intern(q.O), G: b.intern(q.G)})
}

func (b *quadBatch) intern(t rdf.Term) syntax.Local {
	if t.Kind() == rdf.KindAny {
		return 0
	}
	b.spelling = append(b.spelling[:0], t.String()...)
	return b.Intern(b.spelling)
}
