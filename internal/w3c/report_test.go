package w3c

import (
	"os"
	"path/filepath"
	"testing"
)

func TestReportKeepsItsRowsTrue(t *testing.T) {
	page := func(counts, exemptions string) string {
		return countsHeader + "\n|-|\n" + counts + "| B, more | 1 | 1 | 0 |\n\ntext\n\n" + exemptionsHeader + "\n|-|\n" + exemptions
	}
	path := filepath.Join(t.TempDir(), "page.md")
	if err := os.WriteFile(path, []byte(page("| B | 5 | 4 | 1 |\n", "| B | `old` | mended |\n")), 0o600); err != nil {
		t.Fatal(err)
	}
	report := Report{Name: "B", Count: 5, Exempt: map[string]string{"y": "a|b", "x": "a|b"}}
	if report.reconcile(path, false) == nil {
		t.Error("a stale page went unnoticed")
	}
	for _, write := range []bool{true, false} {
		if err := report.reconcile(path, write); err != nil {
			t.Fatal(err)
		}
	}
	got, err := os.ReadFile(path)
	if want := page("| B | 5 | 3 | 2 |\n", "| B | `x`, `y` | a\\|b |\n"); err != nil || string(got) != want {
		t.Errorf("got %v and\n%s\nwant\n%s", err, got, want)
	}
}
