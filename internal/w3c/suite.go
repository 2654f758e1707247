// Package w3c runs the test suites that the W3C describes in manifests.
//
// The suites are not part of the module. They lie in the folder that
// TACIT_SUITES names, or else in ../shared/suites beside the module's root.
// A test whose suite is missing is skipped, or fails if TACIT_REQUIRE_SUITES is set.
package w3c

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

// Suite says which tests to run and what to expect of them.
type Suite struct {
	// Name is the suite's name on the conformance page. Without one it is not listed.
	Name string
	// Manifest is a slash-separated path within the folder of suites.
	Manifest string
	// Select picks the entries to run. Nil picks all.
	Select func(Entry) bool
	// Count is how many entries must be picked, so that none is lost unnoticed.
	Count int
	// Exempt gives the reason for each Entry.ID that is known to fail.
	// An exempt test that passes is a failure.
	Exempt map[string]string
}

// Run calls check for each entry in a subtest. An entry passes if check returns nil.
func (s Suite) Run(t *testing.T, check func(t *testing.T, entry Entry) error) {
	t.Helper()
	entries, err := Load(t.Context(), Locate(t, s.Manifest))
	if err != nil {
		t.Fatal(err)
	}
	if s.Select != nil {
		entries = slices.DeleteFunc(entries, func(e Entry) bool { return !s.Select(e) })
	}
	if err := s.audit(entries); err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		t.Run(entry.ID, func(t *testing.T) {
			if err := s.judge(entry.ID, check(t, entry)); err != nil {
				t.Error(err)
			} else if reason, exempt := s.Exempt[entry.ID]; exempt {
				t.Log("exempt:", reason)
			}
		})
	}
	if s.Name != "" {
		Report{Name: s.Name, Count: s.Count, Exempt: s.Exempt}.Check(t)
	}
}

func (s Suite) audit(entries []Entry) error {
	if len(entries) != s.Count {
		return fmt.Errorf("%s has %d tests, want %d", s.Manifest, len(entries), s.Count)
	}
	for _, id := range slices.Sorted(maps.Keys(s.Exempt)) {
		if !slices.ContainsFunc(entries, func(e Entry) bool { return e.ID == id }) {
			return fmt.Errorf("the exemption %q names no test of %s", id, s.Manifest)
		}
		if s.Exempt[id] == "" {
			return fmt.Errorf("the exemption %q gives no reason", id)
		}
	}
	return nil
}

func (s Suite) judge(id string, outcome error) error {
	reason, exempt := s.Exempt[id]
	switch {
	case !exempt:
		return outcome
	case outcome == nil:
		return fmt.Errorf("passes now; remove its exemption (%s)", reason)
	default:
		return nil
	}
}

// Locate returns the path of a file within the folder of suites. If the file
// is missing it skips or fails the test.
func Locate(t testing.TB, name string) string {
	t.Helper()
	folder, err := suitesFolder()
	path := filepath.Join(folder, filepath.FromSlash(name))
	if err == nil {
		_, err = os.Stat(path)
	}
	if err != nil {
		if os.Getenv("TACIT_REQUIRE_SUITES") != "" {
			t.Fatalf("TACIT_REQUIRE_SUITES is set, but a W3C suite is missing: %v", err)
		}
		t.Skipf("W3C suite not found; set TACIT_SUITES to the folder that holds %s", name)
	}
	return path
}

func suitesFolder() (string, error) {
	if folder := os.Getenv("TACIT_SUITES"); folder != "" {
		return folder, nil
	}
	root, err := moduleRoot()
	return filepath.Join(root, "..", "shared", "suites"), err
}

func moduleRoot() (string, error) {
	folder, err := os.Getwd()
	if err != nil {
		return "", err
	}
	for {
		_, err := os.Stat(filepath.Join(folder, "go.mod"))
		if err == nil {
			return folder, nil
		}
		if folder == filepath.Dir(folder) {
			return "", fmt.Errorf("finding the module's root: %w", err)
		}
		folder = filepath.Dir(folder)
	}
}
