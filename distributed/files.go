package distributed

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem"
	_ "github.com/apache/beam/sdks/v2/go/pkg/beam/io/filesystem/local" // for paths without a scheme

	"github.com/tacit/tacit/internal/atomicfile"
	"github.com/tacit/tacit/parser"
)

// File is an N-Triples or N-Quads document. Its place in a list of files
// decides the labels of its blank nodes.
type File struct {
	Path string
	Size int64
}

// List returns the files that match the globs, sorted and each once. A glob
// that matches nothing is an error.
func List(ctx context.Context, globs ...string) ([]File, error) {
	var files []File
	for _, glob := range globs {
		matches, err := match(ctx, glob)
		if err != nil {
			return nil, err
		}
		if len(matches) == 0 {
			return nil, fmt.Errorf("no file matches %s", glob)
		}
		files = append(files, matches...)
	}
	slices.SortFunc(files, func(a, b File) int { return strings.Compare(a.Path, b.Path) })
	files = slices.Compact(files)
	for _, file := range files {
		if format, known := parser.FormatOf(file.Path); known && format != parser.NTriples && format != parser.NQuads {
			return nil, fmt.Errorf("%s: %v cannot be split; make N-Triples or N-Quads of it with tacit convert", file.Path, format)
		}
	}
	return files, nil
}

func match(ctx context.Context, glob string) (files []File, err error) {
	if glob, err = absolute(glob); err != nil {
		return nil, err
	}
	err = onFileSystem(ctx, glob, func(fs filesystem.Interface) error {
		paths, err := fs.List(ctx, glob)
		if err != nil {
			return fmt.Errorf("list %s: %w", glob, err)
		}
		for _, path := range paths {
			size, err := fs.Size(ctx, path)
			if err != nil {
				return err
			}
			files = append(files, File{path, size})
		}
		return nil
	})
	return files, err
}

func isLocal(path string) bool { return !strings.Contains(path, "://") }

// absolute makes a path mean the same on a worker with another working folder.
func absolute(path string) (string, error) {
	if isLocal(path) {
		return filepath.Abs(path)
	}
	return path, nil
}

func isNTriples(path string) bool {
	format, _ := parser.FormatOf(path)
	return format == parser.NTriples
}

func onFileSystem(ctx context.Context, path string, use func(filesystem.Interface) error) error {
	fs, err := filesystem.New(ctx, path)
	if err != nil {
		return err
	}
	return errors.Join(use(fs), fs.Close())
}

// readFrom gives use the content of a file from an offset on.
func readFrom(ctx context.Context, path string, offset int64, use func(io.Reader) error) error {
	return onFileSystem(ctx, path, func(fs filesystem.Interface) error {
		r, err := fs.OpenRead(ctx, path)
		if err != nil {
			return err
		}
		if seeker, ok := r.(io.Seeker); ok {
			_, err = seeker.Seek(offset, io.SeekStart)
		} else {
			_, err = io.CopyN(io.Discard, r, offset)
		}
		if err != nil {
			return errors.Join(fmt.Errorf("%s: go to byte %d: %w", path, offset, err), r.Close())
		}
		return errors.Join(use(r), r.Close())
	})
}

// writeWhole writes a file that appears whole or not at all, so that two
// attempts at one bundle cannot mix.
func writeWhole(ctx context.Context, path string, lines []string) error {
	if isLocal(path) {
		file, err := atomicfile.Create(path)
		if err != nil {
			return err
		}
		if err := writeLines(file, lines); err != nil {
			return errors.Join(err, file.Discard())
		}
		return file.Commit()
	}
	// An object store publishes on Close, unless the context has ended.
	ctx, abandon := context.WithCancel(ctx)
	defer abandon()
	return onFileSystem(ctx, path, func(fs filesystem.Interface) error {
		w, err := fs.OpenWrite(ctx, path)
		if err != nil {
			return err
		}
		if err = writeLines(w, lines); err != nil {
			abandon()
		}
		return errors.Join(err, w.Close())
	})
}

func writeLines(w io.Writer, lines []string) error {
	out := bufio.NewWriterSize(w, 1<<16)
	for _, line := range lines {
		// Flush reports the first failure.
		_, _ = out.WriteString(line)
		_ = out.WriteByte('\n')
	}
	return out.Flush()
}

// collect drains one of Beam's iterators.
func collect[T any](next func(*T) bool) []T {
	var all []T
	for item := new(T); next(item); item = new(T) {
		all = append(all, *item)
	}
	return all
}
