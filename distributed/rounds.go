package distributed

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/register"

	"github.com/tacit/tacit/rdf"
)

func init() {
	register.DoFn3x1[context.Context, []byte, func(*rdf.Quad) bool, error](&saveSchemaFn{})
	register.DoFn3x1[context.Context, []byte, func(rdf.Quad), error](&loadSchemaFn{})
}

// findWholeSchema runs a job per round, since a pipeline cannot loop. It
// returns the files that hold what the rounds found.
func (j *Job) findWholeSchema(ctx context.Context, files []File, execute Executor) ([]string, error) {
	var found []string
	for round := 1; ; round++ {
		path := fmt.Sprintf("%s/_schema-%05d.tsv", j.Output, round)
		p, s := beam.NewPipelineWithRoot()
		quads, _ := Read(s, files, j.ReadOptions)
		additions := FindSchema(s, j.Regime, quads, loadSchema(s, found))
		beam.ParDo0(s, &saveSchemaFn{Path: path}, beam.Impulse(s), beam.SideInput{Input: additions})
		if err := execute(ctx, p); err != nil {
			return nil, fmt.Errorf("round %d: %w", round, err)
		}
		// Beam reports a cancelled job as a success, so only the file proves the round.
		saved, err := match(ctx, path)
		switch {
		case err != nil:
			return nil, err
		case len(saved) == 0:
			return nil, fmt.Errorf("round %d: %w", round, errUnfinished)
		case saved[0].Size == 0:
			return found, nil
		}
		found = append(found, path)
	}
}

type saveSchemaFn struct{ Path string }

func (f *saveSchemaFn) ProcessElement(ctx context.Context, _ []byte, quads func(*rdf.Quad) bool) error {
	var lines []string
	for _, q := range collect(quads) {
		lines = append(lines, string(encodeQuad(q)))
	}
	slices.Sort(lines)
	return writeWhole(ctx, f.Path, lines)
}

func loadSchema(s beam.Scope, paths []string) beam.PCollection {
	s = s.Scope("tacit.LoadSchema")
	return beam.ParDo(s, &loadSchemaFn{Paths: paths}, beam.Impulse(s))
}

type loadSchemaFn struct{ Paths []string }

func (f *loadSchemaFn) ProcessElement(ctx context.Context, _ []byte, emit func(rdf.Quad)) error {
	for _, path := range f.Paths {
		var failure error
		err := readFrom(ctx, path, 0, func(r io.Reader) error {
			return scanLines(r, 0, func(_ int64, line []byte) bool {
				var q rdf.Quad
				if q, failure = decodeQuad(line); failure == nil {
					emit(q)
				}
				return failure == nil
			})
		})
		if err = errors.Join(err, failure); err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
	}
	return nil
}
