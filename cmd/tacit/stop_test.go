//go:build unix

package main

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

const oneTriple = "<urn:a> <urn:b> <urn:c> .\n"

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// startOnOpenInput starts tacit with an input that never ends, and an output
// file that must come to no harm.
func startOnOpenInput(t *testing.T, args ...string) (*exec.Cmd, io.Writer, *strings.Builder) {
	t.Helper()
	folder := t.TempDir()
	output := filepath.Join(folder, "out.nt")
	check(t, os.WriteFile(output, []byte("old"), 0o600))
	t.Cleanup(func() {
		content, readErr := os.ReadFile(output)
		entries, listErr := os.ReadDir(folder)
		check(t, errors.Join(readErr, listErr))
		if string(content) != "old" || len(entries) != 1 {
			t.Errorf("the output holds %.40q, and its folder %v", content, entries)
		}
	})
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), "tacit", append(args, "--from", "ntriples", "-o", output)...)
	cmd.Stderr = &stderr
	stdin, err := cmd.StdinPipe()
	check(t, err)
	check(t, cmd.Start())
	return cmd, stdin, &stderr
}

func wantStatus(t *testing.T, err error, want int) {
	t.Helper()
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != want {
		t.Errorf("ended with %v, want exit status %d", err, want)
	}
}

func TestSignalStopsQuietlyAndCleansUp(t *testing.T) {
	for _, command := range []string{"closure", "convert"} {
		for signal, status := range map[syscall.Signal]int{syscall.SIGINT: 130, syscall.SIGTERM: 143} {
			t.Run(command+" "+signal.String(), func(t *testing.T) {
				cmd, stdin, stderr := startOnOpenInput(t, command)
				// More than a pipe holds, so the work has begun when this returns.
				_, err := io.WriteString(stdin, strings.Repeat(oneTriple, 50_000))
				check(t, err)
				check(t, cmd.Process.Signal(signal))
				wantStatus(t, cmd.Wait(), status)
				if stderr.Len() > 0 {
					t.Errorf("printed %q", stderr)
				}
			})
		}
	}
}

func TestTimeoutEndsABlockedRead(t *testing.T) {
	cmd, _, stderr := startOnOpenInput(t, "closure", "--timeout", "50ms")
	wantStatus(t, cmd.Wait(), 3)
	if !strings.Contains(stderr.String(), "--timeout") {
		t.Errorf("%q does not name the flag", stderr)
	}
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	for _, command := range []string{"closure", "convert", "rules", "version"} {
		reader, writer, err := os.Pipe()
		check(t, err)
		check(t, reader.Close())
		var stderr strings.Builder
		cmd := exec.CommandContext(t.Context(), "tacit", command)
		cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(oneTriple), writer, &stderr
		wantStatus(t, cmd.Run(), 141)
		check(t, writer.Close())
		if stderr.Len() > 0 {
			t.Errorf("%s printed %q", command, &stderr)
		}
	}
}
