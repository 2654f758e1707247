package main

import (
	"compress/gzip"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// notRun gives the beginnings of the lines in the docs that a test cannot run, and why.
var notRun = map[string]string{
	"go test ":                      "would run this test again",
	".ci/run":                       "would run this test again",
	"go install ":                   "writes outside the test's folder",
	"scripts/release ":              "cross-compiles for minutes",
	"source <(tacit completion ":    "needs the bash-completion package",
	"cd distributed ":               "builds another module, which has its own tests",
	"./tacit-beam ":                 "belongs to that module",
	"unshare ":                      "needs Linux namespaces, and that module",
	"echo '*.ttl diff=rdf' ":        "sets up the reader's git repository",
	"git config diff.rdf.command '": "sets up the reader's git repository",
}

// answersNo lists the lines in the docs that end with status 1.
var answersNo = []string{"tacit equal one.ttl two.ttl", "tacit diff old.ttl new.ttl"}

// exampleFolder holds the files that the examples in the docs and the help name.
func exampleFolder(t *testing.T) string {
	t.Helper()
	const triple = "<urn:a> <urn:b> <urn:c> .\n"
	pets := projectFile(t, "testdata/example/pets.ttl")
	folder := t.TempDir()
	for name, text := range map[string]string{
		"testdata/example/pets.ttl": pets,

		"pets.ttl":     pets,
		"data.nt":      triple,
		"data.ttl":     triple,
		"dump.nt.gz":   gzipText(t, triple),
		"schema.ttl":   triple,
		"graphs.trig":  "<urn:g> {" + triple + "}",
		"ontology.ttl": prologue + ":walks owl:inverseOf :walkedBy .",
		"new-dogs.ttl": prologue + ":fido a :Dog .",
		"one.ttl":      prologue + ":a :p :b .",
		"two.ttl":      prologue + ":a :p :b, [] .",
		"old.ttl":      prologue + `_:bo :name "Bo" ; :city "Oslo" .`,
		"new.ttl":      prologue + `[] :name "Bo" ; :city "Rome" .`,
		"query.tq":     "HEAD { ?y <urn:b> ?x } BODY { ?x <urn:b> ?y }",
		"narrow.tq":    "HEAD { ?x <urn:b> ?y } BODY { ?x <urn:b> ?y . ?y <urn:b> ?z }",
		"wide.tq":      "HEAD { ?x <urn:b> ?y } BODY { ?x <urn:b> ?y }",
		"pets.tq":      readPage(t, "docs/tableau.md").blocks[0].text,
		"rules.n3":     "{ ?x <urn:b> ?y } => { ?y <urn:b> ?x } .",
		"family.n3":    readPage(t, "docs/rules.md").blocks[0].text,
	} {
		writeExample(t, filepath.Join(folder, name), text)
	}
	return folder
}

func gzipText(t *testing.T, text string) string {
	t.Helper()
	var packed strings.Builder
	w := gzip.NewWriter(&packed)
	_, err := w.Write([]byte(text))
	if err := errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return packed.String()
}

func writeExample(t *testing.T, path, text string) {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// A step is a command line, with the output that a console block shows for it.
type step struct{ line, shown string }

func (b codeBlock) steps() []step {
	var steps []step
	for line := range strings.Lines(b.text) {
		if command, prompted := strings.CutPrefix(line, "$ "); prompted || b.language == "sh" || steps == nil {
			command, _, _ = strings.Cut(command, " # ")
			steps = append(steps, step{line: strings.TrimSpace(strings.Replace(command, "go run ./cmd/tacit ", "tacit ", 1))})
		} else {
			steps[len(steps)-1].shown += line
		}
	}
	return slices.DeleteFunc(steps, func(s step) bool {
		for beginning := range notRun {
			if strings.HasPrefix(s.line, beginning) {
				return true
			}
		}
		return s.line == ""
	})
}

func TestCommandsInDocsRun(t *testing.T) {
	for _, p := range allPages(t) {
		for _, block := range p.blocks {
			if block.language == "sh" || block.language == "console" {
				t.Run(block.place, func(t *testing.T) { runSteps(t, block) })
			}
		}
	}
}

func runSteps(t *testing.T, block codeBlock) {
	folder, endpoint := exampleFolder(t), ""
	for _, s := range block.steps() {
		switch words := shellWords(s.line); {
		case words[0] == "cat":
			writeExample(t, filepath.Join(folder, words[1]), queryPrologue+s.shown)
		case strings.HasPrefix(s.line, "tacit serve "):
			endpoint = startServer(t, folder, nil, words[2:]...).url
		case words[0] == "curl" && words[1] == "http://127.0.0.1:7878/sparql" && endpoint != "":
			if _, err := exec.LookPath("curl"); err != nil {
				t.Skip(err)
			}
			url := strings.TrimSuffix(strings.TrimSuffix(endpoint, "/sparql"), "/") + "/sparql"
			s.run(t, folder, slices.Concat([]string{"curl", "-q", "-fsS", "--noproxy", "*", url}, words[2:]), block.language == "console")
		case words[0] == "tacit":
			s.run(t, folder, words, block.language == "console")
		default:
			t.Errorf("%s: neither run nor listed in notRun", s.line)
		}
	}
}

func (s step) run(t *testing.T, folder string, words []string, compare bool) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
	cmd.Dir = folder
	output, err := cmd.CombinedOutput()
	want := 0
	if slices.Contains(answersNo, s.line) {
		want = 1
	}
	if cmd.ProcessState.ExitCode() != want {
		t.Errorf("%s: %v, want status %d:\n%s", s.line, err, want, output)
	} else if compare && strings.ReplaceAll(string(output), "\r\n", "\n") != s.shown {
		t.Errorf("%s prints:\n%s", s.line, output)
	}
}
