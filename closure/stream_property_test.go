package closure_test

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/testkit"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

// lineSet returns the distinct lines, with one label for a schema's blank node
// whatever its scope.
func lineSet(text string) []string {
	text = regexp.MustCompile(`_:b[1-9][0-9]*_`).ReplaceAllString(text, "_:schema_")
	return slices.Compact(slices.Sorted(strings.Lines(text)))
}

func sameLines(t testkit.T, got, want []string) {
	t.Helper()
	without := func(a, b []string) []string {
		return slices.DeleteFunc(slices.Clone(a), func(line string) bool { return slices.Contains(b, line) })
	}
	if !slices.Equal(got, want) {
		t.Fatal("extra:", without(got, want), "missing:", without(want, got))
	}
}

func quadSource(text string) parser.Source {
	return parser.Reader(strings.NewReader(text), parser.NQuads, parser.WithName("data"))
}

func inMemory(t testkit.T, text string, regime closure.Regime, selection closure.Selection, options ...closure.Option) []string {
	data, err := engine.Read(t.Context(), quadSource(text))
	testkit.Must(t, err)
	var out bytes.Buffer
	testkit.Must(t, selected(t, data, regime, selection, options...).Write(t.Context(), &out, parser.NQuads))
	return lineSet(out.String())
}

// streamableRules keeps those of some random rules that a stream accepts.
func streamableRules(t *rapid.T) closure.Option {
	if rapid.Bool().Draw(t, "no rules") {
		return closure.WithRules()
	}
	all := testkit.RuleSet().Draw(t, "rules")
	facts, err := rules.New(nil, slices.Collect(all.Facts()))
	testkit.Must(t, err)
	kept := []*rules.Set{facts}
	for rule := range all.Rules() {
		one, err := rules.New([]rules.Rule{rule}, nil)
		testkit.Must(t, err)
		if _, err := closure.NewStream(t.Context(), closure.Simple, closure.WithRules(one)); !errors.Is(err, errors.ErrUnsupported) {
			kept = append(kept, one)
		}
	}
	return closure.WithRules(kept...)
}

// skipIfDense leaves out the slow cases in which rules relate all terms to all.
func skipIfDense(t *rapid.T, data []rdf.Triple, regime closure.Regime, options []closure.Option) {
	_, err := closure.Materialize(t.Context(), graphOf(t, data).Dataset(), regime, append(slices.Clip(options), closure.WithLimit(500))...)
	if errors.Is(err, engine.ErrLimit) {
		t.Skip(err)
	}
}

func streamRegime(t *rapid.T) closure.Regime {
	return rapid.SampledFrom([]closure.Regime{closure.RDFS, closure.RhoDF, closure.RDFSLite, closure.RDF, closure.Simple}).Draw(t, "regime")
}

// stops reports whether triple gives a schema error.
func stops(t testkit.T, s *closure.Stream, triple rdf.Triple) bool {
	_, err := s.Consequences(triple)
	if _, found := errors.AsType[*closure.SchemaError](err); !found {
		testkit.Must(t, err)
	}
	return err != nil
}

func TestStreamEqualsTheClosureOrStops(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		regime, options := streamRegime(t), []closure.Option{streamableRules(t)}
		if rapid.IntRange(0, 3).Draw(t, "schema") < 3 {
			options = append(options, closure.WithSchema(graphOf(t, testkit.LegalGraph(6).Draw(t, "schema"))))
		}
		data := testkit.LegalGraph(12).Draw(t, "data")
		skipIfDense(t, data, regime, options)
		s, err := closure.NewStream(t.Context(), regime, options...)
		testkit.Must(t, err)
		selection := closure.Selection{
			OmitTrivial: rapid.Bool().Draw(t, "omit trivial"),
			Generalized: rapid.SampledFrom([]closure.Policy{closure.Keep, closure.Drop}).Draw(t, "policy"),
		}
		var all, harmless string
		firstStop := 0
		for i, triple := range data {
			name := rapid.SampledFrom([]string{"", "", "", "<urn:g> "}).Draw(t, "graph")
			line := strings.TrimSuffix(triple.String(), ".") + name + ".\n"
			if all += line; !stops(t, s, triple) {
				harmless += line
			} else if firstStop == 0 {
				firstStop = i + 1
			}
		}
		var out bytes.Buffer
		err = s.Write(t.Context(), &out, parser.NQuads, selection, quadSource(harmless))
		if selection.OmitTrivial && errors.Is(err, errors.ErrUnsupported) {
			return
		}
		testkit.Must(t, err)
		sameLines(t, lineSet(out.String()), inMemory(t, harmless, regime, selection, options...))
		if firstStop > 0 {
			err = s.Write(t.Context(), &out, parser.NQuads, selection, quadSource(all))
			if stop, found := errors.AsType[*closure.SchemaError](err); !found || stop.Line != firstStop {
				t.Fatalf("got %v, want a stop at line %d", err, firstStop)
			}
		}
	})
}

func TestStreamWithTheImpliedSchemaGivesTheWholeClosure(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		regime, options := streamRegime(t), []closure.Option{streamableRules(t)}
		data := testkit.LegalGraph(10).Draw(t, "data")
		// Which spellings a closure shows depends on the whole graph, so compare values.
		byValue := strings.NewReplacer()
		if (regime == closure.RDFS || regime == closure.RDF) && rapid.Bool().Draw(t, "datatypes") {
			options = append(options, closure.WithDatatypes(rdf.XSDInteger, rdf.XSDDecimal))
			byValue = strings.NewReplacer(rdf.TypedLiteral("1.0", rdf.XSDDecimal).String(), rdf.TypedLiteral("1", rdf.XSDInteger).String())
		}
		skipIfDense(t, data, regime, options)
		lines := func(triples []rdf.Triple) []string {
			var text strings.Builder
			for _, triple := range triples {
				text.WriteString(byValue.Replace(triple.String()) + "\n")
			}
			return lineSet(text.String())
		}
		s, err := closure.NewStream(t.Context(), regime, options...)
		testkit.Must(t, err)
		for {
			schema := s.Schema()
			got, implied := slices.Collect(schema.Legal().All()), []rdf.Triple(nil)
			for _, triple := range data {
				consequences, err := s.Consequences(triple)
				if stop, found := errors.AsType[*closure.SchemaError](err); found {
					if len(stop.Implied) == 0 || slices.ContainsFunc(stop.Implied, schema.Contains) {
						t.Fatalf("%v names nothing new", stop)
					}
					implied = append(implied, stop.Implied...)
					continue
				}
				testkit.Must(t, err)
				got = slices.AppendSeq(got, consequences)
			}
			if len(implied) == 0 {
				want := selected(t, graphOf(t, data).Dataset(), regime, closure.Selection{}, options...)
				sameLines(t, lines(got), lines(slices.Collect(want.Default().All())))
				return
			}
			s, err = s.With(t.Context(), implied...)
			testkit.Must(t, err)
		}
	})
}
