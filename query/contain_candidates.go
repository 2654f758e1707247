package query

import (
	"context"
	"iter"
	"maps"
	"slices"

	"github.com/tacit/tacit/rdf"
)

// mostVariants bounds each kind of choice that goes into a candidate.
const mostVariants = 64

// candidates yields legal databases in which the case may match, simplest first.
func (c *containment) candidates(ctx context.Context, part bodyCase) iter.Seq[[]rdf.Triple] {
	return func(yield func([]rdf.Triple) bool) {
		variables := termsOfKind(part.body, rdf.KindVariable)
		var loose []rdf.Term
		if len(c.wide.NonBlank) > 0 || !c.alike || c.compares {
			loose = slices.DeleteFunc(slices.Clone(variables), func(v rdf.Term) bool { return !c.canBeBlank(part, v) })
		}
		for _, blanks := range someSubsets(loose) {
			if !c.instances(part.body, blanks, yield) {
				return
			}
		}
		if twins := c.namedTwins(); len(twins) > 0 && !c.instances(slices.Concat(part.body, twins), nil, yield) {
			return
		}
		for values := range c.specialValues(ctx, part, variables) {
			if !c.instances(fillHead(part.body, values), nil, yield) {
				return
			}
			// A blank node beside the term that makes it redundant.
			for _, v := range loose {
				if values[v] != rdf.Any {
					others := maps.Clone(values)
					delete(others, v)
					if !c.instances(fillHead(part.body, others), []rdf.Term{v}, yield) {
						return
					}
				}
			}
		}
	}
}

// namedTwins returns what the schema and the wide premise say of blank nodes, with
// variables for them. Once those are names, the nodes fold, and cannot pass for
// blank nodes of the narrow head.
func (c *containment) namedTwins() []rdf.Triple {
	if c.mode != BySingle || len(termsOfKind(c.narrow.Head, rdf.KindBlank)) == 0 {
		return nil
	}
	var given []rdf.Triple
	for t := range c.schema.Closure().All {
		if (t.S.IsBlank() || t.O.IsBlank()) && t.Legal() && len(given) < mostVariants {
			given = append(given, c.schema.Terms().Triple(t))
		}
	}
	for _, t := range c.apart(c.wide.Premise) {
		if t.S.Kind() == rdf.KindBlank || t.O.Kind() == rdf.KindBlank {
			given = append(given, t)
		}
	}
	return c.blanksAsVariables(given, "twin:")
}

// someSubsets returns none of the terms, all, each one, and then further subsets.
func someSubsets(terms []rdf.Term) [][]rdf.Term {
	subsets := [][]rdf.Term{nil}
	if len(terms) > 1 {
		subsets = append(subsets, terms)
	}
	for i := range terms {
		subsets = append(subsets, terms[i:i+1])
	}
	for bits := 3; bits < mostVariants && bits>>len(terms) == 0; bits++ {
		var subset []rdf.Term
		for i, t := range terms {
			if bits>>i&1 == 1 {
				subset = append(subset, t)
			}
		}
		if len(subset) > 1 && len(subset) < len(terms) {
			subsets = append(subsets, subset)
		}
	}
	return subsets
}

// specialValues yields values for some variables that a new name does not stand
// for: terms of the wide premise, and what rules compare.
func (c *containment) specialValues(ctx context.Context, part bodyCase, variables []rdf.Term) iter.Seq[map[rdf.Term]rdf.Term] {
	return func(yield func(map[rdf.Term]rdf.Term) bool) {
		left := mostVariants
		if !c.alike {
			for values := range partialMaps(ctx, part.body, c.blanksAsVariables(c.wide.Premise, premiseMark)) {
				if left--; left < 0 || len(values) > 0 && !yield(values) {
					return
				}
			}
		}
		if !c.compares {
			return
		}
		terms := append(slices.Clip(variables), rdf.TypedLiteral("0", rdf.XSDInteger))
		for rule := range c.schema.Rules().Rules() {
			for _, condition := range rule.Conditions {
				terms = append(terms, condition.Left, condition.Right)
			}
		}
		for i, t := range terms {
			for _, v := range variables {
				if t != v && (i < len(variables) || t.Kind() != rdf.KindVariable) {
					if left--; left < 0 || !yield(map[rdf.Term]rdf.Term{v: t}) {
						return
					}
				}
			}
		}
	}
}

// instances yields the body with blank nodes for some variables and new names
// for the others: as it is, then with marks that keep its terms in the normal
// form, and then as two copies that share blank nodes.
func (c *containment) instances(body []rdf.Triple, blanks []rdf.Term, yield func([]rdf.Triple) bool) bool {
	sharings := [][]rdf.Term{nil}
	if len(blanks) > 0 && c.mode == ByEntailment {
		sharings = append(sharings, blanks)
	}
	for _, shared := range sharings {
		names, values := c.newNamer(), map[rdf.Term]rdf.Term{}
		var triples []rdf.Triple
		for range 1 + min(len(shared), 1) {
			for _, v := range termsOfKind(body, rdf.KindVariable) {
				if !slices.Contains(blanks, v) {
					values[v] = names.name(stemOf(v))
				} else if values[v] == rdf.Any {
					values[v] = names.blank(stemOf(v))
				}
			}
			triples = append(triples, fillHead(body, values)...)
		}
		for _, database := range names.legalForms(triples) {
			if !yield(database) {
				return false
			}
			for _, inward := range []bool{false, true} {
				if marks := names.marks(triples, inward); len(marks) > 0 && !yield(slices.Concat(database, marks)) {
					return false
				}
			}
		}
	}
	return true
}

// marks gives each term that could fold or be idle an edge that no other has.
func (n namer) marks(triples []rdf.Triple, inward bool) []rdf.Triple {
	terms := termsOfKind(triples, rdf.KindBlank)
	for _, t := range triples {
		isObject := slices.ContainsFunc(triples, func(u rdf.Triple) bool { return u.O == t.S && u.S != t.S })
		if n.theory.RDF && !isObject && !slices.Contains(terms, t.S) {
			terms = append(terms, t.S)
		}
	}
	var marks []rdf.Triple
	for _, t := range terms {
		mark := n.name("mark")
		if inward || t.Kind() == rdf.KindLiteral {
			marks = append(marks, rdf.Triple{S: mark, P: mark, O: t})
		} else {
			marks = append(marks, rdf.Triple{S: t, P: mark, O: mark})
		}
	}
	return marks
}

// legalForms returns legal graphs from which the generalized triples may follow.
func (n namer) legalForms(triples []rdf.Triple) [][]rdf.Triple {
	var weak, strong []rdf.Triple
	for _, t := range triples {
		if t.P.Kind() != rdf.KindIRI {
			below := n.name("below")
			lift := rdf.Triple{S: below, P: rdf.SubPropertyOf, O: t.P}
			weak, strong, t.P = append(weak, lift), append(strong, lift), below
		}
		if t.S.Kind() != rdf.KindLiteral {
			weak, strong = append(weak, t), append(strong, t)
			continue
		}
		use := rdf.Triple{S: n.name("user"), P: n.name("uses"), O: t.S}
		weak, strong = append(weak, use), append(strong, use, rdf.Triple{S: use.P, P: rdf.Range, O: t.O})
		if t.P != rdf.Type {
			strong = append(strong, rdf.Triple{S: rdf.Type, P: rdf.SubPropertyOf, O: t.P})
		}
	}
	if len(weak) == len(strong) {
		return [][]rdf.Triple{weak}
	}
	return [][]rdf.Triple{weak, strong}
}
