package main

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

// prologue goes in front of the Turtle, TriG and Notation3 files of a script.
// It shares the first line, so that line numbers stay as they look.
const prologue = "@prefix : <http://example.org/> . " +
	"@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . " +
	"@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . " +
	"@prefix owl: <http://www.w3.org/2002/07/owl#> . " +
	"@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . "

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"tacit": main})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:   "testdata",
		Setup: addPrefixes,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": scriptExits,
			"graph": scriptGraph,
		},
		RequireUniqueNames: true,
	})
}

func addPrefixes(env *testscript.Env) error {
	entries, err := os.ReadDir(env.WorkDir)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		if !slices.Contains([]string{".ttl", ".trig", ".n3"}, filepath.Ext(entry.Name())) {
			continue
		}
		path := filepath.Join(env.WorkDir, entry.Name())
		text, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		if err := os.WriteFile(path, append([]byte(prologue), text...), 0o600); err != nil {
			return err
		}
	}
	return nil
}

// scriptExits is "exits STATUS PROGRAM ARGS...". It runs the program, which
// must end with that status and without a panic.
func scriptExits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits STATUS PROGRAM ARGS...")
	}
	status := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		status, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strings.Contains(ts.ReadFile("stderr"), "goroutine ") {
		ts.Fatalf("the program panicked")
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

// scriptGraph is "graph FILE 'TRIG'". FILE, which may be stdout, must hold
// these statements, each once, up to the labels of blank nodes.
func scriptGraph(ts *testscript.TestScript, negated bool, args []string) {
	if len(args) != 2 {
		ts.Fatalf("usage: [!] graph FILE 'TRIG'")
	}
	text := ts.ReadFile(args[0])
	got, err := parseQuads(text, parser.NQuads)
	if err != nil {
		got, err = parseQuads(text, parser.TriG)
	}
	ts.Check(err)
	want, err := parseQuads(prologue+args[1], parser.TriG)
	ts.Check(err)
	if same := len(got) == len(want) && testkit.Isomorphic(got, want); same == negated {
		ts.Fatalf("%s holds:\n%s", args[0], text)
	}
}

func parseQuads(text string, format parser.Format) ([]rdf.Quad, error) {
	var quads []rdf.Quad
	for quad, err := range parser.Read(context.Background(), parser.Reader(strings.NewReader(text), format)) {
		if err != nil {
			return nil, err
		}
		quads = append(quads, quad)
	}
	return quads, nil
}
