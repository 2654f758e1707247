package main

import (
	"context"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"go.uber.org/zap"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/prefixes"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

// ruleFlags say which rules apply.
type ruleFlags struct {
	regime    closure.Regime
	ruleFiles []string
}

func (f *ruleFlags) add(cmd *cobra.Command) {
	choice[closure.Regime]{
		name:    "regime",
		usage:   "the built-in rules",
		options: namesOf(closure.Regimes()),
		initial: closure.RDFS.String(),
		parse:   closure.ParseRegime,
	}.add(cmd, &f.regime)
	cmd.Flags().StringArrayVar(&f.ruleFiles, "rules", nil, "add the rules of this Notation3 `FILE` (repeatable)")
	reasoningGroup.claim(cmd, "regime", "rules")
}

// ownRules returns the user's rules, without the regime's.
func (f *ruleFlags) ownRules(input *inputFlags) ([]*rules.Set, error) {
	sets := make([]*rules.Set, len(f.ruleFiles))
	for i, path := range f.ruleFiles {
		var err error
		if sets[i], err = rules.ParseFile(path, input.textOptions()...); err != nil {
			return nil, err
		}
	}
	return sets, nil
}

// reasoningFlags say how a closure is computed.
type reasoningFlags struct {
	ruleFlags
	schemaFiles []string
	datatypes   []string
	union       bool
	maxTriples  int
	schema      *engine.Graph // set by options, if there are schemaFiles
}

func (f *reasoningFlags) add(cmd *cobra.Command) {
	f.ruleFlags.add(cmd)
	flags := cmd.Flags()
	flags.StringArrayVar(&f.schemaFiles, "schema", nil, "reason with this `FILE` but do not write it (repeatable)")
	flags.StringSliceVar(&f.datatypes, "datatypes", nil, "compare and check literals of these `DATATYPES` by value: all, or xsd:integer,...")
	flags.BoolVar(&f.union, "union", false, "unite all graphs first, instead of closing each on its own")
	flags.IntVar(&f.maxTriples, "max-triples", 0, "stop with status 3 if the closure grows beyond `N` triples")
	completeNothing(cmd, "max-triples", "datatypes")
	reasoningGroup.claim(cmd, "schema", "datatypes", "union")
	runningGroup.claim(cmd, "max-triples")
}

// options reads the rule files and schemas. Call it before reading the data,
// which is larger, so that their faults show early.
func (f *reasoningFlags) options(ctx context.Context, s *session, input *inputFlags) ([]closure.Option, error) {
	if f.maxTriples < 0 {
		return nil, usageErrorf("--max-triples cannot be negative")
	}
	sets, err := f.ownRules(input)
	if err != nil {
		return nil, err
	}
	datatypes, err := parseDatatypes(f.datatypes)
	if err != nil {
		return nil, err
	}
	options := []closure.Option{closure.WithLogger(s.log), closure.WithRules(sets...), closure.WithDatatypes(datatypes...)}
	if f.maxTriples > 0 {
		options = append(options, closure.WithLimit(f.maxTriples))
	}
	if len(f.schemaFiles) == 0 {
		return options, nil
	}
	sources, err := input.sideSources(ctx, s, f.schemaFiles)
	if err != nil {
		return nil, err
	}
	done := s.phase(ctx, "reading the schema")
	schema, err := engine.Read(ctx, sources...)
	if err != nil {
		return nil, err
	}
	done(zap.Int("files", len(sources)), zap.Int("triples", schema.Len()))
	f.schema = schema.Union()
	return append(options, closure.WithSchema(f.schema)), nil
}

// parseDatatypes takes "all", prefixed names and IRIs.
func parseDatatypes(names []string) ([]rdf.Term, error) {
	var chosen []rdf.Term
	for _, name := range names {
		name = strings.TrimSpace(name)
		matches := slices.DeleteFunc(closure.Datatypes(), func(datatype rdf.Term) bool {
			return !slices.Contains([]string{"all", datatype.Value(), datatype.String(), prefixes.New(nil).Shorten(datatype.String())}, name)
		})
		if len(matches) == 0 {
			return nil, usageErrorf("--datatypes: %q is not supported; use all, or names such as xsd:integer", name)
		}
		chosen = append(chosen, matches...)
	}
	return chosen, nil
}

// reasoner closes the union of all graphs of the files.
func (f *reasoningFlags) reasoner(ctx context.Context, s *session, input *inputFlags, paths []string) (*closure.Reasoner, error) {
	options, err := f.options(ctx, s, input)
	if err != nil {
		return nil, err
	}
	g, err := input.readGraph(f.limited(ctx), s, paths, f.union)
	if err != nil {
		return nil, err
	}
	done := s.phase(ctx, "closing")
	r, err := closure.Of(ctx, g, f.regime, options...)
	if err == nil {
		done(zap.Stringer("regime", f.regime), zap.Int("triples", r.Graph().Len()))
	}
	return r, err
}

// limited makes --max-triples stop the reading too.
func (f *reasoningFlags) limited(ctx context.Context) context.Context {
	return work.WithLimit(ctx, work.Limit(f.maxTriples))
}

// warnOfClash logs the first clash of result, if it has one.
func warnOfClash(ctx context.Context, s *session, result *closure.Result) error {
	for clash, err := range result.Clashes(ctx) {
		if err != nil {
			return err
		}
		lines := append([]string{"the input is inconsistent by rule " + clash.Rule}, namesOf(clash.Premises)...)
		s.log.Warn(strings.Join(lines, "\n  "))
		break
	}
	return nil
}
