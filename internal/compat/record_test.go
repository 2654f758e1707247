package compat

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestRecordOnlyGrows(t *testing.T) {
	const before = "a\nc\n"
	for _, c := range []struct {
		name, current             string
		record                    bool
		broken, unrecorded, after string
	}{
		{"same", "c a", false, "", "", before},
		{"addition", "a b c", false, "", "b", before},
		{"recorded addition", "c b a", true, "", "", "a\nb\nc\n"},
		{"removal", "a", false, "c", "", before},
		{"recorded removal", "a", true, "c", "", before},
		{"recorded change", "a d", true, "c", "d", before},
	} {
		t.Run(c.name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "record.txt")
			if err := os.WriteFile(path, []byte(before), 0o666); err != nil {
				t.Fatal(err)
			}
			broken, unrecorded, err := compare(path, strings.Fields(c.current), c.record)
			if err != nil || strings.Join(broken, " ") != c.broken || strings.Join(unrecorded, " ") != c.unrecorded {
				t.Errorf("broken %q, unrecorded %q, error %v", broken, unrecorded, err)
			}
			if after, err := os.ReadFile(path); err != nil || string(after) != c.after {
				t.Errorf("the record is %q, error %v", after, err)
			}
		})
	}
}
