package distributed

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"

	"github.com/tacit/tacit/closure"
)

const (
	// inputBytesPerShard keeps a shard small enough to be sorted in memory.
	inputBytesPerShard = 32 << 20
	schemaGlob         = "_schema-*.tsv"
)

var errUnfinished = errors.New("the job left no result; it was cancelled, or its workers do not share the output folder")

// Job says what [Run] closes, and where to.
type Job struct {
	// Inputs are globs of N-Triples or N-Quads files, which must not change during the run.
	Inputs []string
	// Output is a folder. What an earlier run wrote there is removed.
	Output string
	Regime closure.Regime
	// Shards bounds the number of output files. At 0 there is one for each 32 MiB of input.
	Shards int
	ReadOptions
}

// Executor runs a pipeline and waits for its end, as beamx.Run does.
type Executor func(context.Context, *beam.Pipeline) error

// Run writes the closure of the inputs as shards, and then the file _SUCCESS.
// It executes a pipeline for each round of the search for the schema, and one
// more for the closure. Call beam.Init first.
func Run(ctx context.Context, job Job, execute Executor) (Manifest, error) {
	files, err := job.prepare(ctx)
	if err != nil {
		return Manifest{}, err
	}
	schema, err := job.findWholeSchema(ctx, files, execute)
	if err != nil {
		return Manifest{}, err
	}
	extension, size := ".nt", int64(0)
	for _, file := range files {
		size += file.Size
		if !isNTriples(file.Path) {
			extension = ".nq"
		}
	}
	p, s := beam.NewPipelineWithRoot()
	quads, badLines := Read(s, files, job.ReadOptions)
	closed := Close(s, job.Regime, quads, loadSchema(s, schema))
	write(s, job.Output, extension, cmp.Or(job.Shards, int(size/inputBytesPerShard)+1), closed, badLines)
	if err := execute(ctx, p); err != nil {
		return Manifest{}, err
	}
	return job.markComplete(ctx)
}

// prepare checks the job, lists its input, and only then clears the output folder.
func (j *Job) prepare(ctx context.Context) ([]File, error) {
	switch {
	case len(j.Inputs) == 0:
		return nil, errors.New("there is no input")
	case j.Output == "":
		return nil, errors.New("there is no output folder")
	case j.Shards < 0 || j.SplitBytes < 0:
		return nil, errors.New("the number of shards and the split size cannot be negative")
	}
	if _, err := closure.NewStream(ctx, j.Regime); err != nil {
		return nil, err
	}
	folder, err := absolute(j.Output)
	if err != nil {
		return nil, err
	}
	if strings.ContainsAny(filepath.ToSlash(folder), `*?[\`) {
		return nil, fmt.Errorf(`the output folder %s cannot have *, ?, [ or \ in its path`, folder)
	}
	j.Output = strings.TrimRight(folder, "/")
	files, err := List(ctx, j.Inputs...)
	if err != nil {
		return nil, err
	}
	if isLocal(folder) {
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return nil, err
		}
	}
	// The marker goes first, so that it never stands beside less than it lists.
	return files, j.remove(ctx, files, markerName, receiptName, rejectedName, schemaGlob, "part-*-of-*.n[tq]")
}

// remove deletes what the globs match in the output folder, or nothing if that would hit an input.
func (j *Job) remove(ctx context.Context, inputs []File, globs ...string) error {
	var stale []File
	for _, glob := range globs {
		matches, err := match(ctx, j.Output+"/"+glob)
		if err != nil {
			return err
		}
		stale = append(stale, matches...)
	}
	isInput := map[string]bool{}
	for _, file := range inputs {
		isInput[resolved(file.Path)] = true
	}
	if i := slices.IndexFunc(stale, func(f File) bool { return isInput[resolved(f.Path)] }); i >= 0 {
		return fmt.Errorf("the output would replace the input %s; choose another folder", stale[i].Path)
	}
	return onFileSystem(ctx, j.Output, func(fs filesystem.Interface) error {
		remover, ok := fs.(filesystem.Remover)
		if !ok {
			return fmt.Errorf("the file system of %s cannot remove files", j.Output)
		}
		for _, file := range stale {
			if err := remover.Remove(ctx, file.Path); err != nil {
				return err
			}
		}
		return nil
	})
}

// resolved follows symbolic links, where there are any to follow.
func resolved(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}

// markComplete turns the receipt into the marker. The job must not write that
// itself: Prism may still start later stages after a bundle has failed.
func (j *Job) markComplete(ctx context.Context) (Manifest, error) {
	var receipt json.RawMessage
	err := readFrom(ctx, j.Output+"/"+receiptName, 0, func(r io.Reader) error { return json.NewDecoder(r).Decode(&receipt) })
	if err != nil {
		return Manifest{}, fmt.Errorf("%w: %w", errUnfinished, err)
	}
	var manifest Manifest
	if err := json.Unmarshal(receipt, &manifest); err != nil {
		return Manifest{}, err
	}
	if err := j.remove(ctx, nil, schemaGlob, receiptName); err != nil {
		return Manifest{}, err
	}
	return manifest, writeWhole(ctx, j.Output+"/"+markerName, []string{string(receipt)})
}
