package stream

import (
	"context"
	"slices"
	"strings"

	"github.com/tacit/tacit/internal/fixpoint"
	"github.com/tacit/tacit/internal/term"
	"github.com/tacit/tacit/rdf"
	"github.com/tacit/tacit/rules"
)

// guard is a premise of a rule that the schema is expected to supply.
//
// Each rule has one pivot, the premise that data supplies. Suppose that every
// new triple that matches a guard either follows from the pivot beside it, or
// makes the rule conclude only its own premises. Then each step that adds
// anything is taken in the closure of its pivot alone, and so the union of the
// closures of single triples is closed.
type guard struct {
	rule           rules.Rule
	premise, pivot rdf.Triple
}

func guardsOf(set *rules.Set) ([]guard, error) {
	var guards []guard
	for rule := range set.Rules() {
		data := slices.DeleteFunc(slices.Clone(rule.Body), func(t rdf.Triple) bool { return isAboutSchema(t, rule.Body) })
		if len(data) > 1 {
			return nil, Unsupported("the rule %q joins two data triples (%s %s), and a stream sees one at a time", rule.Name, data[0], data[1])
		}
		if len(rule.Body) < 2 || len(rule.Head) == 0 {
			continue
		}
		pivot := append(data, rule.Body[0])[0]
		for _, premise := range rule.Body {
			if premise != pivot {
				guards = append(guards, guard{rule, premise, pivot})
			}
		}
	}
	return guards, nil
}

// isAboutSchema reports whether a premise speaks of classes or properties.
// Exactness does not rest on this choice, only which rules are accepted.
func isAboutSchema(premise rdf.Triple, body []rdf.Triple) bool {
	switch premise.P {
	case rdf.SubClassOf, rdf.SubPropertyOf, rdf.Domain, rdf.Range:
		return true
	}
	if premise.P.Kind() != rdf.KindIRI {
		return false
	}
	if name, found := strings.CutPrefix(premise.P.Value(), term.OWL); found {
		return name != "sameAs" && name != "differentFrom"
	}
	return slices.ContainsFunc(body, func(other rdf.Triple) bool {
		return other.P.Kind() == rdf.KindVariable && (other.P == premise.S || other.P == premise.O)
	})
}

// binding gives variables their values.
type binding map[rdf.Term]rdf.Term

// match returns the binding that makes pattern t, or nil.
func (k *Kernel) match(pattern, t rdf.Triple) binding {
	b, values := binding{}, termsOf(t)
	for i, wanted := range termsOf(pattern) {
		if wanted.Kind() == rdf.KindVariable && b[wanted] == rdf.Any {
			b[wanted] = values[i]
		} else if b[wanted] != values[i] && k.canonical(wanted) != values[i] {
			return nil
		}
	}
	return b
}

// fill puts a relative IRI, which no input can hold, for each unbound variable.
func (b binding) fill(pattern rdf.Triple) rdf.Triple {
	terms := termsOf(pattern)
	for i, t := range terms {
		if value, bound := b[t]; bound {
			terms[i] = value
		} else if t.Kind() == rdf.KindVariable {
			terms[i] = rdf.IRI(t.Value())
		}
	}
	return rdf.Triple{S: terms[0], P: terms[1], O: terms[2]}
}

// idles reports whether a rule concludes only its own premises under b.
func (b binding) idles(rule rules.Rule) bool {
	for _, head := range rule.Head {
		if !slices.ContainsFunc(rule.Body, func(premise rdf.Triple) bool { return b.fill(premise) == b.fill(head) }) {
			return false
		}
	}
	return true
}

// probes holds the closures of the pivots tried so far.
type probes map[rdf.Triple]*fixpoint.State

// affectsOthers reports whether t, which the closed schema lacks, could add to
// the consequences of another triple.
func (k *Kernel) affectsOthers(ctx context.Context, t rdf.Triple, seen probes) (bool, error) {
	for _, g := range k.guards {
		if g.premise.P != t.P && g.premise.P.Kind() == rdf.KindIRI {
			continue
		}
		b := k.match(g.premise, t)
		if b == nil || b.idles(g.rule) {
			continue
		}
		pivot := b.fill(g.pivot)
		if seen[pivot] == nil {
			var err error
			if seen[pivot], _, err = closeWith(ctx, k.unconditional, pivot); err != nil {
				return false, err
			}
		}
		alone := seen[pivot]
		if numbered, known := alone.Terms().FindTriple(t); !known || !alone.Stored().Has(numbered) {
			return true, nil
		}
	}
	return false, nil
}
