// Package compat is for tests. It holds the project to what it has published:
// the Go API, the commands and their flags, and the direction of imports.
//
// A record is a sorted text file with one promise on each line. To record
// additions, run
//
//	TACIT_RECORD=1 go test ./internal/compat ./cmd/tacit -run Promises
//
// That never drops a line, so a removal or a change still fails.
package compat

import (
	"os"
	"slices"
	"strings"
	"testing"
)

const recordVariable = "TACIT_RECORD"

// Check fails t unless the record at path lists exactly the current promises.
func Check(t testing.TB, path string, current []string) {
	t.Helper()
	broken, unrecorded, err := compare(path, current, os.Getenv(recordVariable) == "1")
	if err != nil {
		t.Fatal(err)
	}
	if len(broken) > 0 {
		t.Errorf("%s promises what is now gone or changed; bring it back:\n%s", path, strings.Join(broken, "\n"))
	}
	if len(unrecorded) > 0 {
		t.Errorf("%s lacks these; to promise them for good, run this test with %s=1:\n%s",
			path, recordVariable, strings.Join(unrecorded, "\n"))
	}
}

// compare returns the lines that only the record has, and those that it lacks.
// With record, it adds the latter, unless they may stem from a broken promise.
func compare(path string, current []string, record bool) (broken, unrecorded []string, err error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, nil, err
	}
	recorded := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	broken, unrecorded = without(recorded, current), without(current, recorded)
	if !record || len(broken) > 0 || len(unrecorded) == 0 {
		return broken, unrecorded, nil
	}
	all := slices.Compact(slices.Sorted(slices.Values(current)))
	return nil, nil, os.WriteFile(path, []byte(strings.Join(all, "\n")+"\n"), 0o666)
}

func without(lines, others []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) })
}
