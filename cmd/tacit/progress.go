package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"github.com/rivo/uniseg"
	"github.com/schollz/progressbar/v3"

	"github.com/tacit/tacit/internal/work"
)

const (
	progressDelay    = 300 * time.Millisecond // a short run shows no bar
	progressInterval = 100 * time.Millisecond
)

// showProgress keeps a bar for the work under the returned context on the
// status line, until ctx ends. Workers only leave a note; drawing is done here.
func showProgress(ctx context.Context, console *console) context.Context {
	var latest atomic.Pointer[work.Progress]
	go func() {
		var view progressView
		for wait := progressDelay; ; wait = progressInterval {
			select {
			case <-ctx.Done():
				return
			case <-time.After(wait):
			}
			if progress := latest.Load(); progress != nil {
				console.setStatus(view.line(*progress, terminalWidth(os.Stderr, 80)))
			}
		}
	}()
	return work.WithProgress(ctx, func(progress work.Progress) { latest.Store(&progress) })
}

// progressView renders progress, with a new bar for each phase.
type progressView struct {
	bar   *progressbar.ProgressBar
	phase string
	total int64
}

// line is narrower than width, because a line that wraps cannot be erased.
func (v *progressView) line(progress work.Progress, width int) string {
	if v.bar == nil || progress.Phase != v.phase || progress.Total != v.total {
		*v = progressView{bar: newBar(progress.Total), phase: progress.Phase, total: progress.Total}
	}
	done := progress.Done
	if progress.Total > 0 {
		done = min(done, progress.Total-1) // a bar that is full no longer renders
	}
	var gauge string
	if v.bar.Set64(done) == nil {
		v.bar.Describe("") // renders even when the percentage has not changed
		gauge = " " + strings.TrimSpace(v.bar.String())
	}
	if progress.Unit != "" {
		gauge += " " + amount(progress.Done, progress.Unit)
	}
	phase := clip(harmless(progress.Phase), max(width-1-uniseg.StringWidth(gauge), width/3))
	return clip(phase+gauge, width-1)
}

func newBar(total int64) *progressbar.ProgressBar {
	if total <= 0 {
		total = -1 // a spinner
	}
	return progressbar.NewOptions64(total,
		progressbar.OptionSetWriter(io.Discard),
		progressbar.OptionSetWidth(20),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(false),
		progressbar.OptionSetSpinnerChangeInterval(0),
	)
}

// clip returns the start of text that fits in width columns.
func clip(text string, width int) string {
	for characters := uniseg.NewGraphemes(text); characters.Next(); {
		if width -= characters.Width(); width < 0 {
			start, _ := characters.Positions()
			return text[:start]
		}
	}
	return text
}

// amount spells a count of a plural unit, as in "1,204 triples".
func amount(count int64, unit string) string {
	if unit == "bytes" {
		return fmt.Sprintf("%.1f MB", float64(count)/1e6)
	}
	if count == 1 {
		unit = strings.TrimSuffix(unit, "s")
	}
	digits := strconv.FormatInt(count, 10)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits + " " + unit
}
