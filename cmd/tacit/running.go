package main

import (
	"context"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"
	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"github.com/tacit/tacit/internal/work"
)

// maxWorkers bounds the memory that is set aside for each worker.
const maxWorkers = 1024

// runningFlags say how a command may use the machine and how much it tells.
type runningFlags struct {
	timeout   time.Duration
	workers   int
	verbose   bool
	quiet     bool
	logFormat string
	service   bool // its log is of use in a file too
}

// runAs gives cmd the running flags, and has it run job under them.
func runAs(cmd *cobra.Command, job func(ctx context.Context, s *session, args []string) error) {
	new(runningFlags).attach(cmd, job)
}

func (f *runningFlags) attach(cmd *cobra.Command, job func(ctx context.Context, s *session, args []string) error) {
	flags := cmd.Flags()
	flags.DurationVar(&f.timeout, "timeout", 0, "stop with status 3 after this `DURATION`, such as 30s")
	flags.IntVar(&f.workers, "workers", 0, "use at most `N` workers (default: one for each core)")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "log each phase of the work")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print no progress, summary or warning")
	wordChoice("log-format", "format of logs and errors", textLogs, jsonLogs).add(cmd, &f.logFormat)
	completeNothing(cmd, "timeout", "workers")
	runningGroup.claim(cmd, "timeout", "workers", "verbose", "quiet", "log-format")

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := f.validate(); err != nil {
			return err
		}
		return f.run(cmd.Context(), func(ctx context.Context, s *session) error { return job(ctx, s, args) })
	}
}

func (f *runningFlags) validate() error {
	switch {
	case f.timeout < 0:
		return usageErrorf("--timeout cannot be negative")
	case f.workers < 0 || f.workers > maxWorkers:
		return usageErrorf("--workers must be from 1 to %d, or 0 for one for each core", maxWorkers)
	case f.verbose && f.quiet:
		return usageErrorf("--verbose and --quiet cannot be used together")
	}
	return nil
}

func (f *runningFlags) run(ctx context.Context, job func(context.Context, *session) error) error {
	ctx, cancel := context.WithCancel(work.WithWorkers(ctx, f.workers))
	defer cancel()
	if f.timeout > 0 {
		ctx, cancel = context.WithTimeoutCause(ctx, f.timeout, timeoutError{f.timeout})
		defer cancel()
	}
	terminal := isTerminal(os.Stderr)
	s := &session{console: &console{out: os.Stderr}}
	s.log = newLogger(s.console, f.logFormat, f.logLevel(terminal))
	if terminal && !f.quiet && f.logFormat == textLogs && os.Getenv("TERM") != "dumb" {
		ctx = showProgress(ctx, s.console)
	}
	return s.run(ctx, job)
}

func (f *runningFlags) logLevel(terminal bool) zapcore.Level {
	switch {
	case f.quiet:
		return zap.ErrorLevel
	case f.verbose:
		return zap.DebugLevel
	case terminal, f.service:
		return zap.InfoLevel
	}
	return zap.WarnLevel
}

type timeoutError struct{ limit time.Duration }

func (e timeoutError) Error() string {
	return fmt.Sprintf("not done after %v; raise --timeout to go further", e.limit)
}

func (timeoutError) Unwrap() error { return context.DeadlineExceeded }
