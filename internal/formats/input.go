package formats

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"

	"github.com/tacit/tacit/internal/work"
)

const (
	// lastReadGrace lets a read that is not blocked finish after the context
	// has ended, so that the reader's owner gets it back idle.
	lastReadGrace = 20 * time.Millisecond
	// maxBlockingRead bounds the buffer for reads that may have to be abandoned.
	maxBlockingRead = 1 << 20
)

// input is an open source. It reports progress, and its reads end with its
// context even if the source is silent.
type input struct {
	ctx    context.Context
	cancel context.CancelFunc
	name   string
	file   *os.File // set if opened here

	busy     chan struct{} // full while a read is under way
	reader   io.Reader
	mayBlock bool
	buffer   []byte
	progress work.Progress
}

func open(ctx context.Context, source Source) (*input, error) {
	in := &input{name: source.Name(), reader: source.reader, mayBlock: true, busy: make(chan struct{}, 1)}
	in.progress = work.Progress{Phase: "reading " + in.name, Unit: "bytes"}
	if in.reader == nil {
		if source.path == "" {
			return nil, errors.New("the source has neither a path nor a reader")
		}
		var err error
		if in.file, err = openFile(ctx, source.path); err != nil {
			return nil, err
		}
		in.reader = in.file
	}
	in.ctx, in.cancel = context.WithCancel(ctx)
	if file, ok := in.reader.(*os.File); ok {
		// If Stat fails, reading either works or says why not.
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			in.mayBlock, in.progress.Total = false, info.Size()
		}
	}
	return in, nil
}

// openFile gives up when ctx ends: opening a named pipe waits for its writer.
func openFile(ctx context.Context, path string) (*os.File, error) {
	type result struct {
		file *os.File
		err  error
	}
	opened := make(chan result)
	go func() {
		file, err := os.Open(path) //nolint:gosec // reading the caller's file is the purpose
		select {
		case opened <- result{file, err}:
		case <-ctx.Done():
			if err == nil {
				_ = file.Close() // nothing was read or written
			}
		}
	}()
	select {
	case r := <-opened:
		return r.file, r.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// close ends the read under way, if any, and makes later ones fail.
func (in *input) close() {
	in.cancel()
	if in.file != nil {
		_ = in.file.Close() // a file that was only read has nothing to lose
	}
	in.busy <- struct{}{}
	<-in.busy
}

func (in *input) Read(dst []byte) (n int, err error) {
	in.busy <- struct{}{}
	defer func() { <-in.busy }()
	if err := in.ctx.Err(); err != nil {
		return 0, err
	}
	if in.mayBlock {
		n, err = in.readAside(dst)
	} else {
		n, err = in.reader.Read(dst)
	}
	if err := in.ctx.Err(); err != nil {
		return 0, err
	}
	in.progress.Done += int64(n)
	work.Report(in.ctx, in.progress)
	if err == nil || err == io.EOF { //nolint:errorlint // only a bare EOF is a clean end
		return n, err
	}
	if _, named := errors.AsType[*fs.PathError](err); named {
		return n, err
	}
	return n, fmt.Errorf("read %s: %w", in.name, err)
}

// readAside reads on another goroutine, into a buffer that can be left to it.
func (in *input) readAside(dst []byte) (int, error) {
	size := min(len(dst), maxBlockingRead)
	if len(in.buffer) < size {
		in.buffer = make([]byte, min(2*size, maxBlockingRead))
	}
	var (
		reader, buffer = in.reader, in.buffer[:size]
		done           = make(chan struct{})
		n              int
		err            error
	)
	go func() {
		defer close(done)
		n, err = reader.Read(buffer)
	}()
	select {
	case <-done:
		return copy(dst, buffer[:n]), err
	case <-in.ctx.Done():
	}
	select {
	case <-done:
	case <-time.After(lastReadGrace):
	}
	return 0, in.ctx.Err()
}
