package rules_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

func typed(subject rdf.Term) []rdf.Triple {
	return []rdf.Triple{{S: subject, P: rdf.Type, O: rdf.Class}}
}

func TestNewRefuses(t *testing.T) {
	x, y, lessThan := rdf.Var("x"), rdf.Var("y"), rdf.IRI(mathIRI+"lessThan")
	for want, rule := range map[string]rules.Rule{
		"?y is in the head":      {Body: typed(x), Head: typed(y)},
		"blank node or list":     {Body: typed(rdf.Blank("b")), Head: typed(rdf.Blank("b"))},
		"?y is compared":         {Body: typed(x), Conditions: []rules.Condition{{Left: x, Operator: lessThan, Right: y}}},
		"not a known comparison": {Body: typed(x), Conditions: []rules.Condition{{Left: x, Operator: rdf.Type, Right: x}}},
		"only be a condition":    {Body: []rdf.Triple{{S: x, P: lessThan, O: y}}},
		"a term is missing":      {Body: []rdf.Triple{{S: x}}},
		"not an absolute IRI":    {Head: typed(rdf.IRI("relative"))},
		"one line":               {Name: "two\nlines"},
	} {
		if _, err := rules.New([]rules.Rule{rule}, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for _, subject := range []rdf.Term{x, rdf.Any} {
		if _, err := rules.New(nil, typed(subject)); err == nil {
			t.Errorf("a fact about %q was accepted", subject)
		}
	}
}

func TestSetSharesNoMemory(t *testing.T) {
	body := typed(rdf.Blank("b"))
	set, err := rules.New([]rules.Rule{{Body: body}}, body)
	if err != nil {
		t.Fatal(err)
	}
	if body[0].S != rdf.Blank("b") {
		t.Error("New changed its argument")
	}
	body[0].S = rdf.Nil
	slices.Collect(set.Rules())[0].Body[0].S = rdf.Nil
	want := "_:b a rdfs:Class .\n\n# @name rule 1\n{ ?_1 a rdfs:Class } => false .\n"
	if got := printed(t, set); !strings.HasSuffix(got, want) {
		t.Errorf("got\n%s", got)
	}
}

func TestJoinKeepsBlankNodesApart(t *testing.T) {
	first := mustParse(t, header+"_:a :p _:a . {} => false .")
	joined := rules.Join(nil, first, first, mustParse(t, header+"_:j1 :p _:a ."))
	want := "_:a :p _:a .\n_:j2 :p _:j2 .\n_:j1 :p _:j3 .\n"
	if got := printed(t, joined); joined.Len() != 2 || !strings.Contains(got, want) {
		t.Errorf("got\n%s", got)
	}
	if fact := slices.Collect(first.Facts())[0]; fact.S != rdf.Blank("a") {
		t.Errorf("Join changed its argument to %s", fact)
	}
}

func TestBuiltin(t *testing.T) {
	const rhodf = "rdfs2 rdfs3 rdfs5 rdfs7 rdfs9 rdfs11"
	for regime, want := range map[string]struct {
		names  string
		axioms int
	}{
		"simple":    {},
		"rhodf":     {rhodf, 0},
		"rdfs-lite": {rhodf + " rdfs6 rdfs10", 0},
		"rdf":       {"rdfD2", 8},
		"rdfs":      {rhodf + " rdfs6 rdfs10 rdfD2 rdfs4a rdfs4b rdfs8 rdfs12 rdfs13", 46},
	} {
		set, err := rules.Builtin(regime)
		if err != nil {
			t.Fatal(err)
		}
		var names []string
		for rule := range set.Rules() {
			names = append(names, rule.Name)
		}
		if axioms := len(slices.Collect(set.Facts())); strings.Join(names, " ") != want.names || axioms != want.axioms {
			t.Errorf("%s has %v and %d axioms", regime, names, axioms)
		}
		checkRoundTrip(t, set)
	}
	if _, err := rules.Builtin("RDFS++"); err == nil || !strings.Contains(err.Error(), "rdfs-lite") {
		t.Errorf("an unknown regime gave %v", err)
	}
}
