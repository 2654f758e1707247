package rules

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tacit/tacit/rdf"
)

// Rule concludes every pattern of Head for each way to bind its variables so
// that all patterns of Body are in the graph and all Conditions hold.
//
// Patterns are triples with [rdf.Var] terms, and may have any term in any
// position. A blank node in Body or Conditions is a variable; in the rules
// that a [Set] yields it has been replaced by one.
type Rule struct {
	// Name appears in proofs and logs. It need not be unique.
	Name       string
	Body       []rdf.Triple
	Conditions []Condition
	// Head is empty in a rule that concludes false: a graph that matches the
	// body of such a rule is inconsistent.
	Head []rdf.Triple
}

// clone returns a rule that shares no memory with r. Empty slices become nil.
func (r Rule) clone() Rule {
	return Rule{
		Name:       r.Name,
		Body:       append([]rdf.Triple(nil), r.Body...),
		Conditions: append([]Condition(nil), r.Conditions...),
		Head:       append([]rdf.Triple(nil), r.Head...),
	}
}

// terms yields a pointer to each term of the body, the conditions and the head.
func (r Rule) terms(yield func(*rdf.Term) bool) {
	for _, patterns := range [...][]rdf.Triple{r.Body, r.Head} {
		for i := range patterns {
			if p := &patterns[i]; !yield(&p.S) || !yield(&p.P) || !yield(&p.O) {
				return
			}
		}
	}
	for i := range r.Conditions {
		if c := &r.Conditions[i]; !yield(&c.Left) || !yield(&c.Operator) || !yield(&c.Right) {
			return
		}
	}
}

// replaceBlanks turns blank nodes into variables that r does not use yet.
func (r Rule) replaceBlanks() {
	var blanks []*rdf.Term
	for t := range r.terms {
		if t.Kind() == rdf.KindBlank {
			blanks = append(blanks, t)
		}
	}
	if len(blanks) == 0 {
		return
	}
	used := map[rdf.Term]bool{}
	for t := range r.terms {
		used[*t] = true
	}
	fresh := freshTerms(func(number string) rdf.Term { return rdf.Var("_" + number) }, used)
	variables := map[rdf.Term]rdf.Term{}
	for _, blank := range blanks {
		if _, known := variables[*blank]; !known {
			variables[*blank] = fresh()
		}
		*blank = variables[*blank]
	}
}

// freshTerms returns a source of numbered terms that skips the used ones.
func freshTerms(numbered func(number string) rdf.Term, used map[rdf.Term]bool) func() rdf.Term {
	count := 0
	return func() rdf.Term {
		for {
			count++
			if t := numbered(strconv.Itoa(count)); !used[t] {
				return t
			}
		}
	}
}

func termsOf(t rdf.Triple) [3]rdf.Term { return [...]rdf.Term{t.S, t.P, t.O} }

// refusal is the reason why a rule or a fact cannot be in a set.
type refusal struct {
	culprit rdf.Term // lets the parser point at the place
	message string
}

func refuse(culprit rdf.Term, format string) *refusal {
	return &refusal{culprit, fmt.Sprintf(format, culprit)}
}

// checkPremises and checkHead together admit only rules that make no new
// terms, which is why every rule set terminates.
func (r Rule) checkPremises(bound map[rdf.Term]bool) *refusal {
	for _, pattern := range r.Body {
		if why := checkPredicate(pattern.P); why != nil {
			return why
		}
	}
	for _, c := range r.Conditions {
		if _, known := operators[c.Operator]; !known {
			return refuse(c.Operator, "%s is not a known comparison")
		}
		for _, side := range [...]rdf.Term{c.Left, c.Right} {
			switch {
			case bound[side]:
			case side.Kind() == rdf.KindVariable:
				return refuse(side, "%s is compared, but no pattern of the body binds it")
			case side.Kind() == rdf.KindBlank:
				return &refusal{side, "a blank node or list is compared, but no pattern of the body binds it"}
			}
		}
	}
	return nil
}

func (r Rule) checkHead(bound map[rdf.Term]bool) *refusal {
	for _, pattern := range r.Head {
		if why := checkPredicate(pattern.P); why != nil {
			return why
		}
		for _, t := range termsOf(pattern) {
			if t.Kind() == rdf.KindBlank {
				return &refusal{t, "a blank node or list in a head would make new terms without end; use an IRI or a variable of the body"}
			}
			if t.Kind() == rdf.KindVariable && !bound[t] {
				return refuse(t, "%s is in the head, but no pattern of the body binds it")
			}
		}
	}
	return nil
}

// bound returns the variables and blank nodes that a match of the body binds.
func (r Rule) bound() map[rdf.Term]bool {
	bound := map[rdf.Term]bool{}
	for _, pattern := range r.Body {
		for _, t := range termsOf(pattern) {
			if t.Kind() == rdf.KindVariable || t.Kind() == rdf.KindBlank {
				bound[t] = true
			}
		}
	}
	return bound
}

func checkFact(fact rdf.Triple) *refusal {
	for _, t := range termsOf(fact) {
		if t.Kind() == rdf.KindVariable {
			return refuse(t, "a fact cannot hold the variable %s; write a rule, { ... } => { ... }")
		}
	}
	return checkPredicate(fact.P)
}

// checkPredicate refuses built-ins, which as plain patterns would silently never match.
func checkPredicate(predicate rdf.Term) *refusal {
	for _, namespace := range builtinNamespaces {
		local, found := strings.CutPrefix(predicate.String()[len("<"):], namespace.IRI)
		if !found || predicate.Kind() != rdf.KindIRI {
			continue
		}
		name := namespace.Name + ":" + strings.TrimSuffix(local, ">")
		if _, comparison := operators[predicate]; comparison {
			return &refusal{predicate, "the comparison " + name + " can only be a condition in the body of a rule"}
		}
		return &refusal{predicate, "the built-in " + name + " is not supported; only the comparisons of log: and math: are"}
	}
	return nil
}

// validName reports whether name survives a line "# @name ...".
func validName(name string) bool {
	return utf8.ValidString(name) && name == strings.TrimSpace(name) && !slices.ContainsFunc([]rune(name), unicode.IsControl)
}
