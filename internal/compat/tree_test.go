package compat

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"
)

const (
	projectRoot = "../.."
	module      = "github.com/tacit/tacit/"
)

// sourceFile is a Go file of the main module. Its own packages go by folder.
type sourceFile struct {
	path, folder string
	test, main   bool
	imports      []string
}

// sourceFiles reads the files of every platform and build tag. Reading them
// here also tells "go test" when its cached result is stale.
func sourceFiles(t *testing.T) []sourceFile {
	t.Helper()
	var files []sourceFile
	err := fs.WalkDir(os.DirFS(projectRoot), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		if entry.IsDir() {
			_, noModule := os.Stat(path.Join(projectRoot, name, "go.mod"))
			if noModule == nil || entry.Name() == "testdata" || entry.Name()[0] == '.' {
				return fs.SkipDir
			}
		}
		if path.Ext(name) != ".go" {
			return nil
		}
		parsed, err := parser.ParseFile(token.NewFileSet(), path.Join(projectRoot, name), nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		file := sourceFile{path: name, folder: path.Dir(name), test: strings.HasSuffix(name, "_test.go"), main: parsed.Name.Name == "main"}
		for _, spec := range parsed.Imports {
			file.imports = append(file.imports, strings.TrimPrefix(strings.Trim(spec.Path.Value, `"`), module))
		}
		files = append(files, file)
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// public reports whether other modules can import the code of f.
func (f sourceFile) public() bool {
	return !f.test && !f.main && f.folder != "." && !isInternal(f.folder)
}

func isInternal(folder string) bool { return strings.Contains("/"+folder+"/", "/internal/") }

// documented returns the packages in the table of docs/architecture.md that has
// the given first heading, in order.
func documented(t *testing.T, heading string) []string {
	t.Helper()
	text, err := os.ReadFile(path.Join(projectRoot, "docs/architecture.md"))
	if err != nil {
		t.Fatal(err)
	}
	_, table, found := strings.Cut(strings.ReplaceAll(string(text), "\r", ""), "\n| "+heading+" |")
	if !found {
		t.Fatalf("docs/architecture.md has no table headed %q", heading)
	}
	table, _, _ = strings.Cut(table, "\n\n")
	var packages []string
	for _, row := range regexp.MustCompile(`\n\|[^|]*`).FindAllString(table, -1) {
		for _, name := range regexp.MustCompile("`(.*?)(/\\.\\.\\.)?`").FindAllStringSubmatch(row, -1) {
			packages = append(packages, name[1])
		}
	}
	return packages
}
