package main

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"time"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/tacit/tacit/query/endpoint"
)

// These keep a slow client from holding a connection for ever.
const (
	headerTimeout  = 10 * time.Second
	requestTimeout = 30 * time.Second
	idleTimeout    = 2 * time.Minute
	sendingGrace   = 5 * time.Second // for the end of an answer, after the query's time is up
)

type serveFlags struct {
	datasetFlags
	access accessFlags
	limits limitFlags
	watch  bool
}

func serveCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve FILE...",
		Short: "Serve the input and all that follows from it, by SPARQL and in a browser",
		Long: `Serve a read-only SPARQL 1.1 endpoint at /sparql, and a workbench at /.

The URL is printed once the data is ready. SIGHUP reads the files again, and a
broken file leaves the old data in service. SIGTERM or Ctrl-C lets running
queries finish, and a second one ends them at once.

To require a bearer token, give --token-file or set ` + tokenVariable + `.`,
		Example: `  tacit serve pets.ttl
  tacit serve --watch --schema schema.ttl --listen 127.0.0.1:8080 data.ttl
  tacit serve --regime owl-rl --query-timeout 5s --query-memory 64MiB graphs.trig`,
	}
	var f serveFlags
	cmd.Flags().BoolVar(&f.watch, "watch", false, "read the files again when they change")
	f.access.add(cmd)
	f.limits.add(cmd)
	f.sparql.add(cmd, "")
	f.input.add(cmd)
	f.reasoning.add(cmd)
	(&runningFlags{service: true}).attach(cmd, f.run)
	cmd.Flags().Lookup("quiet").Usage = "log only errors"
	return cmd
}

func (f *serveFlags) run(ctx context.Context, s *session, paths []string) error {
	hangups := claimHangups()
	if len(paths) == 0 && len(f.sparql.named) == 0 {
		return usageErrorf("no input: name a file, or give - for standard input")
	}
	files, err := f.files(paths)
	if err != nil {
		return err
	}
	if err := files.repeatable(); f.watch && err != nil {
		return usageErrorf("--watch: %w", err)
	}
	limits, err := f.limits.options()
	if err != nil {
		return err
	}
	// Listening comes first, so that a port in use shows before the long work.
	listener, access, err := f.access.listen(ctx, s.log)
	if err != nil {
		return err
	}
	defer func() { _ = listener.Close() }() // the server has closed it, if it ran

	r := reloader{files: files, watch: f.watch, log: s.log, seen: files.stamp()}
	r.load = func(ctx context.Context) (endpoint.Data, error) { return f.load(ctx, s, paths) }
	data, err := r.load(ctx)
	if err != nil {
		return err
	}
	options := append(limits, access...)
	options = append(options, endpoint.WithLogger(s.log), endpoint.WithQueryOptions(f.datasetOptions(nil)...))
	if r.handler, err = endpoint.New(data, options...); err != nil {
		return err
	}
	s.console.retireStatus()
	s.drains.Store(true)
	if err := announce(s.log, listener.Addr(), data); err != nil {
		return err
	}
	go r.run(ctx, hangups)
	go releaseMemoryWhenIdle(ctx)
	return f.serve(ctx, s, listener, r.handler)
}

// announce logs the URL for people, and writes it to standard output for programs.
func announce(log *zap.Logger, address net.Addr, data endpoint.Data) error {
	url := "http://" + address.String() + "/"
	if tcp, ok := address.(*net.TCPAddr); ok && tcp.IP.IsUnspecified() {
		url = fmt.Sprintf("http://localhost:%d/", tcp.Port)
	}
	log.Info("serving " + describeData(data) + " at " + url)
	if isTerminal(os.Stdout) && log.Core().Enabled(zap.InfoLevel) {
		return nil
	}
	_, err := fmt.Fprintln(os.Stdout, url)
	return err
}

// serve answers until ctx ends, and then until the open requests are done.
func (f *serveFlags) serve(ctx context.Context, s *session, listener net.Listener, handler http.Handler) error {
	faults, err := zap.NewStdLogAt(s.log, zap.WarnLevel)
	if err != nil {
		return err
	}
	server := &http.Server{
		Handler:           handler,
		ReadHeaderTimeout: headerTimeout,
		ReadTimeout:       requestTimeout,
		WriteTimeout:      requestTimeout + f.limits.timeout + sendingGrace,
		IdleTimeout:       idleTimeout,
		MaxHeaderBytes:    int(f.limits.request) + http.DefaultMaxHeaderBytes, // a GET holds its query there
		ErrorLog:          faults,
		// Requests keep --workers, and outlive the stop.
		BaseContext: func(net.Listener) context.Context { return context.WithoutCancel(ctx) },
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	s.log.Info("stopping once the open requests are done")
	patience, cancel := context.WithTimeout(context.WithoutCancel(ctx), f.limits.timeout+sendingGrace)
	defer cancel()
	if server.Shutdown(patience) != nil {
		s.log.Warn("cutting off the requests that are still open")
		if err := server.Close(); err != nil {
			return err
		}
	}
	if _, asked := errors.AsType[signalError](context.Cause(ctx)); asked {
		return nil
	}
	return context.Cause(ctx)
}
