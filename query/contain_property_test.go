package query_test

import (
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/query"
	"github.com/tacit/tacit/rdf"
)

// pairSource draws related queries, and databases for them, over a few terms.
type pairSource struct{ *rapid.T }

func pairName(local string) rdf.Term { return rdf.IRI(testkit.Example + local) }

func (s pairSource) oneOf(terms ...rdf.Term) rdf.Term {
	return rapid.SampledFrom(terms).Draw(s.T, "term")
}
func (s pairSource) upTo(n int) int { return rapid.IntRange(0, n).Draw(s.T, "n") }

func (s pairSource) triples(n int, nodes ...rdf.Term) []rdf.Triple {
	nodes = slices.Concat(nodes, nodes, []rdf.Term{pairName("a"), pairName("p")})
	triples := make([]rdf.Triple, n)
	for i := range triples {
		p := s.oneOf(pairName("p"), pairName("q"), pairName("p"), rdf.Type, rdf.SubClassOf, rdf.SubPropertyOf, rdf.Range, nodes[0])
		if p.Kind() == rdf.KindBlank {
			p = pairName("q")
		}
		triples[i] = rdf.Triple{S: s.oneOf(nodes...), P: p, O: s.oneOf(append(nodes, rdf.Literal("v"))...)}
	}
	return triples
}

func (s pairSource) facts(most int) []rdf.Triple {
	return s.triples(s.upTo(most), pairName("b"), rdf.Blank("m"), rdf.Blank("n"))
}

func substituted(triples []rdf.Triple, value func(rdf.Term) rdf.Term) []rdf.Triple {
	values, result := map[rdf.Term]rdf.Term{}, slices.Clone(triples)
	for i := range result {
		for _, t := range []*rdf.Term{&result[i].S, &result[i].P, &result[i].O} {
			if t.Kind() == rdf.KindVariable {
				if values[*t] == rdf.Any {
					values[*t] = value(*t)
				}
				*t = values[*t]
			}
		}
	}
	return result
}

// tableau makes a valid query: a variable that the body lacks becomes a blank node.
func (s pairSource) tableau(head, body []rdf.Triple) *query.Tableau {
	q, bound := &query.Tableau{Body: body}, map[rdf.Term]bool{}
	substituted(body, func(v rdf.Term) rdf.Term {
		if bound[v] = true; s.upTo(4) == 4 {
			q.NonBlank = append(q.NonBlank, v)
		}
		return v
	})
	q.Head = substituted(head, func(v rdf.Term) rdf.Term {
		if bound[v] {
			return v
		}
		return rdf.Blank(v.Value())
	})
	return q
}

func (s pairSource) pair() (narrow, wide *query.Tableau) {
	variables := []rdf.Term{rdf.Var("x"), rdf.Var("y"), rdf.Var("z")}
	body, head := s.triples(1+s.upTo(2), variables...), s.triples(1+s.upTo(1), variables...)
	if s.upTo(2) == 2 {
		head = body
	}
	narrow = s.tableau(head, body)
	body = slices.Concat(body[s.upTo(len(body)-1):], s.triples(s.upTo(3)/3, variables...))
	wide = s.tableau(slices.Concat(head[s.upTo(len(head)-1):], s.triples(s.upTo(3)/3, variables...)), body)
	switch premise := s.facts(2); s.upTo(7) {
	case 4:
		narrow.Premise = premise
	case 5:
		wide.Premise = premise
	case 6:
		narrow.Premise, wide.Premise = premise, premise
	}
	return narrow, wide
}

func (s pairSource) database(body []rdf.Triple) []rdf.Triple {
	triples := s.facts(2)
	for range 1 + s.upTo(1) {
		triples = append(triples, substituted(body, func(v rdf.Term) rdf.Term {
			return s.oneOf(rdf.Blank(v.Value()), pairName(v.Value()), rdf.Blank("m"), pairName("a"), pairName("p"), rdf.Literal("v"))
		})...)
	}
	return slices.DeleteFunc(triples, func(t rdf.Triple) bool { return !t.Legal() })
}

// holdsOn is the definition of containment, for one database.
func holdsOn(t *rapid.T, narrow, wide *query.Tableau, schema, bare *closure.Reasoner, mode query.Mode, database []rdf.Triple) bool {
	r := schema.Fork()
	_, err := r.Add(t.Context(), database...)
	testkit.Must(t, err)
	var answers [2]*engine.Graph
	var singles [2][][]rdf.Quad
	for i, q := range []*query.Tableau{narrow, wide} {
		if answers[i], err = q.Answer(t.Context(), r, query.WithPolicy(closure.Keep)); errors.Is(err, closure.ErrInconsistent) {
			return true
		}
		testkit.Must(t, err)
		if mode == query.BySingle {
			for m, err := range q.Matches(t.Context(), r) {
				testkit.Must(t, err)
				singles[i] = append(singles[i], testkit.Quads(slices.Values(m.Answer)))
			}
		}
	}
	if mode == query.BySingle {
		return !slices.ContainsFunc(singles[0], func(a []rdf.Quad) bool {
			return !slices.ContainsFunc(singles[1], func(b []rdf.Quad) bool { return testkit.Isomorphic(a, b) })
		})
	}
	given, err := bare.Over(t.Context(), answers[1])
	testkit.Must(t, err)
	entailment, err := given.Entails(t.Context(), answers[0])
	testkit.Must(t, err)
	return entailment.Holds
}

func TestVerdictsAgreeWithRunningTheQueries(t *testing.T) {
	const databases = 6
	counts, corners := map[query.Outcome]int{}, 0
	testkit.Check(t, func(t *rapid.T) {
		s := pairSource{t}
		regime := rapid.SampledFrom([]closure.Regime{closure.Simple, closure.RhoDF, closure.RDFSLite, closure.RDF, closure.RDFS}).Draw(t, "regime")
		bare, err := closure.New(regime)
		testkit.Must(t, err)
		r, schema := bare.Fork(), s.facts(s.upTo(1)*2)
		_, err = r.Add(t.Context(), schema...)
		testkit.Must(t, err)
		if r.Check(t.Context()) != nil {
			return
		}
		narrow, wide := s.pair()
		var outcomes [2]query.Outcome
		for _, mode := range []query.Mode{query.ByEntailment, query.BySingle} {
			verdict, err := narrow.ContainedIn(t.Context(), wide, r, mode)
			testkit.Must(t, err)
			fail := func(why string, database []rdf.Triple) {
				t.Fatalf("%s by %s under %s with %v\n%s%s%s\n%v", why, mode, regime, schema, narrow, wide, verdict, database)
			}
			outcomes[mode] = verdict.Outcome
			counts[verdict.Outcome]++
			switch verdict.Outcome {
			case query.Contained:
				for range databases {
					if database := s.database(narrow.Body); !holdsOn(t, narrow, wide, r, bare, mode, database) {
						fail("refuted", database)
					}
				}
			case query.NotContained:
				if database := slices.Collect(verdict.Counterexample.All()); holdsOn(t, narrow, wide, r, bare, mode, database) {
					fail("no counterexample", database)
				}
			case query.Undecided:
				if slices.Equal(narrow.Premise, wide.Premise) || mode == query.ByEntailment && (regime == closure.Simple || len(narrow.Premise) == 0) {
					if corners++; len(wide.NonBlank) == 0 && !slices.ContainsFunc(narrow.Premise, hasBlankNode) {
						fail("undecided", nil)
					}
				}
			}
		}
		if outcomes[query.BySingle] == query.Contained && outcomes[query.ByEntailment] != query.Contained {
			t.Fatalf("single does not imply entailment:\n%s%s", narrow, wide)
		}
	})
	t.Logf("%v, and %d of the undecided in a documented corner", counts, corners)
	if decided := counts[query.Contained] + counts[query.NotContained]; corners*30 > decided || counts[query.Contained]*10 < decided {
		t.Errorf("too many corners or too few contained pairs: %d, %v", corners, counts)
	}
}

func hasBlankNode(t rdf.Triple) bool {
	return t.S.Kind() == rdf.KindBlank || t.O.Kind() == rdf.KindBlank
}
