package compat

import (
	"os"
	"path"
	"slices"
	"strings"
	"testing"
)

func TestImportsRunOneWay(t *testing.T) {
	imports := map[string][]string{}
	for _, file := range sourceFiles(t) {
		if !file.test {
			imports[file.folder] = append(imports[file.folder], file.imports...)
		}
	}
	order := documented(t, "package")
	for rank, start := range order {
		// Internal packages are followed too, so that none serves as a detour.
		seen := map[string]bool{}
		var follow func(from, route string)
		follow = func(from, route string) {
			for _, to := range imports[from] {
				if seen[to] {
					continue
				}
				seen[to] = true
				if slices.Index(order, to) > rank {
					t.Errorf("%s > %s runs against the order of docs/architecture.md", route, to)
				}
				follow(to, route+" > "+to)
			}
		}
		follow(start, start)
	}
}

func TestOnlyFetchAndTheServerUseTheNetwork(t *testing.T) {
	allowed := []string{"internal/fetch", "internal/workbench", "query/endpoint", "cmd/tacit/serve"}
	for _, file := range sourceFiles(t) {
		if file.test || slices.ContainsFunc(allowed, func(start string) bool { return strings.HasPrefix(file.path, start) }) {
			continue
		}
		for _, imported := range file.imports {
			if imported == "net" || strings.HasPrefix(imported, "net/http") {
				t.Errorf("%s imports %s; go through internal/fetch", file.path, imported)
			}
		}
	}
}

func TestMainModuleIsFreeOfBeam(t *testing.T) {
	const beam = "github.com/apache/beam"
	for _, file := range sourceFiles(t) {
		for _, imported := range file.imports {
			if strings.HasPrefix(imported, beam) || strings.HasPrefix(imported, "distributed") {
				t.Errorf("%s imports %s, which belongs to the module in distributed/", file.path, imported)
			}
		}
	}
	if text, err := os.ReadFile(path.Join(projectRoot, "go.mod")); err != nil || strings.Contains(string(text), beam) {
		t.Errorf("go.mod must be readable and must not require Beam (error: %v)", err)
	}
}

func TestArchitectureListsThePackages(t *testing.T) {
	public, internal := documented(t, "package"), documented(t, "in `internal/`")
	present := map[string]bool{}
	for _, file := range sourceFiles(t) {
		name, listed := file.folder, public
		if below, ok := strings.CutPrefix(name, "internal/"); ok && !file.main {
			top, _, _ := strings.Cut(below, "/")
			name, listed = top, internal
		} else if !file.public() {
			continue
		}
		if !present[name] && !slices.Contains(listed, name) {
			t.Errorf("docs/architecture.md does not list %s", file.folder)
		}
		present[name] = true
	}
	for _, name := range internal {
		public = append(public, "internal/"+name)
	}
	for _, folder := range public {
		if _, err := os.Stat(path.Join(projectRoot, folder)); err != nil {
			t.Errorf("docs/architecture.md lists %s: %v", folder, err)
		}
	}
}
