package main

import (
	"errors"
	"fmt"

	"github.com/tacit/tacit/closure"
	"github.com/tacit/tacit/internal/profile"
)

// What to do when a query meets an inconsistent ontology.
const (
	sparqlClashAdvice     = "Give --allow-inconsistent to answer all the same."
	normalFormClashAdvice = "An inconsistent graph has no normal form. Give --over closure and --allow-inconsistent to answer all the same."
	tableauClashAdvice    = "A tableau query needs a normal form, and an inconsistent graph has none. " +
		"Ask in SPARQL with --allow-inconsistent to answer all the same."
)

// refuseOWL fails as the library would, but before any data is read.
func (f *ruleFlags) refuseOWL(what profile.Refusal) error {
	if f.regime == closure.OWLRL {
		return what
	}
	return nil
}

// qualifyNo warns, under owl-rl, that what was not derived may still follow.
func (f *ruleFlags) qualifyNo(s *session) {
	if f.regime == closure.OWLRL {
		s.log.Warn("the owl-rl rules are complete only within the limits of docs/owl.md, so OWL may entail what they did not find")
	}
}

func (f *datasetFlags) adviseOnClash(err error, advice string) error {
	if f.reasoning.regime == closure.OWLRL && errors.Is(err, closure.ErrInconsistent) {
		return fmt.Errorf("%w\n%s", err, advice)
	}
	return err
}
