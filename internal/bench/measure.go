package main

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"io"
	"iter"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/tacit/tacit/internal/workload"
	"github.com/tacit/tacit/rdf"
)

type bench struct {
	// The paths of the programs. One that is not installed has none.
	tacit, serdi, gringo string
	folder               string
	runs                 int
}

// timing holds the runs of one program in one scenario, if there were any.
type timing struct {
	times []time.Duration
	lines []int
	// peak is the most resident bytes of any run, or 0 if the system does not tell.
	peak int64
	// peakIsBound is set if the true peak may be lower.
	peakIsBound bool
}

func (t timing) ran() bool { return len(t.times) > 0 }

func (t timing) median() time.Duration {
	sorted := slices.Sorted(slices.Values(t.times))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}

type row struct {
	scenario
	triples              int
	tacit, serdi, gringo timing
}

// measureAll checks the sizes last, because that takes memory, and Linux counts
// this process's peak towards that of each child.
func (b bench) measureAll(ctx context.Context, all []scenario) ([]row, error) {
	rows := make([]row, len(all))
	for i, s := range all {
		fmt.Fprintln(os.Stderr, "timing", s.name())
		rows[i].scenario = s
		if err := b.measure(ctx, &rows[i]); err != nil {
			return nil, fmt.Errorf("%s: %w", s.name(), err)
		}
	}
	fmt.Fprintln(os.Stderr, "checking the sizes")
	for i := range rows {
		if err := errors.Join(ctx.Err(), b.check(&rows[i])); err != nil {
			return nil, fmt.Errorf("%s: %w", rows[i].name(), err)
		}
	}
	return rows, nil
}

func (b bench) resultPath(s scenario) string {
	if s.stream {
		return filepath.Join(b.folder, s.name()+".out") // kept for check
	}
	return filepath.Join(b.folder, "result.out")
}

func (b bench) measure(ctx context.Context, r *row) error {
	data, err := b.generate(r.input, ".nt", workload.WriteNTriples)
	if err != nil {
		return err
	}
	result, other := b.resultPath(r.scenario), filepath.Join(b.folder, "other.out")
	closure, converted, program := []string{"closure", "--regime", r.regime, data}, data, ""
	if r.stream {
		schema, err := b.generate(input{"schema", workload.University(0)}, ".nt", workload.WriteNTriples)
		if err != nil {
			return err
		}
		closure = append(closure, "--stream", "--schema", schema)
	}
	if r.serdiOnResult {
		converted = result
	}
	if r.scenario.gringo && b.gringo != "" {
		if program, err = b.generate(r.input, ".lp", writeProgram); err != nil {
			return err
		}
	}
	for range b.runs {
		err := r.tacit.run(ctx, result, b.tacit, closure...)
		if err == nil && b.serdi != "" {
			err = r.serdi.run(ctx, other, b.serdi, "-i", "ntriples", "-o", "ntriples", converted)
		}
		if err == nil && program != "" {
			err = r.gringo.run(ctx, other, b.gringo, "--text", program)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// generate writes an input, unless an earlier scenario did, and returns its path.
func (b bench) generate(in input, ending string, write func(io.Writer, iter.Seq[rdf.Triple]) error) (string, error) {
	path := filepath.Join(b.folder, in.name+ending)
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	file, err := os.Create(path)
	if err != nil {
		return "", err
	}
	return path, errors.Join(write(file, in.triples), file.Close())
}

// run times one process, whose standard output is a new file.
func (t *timing) run(ctx context.Context, output, program string, args ...string) error {
	// Some file systems flush a file that was truncated and written again.
	if err := os.RemoveAll(output); err != nil {
		return err
	}
	file, err := os.Create(output)
	if err != nil {
		return err
	}
	var messages bytes.Buffer
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Stdout, cmd.Stderr = file, &messages
	start := time.Now()
	err = cmd.Run()
	elapsed := time.Since(start)
	if err := errors.Join(err, file.Close()); err != nil {
		return fmt.Errorf("%s: %w\n%s", program, err, &messages)
	}
	if peak, isBound := peakMemory(cmd.ProcessState); peak > t.peak {
		t.peak, t.peakIsBound = peak, isBound
	}
	lines := 0
	err = eachLine(output, func([]byte) { lines++ })
	t.times, t.lines = append(t.times, elapsed), append(t.lines, lines)
	return err
}

// check sets r.triples, and fails if a run gave another number.
func (b bench) check(r *row) (err error) {
	if r.triples, err = r.size(); err != nil {
		return err
	}
	sizes := r.tacit.lines
	if r.stream {
		distinct, err := distinctLines(b.resultPath(r.scenario))
		if err != nil {
			return err
		}
		sizes = []int{distinct}
	}
	return errors.Join(checkSizes("tacit", sizes, r.triples), checkSizes("gringo", r.gringo.lines, r.triples))
}

func checkSizes(program string, sizes []int, want int) error {
	for _, size := range sizes {
		if size != want {
			return fmt.Errorf("%s wrote %d triples, want %d", program, size, want)
		}
	}
	return nil
}

func distinctLines(path string) (int, error) {
	var hashes []uint64
	seed := maphash.MakeSeed()
	err := eachLine(path, func(line []byte) { hashes = append(hashes, maphash.Bytes(seed, line)) })
	slices.Sort(hashes)
	return len(slices.Compact(hashes)), err
}

func eachLine(path string, visit func([]byte)) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	lines := bufio.NewScanner(file)
	lines.Buffer(make([]byte, 1<<17), 1<<17)
	for lines.Scan() {
		visit(lines.Bytes())
	}
	return errors.Join(lines.Err(), file.Close())
}
