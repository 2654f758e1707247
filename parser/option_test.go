package parser_test

import (
	"strings"
	"testing"

	"github.com/tacit/tacit/parser"
)

func TestZeroOptionDoesNothing(t *testing.T) {
	const line = "<urn:s> <urn:p> <urn:o> .\n"
	var out strings.Builder
	source := parser.Reader(strings.NewReader(line), parser.NTriples, parser.Option{})
	if err := parser.Convert(t.Context(), &out, parser.NTriples, source); err != nil || out.String() != line {
		t.Errorf("got %q, error %v", &out, err)
	}
}
