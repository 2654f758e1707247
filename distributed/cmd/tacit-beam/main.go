// Command tacit-beam writes the closure of N-Triples or N-Quads files, on any
// runner of Apache Beam.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/runtime/harness"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/core/util/hooks"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/log"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/options/jobopts"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/runners"
	"github.com/apache/beam/sdks/v2/go/pkg/beam/x/beamx"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/distributed"
)

const usage = `Usage: tacit-beam --output FOLDER [FLAGS] GLOB...

Write the closure of N-Triples or N-Quads files as shards, then the file _SUCCESS.
Without --runner the embedded Prism runs it, and listens on all network interfaces.

Flags, with those of Beam:
`

func main() {
	var job distributed.Job
	flag.StringVar(&job.Output, "output", "", "the `folder` for the shards (required)")
	flag.Func("regime", "the `name` of the regime: simple, rhodf, rdfs-lite, rdf or rdfs (default rdfs)", func(name string) (err error) {
		job.Regime, err = closure.ParseRegime(name)
		return err
	})
	flag.BoolVar(&job.Lenient, "lenient", false, "write bad lines to _rejected.txt instead of failing")
	flag.IntVar(&job.Shards, "shards", 0, "the most output files (default one for each 32 MiB of input)")
	flag.Int64Var(&job.SplitBytes, "split_bytes", 0, "the size of the ranges that files are cut into (default 64 MiB)")
	verbose := flag.Bool("verbose", false, "show Beam's progress on the embedded Prism too")
	flag.Usage = func() {
		fmt.Fprint(os.Stderr, usage)
		flag.PrintDefaults()
	}
	// The flag package stops at the first glob, but flags may follow it.
	for flag.Parse(); flag.NArg() > 0; {
		job.Inputs = append(job.Inputs, flag.Arg(0))
		_ = flag.CommandLine.Parse(flag.Args()[1:]) // exits on a fault
	}
	if embedded() && !*verbose {
		log.LogLevel = "error"
	}
	beam.Init() // on a worker, this does not return
	if err := run(job); err != nil {
		fmt.Fprintln(os.Stderr, "tacit-beam:", err)
		os.Exit(2)
	}
}

func embedded() bool {
	isPrism := *runners.Runner == "" || strings.HasPrefix(strings.ToLower(*runners.Runner), "prism")
	return isPrism && *jobopts.Endpoint == ""
}

func run(job distributed.Job) error {
	switch {
	case job.Output == "" || len(job.Inputs) == 0:
		return errors.New("give --output FOLDER and at least one glob; see --help")
	case *jobopts.Async:
		return errors.New("--async is not possible, because each job needs the result of the one before")
	}
	if embedded() {
		// Workers in this process would send its log to a job that has ended.
		hooks.DisableHook(harness.DefaultRemoteLoggingHook)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	manifest, err := distributed.Run(ctx, job, beamx.Run)
	if manifest.Rejected > 0 {
		fmt.Fprintf(os.Stderr, "tacit-beam: bad lines left out: %d; see _rejected.txt in %s\n", manifest.Rejected, job.Output)
	}
	return err
}
