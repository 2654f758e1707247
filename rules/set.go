package rules

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/tacit/tacit/internal/syntax"
	"github.com/tacit/tacit/rdf"
)

// Set is a list of rules and facts that are known to terminate. It is
// immutable, and safe to share between goroutines. A nil *Set is empty.
type Set struct {
	rules    []Rule
	facts    []rdf.Triple
	prefixes []syntax.Prefix // those of the source files, for printing
}

// New checks and copies rules and facts. Facts may be generalized triples.
// A rule without a name is called "rule N" by its place in the list, from 1.
//
// It refuses invalid terms, a variable of a head or a condition that no pattern
// of the body binds, a blank node in a head, an unknown operator, a built-in of
// Notation3 as a plain predicate, a variable in a fact, and a name that is not
// one line without space around it.
func New(rules []Rule, facts []rdf.Triple) (*Set, error) {
	set := &Set{rules: make([]Rule, len(rules)), facts: slices.Clone(facts)}
	for i, rule := range rules {
		rule = rule.clone()
		if rule.Name == "" {
			rule.Name = "rule " + strconv.Itoa(i+1)
		}
		if err := validateRule(rule); err != nil {
			return nil, fmt.Errorf("rules: %q: %w", rule.Name, err)
		}
		rule.replaceBlanks()
		set.rules[i] = rule
	}
	for i, fact := range facts {
		if err := validateFact(fact); err != nil {
			return nil, fmt.Errorf("rules: fact %d: %w", i+1, err)
		}
	}
	return set, nil
}

func validateRule(rule Rule) error {
	if !validName(rule.Name) {
		return errors.New("a name must be one line of text without space around it")
	}
	for t := range rule.terms {
		if err := t.Validate(); err != nil {
			return err
		}
	}
	bound := rule.bound()
	if why := cmp.Or(rule.checkPremises(bound), rule.checkHead(bound)); why != nil {
		return errors.New(why.message)
	}
	return nil
}

func validateFact(fact rdf.Triple) error {
	if err := cmp.Or(fact.S.Validate(), fact.P.Validate(), fact.O.Validate()); err != nil {
		return err
	}
	if why := checkFact(fact); why != nil {
		return errors.New(why.message)
	}
	return nil
}

// content lets every method treat a nil set as an empty one.
func (s *Set) content() Set {
	if s == nil {
		return Set{}
	}
	return *s
}

// Len returns the number of rules. Facts do not count.
func (s *Set) Len() int { return len(s.content().rules) }

// Rules yields a copy of each rule, in order. They hold no blank nodes.
func (s *Set) Rules() iter.Seq[Rule] {
	return func(yield func(Rule) bool) {
		for _, rule := range s.content().rules {
			if !yield(rule.clone()) {
				return
			}
		}
	}
}

// Facts yields the facts in order. The labels of their blank nodes are local
// to the set, as those of a document are.
func (s *Set) Facts() iter.Seq[rdf.Triple] { return slices.Values(s.content().facts) }

// Join returns the rules and facts of all sets, in order. A blank node whose
// label an earlier set has used gets a new one, so the two stay apart.
func Join(sets ...*Set) *Set {
	used := map[rdf.Term]bool{}
	for _, set := range sets {
		for blank := range blanksOf(set.content().facts) {
			used[*blank] = true
		}
	}
	fresh := freshTerms(func(number string) rdf.Term { return rdf.Blank("j" + number) }, used)
	taken := map[rdf.Term]bool{}
	joined := &Set{}
	for _, set := range sets {
		part, start := set.content(), len(joined.facts)
		joined.rules = append(joined.rules, part.rules...)
		joined.facts = append(joined.facts, part.facts...)
		joined.prefixes = append(joined.prefixes, part.prefixes...)
		renamed := map[rdf.Term]rdf.Term{}
		for blank := range blanksOf(joined.facts[start:]) {
			if _, known := renamed[*blank]; !known {
				renamed[*blank] = *blank
				if taken[*blank] {
					renamed[*blank] = fresh()
				}
				taken[*blank] = true
			}
			*blank = renamed[*blank]
		}
	}
	return joined
}

// blanksOf yields a pointer to each occurrence of a blank node.
func blanksOf(facts []rdf.Triple) iter.Seq[*rdf.Term] {
	return func(yield func(*rdf.Term) bool) {
		for t := range (Rule{Body: facts}).terms {
			if t.Kind() == rdf.KindBlank && !yield(t) {
				return
			}
		}
	}
}
