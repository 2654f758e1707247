package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
)

// signalError is the cause of a run that was stopped from outside.
type signalError struct{ signal syscall.Signal }

func (e signalError) Error() string { return "stopped by signal: " + e.signal.String() }

// signalContext ends with a signalError when the process is asked to stop.
// A second request ends the process at once.
func signalContext() context.Context {
	// A closed pipe must be a failed write, after which we can still clean up.
	signal.Ignore(syscall.SIGPIPE)

	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	ctx, cancel := context.WithCancelCause(context.Background())
	go func() {
		received, _ := (<-signals).(syscall.Signal)
		signal.Stop(signals)
		cancel(signalError{received})
	}()
	return ctx
}

// claimHangups sends SIGHUP to the returned channel, so that it no longer stops the run.
func claimHangups() <-chan os.Signal {
	hangups := make(chan os.Signal, 1)
	signal.Ignore(syscall.SIGHUP) // undoes the Notify of signalContext
	signal.Notify(hangups, syscall.SIGHUP)
	return hangups
}
