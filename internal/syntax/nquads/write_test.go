package nquads_test

import (
	"context"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/tacit/tacit/internal/syntax/nquads"
	"github.com/tacit/tacit/internal/work"
)

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(text []byte) (int, error) { return f(text) }

func TestWriteKeepsOrder(t *testing.T) {
	for _, lines := range []int{0, 1, 4096, 4097, 30000} {
		text := generate(lines)
		out := load(t, text).output(t)
		for _, workers := range []int{1, 2, 5} {
			var got strings.Builder
			var last work.Progress
			ctx := work.WithProgress(work.WithWorkers(t.Context(), workers), func(p work.Progress) { last = p })
			if err := nquads.Write(ctx, &got, out); err != nil || got.String() != text {
				t.Errorf("%d lines, %d workers: the text changed; error %v", lines, workers, err)
			}
			if last.Done != int64(lines) || last.Total != int64(lines) {
				t.Errorf("%d lines, %d workers: progress ended at %+v", lines, workers, last)
			}
		}
	}
}

func TestWriteHoldsFewHugeTermsAtOnce(t *testing.T) {
	line := "<a:s> <a:p> \"" + strings.Repeat("x", 1<<20) + "\" .\n"
	d := load(t, line)
	for range 19 {
		d.quads = append(d.quads, d.quads[0])
	}
	total, largest := 0, 0
	err := nquads.Write(t.Context(), writerFunc(func(text []byte) (int, error) {
		total, largest = total+len(text), max(largest, len(text))
		return len(text), nil
	}), d.output(t))
	if err != nil || total != 20*len(line) || largest > 3*len(line) {
		t.Errorf("wrote %d bytes, %d at once; error %v", total, largest, err)
	}
}

func TestWriteStopsAtTheFirstFailure(t *testing.T) {
	out := load(t, generate(30000)).output(t)
	errFull := errors.New("disk full")
	for _, workers := range []int{1, 3} {
		for _, want := range []error{errFull, io.ErrShortWrite, context.Canceled} {
			ctx, cancel := context.WithCancel(work.WithWorkers(t.Context(), workers))
			writes := 0
			err := nquads.Write(ctx, writerFunc(func(text []byte) (int, error) {
				writes++
				switch {
				case errors.Is(want, context.Canceled):
					cancel()
					return len(text), nil
				case errors.Is(want, io.ErrShortWrite):
					return 1, nil
				default:
					return 0, want
				}
			}), out)
			cancel()
			if !errors.Is(err, want) || writes != 1 {
				t.Errorf("%d workers: got %v after %d writes, want %v after 1", workers, err, writes, want)
			}
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	text := generate(500000)
	out := load(b, text).output(b)
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		if err := nquads.Write(b.Context(), io.Discard, out); err != nil {
			b.Fatal(err)
		}
	}
}
