package parse

import (
	"github.com/tacit/tacit/internal/sparql/algebra"
	"github.com/tacit/tacit/rdf"
)

// isLink reports whether the path is written as a plain predicate.
func (p *path) isLink() bool {
	steps := p.Alternatives[0].Steps
	return len(p.Alternatives) == 1 && len(steps) == 1 &&
		steps[0].Repeat == "" && steps[0].Primary != nil && steps[0].Primary.Link != nil
}

func (t *translator) path(p *path) algebra.Path {
	alternatives := make([]algebra.Path, len(p.Alternatives))
	for i, sequence := range p.Alternatives {
		steps := make([]algebra.Path, len(sequence.Steps))
		for j, step := range sequence.Steps {
			if i > 0 || j > 0 {
				t.countOperator(step.Pos.Offset)
			}
			steps[j] = t.step(step)
		}
		alternatives[i] = combine(algebra.Sequence, steps)
	}
	return combine(algebra.Alternative, alternatives)
}

func combine(kind algebra.PathKind, parts []algebra.Path) algebra.Path {
	if len(parts) == 1 {
		return parts[0]
	}
	return algebra.Path{Kind: kind, Parts: parts}
}

func wrap(kind algebra.PathKind, p algebra.Path) algebra.Path {
	return algebra.Path{Kind: kind, Parts: []algebra.Path{p}}
}

func (t *translator) step(step pathStep) algebra.Path {
	if step.Inverted != nil {
		return wrap(algebra.Inverse, repeat(t.pathPrimary(step.Inverted), step.Repeat))
	}
	return repeat(t.pathPrimary(step.Primary), step.Repeat)
}

func repeat(p algebra.Path, mark string) algebra.Path {
	switch mark {
	case "?":
		return wrap(algebra.ZeroOrOne, p)
	case "*":
		return wrap(algebra.ZeroOrMore, p)
	case "+":
		return wrap(algebra.OneOrMore, p)
	}
	return p
}

func (t *translator) pathPrimary(p *pathPrimary) algebra.Path {
	switch {
	case p.Link != nil:
		return algebra.Path{Kind: algebra.Link, IRIs: []rdf.Term{t.term(p.Link.Atom)}}
	case p.Nested != nil:
		return t.path(p.Nested)
	default:
		return t.negatedSet(p.Negated.Links)
	}
}

func (t *translator) negatedSet(links []negatedLink) algebra.Path {
	forward, backward := algebra.Path{Kind: algebra.NegatedSet}, algebra.Path{Kind: algebra.NegatedSet}
	for _, link := range links {
		if link.Forward != nil {
			forward.IRIs = append(forward.IRIs, t.term(link.Forward.Atom))
		} else {
			backward.IRIs = append(backward.IRIs, t.term(link.Backward.Atom))
		}
	}
	switch {
	case backward.IRIs == nil:
		return forward
	case forward.IRIs == nil:
		return wrap(algebra.Inverse, backward)
	default:
		return combine(algebra.Alternative, []algebra.Path{forward, wrap(algebra.Inverse, backward)})
	}
}
