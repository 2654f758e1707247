package iri

import (
	"math/rand/v2"
	"net/url"
	"path/filepath"
	"strings"
	"testing"
)

func TestResolve(t *testing.T) {
	const base = "https://host/one/two/three?k#f"
	for _, c := range []struct{ base, reference, want string }{
		{base, "", "https://host/one/two/three?k"},
		{base, "#", "https://host/one/two/three?k#"},
		{base, "?", "https://host/one/two/three?"},
		{base, "é?../a#../b", "https://host/one/two/é?../a#../b"},
		{base, "..", "https://host/one/"},
		{base, "../../../../x", "https://host/x"},
		{base, "x//../y", "https://host/one/two/x/y"},
		{base, "//other", "https://other"},
		{base, "//other/a/../b", "https://other/b"},
		{base, "ftp://other/a/../b", "ftp://other/a/../b"},
		{"https://host", "x", "https://host/x"},
		{"file:///a/b", "/c", "file:///c"},
		{"urn:a:b", "#c", "urn:a:b#c"},
		{"urn:a:b", "../c", "urn:c"},
	} {
		if got := Resolve(c.base, c.reference); got != c.want {
			t.Errorf("Resolve(%q, %q) = %q, want %q", c.base, c.reference, got, c.want)
		}
	}
}

func TestResolveAgreesWithNetURL(t *testing.T) {
	base := &url.URL{Scheme: "http", Host: "h", Path: "/a/b/c"}
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		segments := make([]string, 1+random.IntN(6))
		for i := range segments {
			segments[i] = []string{".", "..", "x", ".y", "z.."}[random.IntN(5)]
		}
		path := strings.Repeat("/", random.IntN(2)) + strings.Join(segments, "/")
		if got, want := Resolve(base.String(), path), base.ResolveReference(&url.URL{Path: path}).String(); got != want {
			t.Fatalf("%s: got %s, want %s", path, got, want)
		}
	}
}

func TestOfFile(t *testing.T) {
	got, err := OfFile(filepath.Join("my data", "50%#?é.ttl"))
	if err != nil || !strings.HasPrefix(got, "file:///") || !strings.HasSuffix(got, "/iri/my%20data/50%25%23%3F%C3%A9.ttl") {
		t.Errorf("got %q, %v", got, err)
	}
}
