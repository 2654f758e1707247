package profile_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/query/sparql"
	"github.com/tacit/tacit/reduce"
)

func errorOf[T any](_ T, err error) error { return err }

func TestLibraryRefusesOWL(t *testing.T) {
	r, rErr := closure.New(closure.OWLRL)
	tableau, tableauErr := query.Parse("q", "HEAD { ?x a ?c } BODY { ?x a ?c }")
	ask, askErr := sparql.Parse("q", "ASK { ?x a ?c }")
	if err := errors.Join(rErr, tableauErr, askErr); err != nil {
		t.Fatal(err)
	}
	ctx := t.Context()
	for name, err := range map[string]error{
		"NormalForm":          errorOf(reduce.NormalForm(ctx, r)),
		"NormalFormAs":        errorOf(reduce.NormalFormAs(ctx, r, closure.Keep)),
		"Reduction":           errorOf(reduce.Reduction(ctx, r)),
		"CanonicalReduction":  errorOf(reduce.CanonicalReduction(ctx, r)),
		"Hash":                errorOf(reduce.Hash(ctx, r)),
		"Tableau.ContainedIn": errorOf(tableau.ContainedIn(ctx, tableau, r, query.ByEntailment)),
		"Query.ContainedIn":   errorOf(ask.ContainedIn(ctx, ask, r)),
	} {
		if !errors.Is(err, errors.ErrUnsupported) || !strings.Contains(err.Error(), "owl-rl") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
