package closure

import (
	"fmt"
	"slices"

	"go.uber.org/zap"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/semantics"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/internal/work"
	"github.com/tacit/tacit/internal/xsd"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

// Option configures [New], [Materialize] and [NewStream].
type Option struct{ apply func(*settings) }

type settings struct {
	regime    Regime
	rules     []*rules.Set
	datatypes []rdf.Term
	schemas   []*graph.Graph
	logger    *zap.Logger
	limit     work.Limit
}

// WithRules adds rules and facts to the regime's, in one fixpoint.
func WithRules(sets ...*rules.Set) Option {
	return Option{func(s *settings) { s.rules = append(s.rules, sets...) }}
}

// WithDatatypes recognizes datatypes beside xsd:string and rdf:langString, so
// that their literals are compared by value and checked. It needs the regime
// [RDF] or a stronger one. The closure then holds each triple in canonical
// spelling too, which a [Selection] hides. [OWLRL] always recognizes the
// datatypes of OWL 2 RL.
func WithDatatypes(datatypes ...rdf.Term) Option {
	return Option{func(s *settings) { s.datatypes = append(s.datatypes, datatypes...) }}
}

// Datatypes returns the datatypes of RDF 1.1 that [WithDatatypes] can recognize.
// Hashes depend on this list, so it never changes. WithDatatypes also takes
// rdf:PlainLiteral, which comes from OWL.
func Datatypes() []rdf.Term {
	return slices.DeleteFunc(xsd.Supported(), func(t rdf.Term) bool { return t == rdf.IRI(term.RDF+"PlainLiteral") })
}

// WithSchema adds triples that are used for every graph and cannot be removed.
// A [Selection] leaves out what follows from them alone. Their blank nodes are
// distinct from those of the data.
func WithSchema(schema *engine.Graph) Option {
	return Option{func(s *settings) {
		if schema != nil {
			s.schemas = append(s.schemas, (*graph.Graph)(schema))
		}
	}}
}

// WithLogger logs rounds and triples per rule, at debug level.
func WithLogger(logger *zap.Logger) Option { return Option{func(s *settings) { s.logger = logger }} }

// WithLimit makes a call fail with an [*engine.LimitError] rather than grow the
// closure beyond so many generalized triples. Below 1 there is no limit.
func WithLimit(triples int) Option {
	return Option{func(s *settings) { s.limit = work.Limit(triples) }}
}

func newSettings(regime Regime, options []Option) *settings {
	s := &settings{regime: regime}
	for _, option := range options {
		if option.apply != nil {
			option.apply(s)
		}
	}
	return s
}

// config returns what the engine runs.
func (s *settings) config() (fixpoint.Config, error) {
	config := fixpoint.Config{Schemas: s.schemas, Limit: s.limit, Logger: s.logger}
	builtin, err := rules.Builtin(s.regime.String())
	if err != nil {
		return config, err
	}
	if len(s.datatypes) > 0 && !s.regime.hasRDF() {
		return config, fmt.Errorf("the regime %v recognizes no datatypes; use rdf, rdfs or owl-rl", s.regime)
	}
	theory := &semantics.Theory{RDF: s.regime.hasRDF(), RDFS: s.regime.hasRDFS(), HasSchema: len(s.schemas) > 0}
	datatypes := s.datatypes
	if s.regime == OWLRL {
		theory.OWL, datatypes = true, append(semantics.OWLDatatypes(), datatypes...)
		config.Equality, config.Lists = semantics.SameAs(), semantics.OWLListRules()
	}
	if theory.Datatypes, err = xsd.NewSet(datatypes...); err != nil {
		return config, err
	}
	axioms, err := rules.New(nil, theory.Axioms())
	if err != nil {
		return config, err
	}
	config.Theory, config.Schemes = theory, theory.Schemes()
	config.Rules = rules.Join(append([]*rules.Set{builtin, axioms}, s.rules...)...)
	return config, nil
}
