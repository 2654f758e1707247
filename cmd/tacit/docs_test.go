package main

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

const projectRoot = "../.."

func projectFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(projectRoot, path))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func outputIn(t *testing.T, folder string, args []string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), "tacit", args...)
	cmd.Dir, cmd.Stderr = folder, &stderr
	output, err := cmd.Output()
	if err != nil || stderr.Len() > 0 {
		t.Errorf("tacit %s: %v: %s", strings.Join(args, " "), err, &stderr)
	}
	return string(output)
}

// shellWords splits a command line in which only single quotes are special.
func shellWords(line string) []string {
	words := regexp.MustCompile(`'[^']*'|\S+`).FindAllString(line, -1)
	for i, word := range words {
		words[i] = strings.Trim(word, "'")
	}
	return words
}

func TestReadmeShowsRealOutput(t *testing.T) {
	readme := projectFile(t, "README.md")
	shown := regexp.MustCompile("(?s)```sh\ngo run ./cmd/tacit (.*?)\n```\n\n```turtle\n(.*?)```").FindStringSubmatch(readme)
	if shown == nil {
		t.Fatal("the README has no command with its output")
	}
	if got := outputIn(t, projectRoot, strings.Fields(shown[1])); got != shown[2] {
		t.Errorf("the README's command prints:\n%s", got)
	}
}

func TestGoInDocsIsTakenFromTests(t *testing.T) {
	var tests, pages strings.Builder
	for pattern, text := range map[string]*strings.Builder{
		"*_test.go": &tests, "*/example*_test.go": &tests, "*/*/example*_test.go": &tests, "README.md": &pages, "docs/*.md": &pages,
	} {
		paths, err := fs.Glob(os.DirFS(projectRoot), pattern)
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range paths {
			text.WriteString(projectFile(t, path))
		}
	}
	unindent := strings.NewReplacer("\t", "").Replace
	for _, shown := range regexp.MustCompile("(?s)```go\n(.*?)```").FindAllStringSubmatch(pages.String(), -1) {
		if !strings.Contains(unindent(tests.String()), unindent(shown[1])) {
			t.Errorf("no example test holds this code from the docs:\n%s", shown[1])
		}
	}
}

func TestHelpExamplesRun(t *testing.T) {
	folder := exampleFolder(t)
	root := rootCommand()
	for _, cmd := range append(root.Commands(), root) {
		if cmd.Example == "" {
			t.Errorf("%s has no example", cmd.Name())
		}
		for example := range strings.Lines(cmd.Example) {
			if args := shellWords(example)[1:]; args[0] == "serve" {
				t.Run("serve", func(t *testing.T) { startServer(t, folder, nil, args[1:]...) })
			} else {
				outputIn(t, folder, args)
			}
		}
	}
}

func TestEveryCommandAndFlagIsDocumented(t *testing.T) {
	page := projectFile(t, "docs/commands.md")
	for _, cmd := range rootCommand().Commands() {
		if !strings.Contains(page, "\n## "+cmd.Name()+"\n") {
			t.Errorf("docs/commands.md has no section on %s", cmd.Name())
		}
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if !strings.Contains(page, "`--"+flag.Name) {
				t.Errorf("docs/commands.md lacks --%s", flag.Name)
			}
		})
	}
}
