package query

import (
	"context"
	"iter"
	"maps"
	"slices"
	"strconv"

	"github.com/tacit/tacit/rdf"
)

// bodyCase stands for some of the matches of the narrow query. Its body has
// variables in place of blank nodes.
type bodyCase struct {
	head, body []rdf.Triple
	nonBlank   []rdf.Term
	// inData: the body is matched in the database, not in the narrow premise.
	// A variable that only the head has is then a blank node of that premise.
	inData bool
	// explained lists the terms whose derivations the body spells out.
	explained []rdf.Term
}

// blanksAsVariables gives blank nodes names that no valid variable has.
func (c *containment) blanksAsVariables(triples []rdf.Triple, mark string) []rdf.Triple {
	return mapTerms(triples, func(t rdf.Term) rdf.Term {
		if t.Kind() == rdf.KindBlank {
			return rdf.Var(mark + t.Value())
		}
		return c.theory.Canonical(t)
	})
}

const unnamedMark, premiseMark = "_:", "premise:"

func (c *containment) wholeBody() bodyCase {
	return bodyCase{head: c.narrow.Head, body: c.blanksAsVariables(c.narrow.Body, unnamedMark), nonBlank: c.narrow.NonBlank}
}

// bound returns the case with values for variables, unless a constraint forbids them.
func (part bodyCase) bound(values map[rdf.Term]rdf.Term, isBlank func(rdf.Term) bool) (bodyCase, bool) {
	part.head, part.body = fillHead(part.head, values), fillHead(part.body, values)
	return part, !slices.ContainsFunc(part.nonBlank, func(v rdf.Term) bool { return isBlank(values[v]) })
}

// unified extends values so that pattern becomes t.
func unified(values map[rdf.Term]rdf.Term, pattern, t rdf.Triple) (map[rdf.Term]rdf.Term, bool) {
	next, images := map[rdf.Term]rdf.Term{}, positionsOf(t)
	maps.Copy(next, values)
	for i, from := range positionsOf(pattern) {
		if from.Kind() == rdf.KindVariable {
			if _, has := next[from]; !has {
				next[from] = images[i]
			}
			from = next[from]
		}
		if from != images[i] {
			return nil, false
		}
	}
	return next, true
}

// partialMaps yields each map of some patterns into triples, and the other patterns.
func partialMaps(ctx context.Context, patterns, triples []rdf.Triple) iter.Seq2[map[rdf.Term]rdf.Term, []rdf.Triple] {
	return func(yield func(map[rdf.Term]rdf.Term, []rdf.Triple) bool) {
		var from func(i int, values map[rdf.Term]rdf.Term, rest []rdf.Triple) bool
		from = func(i int, values map[rdf.Term]rdf.Term, rest []rdf.Triple) bool {
			if ctx.Err() != nil {
				return false
			}
			if i == len(patterns) {
				return yield(values, rest)
			}
			for _, t := range triples {
				if next, fits := unified(values, patterns[i], t); fits && !from(i+1, next, rest) {
					return false
				}
			}
			return from(i+1, values, append(slices.Clip(rest), patterns[i]))
		}
		from(0, nil, nil)
	}
}

// casesByPremise rewrites the narrow query as a union of queries without its
// premise. They cover every match only if there are no rules, and ctx lasts.
func (c *containment) casesByPremise(ctx context.Context, whole bodyCase) iter.Seq[bodyCase] {
	premise := c.blanksAsVariables(c.narrow.Premise, premiseMark)
	blanks := termsOfKind(premise, rdf.KindVariable)
	isBlank := func(t rdf.Term) bool { return slices.Contains(blanks, t) }
	return func(yield func(bodyCase) bool) {
		for values, rest := range partialMaps(ctx, whole.body, premise) {
			part, allowed := bodyCase{head: whole.head, body: rest, nonBlank: whole.nonBlank, inData: true}.bound(values, isBlank)
			// The database cannot speak of a blank node of the premise.
			if allowed && !slices.ContainsFunc(termsOfKind(part.body, rdf.KindVariable), isBlank) && !yield(part) {
				return
			}
		}
	}
}

// legalGiven reports whether every generalized triple that the case can match is inferred.
func (c *containment) legalGiven(part bodyCase) bool {
	return c.legal && (part.inData || !slices.ContainsFunc(c.narrow.Premise, func(t rdf.Triple) bool { return !t.Legal() }))
}

// canBeBlank reports whether some match of the case may bind v to a blank node.
func (c *containment) canBeBlank(part bodyCase, v rdf.Term) bool {
	if slices.Contains(part.nonBlank, v) {
		return false
	}
	return c.lifts || !c.legalGiven(part) || !slices.ContainsFunc(part.body, func(t rdf.Triple) bool { return t.P == v })
}

// casesByDerivation splits a case by the ways in which a built-in regime can
// derive one generalized triple of its body from a legal database.
func (c *containment) casesByDerivation(part bodyCase) (finer []bodyCase, splits bool) {
	if c.custom && !c.ruleless || !c.legalGiven(part) {
		return nil, false
	}
	for i, pattern := range part.body {
		switch {
		case c.lifts:
			if pattern.P.Kind() != rdf.KindIRI && c.canBeBlank(part, pattern.P) && !slices.Contains(part.explained, pattern.P) {
				return casesOfPredicate(part, pattern.P), true
			}
		case pattern.P.Kind() == rdf.KindLiteral:
			return nil, true
		case pattern.S.Kind() == rdf.KindLiteral:
			if !c.theory.RDF {
				return nil, true
			}
			return c.casesOfLiteral(part, i), true
		}
	}
	return nil, false
}

// casesOfPredicate: a predicate is an IRI, or it is above one that gives its triples.
func casesOfPredicate(part bodyCase, p rdf.Term) []bodyCase {
	part.explained = append(slices.Clip(part.explained), p)
	named, lifted := part, part
	named.nonBlank = append(slices.Clip(part.nonBlank), p)
	for _, t := range part.body {
		if t.P == p {
			below := rdf.Var(unnamedMark + "below:" + strconv.Itoa(len(lifted.body)))
			lifted.nonBlank = append(slices.Clip(lifted.nonBlank), below)
			lifted.body = append(slices.Clip(lifted.body), rdf.Triple{S: t.S, P: below, O: t.O}, rdf.Triple{S: below, P: rdf.SubPropertyOf, O: p})
		}
	}
	if p.Kind() == rdf.KindLiteral {
		return []bodyCase{lifted}
	}
	return []bodyCase{named, lifted}
}

// casesOfLiteral: all that the regime rdf says of a literal is its datatypes.
func (c *containment) casesOfLiteral(part bodyCase, i int) (finer []bodyCase) {
	literal := part.body[i].S
	types, _ := c.theory.Datatypes.TypesOf(literal)
	for bit, datatype := range c.theory.Datatypes.Datatypes() {
		values, fits := unified(nil, part.body[i], rdf.Triple{S: literal, P: rdf.Type, O: datatype})
		if !fits || types&(1<<bit) == 0 {
			continue
		}
		// The typing is there because some legal triple uses the literal.
		next, n := part, strconv.Itoa(len(part.explained))
		next.explained = append(slices.Clip(part.explained), literal)
		next.body = slices.Clone(part.body)
		next.body[i] = rdf.Triple{S: rdf.Var(unnamedMark + "user:" + n), P: rdf.Var(unnamedMark + "use:" + n), O: literal}
		next, _ = next.bound(values, func(rdf.Term) bool { return false })
		finer = append(finer, next)
	}
	return finer
}
