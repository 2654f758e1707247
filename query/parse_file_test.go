package query_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tacit/tacit/query"
)

func TestParseFileTakesTheFileForItsBase(t *testing.T) {
	path := filepath.Join(t.TempDir(), "q.tq")
	if err := os.WriteFile(path, []byte("HEAD { ?x <#p> ?y } BODY { ?y <#p> ?x }"), 0o666); err != nil {
		t.Fatal(err)
	}
	q, err := query.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	if iri := q.Head[0].P.Value(); !strings.HasPrefix(iri, "file:") || !strings.HasSuffix(iri, "/q.tq#p") {
		t.Errorf("the predicate is %s", iri)
	}
}
