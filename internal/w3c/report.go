package w3c

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The headers of the two tables of the conformance page.
const (
	countsHeader     = "| suite | tests | passed | exempt |"
	exemptionsHeader = "| suite | tests | reason |"
)

// Report is what the conformance page says of one suite.
type Report struct {
	Name  string
	Count int
	// Exempt gives the reason for each test that does not pass.
	Exempt map[string]string
}

// Check fails the test if docs/conformance.md says something else of the suite,
// or rewrites the suite's rows if TACIT_WRITE_CONFORMANCE is set. Call it after
// the suite has run: it does nothing if the test has failed.
func (r Report) Check(t testing.TB) {
	t.Helper()
	if t.Failed() {
		return
	}
	root, err := moduleRoot()
	if err == nil {
		err = r.reconcile(filepath.Join(root, "docs", "conformance.md"), os.Getenv("TACIT_WRITE_CONFORMANCE") != "")
	}
	if err != nil {
		t.Error(err)
	}
}

func (r Report) reconcile(path string, write bool) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	page := strings.ReplaceAll(string(text), "\r\n", "\n")
	counts := []string{fmt.Sprintf("| %s | %d | %d | %d |", r.Name, r.Count, r.Count-len(r.Exempt), len(r.Exempt))}
	lines, err := r.replaceRows(strings.Split(page, "\n"), countsHeader, counts)
	if err == nil {
		lines, err = r.replaceRows(lines, exemptionsHeader, r.exemptionRows())
	}
	switch want := strings.Join(lines, "\n"); {
	case err != nil:
		return fmt.Errorf("%s: %w", path, err)
	case want == page:
		return nil
	case write:
		return os.WriteFile(path, []byte(want), 0o644)
	default:
		return fmt.Errorf("%s is out of date; run this test with TACIT_WRITE_CONFORMANCE=1 to write\n%s",
			path, strings.Join(append(counts, r.exemptionRows()...), "\n"))
	}
}

// exemptionRows gives one row to each reason.
func (r Report) exemptionRows() []string {
	tests := map[string][]string{}
	for _, id := range slices.Sorted(maps.Keys(r.Exempt)) {
		tests[r.Exempt[id]] = append(tests[r.Exempt[id]], "`"+id+"`")
	}
	escape := strings.NewReplacer("|", `\|`, "<", `\<`)
	var rows []string
	for _, reason := range slices.Sorted(maps.Keys(tests)) {
		rows = append(rows, fmt.Sprintf("| %s | %s | %s |", r.Name, strings.Join(tests[reason], ", "), escape.Replace(reason)))
	}
	return rows
}

// replaceRows puts rows in place of the suite's own in a table, which it keeps sorted.
func (r Report) replaceRows(lines []string, header string, rows []string) ([]string, error) {
	start := slices.Index(lines, header) + 2
	if start < 2 || start > len(lines) {
		return nil, fmt.Errorf("no table begins with %q", header)
	}
	end := start
	for ; end < len(lines) && strings.HasPrefix(lines[end], "|"); end++ {
		if !strings.HasPrefix(lines[end], "| "+r.Name+" |") {
			rows = append(slices.Clip(rows), lines[end])
		}
	}
	suite := func(row string) string {
		name, _, _ := strings.Cut(row, " |")
		return name
	}
	rows = slices.SortedStableFunc(slices.Values(rows), func(a, b string) int { return strings.Compare(suite(a), suite(b)) })
	return slices.Concat(lines[:start], rows, lines[end:]), nil
}
