package canon_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/tacit/tacit/canon"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/parser"
)

func TestDatasets(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want bool
	}{
		{"", ":g {}", true},
		{":g { :a :p :b }", ":a :p :b .", false},
		{"_:g { _:x :p _:g }", "_:x { _:g :p _:x }", true},
		{"_:g { _:x :p _:g }", "_:g { _:g :p _:x }", false},
		{":g { _:x :p 1 } :h { _:x :p 2 }", ":g { _:x :p 1 } :h { _:y :p 2 }", false},
		{"PREFIX x: <urn:> :b :p [], 1 . :a :p 2 .", ":a :p 2 . :b :p 1, _:z .", true},
	} {
		var sides [2]*engine.Dataset
		var written [2]strings.Builder
		for i, text := range []string{c.a, c.b} {
			var err error
			sides[i], err = engine.Read(t.Context(), testkit.Source(text))
			testkit.Must(t, err)
			relabelled, err := canon.RelabelDataset(t.Context(), sides[i])
			testkit.Must(t, err)
			testkit.Must(t, relabelled.Write(t.Context(), &written[i], parser.TriG))
		}
		got, err := canon.IsomorphicDatasets(t.Context(), sides[0], sides[1])
		if sameBytes := written[0].String() == written[1].String(); err != nil || got != c.want || sameBytes != c.want {
			t.Errorf("%q and %q: isomorphic %v, same bytes %v, error %v", c.a, c.b, got, sameBytes, err)
		}
	}
}

func TestEndedContextGivesNoAnswer(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g := turtle("[] :p [] .")
	if same, err := canon.Isomorphic(ctx, g, g); same || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", same, err)
	}
}
