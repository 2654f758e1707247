package query

import (
	"context"
	"iter"
	"slices"

	"github.com/tacit/tacit/rdf"
)

// proveByCollapse tries to send every blank node that the narrow answer takes
// from the data to one constant. It must be the same in all cases, because
// matches can share a blank node.
func (c *containment) proveByCollapse(ctx context.Context, cases iter.Seq[bodyCase]) (Verdict, error) {
	written := slices.Concat(c.wide.Head, c.narrow.Body, c.wide.Premise)
	constants := slices.Concat(termsOfKind(written, rdf.KindIRI), termsOfKind(written, rdf.KindLiteral))
	if c.theory.RDF {
		constants = append(constants, rdf.Resource, rdf.Class, rdf.Property, rdf.Type)
	}
	for _, constant := range constants {
		if verdict, err := c.proveCollapsed(ctx, cases, constant); err != nil || verdict.Outcome == Contained {
			return verdict, err
		}
	}
	return Verdict{}, nil
}

// proveCollapsed proves each case for each choice of the head variables that are blank.
func (c *containment) proveCollapsed(ctx context.Context, cases iter.Seq[bodyCase], constant rdf.Term) (Verdict, error) {
	const mostLooseVariables = 6
	all := Verdict{Outcome: Contained}
	for part := range cases {
		loose := slices.DeleteFunc(termsOfKind(part.head, rdf.KindVariable), func(v rdf.Term) bool { return !c.canBeBlank(part, v) })
		if len(loose) > mostLooseVariables {
			return Verdict{}, nil
		}
		inBody := termsOfKind(part.body, rdf.KindVariable)
		for bits := 1<<len(loose) - 1; bits >= 0; bits-- {
			choice, blanks := part, map[rdf.Term]rdf.Term{}
			for i, v := range loose {
				if bits>>i&1 == 1 || !slices.Contains(inBody, v) {
					blanks[v] = constant
				} else {
					choice.nonBlank = append(slices.Clip(choice.nonBlank), v)
				}
			}
			choice.head = fillHead(part.head, blanks)
			proof, err := c.prove(ctx, choice)
			if err != nil || proof.Outcome != Contained {
				return Verdict{}, err
			}
			all.include(proof)
		}
	}
	return all, ctx.Err()
}
