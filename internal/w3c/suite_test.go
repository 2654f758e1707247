package w3c

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func writeSuite(t *testing.T) string {
	t.Helper()
	folder := filepath.Join(t.TempDir(), "my suites")
	if err := os.MkdirAll(filepath.Join(folder, "inner"), 0o700); err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"manifest.ttl": `<> mf:entries (<#one>); mf:include (<inner/manifest.ttl> <manifest.ttl>) .
			<#one> a mf:Quick; mf:name "first"; mf:action [ mf:data <a.ttl>, <b.ttl> ] .`,
		"inner/manifest.ttl": `[] mf:entries (<#two>); mf:assumedTestBase <http://suite.example/x/> .
			<#two> mf:action <c.ttl>; mf:result <http://suite.example/x/d.nt> .`,
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte("PREFIX mf: <"+MF+">"+text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func TestLoadFollowsIncludesAndProperties(t *testing.T) {
	folder := writeSuite(t)
	entries, err := Load(t.Context(), filepath.Join(folder, "manifest.ttl"))
	if err != nil || len(entries) != 2 {
		t.Fatalf("got %d entries, %v", len(entries), err)
	}
	one, two := entries[0], entries[1]
	for _, c := range [][2]string{
		{one.ID, "one"},
		{one.Name(), "first"},
		{one.Action().All(MF + "data")[1].Path(), filepath.Join(folder, "b.ttl")},
		{one.Result().Get(MF + "data").Path(), ""},
		{two.ID, "inner/two"},
		{two.Action().Base(), "http://suite.example/x/c.ttl"},
		{two.Result().Path(), filepath.Join(folder, "inner", "d.nt")},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestRunSelectsAndExempts(t *testing.T) {
	t.Setenv("TACIT_SUITES", writeSuite(t))
	suite := Suite{
		Manifest: "manifest.ttl", Count: 1, Exempt: map[string]string{"one": "known"},
		Select: func(e Entry) bool { return e.Is(MF + "Quick") },
	}
	var ran []string
	suite.Run(t, func(_ *testing.T, e Entry) error {
		ran = append(ran, e.ID)
		return errors.New("fails")
	})
	if !slices.Equal(ran, []string{"one"}) {
		t.Errorf("ran %q", ran)
	}
}

func TestWhatFailsASuite(t *testing.T) {
	suite := Suite{Count: 1, Exempt: map[string]string{"one": "known"}}
	for name, err := range map[string]error{
		"a failing test":           suite.judge("two", errors.New("fails")),
		"a passing exempt test":    suite.judge("one", nil),
		"a wrong count":            suite.audit([]Entry{{ID: "one"}, {ID: "two"}}),
		"an exemption for no test": suite.audit([]Entry{{ID: "two"}}),
		"a missing reason":         Suite{Count: 1, Exempt: map[string]string{"one": ""}}.audit([]Entry{{ID: "one"}}),
	} {
		if err == nil {
			t.Errorf("%s went unnoticed", name)
		}
	}
}
