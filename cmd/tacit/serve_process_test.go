package main

import (
	"bufio"
	"context"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"
)

// server is a running "tacit serve", which ends with the test.
type server struct {
	t   *testing.T
	cmd *exec.Cmd
	url string
	log *bufio.Scanner
}

// startServer listens on a free loopback port, whatever args say.
func startServer(t *testing.T, folder string, env []string, args ...string) *server {
	t.Helper()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	cmd := exec.CommandContext(ctx, "tacit", slices.Concat([]string{"serve"}, args, []string{"--listen", "127.0.0.1:0"})...)
	t.Cleanup(func() {
		cancel()
		_ = cmd.Wait() // it was killed, or has been waited for
	})
	inherited := slices.DeleteFunc(os.Environ(), func(entry string) bool { return strings.HasPrefix(entry, tokenVariable+"=") })
	cmd.Dir, cmd.Env = folder, append(inherited, env...)
	stdout, err := cmd.StdoutPipe()
	must(err)
	stderr, err := cmd.StderrPipe()
	must(err)
	must(cmd.Start())
	s := &server{t: t, cmd: cmd, log: bufio.NewScanner(stderr)}
	s.awaitLog("serving ")
	line, err := bufio.NewReader(stdout).ReadString('\n')
	must(err)
	s.url = strings.TrimSpace(line)
	return s
}

// awaitLog reads the log up to a line that holds text.
func (s *server) awaitLog(text string) {
	s.t.Helper()
	var passed []string
	for s.log.Scan() {
		if strings.Contains(s.log.Text(), text) {
			return
		}
		passed = append(passed, s.log.Text())
	}
	s.t.Fatalf("%v ended without logging %q:\n%s", s.cmd.Args, text, strings.Join(passed, "\n"))
}

func TestByteSizes(t *testing.T) {
	for text, want := range map[string]string{
		"1": "1", "2048": "2KiB", "5kB": "5000", "64mib": "64MiB", "2048GiB": "2048GiB",
		"": "", "0": "", "-1": "", "MB": "", "1.5GB": "", "1TB": "", "9999999999999GiB": "",
	} {
		var size byteSize
		if err := size.Set(text); (err != nil) != (want == "") || err == nil && size.String() != want {
			t.Errorf("%q gives %v and %v, want %q", text, &size, err, want)
		}
	}
}
