package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"go.uber.org/zap"

	"github.com/tacit/tacit/internal/atomicfile"
	"github.com/tacit/tacit/internal/formats"
	"github.com/tacit/tacit/internal/match"
	"github.com/tacit/tacit/internal/work"
)

// standardStream is the file name of standard input and standard output.
const standardStream = "-"

// stopGrace is how long a stopped job gets to return. One that is blocked on
// a pipe or a terminal never does.
const stopGrace = 100 * time.Millisecond

// session is one run of a command: its log, and the files that appear if the
// run succeeds.
type session struct {
	log       *zap.Logger
	console   *console
	summary   string // for a terminal, once the files are in place
	usedStdin bool
	skipped   atomic.Int64 // statements that --lenient left out
	drains    atomic.Bool  // the job ends by itself after a stop, and its result counts

	mu    sync.Mutex // a job that was left behind may still create a file
	files []outputFile
}

// outputFile is a file in the making, and the compressor that writes to it.
type outputFile struct {
	*atomicfile.File
	compressor io.WriteCloser
}

func (s *session) run(ctx context.Context, job func(context.Context, *session) error) error {
	start := time.Now()
	done := make(chan error, 1)
	go func() { done <- job(ctx, s) }()
	var err error
	select {
	case err = <-done:
	case <-ctx.Done():
		select {
		case err = <-done:
		case <-time.After(stopGrace):
			if s.drains.Load() {
				err = <-done
			}
		}
	}
	if s.drains.Load() {
		return err
	}
	if hard, ok := errors.AsType[*match.HardError](err); ok && ctx.Err() != nil {
		err = fmt.Errorf("%s: %w", hard.Where(), context.Cause(ctx))
	} else if ctx.Err() != nil {
		err = context.Cause(ctx)
	}
	s.console.retireStatus()
	s.reportSkips()
	if errors.Is(err, errNo) {
		return cmp.Or(s.closeFiles(nil), err)
	}
	if err = s.closeFiles(err); err == nil && s.summary != "" {
		s.log.Info(s.summary + " in " + time.Since(start).Round(time.Millisecond).String())
	}
	return err
}

// closeFiles commits the files if the job had no error, and else discards them.
func (s *session) closeFiles(err error) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, file := range s.files {
		if err == nil {
			err = file.compressor.Close()
		}
	}
	for _, file := range s.files {
		if err == nil {
			err = file.Commit()
		} else {
			err = errors.Join(err, file.Discard())
		}
	}
	return err
}

// create returns an unbuffered writer for a file that appears if the job
// succeeds. Call it before the work, so that a bad path fails early.
func (s *session) create(path string) (io.Writer, error) {
	// If these fail, the file is new or its fault shows when it is written.
	target, _ := os.Stat(path)
	stdout, _ := os.Stdout.Stat()
	// Replacing the file behind /dev/stdout would undo the shell's ">>".
	if path == standardStream || os.SameFile(target, stdout) {
		return s.besideStatus(os.Stdout, stdout), nil
	}
	file, err := atomicfile.Create(path)
	if err != nil {
		return nil, err
	}
	compressor, err := formats.Compress(file, path)
	if err != nil {
		return nil, errors.Join(err, file.Discard())
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.files = append(s.files, outputFile{file, compressor})
	return s.besideStatus(compressor, target), nil
}

// abandonFiles keeps the files created so far from appearing, even if the job succeeds.
func (s *session) abandonFiles() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	var err error
	for _, file := range s.files {
		err = errors.Join(err, file.Discard())
	}
	s.files = nil
	return err
}

// besideStatus keeps the progress bar out of results that may reach the
// terminal, directly or through a program such as head.
func (s *session) besideStatus(w io.Writer, target fs.FileInfo) io.Writer {
	null, _ := os.Stat(os.DevNull)
	if target == nil || target.Mode().IsRegular() || os.SameFile(target, null) {
		return w
	}
	return sharedWriter{out: w, console: s.console}
}

// phase announces a step of the work. The function it returns logs its end.
func (s *session) phase(ctx context.Context, name string) func(fields ...zap.Field) {
	start := time.Now()
	work.Report(ctx, work.Progress{Phase: name})
	return func(fields ...zap.Field) {
		s.log.Debug(name, append(fields, zap.Duration("took", time.Since(start)))...)
	}
}
