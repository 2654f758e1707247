// Command bench times tacit beside serdi and gringo on generated inputs, checks
// the size of every result, and prints a Markdown table. Run it from the
// module's root:
//
//	go run ./internal/bench [-runs 3] [-size 20] [-tacit PATH] [-write]
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
)

func main() {
	var b bench
	flag.StringVar(&b.tacit, "tacit", "", "the `command` to measure, in place of one built from this module")
	flag.IntVar(&b.runs, "runs", 3, "take the median of this many runs")
	size := flag.Int("size", 20, "the number of universities; the chains grow with it")
	write := flag.Bool("write", false, "also update docs/performance.md and docs/benchmark.svg")
	flag.Parse()
	if err := run(b, *size, *write); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(b bench, size int, write bool) (err error) {
	if flag.NArg() > 0 {
		return fmt.Errorf("unexpected argument %q", flag.Arg(0))
	}
	if b.runs < 1 || size < 1 {
		return errors.New("-runs and -size must be at least 1")
	}
	if write {
		// Fail now, not after the measuring.
		if _, err := pageWith("docs", ""); err != nil {
			return err
		}
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if b.folder, err = os.MkdirTemp("", "tacit-bench"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.folder)) }()

	if b.tacit == "" {
		b.tacit = filepath.Join(b.folder, "tacit.exe") // Windows needs the ending, and others do not mind it
		build := exec.CommandContext(ctx, "go", "build", "-o", b.tacit, "github.com/tacit/tacit/cmd/tacit")
		if output, err := build.CombinedOutput(); err != nil {
			return fmt.Errorf("building tacit: %w\n%s", err, output)
		}
	}
	b.serdi, b.gringo = installed("serdi"), installed("gringo")
	rows, err := b.measureAll(ctx, scenarios(size))
	if err != nil {
		return err
	}
	fmt.Print(table(rows))
	if write {
		return publish("docs", rows)
	}
	return nil
}

// installed returns the path of a program, or "".
func installed(name string) string {
	path, err := exec.LookPath(name)
	if err != nil {
		fmt.Fprintln(os.Stderr, name, "is not installed, and is left out")
		return ""
	}
	return path
}
