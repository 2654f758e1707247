package rdf_test

import (
	"errors"
	"testing"

	"github.com/tacit/tacit/rdf"
)

func TestTermParts(t *testing.T) {
	type parts struct {
		kind                      rdf.Kind
		spelling, value, language string
		datatype                  rdf.Term
	}
	for term, want := range map[rdf.Term]parts{
		rdf.Any:                                {},
		rdf.IRI("e:é"):                         {rdf.KindIRI, "<e:é>", "e:é", "", rdf.Any},
		rdf.IRI("e:> <"):                       {rdf.KindIRI, `<e:\u003E\u0020\u003C>`, "e:> <", "", rdf.Any},
		rdf.Blank("b"):                         {rdf.KindBlank, "_:b", "b", "", rdf.Any},
		rdf.Var("x"):                           {rdf.KindVariable, "?x", "x", "", rdf.Any},
		rdf.Literal("\"\n"):                    {rdf.KindLiteral, `"\"\n"`, "\"\n", "", rdf.XSDString},
		rdf.LangLiteral("a", "en-GB"):          {rdf.KindLiteral, `"a"@en-gb`, "a", "en-gb", rdf.LangString},
		rdf.TypedLiteral("05", rdf.IRI("e:t")): {rdf.KindLiteral, `"05"^^<e:t>`, "05", "", rdf.IRI("e:t")},
	} {
		if got := (parts{term.Kind(), term.String(), term.Value(), term.Language(), term.Datatype()}); got != want {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestTermIdentity(t *testing.T) {
	if plain := rdf.Literal("a"); plain != rdf.TypedLiteral("a", rdf.XSDString) || plain != rdf.LangLiteral("a", "") {
		t.Error("a string has more than one term")
	}
	if rdf.TypedLiteral("5", rdf.XSDInteger) == rdf.TypedLiteral("05", rdf.XSDInteger) {
		t.Error("lexical forms were merged")
	}
}

func TestInvalidTerms(t *testing.T) {
	for _, term := range []rdf.Term{
		rdf.Any, rdf.IRI(""), rdf.IRI("relative"), rdf.IRI("e:a b"), rdf.Blank(""), rdf.Blank("a."), rdf.Var("a-b"),
		rdf.Literal("\xff"), rdf.LangLiteral("a", "en_GB"), rdf.LangLiteral("a", `x"`), rdf.LangLiteral("a", "\u212a"),
		rdf.TypedLiteral("a", rdf.Any), rdf.TypedLiteral("a", rdf.Blank("b")), rdf.TypedLiteral("a", rdf.Literal("e:t")),
	} {
		if err := term.Validate(); !errors.Is(err, rdf.ErrInvalid) {
			t.Errorf("%s: got %v", term, err)
		}
	}
}

func TestPositionsOfAQuad(t *testing.T) {
	iri, blank, literal := rdf.IRI("e:a"), rdf.Blank("b"), rdf.Literal("c")
	terms := []rdf.Term{iri, blank, literal, rdf.Var("d"), rdf.Any}
	for _, s := range terms {
		for _, p := range terms {
			for _, o := range terms {
				triple := rdf.Triple{S: s, P: p, O: o}
				legal := (s == iri || s == blank) && p == iri && (o == iri || o == blank || o == literal)
				for _, g := range terms {
					err := triple.In(g).Validate()
					if triple.Legal() != legal || (err == nil) != (legal && (g == iri || g == blank || g == rdf.Any)) {
						t.Errorf("%s: Legal is %t, Validate gives %v", triple.In(g), triple.Legal(), err)
					}
				}
			}
		}
	}
}

func TestTripleTextAndOrder(t *testing.T) {
	a, b := rdf.IRI("e:a"), rdf.IRI("e:b")
	low, high := rdf.Triple{S: a, P: a, O: b}, rdf.Triple{S: a, P: b, O: a}
	if low.Compare(high) != -1 || high.Compare(low) != 1 || low.Compare(low.In(b).Triple()) != 0 {
		t.Error("triples are not ordered by subject, predicate and object")
	}
	if got := low.String() + low.In(b).String(); got != "<e:a> <e:a> <e:b> .<e:a> <e:a> <e:b> <e:b> ." {
		t.Errorf("got %s", got)
	}
}
