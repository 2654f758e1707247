package closure

import (
	"context"

	"github.com/tacit/tacit/engine"
	"github.com/tacit/tacit/internal/graph"
	"github.com/tacit/tacit/internal/profile"
)

// Departure is an axiom outside the OWL 2 RL profile. Both fields are for
// people to read, and their wording may change.
type Departure struct {
	// Axiom is like Turtle, with blank nodes inline, and cut short if it is long.
	Axiom string
	// Reason is, for example, "someValuesFrom as a superclass".
	Reason string
}

// OutsideRL returns the axioms of g that the grammar of OWL 2 RL does not allow,
// and whose consequences [OWLRL] may therefore miss. It does not check
// declarations or the global restrictions of OWL 2 DL.
func OutsideRL(ctx context.Context, g *engine.Graph) ([]Departure, error) {
	findings, err := profile.Outside(ctx, (*graph.Graph)(g))
	if err != nil {
		return nil, err
	}
	departures := make([]Departure, len(findings))
	for i, finding := range findings {
		departures[i] = Departure(finding)
	}
	return departures, nil
}
