package engine

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/parser"
	"github.com/tacit/tacit/rdf"
)

// ErrNoProof is wrapped by the error for a triple that is not in the closure.
var ErrNoProof = errors.New("does not follow")

// Basis is the ground on which a triple stands in a proof.
type Basis uint8

// The bases.
const (
	// Derived triples follow by a rule from their premises.
	Derived = Basis(fixpoint.Derived)
	// Asserted triples were added or loaded.
	Asserted = Basis(fixpoint.Asserted)
	// Axiom triples are the regime's axioms and the facts of rule sets.
	Axiom = Basis(fixpoint.Axiom)
	// Schema triples were given as a schema.
	Schema = Basis(fixpoint.Schema)
)

// String returns the name of the constant in lower case.
func (b Basis) String() string {
	if b > Schema {
		return fmt.Sprintf("Basis(%d)", uint8(b))
	}
	return [...]string{Derived: "derived", Asserted: "asserted", Axiom: "axiom", Schema: "schema"}[b]
}

// Proof says why a generalized triple is in a closure. A triple that is needed
// twice has one Proof, which its users share; no Proof rests on itself.
type Proof struct {
	Triple rdf.Triple
	Basis  Basis
	// Rule names the rule of a derived triple, and Premises are in the order
	// of its body.
	Rule     string
	Premises []*Proof

	prefixes []parser.Prefix
}

// Explain returns a proof of t. No proof of t is less deep, and the same holds
// for each premise. If t is not in the closure, the error wraps [ErrNoProof].
func (e *Engine) Explain(ctx context.Context, t rdf.Triple) (*Proof, error) {
	v := e.inner().Current()
	g := v.Closure()
	numbered, known := g.Terms().FindTriple(t)
	if !known || !g.Aliased().Has(numbered) {
		return nil, fmt.Errorf("%s %w", strings.TrimSuffix(t.String(), " ."), ErrNoProof)
	}
	steps, err := v.State.Explain(ctx, numbered)
	if err != nil {
		return nil, err
	}
	proofs := make([]Proof, len(steps))
	for i, step := range steps {
		proofs[i] = Proof{Triple: g.Terms().Triple(step.Triple), Basis: Basis(step.Basis), Rule: step.Rule, prefixes: g.Prefixes()}
		for _, premise := range step.Premises {
			proofs[i].Premises = append(proofs[i].Premises, &proofs[premise])
		}
	}
	return &proofs[0], nil
}
